import assert from "node:assert/strict";
import { finishPage } from "./finish.ts";
import { keepDollars } from "./typeset.ts";

function finished(markdown) {
  const article = `<article><div class="markdown"><h1>Title</h1>${markdown}</div></article>`;
  return finishPage(`<html><body><div class="title"><h1></h1></div>${article}</body></html>`);
}

Deno.test("prose is typeset, but a prime stays a prime and code stays as it was", () => {
  const html = finished(`<p>The authors' "best" $x'$ &lt;b&gt; <code>"$a$"</code></p>`);
  assert.match(html, /The authors’ “best” <span class="katex">/);
  assert.match(html, /x'<\/annotation>/);
  assert.match(html, /&lt;b&gt; <code>"\$a\$"<\/code>/);
});

Deno.test("links to notebooks become links to their pages", () => {
  const names = ["00-overview.ipynb", "05-x.ipynb#part", "your-model.ipynb"];
  const html = finished(names.map((name) => `<a href="${name}">a</a>`).join(""));
  const targets = html.match(/(?<=href=")[^"]+/g);
  assert.deepEqual(targets, ["index.html", "05-x.html#part", "notebooks/your-model.ipynb"]);
});

Deno.test("a link to the manual names its page, and one to another host is left alone", () => {
  const remote = '<a href="https://example.org/05-x.ipynb">a</a>';
  const html = finished(`<a href="../docs/studies.md#flags">Studies</a>${remote}`);
  assert.ok(html.includes(`Studies (<code>docs/studies.md</code>)${remote}`));
});

Deno.test("a macro lasts, a dollar may be escaped, and the site refuses a bad formula", () => {
  const source = String.raw`$\newcommand{\E}{E}$ \$1 or \\$2: $$\E \text{ if $x$}$$ $\$3$`;
  const html = finished(keepDollars(source + " `\\$`").replace("`\\$`", "<code>\\$</code>"));
  assert.equal(html.match(/class="katex"/g).length, 3);
  assert.match(html, /<span>\$<\/span>1 or <span>\$<\/span>2/);
  assert.throws(() => finished(String.raw`$\E$`), /Undefined control sequence/);
});
