import { InputError, shown } from "../../check.ts";

export function checkRange(name: string, value: number, least: number, most: number): void {
  if (typeof value === "number" && value >= least && value <= most) return;
  const given = shown(value);
  throw new InputError(`${name} is ${given}; use a number from ${least} to ${most}.`);
}
