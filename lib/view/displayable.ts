// A view that ends a cell draws itself. The drawing is supplied by display.ts, which needs Deno.
import type { View } from "./figure.ts";

/** The Deno kernel calls the method of this name on a cell's last value. */
const DISPLAY = Symbol.for("Jupyter.display");

let displayer: ((view: View) => unknown) | undefined;

export function displayWith(chosen: (view: View) => unknown): void {
  displayer = chosen;
}

function display(this: View): unknown {
  return displayer?.(this);
}

/** The method is the view's own property, so that `{ ...view, caption }` keeps it. */
export function displayable<T extends View>(view: T): T {
  return Object.assign(view, { [DISPLAY]: display });
}
