// A view that ends a cell draws itself. The drawing is supplied by display.ts, which needs Deno.

/** The Deno kernel calls the method of this name on a cell's last value. */
const DISPLAY = Symbol.for("Jupyter.display");

/** A method, so that a displayer may name the type of the views, which import this file. */
interface Displayer {
  display(view: object): unknown;
}

let displayer: Displayer | undefined;

export function displayWith(chosen: Displayer["display"]): void {
  displayer = { display: chosen };
}

function display(this: object): unknown {
  return displayer?.display(this);
}

/** The method is the view's own property, so that `{ ...view, caption }` keeps it. */
export function displayable<T extends object>(view: T): T {
  return Object.assign(view, { [DISPLAY]: display });
}
