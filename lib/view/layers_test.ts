import assert from "node:assert/strict";
import { DOMParser } from "linkedom";
import { document } from "./svg/document.ts";
import { figure, layer, M_AXIS } from "./figure.ts";
import { figureCsv } from "./figure_data.ts";
import { bars, marked, rule } from "./layers.ts";
import { figureSvg } from "./svg/svg.ts";

function figureOf(...layers) {
  const plots = [{ x: M_AXIS, y: { label: "y", ticks: [] }, layers }];
  return figure({ name: "a", caption: "", alt: "", plots });
}

function drawn(view) {
  return new DOMParser().parseFromString(figureSvg(document, view), "image/svg+xml");
}

Deno.test("marked values of m share an entry in the legend, and their labels keep apart", () => {
  const curve = layer("line", "curve", "blue", [{ x: 1, y: 0 }, { x: 1000, y: 2 }]);
  const view = figureOf(curve, marked([97, 98, 99].map((m) => ({ m, value: 1 }))));
  const texts = [...drawn(view).querySelectorAll("text")];
  assert.ok(texts.some((node) => node.textContent === "m = 97, 98, 99"));
  const offsets = texts.filter((node) => /^9\d$/.test(node.textContent))
    .map((node) => node.parentNode.getAttribute("transform"));
  assert.equal(new Set(offsets).size, 3);
});

Deno.test("an untrusted point is hollow, and its CSV says so", () => {
  const view = figureOf(
    layer("points", "a", "blue", [{ x: 1, y: 1, hollow: true }, { x: 2, y: 1 }]),
  );
  const fills = [...drawn(view).querySelectorAll("circle")].map((node) =>
    node.parentNode.getAttribute("fill")
  );
  assert.deepEqual(fills, ["#2a85c8", "var(--behind, #fff)"]);
  assert.match(figureCsv(view), /1,1,,,yes\s+.*2,1,,,\s*$/);
});

Deno.test("bars stand on zero, and a rule widens the axis to reach it", () => {
  const view = figureOf(bars("a", "red", [1, 2, 4], [1, 3], { unlisted: true }), rule("b", 8));
  const [low, high] = drawn(view).querySelectorAll("g > rect");
  assert.ok(Math.abs(high.getAttribute("height") / low.getAttribute("height") - 3) < 0.01);
  assert.ok(low.getAttribute("width") < 720 / 3);
});
