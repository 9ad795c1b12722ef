// Views as data: JSON in a notebook's outputs, and CSV for download.
import { formatCsv } from "../io/table/write.ts";
import type { Figure, View } from "./figure.ts";

/** The type under which an output holds its view, for the site and for figures/. */
export const VIEW_MIME = "application/vnd.pseudo-marginal.figure+json";

/** The type under which an output asks JupyterLab for a live panel. */
export const PANEL_MIME = "application/vnd.pseudo-marginal.panel+json";

/** JSON that keeps NaN and the infinities, and takes a typed array as a list. */
export function toJson(content: unknown, digits?: number): string {
  return JSON.stringify(content, (_, value) => {
    if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
    if (typeof value !== "number") return value;
    if (!Number.isFinite(value)) return { notFinite: String(value) };
    return Number.isInteger(value) ? value : Number(value.toPrecision(digits));
  });
}

function revived(value: { notFinite?: string } | null): unknown {
  return value?.notFinite ? Number(value.notFinite) : value;
}

export function fromJson<T>(json: string): T {
  return JSON.parse(json, (_, value) => revived(value));
}

/** A notebook that was run with version 1.0 has null for NaN. */
export function parseView(json: string): View {
  return JSON.parse(json, (_, value) => revived(value) ?? NaN);
}

/** To six digits, which keeps notebooks small and the same on every machine. */
export function viewJson(view: View): string {
  return toJson(view.type === "live" ? { ...view, data: undefined } : view, 6);
}

export function figureCsv({ plots }: Figure): string {
  const rows = [];
  for (const plot of plots) {
    for (const { kind, label, data, hollow: allHollow } of plot.layers) {
      if (kind === "labels") continue;
      for (const { x, y, low, high, x2, hollow = allHollow } of data) {
        const place = kind === "bars" ? (x + x2!) / 2 : x;
        const numbers = [place, y, low, high].map((value) => Number.isFinite(value) ? value! : "");
        const untrusted = hollow && kind !== "bars" ? "yes" : "";
        rows.push([plot.title ?? "", label, plot.x.label, plot.y.label, ...numbers, untrusted]);
      }
    }
  }
  const header = ["plot", "series", "x_axis", "y_axis", "x", "y", "low", "high", "hollow"];
  return formatCsv(header, rows);
}
