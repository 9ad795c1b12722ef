// The panel's reading of a pilot's file, with messages that name its controls.
import { checkSizes, type Sizes } from "../../advice/particles/pilot.ts";
import { type Scale, SCALES } from "../../advice/pilot.ts";
import { checkChoice, InputError, shown } from "../../check.ts";
import { parseEstimates, type PilotFile } from "../../io/pilot/estimates.ts";
import { namesColumn } from "../../io/pilot/sizes.ts";
import { decodeText } from "../../io/table/decode.ts";
import { isAmong, parseTable } from "../../io/table/table.ts";
import type { Settings } from "../../view/live/controls.ts";

export interface Reading extends Pick<PilotFile, "by" | "notes" | "warnings"> {
  estimates: ArrayLike<number>;
  particles?: Sizes;
  scale?: Scale;
}

export const LABELS = {
  particles: "The pilot's particles",
  layout: "Long or wide",
  scale: "The file's scale",
  column: "Estimates' column",
  by: "Points' columns",
};

/** The reader and the advice word their remedies for the command line. The longest phrases come first. */
const REWORDINGS = [
  ["Use --particles", `Fill in “${LABELS.particles}”`],
  ["use --scale natural", `set “${LABELS.scale}” to natural`],
  ["use --scale log", `set “${LABELS.scale}” to log`],
  ["give --wide", `set “${LABELS.layout}” to wide`],
  ["as in --by A,B", `after a comma, to “${LABELS.by}”`],
  ["--by A,B", `“${LABELS.by}”, separated by commas`],
  ["--wide", "the wide layout"],
  ["--by", `“${LABELS.by}”`],
  ["--column", `“${LABELS.column}”`],
  ["--particles", `“${LABELS.particles}”`],
];

export function inPanelWords(message: string): string {
  let reworded = message;
  for (const [flag, control] of REWORDINGS) reworded = reworded.replaceAll(flag, control);
  return reworded;
}

/** The number in the box for the pilot's particles, unless that is blank or names a column. */
export function oneSizeIn(settings: Settings): number | undefined {
  const typed = String(settings.particles).trim();
  if (typed === "" || namesColumn(typed)) return undefined;
  const size = Number(typed);
  if (Number.isNaN(size)) {
    const given = shown(typed);
    throw new InputError(
      `${LABELS.particles} is ${given}; use one number, such as 1000, or the name of a column.`,
    );
  }
  checkSizes(size);
  return size;
}

function headingsOf(text: string): string[] {
  try {
    return parseTable(text).names;
  } catch (error) {
    // A plain list is no table. Any real fault is reported when the estimates are read.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** A box that is left blank takes the column that the manual's recipes write for it. */
function readText(settings: Settings, text: string): Reading {
  const scale = checkChoice("scale", String(settings.scale), SCALES);
  const isWide = settings.layout === "wide";
  const typed = [settings.column, settings.by, settings.particles];
  const [column, typedBy, typedSizes] = typed.map((each) => String(each).trim());
  const named = [column, ...typedBy.split(","), typedSizes];
  const unused = isWide ? [] : headingsOf(text).filter((name) => !isAmong(named, name));
  const notes: string[] = [];
  function usual(heading: string, role: string): string | undefined {
    if (!isAmong(unused, heading)) return undefined;
    notes.push(`Column "${heading}" was read as ${role}.`);
    return heading;
  }
  const by = typedBy || usual("point", "the labels of the points");
  const size = oneSizeIn(settings);
  let sizes;
  if (size === undefined) sizes = typedSizes || usual("particles", "the numbers of particles");
  const pilot = parseEstimates(text, scale, column, by, isWide, sizes);
  return { ...pilot, particles: pilot.particles ?? size, scale, notes: [...pilot.notes, ...notes] };
}

export function read(settings: Settings, file: Uint8Array): Reading {
  try {
    return readText(settings, decodeText(file));
  } catch (error) {
    if (error instanceof InputError) throw new InputError(inPanelWords(error.message));
    throw error;
  }
}
