// Numbers as readers see them.
import Fraction from "fraction.js";
import type { Interval } from "../diagnostics/summary.ts";

/** To so many significant digits, with thousands separated and a true minus sign. */
export function formatNumber(value: number, digits: number = 3): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : value > 0 ? "∞" : "−∞";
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

export function formatInterval({ value, low, high }: Interval, digits: number = 3): string {
  if (Number.isNaN(value)) return "none: too few moves";
  return `${formatNumber(value, digits)} (${formatNumber(low, digits)}, ${
    formatNumber(high, digits)
  })`;
}

export function formatPercent(fraction: number): string {
  return `${formatNumber(fraction >= 0.1 ? Math.round(100 * fraction) : 100 * fraction, 2)}%`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** "42%, about 3 min left" */
export function formatProgress(fraction: number, elapsedSeconds: number): string {
  const left = fraction > 0 && fraction < 1
    ? `, about ${formatDuration(elapsedSeconds * (1 - fraction) / fraction)} left`
    : "";
  return `${Math.floor(100 * fraction)}%${left}`;
}

/** 5/6 where a small fraction fits to rounding error; otherwise a decimal. */
export function formatFraction(value: number): string {
  const fraction = new Fraction(value).simplify(1e-12);
  return fraction.d <= 10_000n ? fraction.toFraction().replace("-", "−") : formatNumber(value);
}

export function formatShare({ value, low, high }: Interval): string {
  if (Number.isNaN(value)) return "none: too few moves";
  return `${formatPercent(value)} (${formatPercent(low)}, ${formatPercent(high)})`;
}

export function yesOrNo(holds: boolean): string {
  return holds ? "yes" : "no";
}

/** Rounding error differs between machines, so it is shown as a ceiling. */
export function formatResidual(value: number): string {
  return Math.abs(value) < 1e-12 ? "under 10⁻¹²" : formatNumber(value);
}
