import { advise, type AnyAdvice, checkAdviseOptions } from "../lib/advice/advise.ts";
import { DEFAULT_DIMENSION } from "../lib/advice/forecast.ts";
import { type GuaranteedAdvice, guaranteedM, type Resources } from "../lib/advice/guarantee.ts";
import { InputError, shown } from "../lib/check.ts";
import { adviceTable, adviceText, otherAssumptions } from "../lib/view/results/advice.ts";
import { plainText } from "../lib/view/html.ts";
import { command } from "./cli/command.ts";
import { type Arguments, type Flag, numberFlag, type Usage } from "./cli/flags.ts";
import { manualPage } from "./cli/invocation.ts";
import { FILE_FLAGS, oneSizeFrom, readPilotFile, scaleFrom } from "./cli/pilot_file.ts";

const PILOT_FLAGS: Flag[] = [
  {
    name: "particles",
    value: "N|NAME",
    help:
      "for a filter or random effects: the pilot's number of particles, or the column that gives each estimate's",
  },
  ...FILE_FLAGS,
  {
    name: "dimension",
    value: "D",
    help: `the number of parameters (default ${DEFAULT_DIMENSION})`,
  },
  { name: "acceptance", value: "A", help: "the acceptance rate with little noise, if known" },
];

const MANUAL = manualPage("choosing-m.md");

const USAGE: Usage = {
  summary:
    "Recommend m. Without a file, give the m at which an average of independent estimates reaches half\nthe best efficiency, measured by V + var (the asymptotic variance plus the posterior variance).\nWith a pilot of single-sample estimates, predict the best m for that model.\nParticle filters, and random effects taken subject by subject, need a pilot and --particles.",
  synopsis: "advise [FILE] --startup C0 --per-sample C1 [flags]",
  flags: [
    {
      name: "startup",
      value: "C0",
      help: "the time that an iteration takes whatever m is, in any unit",
    },
    {
      name: "per-sample",
      value: "C1",
      help: "the time that each sample or particle adds, in the same unit",
    },
    { name: "cores", value: "K", help: "cores that share one iteration's samples (default 1)" },
    { name: "json", help: "print the whole result as JSON" },
    ...PILOT_FLAGS.map((flag) => ({ ...flag, group: "With a file" })),
  ],
  footer: `${MANUAL} shows how to write FILE from R or Python.`,
};

function resourcesFrom(flags: Arguments["flags"]): Resources {
  const startup = numberFlag(flags, "startup");
  const perSample = numberFlag(flags, "per-sample");
  if (startup === undefined || perSample === undefined) {
    throw new InputError(
      "Give both --startup and --per-sample, in any one unit of time. With no start-up cost, use --startup 0 --per-sample 1.",
    );
  }
  return { startup, perSample, cores: numberFlag(flags, "cores") };
}

function withoutPilot(flags: Arguments["flags"]): GuaranteedAdvice {
  const stray = PILOT_FLAGS.find(({ name }) => name in flags);
  if (stray) {
    throw new InputError(`--${stray.name} is for a pilot; name its file, or remove the flag.`);
  }
  return guaranteedM(resourcesFrom(flags));
}

function withPilot(file: string, flags: Arguments["flags"]): AnyAdvice {
  const options = {
    ...resourcesFrom(flags),
    particles: oneSizeFrom(flags),
    scale: scaleFrom(flags),
    dimension: numberFlag(flags, "dimension"),
    acceptance: numberFlag(flags, "acceptance"),
  };
  checkAdviseOptions(options);
  const pilot = readPilotFile(file, flags);
  const particles = pilot.particles ?? options.particles;
  const whole = { ...options, particles, by: pilot.by };
  const advice = advise(pilot.estimates, whole);
  return { ...advice, warnings: [...pilot.warnings, ...advice.warnings] };
}

function report(advice: AnyAdvice | GuaranteedAdvice): string {
  const parts = [plainText(adviceText(advice))];
  if ("curve" in advice) parts.push(plainText(adviceTable(advice)));
  const assumptions = otherAssumptions(advice).map((line) => `- ${line}`);
  parts.push(["Assumptions:", ...assumptions].join("\n"));
  return parts.join("\n\n");
}

await command(USAGE, ({ flags, positionals: [file, extra] }) => {
  if (extra !== undefined) {
    const given = shown(extra);
    throw new InputError(`${given} is one argument too many; name one file.`);
  }
  const advice = file === undefined ? withoutPilot(flags) : withPilot(file, flags);
  console.log("json" in flags ? JSON.stringify(advice, null, 2) : report(advice));
});
