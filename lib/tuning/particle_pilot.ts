// A pilot from a study's own estimator, at a number of particles that leaves moderate noise.
import { InputError } from "../check.ts";
import { type Control, repeat } from "../mcmc/control.ts";
import { estimatorOf, type Study } from "../mcmc/study.ts";
import { times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { estimateFault } from "../advice/pilot.ts";
import { type ParticlePilot, readParticlePilot, roundedUp } from "../advice/particles/pilot.ts";

interface Options extends Control {
  size?: number;
  seed?: number;
  /** The number of particles to try first. */
  near?: number;
}

export const PARTICLE_PILOT_SIZE = 2000;
const PARTICLES = { first: 16, fewest: 8, most: 100_000 };
/** A trial aims at a matched variance of 1, and is content with one between these. */
const MODERATE = { least: 0.4, most: 1.8 };
const TRIAL = { size: 40, fewestAtEach: 10, count: 12, mostGrowth: 8 };

/** Undefined if every estimate is zero. */
async function pilotAt<X>(
  study: Study<X>,
  points: readonly X[],
  particles: number,
  { size = PARTICLE_PILOT_SIZE, seed = 1, ...control }: Options,
): Promise<ParticlePilot | undefined> {
  const estimator = estimatorOf(study, particles);
  const rng = stream(seed, "pilot", study.name, particles, size);
  const by = times(size, (i) => i % points.length);
  const logs = new Float64Array(size);
  await repeat(size, (i) => {
    const log = estimator(points[by[i]], rng);
    const fault = estimateFault(log, "log");
    if (fault) {
      const position = JSON.stringify(points[by[i]]);
      throw new InputError(
        `With m = ${particles}, the log estimate at x = ${position} is ${fault}.`,
      );
    }
    logs[i] = log;
  }, control);
  if (logs.every((log) => log === -Infinity)) return undefined;
  return readParticlePilot(logs, particles, "log", by, { drew: true });
}

function tooNoisy<X>(points: readonly X[], particles: number): InputError {
  const position = JSON.stringify(points[0]);
  return new InputError(
    `Even with m = ${particles}, the estimates near x = ${position} are zero or very noisy. Start where the posterior has mass, and check that the estimator uses its m.`,
  );
}

/** A number of particles at which log W has a variance near 1, from a few small trials. */
export async function moderateSize<X>(
  study: Study<X>,
  points: readonly X[],
  { near = PARTICLES.first, seed, signal }: Options,
): Promise<number> {
  const size = Math.max(TRIAL.size, TRIAL.fewestAtEach * points.length);
  let particles = near;
  let fewest = PARTICLES.fewest;
  for (let trial = 0; trial < TRIAL.count; trial++) {
    const pilot = await pilotAt(study, points, particles, { size, seed, signal });
    const variance = pilot?.matchedVariance ?? Infinity;
    const wanted = roundedUp(particles * Math.min(TRIAL.mostGrowth, variance));
    if (variance > MODERATE.most) {
      if (particles >= PARTICLES.most) throw tooNoisy(points, particles);
      // Never to come back to a size that has proved too noisy.
      fewest = 2 * particles;
    } else if (variance >= MODERATE.least || particles <= fewest) break;
    particles = Math.min(PARTICLES.most, Math.max(fewest, wanted));
  }
  return particles;
}

/** A pilot that is too noisy is made again, twice at most: some filters lose their track at any size. */
export async function drawParticlePilot<X>(
  study: Study<X>,
  points: readonly X[],
  options: Options,
): Promise<ParticlePilot> {
  let particles = await moderateSize(study, points, options);
  for (let remade = 0;; remade++) {
    const pilot = await pilotAt(study, points, particles, options);
    if (!pilot) throw tooNoisy(points, particles);
    if (pilot.remakeAt === null || remade === 2) return pilot;
    particles = pilot.remakeAt;
  }
}
