// What `show` accepts, and what it says of anything else.
import { InputError, shown } from "../../check.ts";
import { text, type View } from "../figure.ts";
import { isRow, tableOfRows } from "../rows.ts";

/** A view, a list of views, rows or a sentence. Plot's types call the result of `.plot()` an element. */
export type Showable = View | readonly object[] | string | SVGSVGElement | HTMLElement;

/** Each type of view, with a part that it must have: a reader's row may have a `type` too. */
const PARTS: Record<View["type"], string> = {
  figure: "plots",
  drawing: "sizes",
  table: "header",
  text: "paragraphs",
  note: "paragraphs",
  fold: "views",
  live: "views",
};

export function isView(thing: unknown): thing is View {
  return isRow(thing) && PARTS[thing.type as View["type"]] in thing;
}

function isMark(thing: unknown): boolean {
  return typeof (thing as { plot?: unknown })?.plot === "function";
}

function complaint(thing: unknown): string {
  const remedy = "give it a figure, a table, text or a list of rows.";
  if (thing instanceof Promise) return "a promise; put await before the call that made it.";
  if (isMark(thing)) return "a mark of Plot; add .plot() to it, or put it in plot({ marks }).";
  if (typeof thing === "function") {
    return `the function ${thing.name}; call it, and show the result.`;
  }
  if (isRow(thing)) {
    const keys = shown(Object.keys(thing));
    return `an object with the keys ${keys}; show one of those, or put it in a list as one row.`;
  }
  const value = shown(thing);
  const isList = Array.isArray(thing) || ArrayBuffer.isView(thing);
  return isList ? `the list [${value}]; ${remedy}` : `${value}; ${remedy}`;
}

export function viewsIn(thing: unknown): View[] {
  if (isView(thing)) return [thing];
  if (typeof thing === "string") return [text(thing)];
  if (Array.isArray(thing) && !isMark(thing)) {
    if (thing.length === 0) return [];
    if (thing.flat().some(isView) || thing.some(isMark)) return thing.flatMap(viewsIn);
    if (thing.every(isRow)) return [tableOfRows(thing)];
  }
  const fault = complaint(thing);
  throw new InputError(`show cannot display ${fault}`);
}
