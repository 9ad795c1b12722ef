// Write data/advice/: the advice's scores against known curves.
import { join } from "node:path";
import { advisedMeetsAim, AIMS, rangeMeetsAim } from "../../lib/chapters/choosing/audit.ts";
import { checkChoice } from "../../lib/check.ts";
import { range } from "../../lib/numeric/arrays.ts";
import { writeAtomically } from "../../lib/store/files.ts";
import { provenance, threadSeconds } from "../../lib/store/provenance.ts";
import { dataFolder } from "../../lib/store/stored.ts";
import { command } from "../cli/command.ts";
import { audit, PROBLEMS } from "./averages/audit.ts";
import { particleAudit } from "./particle_audit/audit.ts";
import { nileModel } from "./particle_audit/nile.ts";
import {
  productProblem,
  realProblems,
  SEEDS as PARTICLE_SEEDS,
} from "./particle_audit/problems.ts";
import { PRODUCTS } from "./particle_audit/products.ts";
import { writeOrigin, writeRows } from "./write.ts";

const SEEDS = range(1, 10);

function store(name: string, typed: string, seeds: number[], score: () => object[]): void {
  const began = threadSeconds();
  const folder = dataFolder("advice");
  writeRows(join(folder, `${name}.csv`), score(), 4);
  writeOrigin(join(folder, `${name}.json`), typed, began, { seeds });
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

function storeNile(typed: string): void {
  const began = threadSeconds();
  const model = nileModel();
  const seconds = Math.round(threadSeconds() - began);
  const stored = { ...provenance(typed), seeds: [1], seconds, models: { Nile: model } };
  writeAtomically(join(dataFolder("advice"), "particle-nile.json"), JSON.stringify(stored) + "\n");
}

await command({
  summary: "Score the advice against known curves, and write data/advice/. It takes three minutes.",
  synopsis: "audit [--only KIND]",
  flags: [{
    name: "only",
    value: "KIND",
    help: "averages or particles (default both), or nile, which runs that model's chains again",
  }],
}, ({ flags: { only } }) => {
  if (only !== undefined) checkChoice("--only", only, ["averages", "particles", "nile"]);
  const typed = only ? `deno task audit --only ${only}` : "deno task audit";
  if (only === "nile") return storeNile(typed);
  if (only !== "particles") store("audit", typed, SEEDS, averages);
  if (only !== "averages") store("particles", typed, PARTICLE_SEEDS, particles);
});
