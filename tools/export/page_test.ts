import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { parseHTML } from "linkedom";
import { fold, live, Plot, table } from "../../lib/notebook.ts";
import { mimeBundle } from "../../lib/view/jupyter/bundle.ts";
import { inTemporaryFolder } from "../../lib/testing/folders.ts";
import { figuresIn, notebookPaths, NOTEBOOKS, readNotebook } from "../jupyter/notebook.ts";
import { document } from "../../lib/view/svg/document.ts";
import { figureSvg } from "../../lib/view/svg/svg.ts";
import { draftOf } from "./draft.ts";
import { exportedPage } from "./page.ts";
import { sanitised } from "./sanitise.ts";

const ABOUT = { name: "notes", title: "notes", isChapter: false, settings: "" };
const bodyOf = (html) => html.slice(html.indexOf("<body>"));
const markdown = (html) => `<div class="markdown">${html}</div>`;

Deno.test("nothing that can run survives, however it is written", () => {
  const attempts = [
    "<SCRIPT>run()</SCRIPT>",
    "<svg><script>run()</script></svg>",
    "<svg OnLoad=run()></svg>",
    "<details open ontoggle='run()'></details>",
    '<a href=" JaVa\tScRiPt:run()">a</a>',
    '<a href="&#106;avascript:run()">a</a>',
    '<a href="data:text/html,run()">a</a>',
    '<svg><a xlink:href="javascript:run()"><text>a</text></a></svg>',
    '<svg><a><set attributeName="href" to="javascript:run()"/></a></svg>',
    '<svg><use href="data:image/svg+xml,run()"/></svg>',
    '<math><mi href="javascript:run()">a</mi></math>',
    '<iframe srcdoc="run()"></iframe><object data="run()"></object><embed src="run()">',
    '<form action="javascript:run()"><input type="submit" formaction="javascript:run()"></form>',
    '<meta http-equiv="refresh" content="0;url=run()"><base href="run()">',
    "</article></body><script>run()</script>",
    '<h1 onclick="run()">A title</h1><h2 id="a"><img src="a" onerror="run()"></h2>',
  ];
  for (const attempt of attempts) {
    assert.match(
      bodyOf(exportedPage(ABOUT, [markdown(attempt)], { sanitise: false })),
      /run\(\)/,
      attempt,
    );
    assert.doesNotMatch(
      exportedPage(ABOUT, [markdown(attempt)], { sanitise: true }),
      /run\(\)/,
      attempt,
    );
  }
});

Deno.test("a name or a title stays text", () => {
  const words = "</title><b>";
  const about = { ...ABOUT, name: words, title: words, settings: words, staleness: words };
  assert.doesNotMatch(exportedPage(about, [], { sanitise: false }), /<b>/);
});

Deno.test("sanitising takes nothing from the notebooks' figures, or from Plot's marks", () => {
  const rows = [{ x: 1, y: 2 }, { x: 2, y: 3 }];
  const at = { x: "x", y: "y" };
  const marks = [
    Plot.line(rows, { ...at, marker: "arrow", clip: true }),
    Plot.dot(rows, { ...at, fill: "y", title: "x", href: () => "https://example.org/" }),
    Plot.waffleY([3]),
  ];
  const own = Plot.plot({ marks: marks.slice(0, 2), color: { legend: true } });
  const stored = notebookPaths().map(readNotebook).flatMap((each) => figuresIn(each).slice(0, 2));
  const parts = (html) =>
    [...parseHTML(html).document.querySelectorAll("*")].map((element) => {
      const given = [...element.attributes].filter(({ value }) => value);
      return [element.localName, ...given.map(({ name, value }) => name + value)].join();
    }).join("\n").toLowerCase();
  for (const figure of [own, marks[2].plot(), ...stored]) {
    const svg = figureSvg(document, figure, { inherit: true });
    assert.equal(parts(sanitised(svg)), parts(svg));
  }
});

Deno.test("a tag left open ends with its cell, and a bad formula stops nothing", () => {
  const cells = [markdown("<div><b>$\\nonsense{$ <script>"), markdown("$x$")];
  const page = parseHTML(exportedPage(ABOUT, cells, { sanitise: true })).document;
  assert.equal(page.querySelectorAll(".katex-error").length, 1);
  assert.equal(page.querySelectorAll("article > .markdown > .katex").length, 1);
});

Deno.test("only a chapter is called one, and a panel gives way to its still views", () => {
  const views = [Plot.dot([1], { x: [1] }).plot(), fold("Folded", table([{ m: 1 }], "Rows."))];
  const data = mimeBundle(live({ chapter: "x" }, views));
  function numbers(name, title, source) {
    const cells = [
      { cell_type: "markdown", metadata: {}, source: `# ${title}` },
      { cell_type: "code", metadata: {}, source, outputs: [{ output_type: "display_data", data }] },
    ];
    const draft = draftOf(name, { cells, metadata: {} });
    const html = draft.cells[1].outputs[0].data["text/html"];
    assert.doesNotMatch(html, /<script|<input|download/);
    return [draft.about.number, ...html.match(/(?<=<strong>\w+ )[\w.]+/g)];
  }
  const imports = 'import "../lib/chapters/gp/mod.ts";';
  assert.deepEqual(numbers("05-x-Copy1", "X", imports), [5, "5.1.", "5.1."]);
  assert.deepEqual(numbers("08-appendix", "X", imports), [undefined, "A.1.", "A.1."]);
  assert.deepEqual(numbers("00a-primer", "X", imports), [undefined, "P.1.", "P.1."]);
  assert.deepEqual(numbers("05-mine", "X", ""), [undefined, "1.", "1."]);
});

Deno.test("an image is embedded only from the project or from the notebook's own folder", () =>
  inTemporaryFolder((outside) => {
    const own = join(outside, "own");
    Deno.mkdirSync(own);
    for (const folder of [outside, own]) Deno.writeTextFileSync(join(folder, "a.png"), "picture");
    const page = (src, folder) =>
      bodyOf(exportedPage(ABOUT, [markdown(`<img src="${src}">`)], { sanitise: false, folder }));
    const [{ name }] = Deno.readDirSync(join(NOTEBOOKS, "../figures"));
    assert.match(page(`../figures/${name}`, NOTEBOOKS), /src="data:image/);
    assert.match(page("a.png", own), /src="data:image/);
    const refused = [page("../a.png", own), page(relative(NOTEBOOKS, own) + "/a.png", NOTEBOOKS)];
    if (Deno.build.os !== "windows") {
      Deno.symlinkSync(join(outside, "a.png"), join(own, "link.png"));
      refused.push(page("link.png", own));
    }
    for (const html of refused) assert.match(html, /^(?![^]*<img)[^]*is outside the project/);
  }));
