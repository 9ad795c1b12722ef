// Noticing a part of a study that is ignored because it is misspelt or misplaced. A study may carry any
// data, so a key is doubted only if its value would suit a missing part, and no function mentions it.
import type { Warning } from "../../check.ts";
import { hasDeclaredPriors } from "../../priors/mod.ts";
import { resembles } from "./spelling.ts";

type Parts = Record<string, unknown>;

interface Part {
  name: string;
  /** The part of the study that holds this one; "" for the study itself. */
  home: "" | "model" | "proposal";
  /** What other packages call it. */
  synonyms: string[];
  suits(value: unknown, study: Parts): boolean;
}

function isObject(value: unknown): value is Parts {
  return typeof value === "object" && value !== null;
}

function isFunction(value: unknown): boolean {
  return typeof value === "function";
}

/** A start may leave parameters out, so it is enough that it has none of its own. */
function isPoint(value: unknown, study: Parts): boolean {
  const pattern = hasDeclaredPriors(study) ? study.priors : study.start;
  if (!isObject(pattern)) return typeof value === typeof pattern;
  if (!isObject(value) || Array.isArray(value) !== Array.isArray(pattern)) return false;
  if (Array.isArray(value)) return value.length === pattern.length;
  const keys = Object.keys(value);
  return keys.length > 0 && keys.every((key) => key in pattern);
}

function arePoints(value: unknown, study: Parts): boolean {
  return Array.isArray(value) && value.length > 0 && value.every((point) => isPoint(point, study));
}

function areFunctions(value: unknown): boolean {
  const values = isObject(value) ? Object.values(value) : [];
  return values.length > 0 && values.every(isFunction);
}

const INITS = ["init", "inits", "initial", "initialValues", "initVals", "x0", "theta0"];

const PARTS: Part[] = [
  { name: "start", home: "", synonyms: INITS, suits: isPoint },
  { name: "starts", home: "", synonyms: [...INITS, "startingPoints"], suits: arePoints },
  {
    name: "warmup",
    home: "",
    synonyms: ["burnIn", "burn", "nBurn", "nBurnIn", "nWarmup", "numWarmup", "iterWarmup"],
    suits: Number.isInteger,
  },
  {
    name: "quantities",
    home: "",
    synonyms: ["quantity", "derived", "generatedQuantities", "monitor", "monitors"],
    suits: areFunctions,
  },
  {
    name: "proposal",
    home: "",
    synonyms: ["propose", "proposer", "kernel"],
    suits: (value) => isObject(value) && isFunction(value.draw),
  },
  { name: "estimator", home: "", synonyms: [], suits: isFunction },
  { name: "priors", home: "", synonyms: [], suits: (priors) => hasDeclaredPriors({ priors }) },
  {
    name: "model",
    home: "",
    synonyms: [],
    suits: (value) => isObject(value) && isFunction(value.logPrior ?? value.logWeights),
  },
  { name: "name", home: "", synonyms: [], suits: (value) => typeof value === "string" },
  { name: "logPrior", home: "model", synonyms: ["prior", "constraint"], suits: isFunction },
  {
    name: "logRatio",
    home: "proposal",
    synonyms: ["ratio", "logHastings", "logHastingsRatio", "logProposalRatio", "logQRatio"],
    suits: isFunction,
  },
];

/** A class's methods too. Getters are left out, since to read one may do anything. */
function entriesOf(holder: unknown): [string, unknown][] {
  if (!isObject(holder) || holder === Object.prototype || Array.isArray(holder)) return [];
  const described = Object.entries(Object.getOwnPropertyDescriptors(holder));
  const own = described.map(([key, { value }]): [string, unknown] => [key, value]);
  const inherited = entriesOf(Object.getPrototypeOf(holder));
  return [...own, ...inherited].filter(([key]) => key !== "constructor");
}

function pathTo(home: string, key: string): string {
  return home ? `${home}.${key}` : key;
}

/** Whether one of the functions, other than the value itself, has this word in its source. */
function isMentioned(key: string, value: unknown, functions: readonly unknown[]): boolean {
  const others = functions.filter((candidate) => candidate !== value);
  return others.some((other) => String(other).split(/[^\w$]+/).includes(key));
}

function mayMean(key: string, place: string, { name, home, synonyms }: Part): boolean {
  if (place === home) return resembles(key, name, synonyms);
  // A model or a proposal may well have a name of its own.
  return name !== "name" && key.toLowerCase() === name.toLowerCase();
}

export function misspeltParts(spec: unknown): Warning[] {
  if (!isObject(spec)) return [];
  const holders = { "": spec, model: spec.model, proposal: spec.proposal };
  const entries = [...Object.values(holders), spec.quantities].flatMap(entriesOf);
  const functions = entries.map(([, value]) => value).filter(isFunction);
  const missing = PARTS.filter(({ name, home }) => {
    const holder = holders[home];
    return isObject(holder) ? holder[name] === undefined : home === "model";
  });
  return Object.entries(holders).flatMap(([place, holder]) =>
    entriesOf(holder).flatMap(([key, value]) => {
      if (PARTS.some(({ name, home }) => name === key && home === place)) return [];
      const meant = missing.find((part) => mayMean(key, place, part) && part.suits(value, spec));
      if (!meant || isMentioned(key, value, functions)) return [];
      const written = pathTo(place, key);
      const right = pathTo(meant.home, meant.name);
      const text =
        `The study's ${written} is ignored, as the sampler has no such part: if you meant ${right}, write that instead.`;
      return [{ code: "misspelt-part", text }];
    })
  );
}
