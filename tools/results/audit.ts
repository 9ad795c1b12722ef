// Write data/advice/: the advice's scores against solved curves.
import { join } from "node:path";
import {
  advisedMeetsAim,
  audit,
  PROBLEMS,
  rangeMeetsAim,
} from "../../lib/chapters/choosing/audit.ts";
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

await command({
  summary: "Score the advice against solved curves, and write data/advice/. It takes two minutes.",
  synopsis: "audit",
}, () => {
  const scores = PROBLEMS.flatMap((problem) => {
    const own = audit(problem, SEEDS);
    const missed = own.filter((score) => !advisedMeetsAim(score) || !rangeMeetsAim(score));
    console.log(`${problem.name}: ${missed.length} of ${own.length} cases miss an aim`);
    return own;
  });
  const folder = dataFolder("advice");
  const cells = scores.map((score) => Object.values(score).map(rounded));
  const seconds = Math.round(threadSeconds());
  const origin = { ...provenance("deno task audit"), seeds: SEEDS, seconds };
  Deno.mkdirSync(folder, { recursive: true });
  writeAtomically(join(folder, "audit.csv"), formatCsv(Object.keys(scores[0]), cells));
  writeAtomically(join(folder, "audit.json"), JSON.stringify(origin, null, 1) + "\n");
});
