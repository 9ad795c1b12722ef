import { posteriorWithoutChain } from "../../chapters/appendix/posterior.ts";
import { parseSurvey } from "../../io/survey/survey.ts";
import { sweep } from "../../sweep/sweep.ts";
import { assertWithinError, fixture } from "../../testing/assert.ts";
import { gaussianProcess } from "./fast.ts";
import { runPilot } from "./pilot.ts";
import gpStudy from "./study.ts";

Deno.test("from its own pilot, both the chain and importance sampling find the reference posterior", async () => {
  const { survey } = parseSurvey(fixture("gp-sites.csv"));
  const { posterior } = JSON.parse(fixture("gp-sites.json"));
  const options = {
    survey,
    importance: "logit",
    proposal: "walk",
    pilot: await runPilot(gaussianProcess(survey), 6000, 1),
  };
  const rows = await sweep(gpStudy(options), { m: 40, iterations: 40_000 });
  const direct = await posteriorWithoutChain(options, 3000, 1);
  rows.forEach((row, k) => {
    assertWithinError(
      row.mean,
      posterior.mean[k],
      Math.hypot(row.mcse, posterior.standardError[k]),
      row.quantity,
    );
    assertWithinError(row.sd, posterior.sd[k], posterior.sd[k] / Math.sqrt(row.ess), row.quantity);
    assertWithinError(
      direct[k].mean,
      posterior.mean[k],
      Math.hypot(direct[k].standardError, posterior.standardError[k]),
    );
  });
});
