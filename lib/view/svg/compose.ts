// The one way from Observable Plot to an SVG: take a plot's markup, place pictures, and frame them.
import * as Observable from "@observablehq/plot";
import { element } from "../escape.ts";
import type { Picture } from "../figure.ts";

/** The characters that XML cannot hold, even as references. */
// deno-lint-ignore no-control-regex
const NOT_IN_XML = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

/** Coordinates to two decimals, which keeps files small and the same on every machine. */
function rounded(markup: string): string {
  const round = (number: string): string => String(Number(Number(number).toFixed(2)));
  return markup.replace(/="[^"]*"/g, (value) => value.replace(/-?\d+\.\d{3,}(e-\d+)?/g, round));
}

/** What Plot drew, without what it adds for a page of its own. */
export function markupOf(drawn: Element): string {
  drawn.querySelector("style")?.remove();
  const markup = drawn.outerHTML.replace(/ aria-(label|hidden|description)="[^"]*"/g, "");
  return rounded(markup);
}

/** A plot's marks alone, with no <svg> around them. */
export function drawMarks(document: Document, options: Observable.PlotOptions): string {
  const { children } = Observable.plot({ ...options, document });
  return [...children].filter(({ localName }) => localName !== "style").map(markupOf).join("");
}

export function translated(markup: string, x: number, y: number): string {
  return element("g", { transform: `translate(${x},${y})` }, markup);
}

/** Pictures from left to right. */
export function row(pictures: readonly Picture[]): Picture {
  const whole = { markup: "", width: 0, height: 0 };
  for (const { markup, width, height } of pictures) {
    whole.markup += translated(markup, whole.width, 0);
    whole.width += width;
    whole.height = Math.max(whole.height, height);
  }
  return whole;
}

/** Pictures from top to bottom. An empty one takes no room, and no gap. */
export function column(pictures: readonly Picture[], gap: number = 0): Picture {
  const whole = { markup: "", width: 0, height: 0 };
  for (const { markup, width, height } of pictures.filter((each) => each.height > 0)) {
    const top = whole.height > 0 ? whole.height + gap : 0;
    whole.markup += translated(markup, 0, top);
    whole.width = Math.max(whole.width, width);
    whole.height = top + height;
  }
  return whole;
}

function spelledOut(character: string): string {
  return "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0");
}

/** A picture as a whole <svg>. A control character in anyone's text is spelled out, as \u0007. */
export function framed(
  { markup, width, height }: Picture,
  alt: string,
  style: Record<string, string | number> = {},
): string {
  const frame = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": alt,
  };
  return element("svg", { ...frame, ...style }, markup).replace(NOT_IN_XML, spelledOut);
}
