import {
  type Advice,
  advise,
  type AdviseOptions,
  adviseWith,
  MAX_ADVISED_M,
  SCALES,
} from "../../advice/advise.ts";
import { PILOT_SIZE } from "../../advice/advise_study.ts";
import { interpolate } from "../../advice/efficiency.ts";
import { decodeText } from "../../io/decode.ts";
import { parseEstimates } from "../../io/estimates.ts";
import { NOISE_LAWS, noisyGaussian } from "../../models/noisy_gaussian.ts";
import { stream } from "../../random/rng.ts";
import { adviceFigure, adviceText } from "../../view/advice.ts";
import { text, type View } from "../../view/figure.ts";
import { formatShare } from "../../view/format.ts";
import { slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";

function examplePilot(): { estimates: ArrayLike<number>; notes: string[] } {
  const { model, start } = noisyGaussian("lognormal");
  return {
    estimates: model.logWeights(start, PILOT_SIZE, stream(1)),
    notes: [`This is an example pilot (${NOISE_LAWS.lognormal}). Give your own above.`],
  };
}

const FIRST_LOOK = { pairs: 3000, bootstrapPairs: 300 };

function views(advice: Advice, m: number, notes: string[]): View[] {
  const own = interpolate(advice.curve, m),
    share = Number.isNaN(own.value) ? "under a third" : formatShare(own);
  return [
    adviceText(advice),
    { ...adviceFigure(advice, m), height: 260 },
    text(
      `Your m = ${m} is predicted to give ${share} of the best efficiency.`,
      ...notes,
      `Assumptions: ${advice.assumptions.join(" ")}`,
    ),
  ];
}

export const advisePanel: Panel = {
  title: "Advice for your pilot",
  takesFile: true,
  controls: [
    {
      kind: "number",
      name: "startup",
      label: "Start-up cost, c₀",
      min: 0,
      max: 1e12,
      whole: false,
      initial: 100,
    },
    {
      kind: "number",
      name: "perSample",
      label: "Cost per sample, c₁",
      min: 1e-12,
      max: 1e12,
      whole: false,
      initial: 1,
    },
    {
      kind: "number",
      name: "cores",
      label: "Cores",
      min: 1,
      max: MAX_ADVISED_M,
      whole: true,
      initial: 1,
    },
    { kind: "choice", name: "scale", label: "The file's scale", values: SCALES, initial: "log" },
    { kind: "text", name: "column", label: "Column, if several", initial: "" },
    slider("m", "Your present m", [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000], 5),
  ],
  *run(settings, { file }) {
    const options = {
        ...settings,
        scale: file ? settings.scale : "log",
      } as unknown as AdviseOptions,
      m = Number(settings.m);
    const { estimates, notes } = file
      ? parseEstimates(decodeText(file), options.scale, String(settings.column))
      : examplePilot();
    yield () => views(adviseWith(estimates, options, FIRST_LOOK), m, ["A first look; sharpening."]);
    const advice = advise(estimates, options);
    yield () => views(advice, m, notes);
  },
};
