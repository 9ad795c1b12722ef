import { spikedPair } from "../../models/finite.ts";
import {
  type Colour,
  type Figure,
  figure,
  layer,
  type Plot,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatFraction, formatPercent } from "../../view/format.ts";
import { analyse, type ChosenM, listOfM, ROUNDING } from "../common/finite.ts";
import {
  FAMILY_STEP,
  type FamilyMap,
  isPaperModel,
  type Member,
  PAPER_MODEL,
} from "./experiments.ts";

const FAILS_ABOVE = 1 + ROUNDING;

const SHADES: { label: string; upTo: number; colour: Colour; opacity: number }[] = [
  { label: "under 0.75", upTo: 0.75, colour: "blue", opacity: 0.5 },
  { label: "0.75 to 1", upTo: FAILS_ABOVE, colour: "blue", opacity: 0.22 },
  { label: "1 to 1.2: fails", upTo: 1.2, colour: "red", opacity: 0.5 },
  { label: "over 1.2: fails", upTo: Infinity, colour: "red", opacity: 0.95 },
];

function familyPlot({ m, models }: FamilyMap, chosen: Member): Plot {
  const tile: [number, number] = [FAMILY_STEP.odds, FAMILY_STEP.spike];
  const place = ({ odds, spike }: Member): { x: number; y: number } => ({ x: odds, y: spike });
  const tiles = SHADES.map((shade) => {
    const members = models.filter(({ ratio }) =>
      shade === SHADES.find(({ upTo }) => ratio <= upTo)
    );
    const style = { opacity: shade.opacity, tile };
    return layer("tiles", shade.label, shade.colour, members.map(place), style);
  });
  const paper = layer("points", "the paper's", "ink", [place(PAPER_MODEL)], { symbol: "star" });
  const moved = isPaperModel(chosen) ? [] : [layer("reader", "chosen", "ink", [place(chosen)])];
  return {
    title: `m = ${m}`,
    x: { label: "Odds, π(1)/π(2)" },
    y: { label: "Spike, h" },
    layers: [...tiles, paper, ...moved],
  };
}

function failuresIn({ m, models }: FamilyMap): string {
  const count = models.filter(({ ratio }) => ratio > FAILS_ABOVE).length;
  const share = count === 0 ? "none" : formatPercent(count / models.length);
  return `in ${share} of the map at m = ${m}`;
}

export function familyFigure(maps: readonly FamilyMap[], chosen: Member = PAPER_MODEL): Figure {
  const failures = new Intl.ListFormat("en-GB").format(maps.map(failuresIn));
  return figure({
    name: "family",
    caption:
      `V(P₁) divided by m V(Pₘ), with a tile for each model. A ratio above 1 refutes the conjecture. That happens ${failures}.`,
    alt: "A map of the family of models, coloured by whether the conjecture fails.",
    columns: Math.min(2, maps.length),
    height: 380,
    plots: maps.map((map) => familyPlot(map, chosen)),
  });
}

function reading(m: number, member: Member): string {
  const example = spikedPair(member.odds, member.spike);
  const model = isPaperModel(member)
    ? "In the paper's model"
    : `With odds ${member.odds} and h = ${member.spike}`;
  const single = analyse(example, 1).asymptoticVariance;
  const left = formatFraction(single);
  if (m === 1) {
    return `${model}, V(P₁) is ${left}. At m = 1 the conjecture compares it with itself.`;
  }
  const averaged = m * analyse(example, m).asymptoticVariance;
  const right = formatFraction(averaged);
  const verdict = single > averaged * FAILS_ABOVE ? "fails" : "holds";
  return `${model}, the conjecture ${verdict} at m = ${m}: V(P₁) is ${left} and m V(Pₘ) is ${right}.`;
}

/** A sentence for each chosen m, on one model of the family. */
export function familyReading(m: ChosenM, member: Member = PAPER_MODEL): Text {
  return text(...listOfM(m).map((each) => reading(each, member)));
}
