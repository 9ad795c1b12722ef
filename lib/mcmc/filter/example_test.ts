import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ess, latentDraws, stream, sweep } from "../../mod.ts";
import influenza from "../../models/real/influenza.ts";
import { mean, variance } from "../../numeric/arrays.ts";
import { assertRefuses, assertWithinError } from "../../testing/assert.ts";
import { inTemporaryFolder } from "../../testing/folders.ts";

const PAGE = Deno.readTextFileSync(new URL("../../../docs/filters.md", import.meta.url));
const LIBRARY = new URL("../../mod.ts", import.meta.url);

/** The manual's study that has these words in it. */
async function printed(words) {
  const sources = [...PAGE.matchAll(/```ts\r?\n(.*?)```/gs)].map(([, source]) => source);
  const source = sources.find((each) => each.includes(words));
  let study;
  await inTemporaryFolder(async (folder) => {
    const path = join(folder, "study.ts");
    Deno.writeTextFileSync(path, source.replace("./lib/mod.ts", LIBRARY.href));
    study = (await import(pathToFileURL(path).href)).default;
  });
  return study;
}

Deno.test("the manual's epidemic is the model that is tested against the reference", async () => {
  const study = await printed("school");
  const x = { beta: 1.9, gamma: 0.5, rho: 0.9 };
  assert.equal(study.estimator(50)(x, stream(1)), influenza.estimator(50)(x, stream(1)));
  assert.equal(JSON.stringify(study.priors), JSON.stringify(influenza.priors));
});

Deno.test("the manual's random effects run, and the largest count has the largest effect", async () => {
  const rows = await sweep(await printed("groups"), { m: 8, iterations: 5000, latent: true });
  const draws = latentDraws(rows);
  const means = draws[0].map((_, i) => mean(draws.map((effects) => effects[i])));
  assert.equal(means.indexOf(Math.max(...means)), 3);
  assertRefuses(() => latentDraws(rows, "b"), /no latent variable "b".*"effect"/);
});

Deno.test("the manual's keepLatent gives the exact posterior, with the learnt proposal", async () => {
  const rows = await sweep(await printed("keepLatent"), { m: 3, iterations: 20_000, latent: true });
  const z = latentDraws(rows, "z").flat();
  // z is N(0, 2) before it is seen, with noise of variance 1, to be 3.
  assertWithinError(mean(z), 2, Math.sqrt(variance(z) / ess([z])));
});
