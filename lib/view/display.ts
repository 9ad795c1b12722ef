// Showing views in a notebook. Importing this in the kernel also sets up progress and Stop.
import { watchWith } from "../mcmc/control.ts";
import { mimeBundle } from "./bundle.ts";
import { displayWith } from "./displayable.ts";
import { onInterrupt } from "./interrupt.ts";
import { inKernel, onLastValue, outputsSent, requireKernel, shortenInputErrors } from "./kernel.ts";
import { stopWork, withProgress } from "./progress.ts";
import { isView, type Showable, viewsIn } from "./showable.ts";

/** Put views, lists of views or rows under the cell. Always await it. */
export async function show(...things: Showable[]): Promise<void> {
  requireKernel("show");
  const views = things.flatMap(viewsIn);
  for (const view of views) {
    Deno.jupyter.broadcast("display_data", { data: mimeBundle(view), metadata: {}, transient: {} });
  }
  await outputsSent(views.length);
}

/** A single view draws itself, but a list of them would be printed as objects. */
async function showLastValue(value: unknown): Promise<boolean> {
  const isViews = Array.isArray(value) && value.length > 0 && value.every(isView);
  if (isViews) await show(value);
  return isViews;
}

export { withProgress };

if (inKernel()) {
  displayWith(mimeBundle);
  onLastValue(showLastValue);
  shortenInputErrors();
  watchWith(withProgress);
  onInterrupt(stopWork);
}
