// One round's moves of both kinds, and what became of them.
import type { State } from "../mcmc/kernel.ts";
import type { Rng } from "../random/rng.ts";
import type { Move } from "./adapt.ts";
import type { Ellipse } from "./ellipse.ts";
import { acceptanceChances, type TriedStep } from "./share.ts";
import type { Distribution } from "./student_mixture.ts";

export interface TrialProposal {
  ellipse: Ellipse;
  scale: number;
  /** Absent in the first round. It was fitted without this round's states, so they test it fairly. */
  independent?: Distribution;
  share: number;
}

const STEPS_KEPT = 2000;

export class Trial {
  steps = 0;
  stepsAccepted = 0;
  drawsAccepted = 0;
  /** The log of target/proposal for each independent draw. */
  readonly logWeights: number[] = [];
  /** For the first steps: where from, the log of target/proposal there, and the jump. */
  #origins: { point: number[]; logWeight: number; jump: number }[] = [];
  #triedSteps: TriedStep[] | undefined;

  constructor(private proposal: TrialProposal, private rng: Rng) {}

  move(from: State<number[]>): Move<number[]> {
    const { independent, share } = this.proposal;
    const isIndependent = independent && this.rng.uniform() < share;
    return isIndependent ? this.#draw(independent, from.x) : this.#step(from);
  }

  #step({ x, logTarget }: State<number[]>): Move<number[]> {
    const { ellipse, scale, independent } = this.proposal;
    const point = ellipse.step(x, scale, this.rng);
    const record = (_: number, isAccepted: boolean): void => {
      this.steps++;
      if (isAccepted) this.stepsAccepted++;
      if (!independent || this.steps > STEPS_KEPT) return;
      const jump = isAccepted ? ellipse.squaredDistance(x, point) / x.length : 0;
      this.#origins.push({ point: x, logWeight: logTarget - independent.logDensity(x), jump });
    };
    return { point, logRatio: () => 0, record };
  }

  #draw(independent: Distribution, from: number[]): Move<number[]> {
    const point = independent.draw(this.rng);
    const logDensity = independent.logDensity(point);
    const record = (logTarget: number, isAccepted: boolean): void => {
      this.logWeights.push(logTarget - logDensity);
      if (isAccepted) this.drawsAccepted++;
    };
    return { point, logRatio: () => independent.logDensity(from) - logDensity, record };
  }

  /** Ask for these only once the round has ended. */
  triedSteps(): TriedStep[] {
    if (this.logWeights.length === 0) return [];
    if (this.#triedSteps) return this.#triedSteps;
    const held = this.#origins.map(({ logWeight }) => logWeight);
    const chances = acceptanceChances(held, this.logWeights);
    this.#triedSteps = this.#origins.map(({ point, jump }, i) => ({
      point,
      jump,
      chance: chances[i],
    }));
    return this.#triedSteps;
  }
}
