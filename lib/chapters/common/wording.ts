// Lists and numbers inside a generated sentence.
import { formatNumber } from "../../view/format.ts";

/** "1, 20 and 4,000" */
export function inWords(items: readonly (string | number)[]): string {
  const words = items.map((item) => typeof item === "number" ? formatNumber(item) : item);
  return new Intl.ListFormat("en-GB").format(words);
}

/** To two significant digits, for a value that cannot bear a third. */
export function twoDigits(value: number): string {
  return formatNumber(Number(value.toPrecision(2)), 2);
}

export function rangeOf(values: readonly number[]): { low: number; high: number } {
  return { low: Math.min(...values), high: Math.max(...values) };
}

/** "120 to 400" */
export function span({ low, high }: { low: number; high: number }): string {
  return [low, high].map(twoDigits).join(" to ");
}
