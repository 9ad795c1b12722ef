import assert from "node:assert/strict";
import { DOMParser } from "linkedom";
import { Plot, plot, toSvg } from "../../notebook.ts";
import { scaleFor } from "./axes.ts";
import { column, row } from "./compose.ts";
import { mimeBundle } from "../jupyter/bundle.ts";
import { figure, layer, M_AXIS, table, text } from "../figure.ts";
import { figureCsv } from "../figure_data.ts";
import { formatFraction, formatInterval, formatNumber } from "../format.ts";

const HOSTILE = '=<script>alert("$x$")</script>';
const data = [1, 20, 500].map((x) => ({ x, y: 1e-3 * x, low: 0, high: NaN }));
const sample = figure({
  name: "sample",
  caption: HOSTILE,
  alt: HOSTILE,
  plots: [{
    title: HOSTILE,
    x: M_AXIS,
    y: { label: HOSTILE, log: true },
    layers: [
      layer("curve", HOSTILE, "blue", data),
      layer("points", "none", "red", [{ x: 2, y: NaN }]),
    ],
  }],
});

Deno.test("a figure is one self-contained SVG, with its own ink, legend and every tick's label", () => {
  const svg = mimeBundle(sample)["image/svg+xml"];
  assert.match(
    svg,
    /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".* color="#\w+"><rect[^>]* fill="#fff"/,
  );
  assert.doesNotMatch(svg, /NaN|<figure|clip-path| id=|\d\.\d{6}/);
  const labels = [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")]
    .map((node) => node.textContent);
  for (const label of ["0.001", "5", "50", "500", "none"]) {
    assert.ok(labels.includes(label), `${label} is not among ${labels}`);
  }
  assert.equal(mimeBundle(sample)["image/svg+xml"], svg);
});

Deno.test("a narrow log axis still has ticks", () => {
  assert.ok(scaleFor({ label: "y", log: true }, [0.21, 0.26], 5, 0.05).ticks.length >= 2);
});

Deno.test("a user's text stays text", () => {
  for (const view of [sample, table(HOSTILE, [{ [HOSTILE]: HOSTILE }]), text(HOSTILE)]) {
    const bundle = mimeBundle(view);
    assert.doesNotMatch(bundle["text/html"] + (bundle["image/svg+xml"] ?? ""), /<script/);
  }
  assert.doesNotMatch(figureCsv(sample), /(^|,)"?=/m);
});

Deno.test("a control character is spelled out, in every place that takes text", () => {
  const name = "a\x07b\x00";
  const axis = { label: name };
  const layers = [layer("line", name, "blue", data), layer("line", "other", "red", data)];
  const views = [
    figure({ name, caption: name, alt: name, plots: [{ title: name, x: axis, y: axis, layers }] }),
    plot({
      title: name,
      x: axis,
      color: { legend: true },
      marks: [Plot.dotX([1], { fill: [name] })],
    }),
  ];
  for (const svg of views.map((view) => toSvg(view))) {
    assert.ok(!svg.includes("\x07") && !svg.includes("\x00"));
    assert.ok(svg.split("a\\u0007b\\u0000").length > 4);
  }
});

Deno.test("a column leaves gaps only between pictures that take room", () => {
  const box = (width, height) => ({ markup: `<b${height}/>`, width, height });
  const { markup, ...size } = column([box(9, 0), row([box(3, 1), box(4, 2)]), box(5, 6)], 10);
  assert.deepEqual(size, { width: 7, height: 18 });
  assert.match(markup, /translate\(3,0\)"><b2.*translate\(0,12\)"><b6/);
});

Deno.test("numbers read well", () => {
  assert.deepEqual([1234567.8, -0.012345, 0.5, 3, 2e-7].map((value) => formatNumber(value)), [
    "1,234,568",
    "−0.0123",
    "0.500",
    "3",
    "2.00e−7",
  ]);
  assert.deepEqual([5 / 6, 0.5625, Math.PI].map(formatFraction), ["5/6", "9/16", "3.14"]);
  assert.deepEqual([1e-8, 1 - 1e-8, 1e-17].map(formatFraction), ["1.00e−8", "1.00", "0"]);
  assert.equal(formatInterval({ value: 3, low: 2, high: 5 }), "3 (2, 5)");
  assert.equal(formatInterval({ value: 900, low: 800, high: 1200 }), "900 (800 to 1,200)");
});
