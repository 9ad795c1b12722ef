// What chapter 2 computes for its figures and tables.
import { exactChain } from "../../exact/chain.ts";
import { repeat, watched } from "../../mcmc/control.ts";
import { type Example, spikedPair } from "../../models/finite.ts";
import { range } from "../../numeric/arrays.ts";
import { analyse, type ChosenM, conjectureRatio, listOfM } from "../common/finite.ts";
import { remembered } from "../common/remembered.ts";

/** P_m on the states (x, w), where w is the average noise. */
export type Chain = ReturnType<typeof exactChain> & { m: number };

export function chainAt({ model }: Example, m: number): Chain {
  return { m, ...exactChain(model, m) };
}

/** A model of the family around Proposition 1, part 2. */
export interface Member {
  odds: number;
  spike: number;
}

export const PAPER_MODEL: Member = { odds: 2, spike: 4 };
export const FAMILY_STEP: Member = { odds: 0.125, spike: 0.5 };

export function isPaperModel({ odds, spike }: Member): boolean {
  return odds === PAPER_MODEL.odds && spike === PAPER_MODEL.spike;
}

const FAMILY: Member[] = range(4, 32).flatMap((i) =>
  range(3, 20).map((j) => ({ odds: i * FAMILY_STEP.odds, spike: j * FAMILY_STEP.spike }))
);

const ratioAt = remembered(({ odds, spike }: Member, m: number) => {
  const example = spikedPair(odds, spike);
  return conjectureRatio({ fewer: analyse(example, 1), more: analyse(example, m) });
});

export interface FamilyMap {
  m: number;
  models: (Member & { ratio: number })[];
}

export function familyMap(m: number): FamilyMap {
  return { m, models: FAMILY.map((member) => ({ ...member, ratio: ratioAt(member, m) })) };
}

/** A map for the paper's m = 2, and for each chosen m above it. */
export async function mapFamily(m: ChosenM): Promise<FamilyMap[]> {
  const ms = [2, ...listOfM(m).filter((each) => each > 2)];
  const cases = ms.flatMap((each) => FAMILY.map((member) => ({ member, m: each })));
  // The ratios are found one by one, so that Stop is heard, and the maps then recall them.
  const solveCase = (i: number): number => ratioAt(cases[i].member, cases[i].m);
  await watched("Solving", (control) => repeat(cases.length, solveCase, control));
  return ms.map(familyMap);
}
