import assert from "node:assert/strict";
import { DOMParser } from "linkedom";
import { fold, live, Plot, text, toSvg } from "../../notebook.ts";
import { mimeBundle } from "./bundle.ts";

const dots = (label) => Plot.dot([{ m: 1 }], { x: "m" }).plot({ x: { label } });
const imageOf = (view) => mimeBundle(view)["image/svg+xml"];

Deno.test("a panel or a fold has a plain image of all its figures, and words alone have none", () => {
  const [first, second] = [dots("first"), dots("second")];
  assert.equal(imageOf(fold("Folded", [text("Words"), first])), toSvg(first));
  assert.equal(imageOf(live({ chapter: "x" }, text("Words"))), undefined);

  const svg = imageOf(live({ chapter: "x" }, [first, text("Words"), fold("Folded", second)]));
  const whole = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const [, upper, lower] = whole.children;
  assert.match(upper.textContent, /first/);
  assert.match(lower.textContent, /second/);
  const height = (element) => Number(element.getAttribute("height"));
  const top = Number(lower.getAttribute("transform").match(/,([\d.]+)/)[1]);
  assert.ok(top >= height(upper.firstChild));
  assert.equal(top + height(lower.firstChild), height(whole));
});
