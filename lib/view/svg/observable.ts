// Observable Plot for notebooks: whatever would need a browser's page gives a view instead.
import { Mark, type Markish } from "@observablehq/plot";
import { plot, type PlotOptions } from "./drawing.ts";

export * from "@observablehq/plot";
export { plot };

Object.assign(Mark.prototype, {
  plot(this: Markish, { marks = [], ...options }: PlotOptions = {}): unknown {
    return plot({ ...options, marks: [...marks, this] });
  },
});
