import assert from "node:assert/strict";
import { DOMParser } from "linkedom";
import { Plot, plot, toSvg } from "../../notebook.ts";
import { mimeBundle } from "../jupyter/bundle.ts";

const ROWS = [1, 2, 4, 8].flatMap((m) =>
  ["α", "<b>&"].map((quantity, i) => ({ m, quantity, ess: (i + 1) / m / 1000 }))
);
const DOT = { x: "m", y: "ess" };

function wordsIn(view) {
  const document = new DOMParser().parseFromString(toSvg(view), "image/svg+xml");
  return [...document.querySelectorAll("text")].map((node) => node.textContent);
}

Deno.test("a title, a categorical legend and facets all land in one SVG", () => {
  const view = plot({
    title: "Title",
    subtitle: "Subtitle",
    caption: "Caption",
    color: { legend: true },
    marks: [Plot.dot(ROWS, { ...DOT, fill: "quantity", fx: "quantity", tip: true })],
  });
  const words = wordsIn(view);
  assert.deepEqual(words.slice(0, 4), ["Title", "Subtitle", "<b>&", "α"]);
  assert.equal(words.filter((word) => word === "α").length, 2);
  assert.doesNotMatch(toSvg(view), /<(figure|div|span|style|b)\b/);
  assert.match(mimeBundle(view)["text/html"], /Caption/);
});

Deno.test("a legend's keys have the colours of the marks", () => {
  const color = { legend: true, range: ["#123456", "#654321"] };
  const svg = toSvg(Plot.dot(ROWS, { ...DOT, fill: "quantity" }).plot({ color }));
  assert.match(svg, /#123456(?:(?!#654321).)*>&#60;b.*?#654321(?:(?!#123456).)*>α/);
});

Deno.test("continuous, threshold, opacity and symbol scales have legends", () => {
  const cases = [
    [{ fill: "m" }, { color: { legend: true, domain: [0, 500] } }, "500"],
    [{ fill: "m" }, { color: { legend: true, type: "log", domain: [1, 1000] } }, "1,000"],
    [{ fill: "m" }, { color: { legend: true, type: "threshold", domain: [3, 5] } }, "3 to 5"],
    [{ opacity: "m" }, { opacity: { legend: true, domain: [0, 500] } }, "500"],
    [{ symbol: "quantity" }, { symbol: { legend: true } }, "α"],
  ];
  for (const [channels, options, word] of cases) {
    const mark = Plot.dot(ROWS, { ...DOT, ...channels });
    assert.ok(wordsIn(mark.plot(options)).includes(word), word);
    assert.ok(!wordsIn(mark.plot()).includes(word), word);
  }
});

Deno.test("compound marks, Plot.plot and a style in a string all give views", () => {
  const views = [
    Plot.boxY(ROWS, { x: "quantity", y: "ess" }).plot(),
    Plot.auto(ROWS, DOT).plot(),
    Plot.plot({ style: "font-size: 9px", marks: [Plot.lineY(ROWS, DOT)] }),
  ];
  for (const view of views) assert.ok(wordsIn(view).length > 4);
});

Deno.test("a log axis does not print 0.001 as 1m", () => {
  const words = wordsIn(Plot.dot(ROWS, DOT).plot({ y: { type: "log" } }));
  assert.ok(words.includes("0.001") && !words.includes("1m"));
});

Deno.test("a clipped plot is the same each time that it is drawn", () => {
  const draw = () => toSvg(Plot.line(ROWS, { ...DOT, clip: true, marker: true }).plot());
  assert.match(draw(), /clip-path/);
  assert.equal(draw(), draw());
});

Deno.test("what cannot be drawn is refused in one line", () => {
  assert.throws(() => toSvg(ROWS), /InputError: toSvg takes one figure/);
  assert.throws(() => plot([Plot.dot(ROWS, DOT)]), /InputError: plot was given/);
  assert.throws(() => Plot.raster(ROWS, { ...DOT, fill: "m" }).plot(), /InputError.*Plot.cell/);
  assert.throws(() => plot({ x: { type: "lgo" } }), /InputError.*lgo/);
});
