// Write data/advice/: the advice's scores against known curves.
import { join } from "node:path";
import {
  advisedMeetsAim,
  AIMS,
  audit,
  PROBLEMS,
  rangeMeetsAim,
} from "../../lib/chapters/choosing/audit.ts";
import {
  particleAudit,
  productProblem,
  realProblems,
} from "../../lib/chapters/choosing/particles/audit.ts";
import { PRODUCTS } from "../../lib/chapters/choosing/particles/products.ts";
import { checkChoice } from "../../lib/check.ts";
import { formatCsv } from "../../lib/io/table/write.ts";
import { range } from "../../lib/numeric/arrays.ts";
import { writeAtomically } from "../../lib/study/files.ts";
import { provenance, threadSeconds } from "../../lib/study/provenance.ts";
import { dataFolder } from "../../lib/study/stored.ts";
import { command } from "../cli/command.ts";

const SEEDS = range(1, 10);

function rounded(value: number | string): number | string {
  return typeof value === "number" ? Number(value.toFixed(4)) : value;
}

function store(name: string, typed: string, seeds: number[], score: () => object[]): void {
  const began = threadSeconds();
  const scores = score();
  const folder = dataFolder("advice");
  const cells = scores.map((row) => Object.values(row).map(rounded));
  const origin = { ...provenance(typed), seeds, seconds: Math.round(threadSeconds() - began) };
  Deno.mkdirSync(folder, { recursive: true });
  writeAtomically(join(folder, `${name}.csv`), formatCsv(Object.keys(scores[0]), cells));
  writeAtomically(join(folder, `${name}.json`), JSON.stringify(origin, null, 1) + "\n");
}

function averages(): object[] {
  return PROBLEMS.flatMap((problem) => {
    const own = audit(problem, SEEDS);
    const missed = own.filter((score) => !advisedMeetsAim(score) || !rangeMeetsAim(score));
    console.log(`${problem.name}: ${missed.length} of ${own.length} cases miss an aim`);
    return own;
  });
}

function particles(): object[] {
  return [...realProblems(), ...PRODUCTS.map(productProblem)].flatMap((problem) => {
    const own = particleAudit(problem);
    const missed = own.filter(({ remake, advised }) => !remake && advised < AIMS.advised);
    console.log(`${problem.name}: ${missed.length} of ${own.length} cases miss the aim`);
    return own;
  });
}

await command({
  summary: "Score the advice against known curves, and write data/advice/. It takes two minutes.",
  synopsis: "audit [--only KIND]",
  flags: [{ name: "only", value: "KIND", help: "averages or particles (default both)" }],
}, ({ flags: { only } }) => {
  if (only !== undefined) checkChoice("--only", only, ["averages", "particles"]);
  const typed = only ? `deno task audit --only ${only}` : "deno task audit";
  if (only !== "particles") store("audit", typed, SEEDS, averages);
  if (only !== "averages") store("particles", typed, [1], particles);
});
