// The flags that say how a pilot's file is laid out, and its reading.
import { type Scale, SCALES } from "../../lib/advice/pilot.ts";
import { checkChoice } from "../../lib/check.ts";
import { parseEstimates, type PilotFile } from "../../lib/io/pilot/estimates.ts";
import { namesColumn } from "../../lib/io/pilot/sizes.ts";
import { readWith } from "../../lib/store/read.ts";
import { type Arguments, type Flag, numberFlag } from "./flags.ts";

export const FILE_FLAGS: readonly Flag[] = [
  {
    name: "column",
    value: "NAME",
    help: "the estimates' column, by name or number, if there are several",
  },
  {
    name: "by",
    value: "A,B",
    help: "the column or columns that label each estimate's parameter value",
  },
  { name: "wide", help: "each column holds the estimates at one parameter value" },
  {
    name: "scale",
    value: "NAME",
    help: "log (default; any additive constant, -Inf for a zero) or natural",
  },
];

export function scaleFrom(flags: Arguments["flags"]): Scale {
  return checkChoice("--scale", flags.scale?.toLowerCase() ?? "log", SCALES);
}

/** The value of --particles, unless that is a column's name. */
export function oneSizeFrom(flags: Arguments["flags"]): number | undefined {
  return namesColumn(flags.particles ?? "") ? undefined : numberFlag(flags, "particles");
}

/** Read the file as the flags say, and tell the user how it was read. */
export function readPilotFile(file: string, flags: Arguments["flags"]): PilotFile {
  const scale = scaleFrom(flags);
  const isWide = "wide" in flags;
  const sizes = oneSizeFrom(flags) === undefined ? flags.particles : undefined;
  const pilot = readWith(
    file,
    (text) => parseEstimates(text, scale, flags.column, flags.by, isWide, sizes),
  );
  for (const note of pilot.notes) console.error(note);
  return pilot;
}
