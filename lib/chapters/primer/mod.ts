// The primer: one model, the sampler at work on it, and the race.
import { repeat, watched } from "../../mcmc/control.ts";
import { figure, type View } from "../../view/figure.ts";
import { type ChosenM, listOfM } from "../common/finite.ts";
import { histogramPlot, spreadReading } from "./histogram.ts";
import { film, frameOf, LAST_SHOWN } from "./picture.ts";
import { type Race, type Rules, STAGES, stagesOf } from "./race.ts";

export { references } from "../common/references.ts";
export { default as panel } from "./panel.ts";
export { raceViews } from "./race_views.ts";

/** The draws of the sampler in the notebook, which the reader may have edited. */
export function histogram(xs: readonly number[], noise: number): View[] {
  const reading = spreadReading(xs, noise);
  const picture = figure({
    name: "draws",
    caption: "The draws of the code above, beside the exact posterior, which that code never uses.",
    alt: "A histogram of the sampler's draws, beside the exact posterior density.",
    height: 260,
    plots: [histogramPlot(xs, noise)],
  });
  return [picture, reading];
}

/** The live picture's last frame, at each m. */
export function picture({ m, noise, seed }: { m: ChosenM; noise: number; seed: number }): View[] {
  return listOfM(m).flatMap((each) => frameOf(film({ m: each, noise }, seed), LAST_SHOWN, true));
}

/** The race at its finish. */
export async function race(rules: Rules): Promise<Race> {
  const stages = stagesOf(rules);
  const standings: Race[] = [];
  const runStage = (): number => standings.push(stages.next().value);
  await watched("Racing", (control) => repeat(STAGES, runStage, control));
  return standings.at(-1)!;
}
