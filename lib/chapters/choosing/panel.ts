// The advice for a pilot of the reader's own.
import { adviceFrom, type AnyAdvice, type AnyForecast } from "../../advice/advise.ts";
import { interpolate } from "../../advice/efficiency.ts";
import {
  ACCEPTANCE_LIMITS,
  DEFAULT_DIMENSION,
  forecast,
  MAX_DIMENSION,
} from "../../advice/forecast.ts";
import { MAX_CORES } from "../../advice/guarantee.ts";
import { particleForecast } from "../../advice/particles/forecast.ts";
import { readParticlePilot } from "../../advice/particles/pilot.ts";
import { readPilot, SCALES } from "../../advice/pilot.ts";
import { NOISE_LAWS, noisyGaussian } from "../../models/noisy_gaussian.ts";
import { times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { adviceFigure, adviceParts, otherAssumptions } from "../../view/results/advice.ts";
import { text, type View } from "../../view/figure.ts";
import { formatInterval, formatShare } from "../../view/format.ts";
import { note } from "../../view/groups.ts";
import { type PanelControl, type Settings, slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { inPanelWords, LABELS, oneSizeIn, read, type Reading } from "./panel_file.ts";

export const EXAMPLE_COST = { startup: 100, perSample: 1 };
const EXAMPLE_SIZE = 20_000;
const FILTER_EXAMPLE = { size: 2000, particles: 100 };
const FIRST_LOOK = { laws: 4, shells: 2 };

/** The last pilot's forecast. A change of the costs or of m needs no new one. */
let last: { key: string; file?: Uint8Array; reading: Reading; forecast: AnyForecast } | undefined;

export function examplePilot(): ArrayLike<number> {
  const { model, start } = noisyGaussian("lognormal");
  return model.logWeights(start, EXAMPLE_SIZE, stream(1));
}

function example(settings: Settings): Reading {
  if (String(settings.particles).trim() === "") {
    return { estimates: examplePilot(), notes: [EXAMPLE_NOTE], warnings: [] };
  }
  const estimates = times(FILTER_EXAMPLE.size, stream(1).normal);
  const particles = oneSizeIn(settings) ?? FILTER_EXAMPLE.particles;
  const notes = ["The pilot is an example (log W is normal, with variance 1)."];
  return { estimates, particles, notes, warnings: [] };
}

function sameBytes(a?: Uint8Array, b?: Uint8Array): boolean {
  if (!a || !b) return a === b;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function sentenceOn({ curve, outlook }: AnyAdvice, m: number): string {
  const own = interpolate(curve, m);
  if (m < curve[0].m) return `m = ${m} is predicted to be too noisy for a chain to mix.`;
  if (Number.isNaN(own.value)) {
    return `m = ${m} is predicted to give under a third of the best efficiency.`;
  }
  const share = formatShare(own);
  const lengths = outlook.map((each) => ({ m: each.m, ...each.iterations }));
  const iterations = formatInterval(interpolate(lengths, m), 2);
  return `m = ${m} has a predicted relative efficiency of ${share}, and an autocorrelation time of ${iterations} iterations.`;
}

export const EXAMPLE_NOTE = `The pilot is an example (${NOISE_LAWS.lognormal}).`;

/** The advice in words, with its details and assumptions folded away. */
export function foldedAdvice(advice: AnyAdvice): View[] {
  const { main, details } = adviceParts(advice);
  const folded = [...details, ...otherAssumptions(advice)].map(inPanelWords);
  return [text(...main.map(inPanelWords)), note("Details and assumptions", ...folded)];
}

export function pilotViews(advice: AnyAdvice, ms: readonly number[], notes: string[]): View[] {
  const caption = "What this pilot predicts at these costs, with its 90% band.";
  return [
    { ...adviceFigure(advice, ms), name: "pilot", caption, height: 280 },
    text(...notes, ...ms.map((m) => sentenceOn(advice, m))),
    ...foldedAdvice(advice),
  ];
}

function box(name: string, label: string, min: number, max: number, initial: number): PanelControl {
  return { kind: "number", name, label, min, max, initial, whole: min === 1 };
}

const panel: Panel = {
  chapter: "choosing",
  title: "Advice for your pilot",
  invitation:
    "Give it a file of log estimates, from any language. A column headed “point” labels the parameter values, and one headed “particles” gives a filter's sizes. The file never leaves your browser.",
  takesFile: true,
  controls: [
    box("startup", "Start-up cost, c₀", 0, 1e12, EXAMPLE_COST.startup),
    box("perSample", "Cost per sample, c₁", 1e-12, 1e12, EXAMPLE_COST.perSample),
    box("cores", "Cores", 1, MAX_CORES, 1),
    slider("m", "Mark m", [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000], 5),
    box("dimension", "Parameters", 1, MAX_DIMENSION, DEFAULT_DIMENSION),
    {
      kind: "number",
      name: "acceptance",
      label: "Noise-free acceptance",
      placeholder: "if known",
      min: ACCEPTANCE_LIMITS.least,
      max: ACCEPTANCE_LIMITS.most,
      whole: false,
      initial: "",
    },
    {
      kind: "text",
      name: "particles",
      label: LABELS.particles,
      placeholder: "number or column",
      initial: "",
    },
    {
      kind: "choice",
      name: "layout",
      label: LABELS.layout,
      values: ["long", "wide"],
      initial: "long",
    },
    { kind: "choice", name: "scale", label: LABELS.scale, values: SCALES, initial: "log" },
    { kind: "text", name: "column", label: LABELS.column, placeholder: "if several", initial: "" },
    { kind: "text", name: "by", label: LABELS.by, placeholder: "if any", initial: "" },
  ],
  *run(settings, { file }) {
    const cost = {
      startup: Number(settings.startup),
      perSample: Number(settings.perSample),
      cores: Number(settings.cores),
    };
    const walk = {
      dimension: Number(settings.dimension),
      acceptance: settings.acceptance === "" ? undefined : Number(settings.acceptance),
    };
    function views(chosen: AnyForecast, { warnings }: Reading, notes: string[]): View[] {
      const advice = adviceFrom(chosen, cost);
      const warned = { ...advice, warnings: [...warnings, ...advice.warnings] };
      return pilotViews(warned, [Number(settings.m)], notes);
    }
    const { particles, layout, column } = settings;
    const key = JSON.stringify([walk, particles, layout, column, settings.scale, settings.by]);
    if (last?.key !== key || !sameBytes(last.file, file)) {
      const reading = file ? read(settings, file) : example(settings);
      const { estimates, scale, by } = reading;
      if (reading.particles !== undefined) {
        const pilot = readParticlePilot(estimates, reading.particles, scale, by);
        last = { key, file, reading, forecast: particleForecast(pilot, walk) };
      } else {
        const pilot = readPilot(estimates, scale, by);
        const rough = forecast(pilot, walk, FIRST_LOOK);
        yield () => views(rough, reading, ["A first look; sharpening."]);
        last = { key, file, reading, forecast: forecast(pilot, walk) };
      }
    }
    const { forecast: sharp, reading } = last;
    yield () => views(sharp, reading, reading.notes);
  },
};

export default panel;
