import assert from "node:assert/strict";
import { join } from "node:path";
import { joined } from "../../jupyter/notebook.ts";
import { inLab } from "./lab.ts";

const FIRST = "notebooks/first.ipynb";
const SECOND = "notebooks/second.ipynb";
const [SETTING, WORK, RESULT] = [0, 1, 3];

/** Long enough for Run All to scroll the first cells out of sight. */
const PROSE = { cell_type: "markdown", metadata: {}, source: "Words.\n\n".repeat(80) };
const CELLS = [
  "const m = 37;",
  "// No work.",
  PROSE,
  `import { show } from "../lib/notebook.ts";
  globalThis.runs = (globalThis.runs ?? 0) + 1;
  await show("Run " + runs + " with " + m);`,
];

/** It takes no notice of Stop, and ends without an error when the test lets it. */
const WAITING = `import { existsSync } from "node:fs";
console.log("Working");
while (!existsSync("end")) await new Promise((resolve) => setTimeout(resolve, 50));
Deno.removeSync("end");`;

const SLIPS = [
  ["const m = 1, 10, 100;", /SyntaxError in line 1.*\n1 \| const m = 1, 10, 100;\n {17}\^\nHint/],
  ["const m = 1:10;", /Hint: There is no range/],
  ["const m = c(1, 10);", /c is not defined[^]*Hint: .*square brackets/],
  ["m <- 10", /Hint: Assign with const/],
  ["const m = [1 10];", /Hint: Put a comma/],
  ["const m = 10,000;", /Hint: Write 10000/],
  ["const x = 2;\nconst m = -x ** 2;", /line 2[^]*Hint: A power/],
];

const resultIn = (cells) => joined(cells[RESULT].outputs[0]?.data["text/plain"]);

function assertNotRun({ outputs, execution_count }) {
  assert.deepEqual({ outputs, execution_count }, { outputs: [], execution_count: null });
}

async function checkSlip(lab, [slip, message]) {
  await lab.type(SETTING, slip);
  assertNotRun((await lab.runAll())[RESULT]);
  const error = lab.locator(".jp-mod-active .jp-OutputArea-output");
  assert.match(await error.innerText(), message);
  await lab.untilInView(error);
}

/** The count of runs shows that the later cell did not run unseen. */
async function checkMended(lab, m, runs) {
  await lab.type(SETTING, `const m = ${m};`);
  const cells = await lab.runAll();
  assert.deepEqual(cells[SETTING].outputs, []);
  assert.equal(resultIn(cells), `Run ${runs} with ${m}`);
}

/** Choose Run All, and do something while the second cell is running. */
async function whileWorking(lab, action) {
  await lab.type(WORK, WAITING);
  await lab.beginRunAll();
  await lab.locator(".jp-OutputArea-output").getByText("Working").waitFor();
  await action();
}

const endWork = (lab) => Deno.writeTextFileSync(join(lab.folder, "notebooks/end"), "");

async function stop(lab) {
  const answered = lab.page.waitForResponse(/\/interrupt/);
  await lab.locator('[data-command="notebook:interrupt-kernel"]').click();
  await answered;
}

async function checkRunAll(t, lab) {
  for (const path of [FIRST, SECOND]) lab.write(path, CELLS);
  await lab.start(FIRST);
  await t.step("Stop does not kill a kernel that has imported nothing", async () => {
    await lab.runCell(SETTING);
    await stop(lab);
    assert.equal(resultIn({ [RESULT]: await lab.runCell(RESULT) }), "Run 1 with 37");
  });
  await t.step("each slip is shown and ends Run All, which works once it is mended", async () => {
    await checkMended(lab, 37, 2);
    for (const [i, slip] of SLIPS.entries()) {
      await checkSlip(lab, slip);
      await checkMended(lab, 100 + i, 3 + i);
    }
  });
  await t.step("a restart ends Run All, and a slip after it does too", async () => {
    await whileWorking(lab, async () => {
      await lab.menu("Kernel", /^Restart Kernel…$/);
      await lab.page.locator(".jp-Dialog .jp-mod-accept").click();
    });
    assertNotRun((await lab.settled())[RESULT]);
    await checkSlip(lab, SLIPS[0]);
    await lab.type(WORK, "");
    await checkMended(lab, 5, 1);
  });
  await t.step("Stop ends Run All, even in a cell that takes no notice of it", async () => {
    await whileWorking(lab, () => stop(lab));
    endWork(lab);
    assertNotRun((await lab.settled())[RESULT]);
    await lab.untilInView(lab.locator(".jp-CodeCell").nth(WORK));
    await lab.type(WORK, "");
    await checkMended(lab, 6, 2);
  });
  await t.step("a slip or a Stop in one notebook leaves another's Run All alone", async () => {
    await whileWorking(lab, async () => {
      await lab.open(SECOND);
      await checkSlip(lab, SLIPS[0]);
      await stop(lab);
      await checkMended(lab, 8, 1);
    });
    endWork(lab);
    await lab.open(FIRST);
    assert.equal(resultIn(await lab.settled()), "Run 3 with 6");
    await lab.type(WORK, "");
  });
  await t.step("it all holds after a reload", async () => {
    await lab.command("docmanager:save");
    await lab.open(SECOND);
    await lab.close();
    await lab.start(FIRST);
    await checkSlip(lab, SLIPS[0]);
    await checkMended(lab, 9, 4);
  });
  await t.step("an export gives the m that ran, and says if the code has changed", async () => {
    async function exported() {
      const path = join(lab.folder, "first.html");
      await lab.exportHtml(path);
      return Deno.readTextFileSync(path).split("<body>")[1];
    }
    assert.match(await exported(), /^(?![^]*out-of-date)[^]*<dd>m = 9</);
    await lab.type(SETTING, "const m = 400;");
    assert.match(await exported(), /<dd>m = 9<[^]*has changed since it was run/);
  });
}

Deno.test(
  { name: "Run All", sanitizeOps: false, sanitizeResources: false },
  (t) => inLab((lab) => checkRunAll(t, lab)),
);
