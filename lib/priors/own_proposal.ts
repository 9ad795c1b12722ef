// A study's own proposal, which acts on natural values in the shape of the priors.
import { InputError, shown } from "../check.ts";
import type { Proposal } from "../mcmc/kernel.ts";
import { actsOnLists } from "../mcmc/proposals.ts";
import type { Rng } from "../random/rng.ts";
import { type Parameter, partAt } from "./parameters.ts";

/** The same proposal for a state that is the flat list of those values. */
export function onList(
  proposal: Proposal<unknown>,
  parameters: readonly Parameter[],
  natural: (state: readonly number[]) => unknown,
): Proposal<number[]> {
  // One with no draw is left for the study's own check to refuse.
  const needsNoWrapping = actsOnLists(proposal) || typeof proposal.draw !== "function";
  if (needsNoWrapping) return proposal as Proposal<number[]>;
  function draw(state: number[], rng: Rng): number[] {
    const proposed = proposal.draw(natural(state), rng);
    return parameters.map(({ name, path }) => {
      const value = partAt(proposed, path);
      if (typeof value === "number" && !Number.isNaN(value)) return value;
      const given = shown(value);
      throw new InputError(
        `The proposal's draw gave ${given} for ${name}; return every parameter, in the shape of the priors.`,
      );
    });
  }
  if (!proposal.logRatio) return { draw };
  return { draw, logRatio: (from, to) => proposal.logRatio!(natural(from), natural(to)) };
}
