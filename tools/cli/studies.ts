// What the study command's first argument and its flags stand for.
import { basename } from "node:path";
import { InputError, shown } from "../../lib/check.ts";
import { moduleUrl } from "../../lib/sweep/load.ts";
import type { Arguments, Flag } from "./flags.ts";
import type { BuiltIn, Choice } from "./studies/built_in.ts";
import { gp } from "./studies/gp/mod.ts";
import { heat } from "./studies/heat/mod.ts";

export type { Choice };

/** Each built-in study has a folder in studies/, and its name here. */
export const BUILT_IN: Record<string, BuiltIn> = { heat, gp };

export const BUILT_IN_FLAGS: Flag[] = Object.entries(BUILT_IN).flatMap(([group, { flags }]) =>
  flags.map((flag) => ({ ...flag, group }))
);

function ownModule(path: string): Choice {
  return {
    label: basename(path).replace(/\.\w+$/, ""),
    url: moduleUrl(path),
    options: {},
    defaultM: [1, 2, 5, 10, 20, 50, 100],
  };
}

export function chooseStudy({ flags, positionals }: Arguments): Choice {
  const [name, extra] = positionals;
  const names = Object.keys(BUILT_IN).join(", ");
  if (name === undefined) {
    throw new InputError(`Name a study: ${names}, or the path of a module. See --help.`);
  }
  if (extra !== undefined) {
    const given = shown(extra);
    throw new InputError(
      `${given} is one argument too many; write lists without spaces, as --m 1,2,10.`,
    );
  }
  const stray = BUILT_IN_FLAGS.find((flag) => flag.name in flags && flag.group !== name);
  if (stray) {
    throw new InputError(`--${stray.name} belongs to the ${stray.group} study; remove it.`);
  }
  if (Object.hasOwn(BUILT_IN, name)) {
    return { label: name, isBuiltIn: true, ...BUILT_IN[name].choose(flags) };
  }
  if (/\.m?[jt]s$/.test(name)) return ownModule(name);
  const given = shown(name);
  throw new InputError(`There is no study ${given}; use ${names}, or the path of a .ts module.`);
}
