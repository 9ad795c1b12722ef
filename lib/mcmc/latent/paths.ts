// A filter's path: the ancestors of one last particle, drawn by weight.
import type { Rng } from "../../random/rng.ts";
import type { StateSpace } from "../filter/state_space.ts";
import { drawByWeight } from "./keep.ts";
import type { Choice } from "./listeners.ts";
import { type Values, valuesIn } from "./values.ts";

/** A particle's past. A line that dies out is freed, and the lines that live soon share one trunk. */
interface Trail {
  values: Values;
  earlier: Trail | undefined;
}

interface Traced<S> {
  state: S;
  trail: Trail | undefined;
}

function valuesAlong(last: Trail | undefined): Values {
  const steps: Values[] = [];
  for (let trail = last; trail; trail = trail.earlier) steps.push(trail.values);
  return steps.reverse().flat();
}

/** `filter` is given a model that makes the same draws, with particles that remember their past. */
export function drawPath<X, S>(
  model: StateSpace<X, S>,
  filter: (traced: StateSpace<X, Traced<S>>) => number,
  rng: Rng,
): Choice {
  const lastLogs: number[] = [];
  const lastTrails: (Trail | undefined)[] = [];
  const logEstimate = filter({
    length: model.length,
    initial: (x, rng) => ({ state: model.initial(x, rng), trail: undefined }),
    move: (x, { state, trail }, t, rng) => ({ state: model.move(x, state, t, rng), trail }),
    logObservation(x, particle, t): number {
      const { state, trail } = particle;
      const log = model.logObservation(x, state, t);
      if (log > -Infinity) {
        // Copied now, since a model may reuse a state's memory later.
        const reported = model.reportLatent ? model.reportLatent(x, state, t) : state;
        particle.trail = { values: valuesIn(reported, "state", [t]), earlier: trail };
      }
      if (t + 1 >= model.length) {
        lastLogs.push(Number(log));
        lastTrails.push(particle.trail);
      }
      return log;
    },
  });
  if (!Number.isFinite(logEstimate)) return { logEstimate, values: [] };
  return { logEstimate, values: valuesAlong(lastTrails[drawByWeight(lastLogs, rng)]) };
}
