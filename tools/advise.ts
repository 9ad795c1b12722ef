import { checkChoice, InputError, shown } from "../lib/check.ts";
import { advise, checkAdviseOptions, SCALES } from "../lib/advice/advise.ts";
import { parseEstimates } from "../lib/io/estimates.ts";
import { readWith } from "../lib/study/read.ts";
import { adviceTable, adviceText } from "../lib/view/advice.ts";
import { plainText } from "../lib/view/html.ts";
import { command } from "./cli/command.ts";
import { numberFlag, type Usage } from "./cli/flags.ts";

const USAGE: Usage = {
  summary: "Recommend m from single-sample estimates, all made at one parameter value.",
  synopsis: "advise FILE --startup C0 --per-sample C1 [flags]",
  flags: [
    {
      name: "startup",
      value: "C0",
      help: "the time that an iteration takes whatever m is, in any unit",
    },
    { name: "per-sample", value: "C1", help: "the time that each sample adds, in the same unit" },
    { name: "cores", value: "K", help: "cores that share one iteration's samples (default 1)" },
    {
      name: "column",
      value: "NAME",
      help: "the estimates' column, by name or number, if there are several",
    },
    {
      name: "scale",
      value: "NAME",
      help: "log (default; any additive constant, -Inf for a zero) or natural",
    },
    { name: "json", help: "print the whole result as JSON" },
  ],
  footer: "docs/choosing-m.md gives the method, and how to write FILE from R or Python.",
};

await command(USAGE, ({ flags, positionals: [file, extra] }) => {
  if (file === undefined) throw new InputError("Name a file of estimates. See --help.");
  if (extra !== undefined) {
    throw new InputError(`${shown(extra)} is one argument too many; name one file.`);
  }
  const startup = numberFlag(flags, "startup"), perSample = numberFlag(flags, "per-sample");
  if (startup === undefined || perSample === undefined) {
    throw new InputError(
      "Give both --startup and --per-sample, in any one unit of time. With no start-up cost, use --startup 0 --per-sample 1.",
    );
  }
  const options = {
    startup,
    perSample,
    cores: numberFlag(flags, "cores"),
    scale: checkChoice("--scale", flags.scale?.toLowerCase() ?? "log", SCALES),
  };
  checkAdviseOptions(options);
  const { estimates, notes } = readWith(
    file,
    (text) => parseEstimates(text, options.scale, flags.column),
  );
  notes.forEach((note) => console.error(note));
  const advice = advise(estimates, options);
  if ("json" in flags) return console.log(JSON.stringify(advice, null, 2));
  const assumptions = ["Assumptions:", ...advice.assumptions.map((line) => `- ${line}`)].join("\n");
  console.log(
    [plainText(adviceText(advice)), plainText(adviceTable(advice)), assumptions].join("\n\n"),
  );
});
