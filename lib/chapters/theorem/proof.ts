// The steps of the proof, checked on the two embedded kernels.
import { checkProof, type Embedding, movePairs } from "../../exact/embedding.ts";
import { maximum } from "../../numeric/arrays.ts";
import { type Figure, figure, layer, type Table, table } from "../../view/figure.ts";
import { formatNumber, formatResidual, yesOrNo } from "../../view/format.ts";

const TOLERANCE = 1e-12;

export interface ProofStep {
  step: string;
  computed: string;
  needed: string;
  holds: boolean;
}

/** To twelve places, beyond which machines differ. */
export function withoutRounding(value: number): number {
  return Number(value.toFixed(12));
}

export function proofSteps(embedding: Embedding): ProofStep[] {
  const { imbalance, marginalGap, entryRatio, dirichletSlack } = checkProof(embedding);
  const ratio = embedding.m / embedding.s;
  return [{
    step: "Largest breach of detailed balance, in either kernel",
    computed: formatResidual(imbalance),
    needed: "0",
    holds: imbalance < TOLERANCE,
  }, {
    step: "Largest gap from the original chains, in the law of four steps of x",
    computed: formatResidual(marginalGap),
    needed: "0",
    holds: marginalGap < TOLERANCE,
  }, {
    step: "Largest ratio of two corresponding moves",
    computed: formatNumber(entryRatio, 4),
    needed: "at most " + formatNumber(ratio, 4),
    holds: entryRatio <= ratio + TOLERANCE,
  }, {
    step: "Least eigenvalue of the difference of Dirichlet forms",
    computed: formatNumber(withoutRounding(dirichletSlack)),
    needed: "at least 0",
    holds: dirichletSlack > -TOLERANCE,
  }];
}

export function proofTable(embedding: Embedding): Table {
  const { s, m, fewer } = embedding;
  const rows = proofSteps(embedding).map(({ step, computed, needed, holds }) => ({
    Step: step,
    Computed: computed,
    Needed: needed,
    Holds: yesOrNo(holds),
  }));
  return table(
    `The proof at s = ${s} and m = ${m}, on ${fewer.states.length} embedded states.`,
    rows,
  );
}

export function movesFigure(embedding: Embedding): Figure {
  // Thousands of moves share a few pairs of probabilities, and each pair is drawn once.
  const distinct = new Map<string, { x: number; y: number }>();
  for (const { fewer, more } of movePairs(embedding)) {
    distinct.set([fewer.toPrecision(6), more.toPrecision(6)].join(), { x: fewer, y: more });
  }
  const points = [...distinct.values()];
  const xs = points.map(({ x }) => x);
  const ratio = embedding.m / embedding.s;
  const line = [Math.min(...xs), maximum(xs)].map((x) => ({ x, y: ratio * x }));
  return figure({
    name: "moves",
    caption: "Every move of the embedded chain, under both kernels. " +
      "The proof needs every point to lie on or below the line.",
    alt: "A scatter of each move's probability under the two embedded kernels, " +
      "against the line on which one is m/s times the other.",
    plots: [{
      x: { label: `Probability with s = ${embedding.s}`, log: true },
      y: { label: `Probability with m = ${embedding.m}`, log: true },
      layers: [
        layer("line", "m/s times as likely", "grey", line, { dashed: true }),
        layer("cloud", "a move", "blue", points, { opacity: 0.8 }),
      ],
    }],
  });
}
