// Showing views in a notebook. Importing this in the kernel also sets up progress and Stop.
import { watchWith } from "../../mcmc/control.ts";
import { mimeBundle } from "./bundle.ts";
import { displayWith } from "../displayable.ts";
import { onInterrupt } from "./interrupt.ts";
import {
  inKernel,
  onLastValue,
  outputsSent,
  requireKernel,
  shortenInputErrors,
  warnOfOldKernel,
} from "./kernel.ts";
import { stopWork, withProgress } from "./progress.ts";
import { isView, type Showable, viewsIn } from "./showable.ts";

let latestShow: Promise<void> | undefined;

async function send(things: Showable[]): Promise<void> {
  requireKernel("show");
  const views = things.flatMap(viewsIn);
  for (const view of views) {
    Deno.jupyter.broadcast("display_data", { data: mimeBundle(view), metadata: {}, transient: {} });
  }
  await outputsSent(views.length);
}

/** Put views, lists of views or rows under the cell. Await it. */
export function show(...things: Showable[]): Promise<void> {
  latestShow = send(things);
  return latestShow;
}

/** The kernel would print a list of views as objects, and a `show` without `await` as a promise. */
async function showLastValue(value: unknown): Promise<boolean> {
  if (value === latestShow) return await latestShow!.then(() => true, () => false);
  const isViews = Array.isArray(value) && value.length > 0 && value.every(isView);
  if (isViews) await show(value);
  return isViews;
}

export { withProgress };

if (inKernel()) {
  warnOfOldKernel();
  displayWith(mimeBundle);
  onLastValue(showLastValue);
  shortenInputErrors();
  watchWith(withProgress);
  onInterrupt(stopWork);
}
