// @ts-types="@types/d3-array"
import { extent } from "d3-array";
import { InputError } from "../../check.ts";
import { range, sum } from "../../numeric/arrays.ts";
import { logGamma } from "../../numeric/special.ts";

/** One row of a binomial survey. */
export interface Observation {
  x: number;
  y: number;
  trials: number;
  successes: number;
}

/** The least and greatest of a coordinate, in the survey's own units. */
export interface Extent {
  low: number;
  high: number;
}

/** A survey as the estimators need it. */
export interface Survey {
  /** Distinct sites on [−½, ½]², with the counts of repeated sites pooled. */
  sites: Observation[];
  /** What was mapped onto [−½, ½], for x and for y. */
  extents: [Extent, Extent];
  /** The log of the binomial coefficients of the original rows. */
  logChoose: number;
  /** True when the sites are one quadrant's followed by its three mirror images. */
  mirrored: boolean;
}

/** An iteration costs the cube of this, and the product of one factor per site must stay finite. */
const MAX_SITES = 1000;

/** What is wrong with a row, if anything. */
export function observationFault({ x, y, trials, successes }: Observation): string | undefined {
  if (!Number.isFinite(x) || !Number.isFinite(y)) {
    return `the site is (${x}, ${y}); give finite coordinates`;
  }
  for (const [name, count] of Object.entries({ trials, successes })) {
    if (!Number.isSafeInteger(count) || count < 0) {
      return `${name} is ${count}; give a whole number, 0 or more`;
    }
  }
  if (successes > trials) {
    return `${successes} successes exceed ${trials} trials; correct the row, or the order of the columns`;
  }
}

/** Sites closer than 1e-10 of the region's width count as one: K could not tell them apart. */
function place(x: number, y: number): string {
  return [Math.round(x * 1e10), Math.round(y * 1e10)].join();
}

function extentOf(values: number[]): Extent {
  const [low, high] = extent(values) as [number, number];
  return { low, high };
}

function onUnitScale(value: number, { low, high }: Extent): number {
  return high > low ? (value - low) / (high - low) - 0.5 : 0;
}

/** The sites in mirrored order, if both reflections map them onto themselves. */
function mirroredOrder(sites: Map<string, Observation>): Observation[] | undefined {
  const quadrant = [...sites.values()].filter(({ x, y }) => x > 1e-9 && y > 1e-9);
  if (4 * quadrant.length !== sites.size || quadrant.length % 2 !== 0) return undefined;
  const images = range(0, 3).flatMap((g) =>
    quadrant.map(({ x, y }) => {
      const u = g & 1 ? -x : x;
      const v = g & 2 ? -y : y;
      const image = sites.get(place(u, v));
      return image && { ...image, x: u, y: v };
    })
  );
  return images.every((image) => image !== undefined) ? images : undefined;
}

export function prepareSurvey(rows: readonly Observation[]): Survey {
  rows.forEach((row, i) => {
    const fault = observationFault(row);
    const number = i + 1;
    if (fault) throw new InputError(`Row ${number}: ${fault}.`);
  });
  // A row without trials says nothing about θ, so it must not set the coordinates' scale either.
  const informative = rows.filter(({ trials }) => trials > 0);
  if (informative.length === 0) {
    throw new InputError("The survey has no trials; give at least one row that has some.");
  }
  const extentX = extentOf(informative.map((row) => row.x));
  const extentY = extentOf(informative.map((row) => row.y));
  const sites = new Map<string, Observation>();
  for (const row of informative) {
    const x = onUnitScale(row.x, extentX);
    const y = onUnitScale(row.y, extentY);
    const site = sites.get(place(x, y)) ?? { x, y, trials: 0, successes: 0 };
    site.trials += row.trials;
    site.successes += row.successes;
    sites.set(place(x, y), site);
  }
  if (sites.size > MAX_SITES) {
    throw new InputError(
      `The survey has ${sites.size} distinct sites and the limit is ${MAX_SITES}; pool nearby sites or fit a smaller region.`,
    );
  }
  const logChoose = sum(
    rows.map(({ trials: n, successes: y }) =>
      logGamma(n + 1) - logGamma(y + 1) - logGamma(n - y + 1)
    ),
  );
  const mirrored = mirroredOrder(sites);
  return {
    sites: mirrored ?? [...sites.values()],
    extents: [extentX, extentY],
    logChoose,
    mirrored: mirrored !== undefined,
  };
}
