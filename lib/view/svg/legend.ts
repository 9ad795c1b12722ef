// Plot's own legends are HTML, which neither a file nor an <img> can hold. These are SVG.
import type * as Observable from "@observablehq/plot";
import { textElement } from "../escape.ts";
import type { Datum, Layer, LayerKind, Picture } from "../figure.ts";
import { marksFor } from "./marks.ts";
import { drawMarks, translated } from "./compose.ts";

const KEY_WIDTH = 26;
const ROW_HEIGHT = 21;

export interface Entry {
  label: string;
  /** Marks on the unit square. */
  key: Observable.Markish;
}

const POINT = [{ x: 0.5, y: 0.5 }];
const STRETCH = [0, 1].map((x) => ({ x, y: 0.5, low: 0.2, high: 0.8 }));
const STROKE = [{ x: 0, y: 0.5, x2: 1, y2: 0.5 }];
const BLOCK = [{ x: 0.1, y: 0.8, x2: 0.9, y2: 0.2, low: 0.2 }];

const SAMPLES: Partial<Record<LayerKind, Datum[]>> = {
  line: STRETCH,
  step: STRETCH,
  band: STRETCH,
  arrows: STROKE,
  segments: STROKE,
  bars: BLOCK,
  boxes: BLOCK,
};

/** A layer's key is its own marks, drawn small. */
export function entryFor(layer: Layer): Entry {
  const data = SAMPLES[layer.kind] ?? POINT;
  return { label: layer.label, key: marksFor({ ...layer, data, tile: [0.7, 0.7] }) };
}

/** Text cannot be measured without a browser, so this errs on the wide side. */
function textWidth(words: string): number {
  const narrow = words.match(/[ fijlrt.,:;'()]/g)?.length ?? 0;
  const wide = words.match(/[mwMW%=+]/g)?.length ?? 0;
  return 4.6 * narrow + 11.5 * wide + 7.8 * (words.length - narrow - wide);
}

/** Entries from left to right, in as many rows as they need. */
export function legend(document: Document, entries: readonly Entry[], width: number): Picture {
  const scale = { domain: [0, 1], axis: null };
  const frame = { width: KEY_WIDTH - 5, height: ROW_HEIGHT, margin: 0, x: scale, y: scale };
  let markup = "";
  let x = 2;
  let y = 2;
  for (const { label, key } of entries) {
    const length = Math.round(KEY_WIDTH + textWidth(label));
    if (x > 2 && x + length > width) {
      x = 2;
      y += ROW_HEIGHT;
    }
    const words = textElement("text", { x: KEY_WIDTH, y: 15, "text-anchor": "start" }, label);
    markup += translated(drawMarks(document, { ...frame, marks: [key] }) + words, x, y);
    x += length + 14;
  }
  return { markup, width, height: entries.length > 0 ? y + ROW_HEIGHT + 6 : 0 };
}
