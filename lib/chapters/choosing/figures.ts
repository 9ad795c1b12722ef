import type { Audit } from "./audit.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Table,
  table,
} from "../../view/figure.ts";
import { formatNumber, formatPercent, formatShare } from "../../view/format.ts";

function ratioOf({ advice: { cost } }: Audit): string {
  return formatNumber(cost.startup / cost.perSample, 2);
}

export function auditTable(audits: readonly Audit[], goal: number): Table {
  const warned = [
    ...new Set(audits.filter(({ advice }) => advice.warnings.length).map(({ name }) => name)),
  ];
  const met = audits.filter(({ advised }) => advised.value >= goal).length;
  return table(
    `What the advised m and the variance-1 rule achieve, as a share of the best measured efficiency (90% interval). The advice reaches ${
      formatPercent(goal)
    } in ${met} of ${audits.length} cases. ` + (warned.length
      ? `The advice came with a warning for: ${warned.join("; ")}.`
      : "It gave no warning."),
    audits.map((audit) => ({
      Problem: audit.name,
      "c₀/c₁": ratioOf(audit),
      "Best m": String(audit.bestM),
      "Advised m": String(audit.advice.m),
      Achieves: {
        text: formatShare(audit.advised),
        tone: audit.advised.value >= goal ? undefined : "bad",
      },
      "The rule's m": String(audit.varianceRule?.m ?? "none"),
      "That achieves": audit.varianceRule ? formatPercent(audit.varianceRule.value) : "",
    })),
  );
}

export function auditFigure(audits: readonly Audit[]): Figure {
  return figure({
    name: "predicted",
    caption:
      "Predicted and measured efficiency, each as a fraction of its own best, with 90% intervals.",
    alt: "For each model, the predicted efficiency curve against m beside the measured points.",
    columns: 2,
    height: 270,
    plots: audits.map((audit) => {
      const predicted = againstM(
        audit.advice.curve.filter(({ m }) => m <= audit.measured.at(-1)!.m),
      );
      return {
        title: `${audit.name}, c₀/c₁ = ${ratioOf(audit)}`,
        x: M_AXIS,
        y: { label: "Efficiency", include: [0, 1] },
        layers: [
          layer("band", "predicted", "blue", predicted, { unlisted: true }),
          layer("line", "predicted", "blue", predicted),
          layer("points", "measured", "red", againstM(audit.measured), { symbol: "square" }),
        ],
      };
    }),
  });
}
