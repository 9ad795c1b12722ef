// Numbers as readers see them.
import Fraction from "fraction.js";
import type { Interval } from "../diagnostics/summary.ts";

/** To so many significant digits, with thousands separated and a true minus sign. */
export function formatNumber(value: number, digits: number = 3): string {
  if (Number.isNaN(value)) return "NaN";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e10)) {
    return value.toExponential(Math.min(digits, 3) - 1).replaceAll("-", "−");
  }
  const exact = Number.isInteger(value) || size >= 10 ** digits;
  const options = exact
    ? { maximumFractionDigits: 0 }
    : { minimumSignificantDigits: digits, maximumSignificantDigits: digits };
  return (value + 0).toLocaleString("en", options).replace("-", "−");
}

function withEnds({ value, low, high }: Interval, format: (value: number) => string): string {
  if (Number.isNaN(value)) return "none: too few moves";
  const [estimate, from, to] = [value, low, high].map((each) => format(each));
  // "(2,686, 5,386)" would read as four numbers.
  const separator = (from + to).includes(",") ? " to " : ", ";
  return `${estimate} (${from}${separator}${to})`;
}

export function formatInterval(interval: Interval, digits: number = 3): string {
  return withEnds(interval, (value) => formatNumber(value, digits));
}

export function formatPercent(fraction: number): string {
  const percent = fraction >= 0.1 ? Math.round(100 * fraction) : 100 * fraction;
  return formatNumber(percent, 2) + "%";
}

export function formatShare(interval: Interval): string {
  return withEnds(interval, formatPercent);
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return Math.ceil(seconds) + " s";
  if (seconds < 5400) return Math.round(seconds / 60) + " min";
  return (seconds / 3600).toFixed(1) + " h";
}

/** "42%, about 3 min left" */
export function formatProgress(fraction: number, elapsedSeconds: number): string {
  const percent = Math.floor(100 * fraction);
  const underWay = fraction > 0 && fraction < 1;
  if (!underWay) return `${percent}%`;
  const left = formatDuration(elapsedSeconds * (1 - fraction) / fraction);
  return `${percent}%, about ${left} left`;
}

/** 5/6 where a small fraction fits to rounding error; otherwise a decimal. */
export function formatFraction(value: number): string {
  const fraction = new Fraction(value).simplify(1e-12);
  // Fraction's constructor has already rounded, so that 10⁻⁸ comes back as 0.
  const fits = Math.abs(fraction.valueOf() - value) <= 1e-12 * Math.max(1, Math.abs(value));
  if (!fits || fraction.d > 10_000n) return formatNumber(value);
  return fraction.toFraction().replace("-", "−");
}

export function yesOrNo(holds: boolean): string {
  return holds ? "yes" : "no";
}

/** Rounding error differs between machines, so it is shown as a ceiling. */
export function formatResidual(value: number): string {
  return Math.abs(value) < 1e-12 ? "under 10⁻¹²" : formatNumber(value);
}
