import { checkProof, type Embedding, movePairs } from "../../exact/embedding.ts";
import { type Figure, figure, layer, type Table, table } from "../../view/figure.ts";
import { formatNumber, formatResidual, yesOrNo } from "../../view/format.ts";

export function proofTable(embedding: Embedding): Table {
  const { imbalance, marginalGap, entryRatio, dirichletSlack } = checkProof(embedding),
    { s, m, fewer } = embedding;
  const row = (
    step: string,
    computed: string,
    needed: string,
    holds: boolean,
  ): Record<string, string> => ({
    Step: step,
    Computed: computed,
    Needed: needed,
    Holds: yesOrNo(holds),
  });
  return table(`The proof at s = ${s} and m = ${m}, on ${fewer.states.length} embedded states.`, [
    row(
      "Largest breach of detailed balance, in either kernel",
      formatResidual(imbalance),
      "0",
      imbalance < 1e-12,
    ),
    row(
      "Largest gap from the original chains, in the law of four steps of x",
      formatResidual(marginalGap),
      "0",
      marginalGap < 1e-12,
    ),
    row(
      "Largest ratio of two corresponding moves",
      formatNumber(entryRatio, 4),
      `at most ${formatNumber(m / s, 4)}`,
      entryRatio <= m / s + 1e-12,
    ),
    row(
      "Least eigenvalue of the difference of Dirichlet forms",
      formatNumber(Number(dirichletSlack.toFixed(12))),
      "at least 0",
      dirichletSlack > -1e-12,
    ),
  ]);
}

export function movesFigure(embedding: Embedding): Figure {
  const pairs = movePairs(embedding).map(({ fewer, more }) => ({ x: fewer, y: more })),
    ratio = embedding.m / embedding.s;
  const distinct = [
    ...new Map(pairs.map((pair) => [`${pair.x.toPrecision(6)} ${pair.y.toPrecision(6)}`, pair]))
      .values(),
  ];
  const ends = [Math.min(...distinct.map(({ x }) => x)), Math.max(...distinct.map(({ x }) => x))];
  return figure({
    name: "moves",
    caption:
      "Every move of the embedded chain, under both kernels. The proof requires every point to lie on or below the line.",
    alt:
      "A scatter of transition probabilities under the two embedded kernels, all on or below the line of slope m over s.",
    plots: [{
      x: { label: `Probability with s = ${embedding.s}`, log: true },
      y: { label: `Probability with m = ${embedding.m}`, log: true },
      layers: [
        layer("line", "m/s times as likely", "grey", ends.map((x) => ({ x, y: ratio * x })), {
          dashed: true,
        }),
        layer("cloud", "a move", "blue", distinct, { opacity: 0.8 }),
      ],
    }],
  });
}
