import { formatCsv } from "../io/write.ts";
import type { Figure } from "./figure.ts";

/** The type under which a notebook's output holds its figure as data. */
export const FIGURE_MIME = "application/vnd.pseudo-marginal.figure+json";

/** As JSON to six digits, which keeps notebooks small and the same on every machine. */
export function figureJson(figure: Figure): string {
  return JSON.stringify(
    figure,
    (_, value) => typeof value === "number" ? Number(value.toPrecision(6)) : value,
  );
}

export function parseFigure(json: string): Figure {
  return JSON.parse(json, (_, value) => value ?? NaN);
}

export function figureCsv({ plots }: Figure): string {
  const blank = (value: number | undefined): number | string =>
    Number.isFinite(value) ? value! : "";
  const rows = plots.flatMap((plot) =>
    plot.layers.flatMap(({ label, data }) =>
      data.map((
        { x, y, low, high },
      ) => [plot.title ?? "", label, plot.x.label, plot.y.label, ...[x, y, low, high].map(blank)])
    )
  );
  return formatCsv(["plot", "series", "x_axis", "y_axis", "x", "y", "low", "high"], rows);
}
