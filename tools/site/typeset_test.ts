import assert from "node:assert/strict";
import { parseHTML } from "linkedom";
import { escapeMarkup } from "../../lib/view/escape.ts";
import { typesetter } from "./typeset.ts";

const { raw } = String;

/** What each cell's formulae look like, without their source. */
function set(...cells) {
  const html = cells.map((text) => `<div class="markdown">${escapeMarkup(text)}</div>`).join("");
  const { document } = parseHTML(`<html><body>${html}</body></html>`);
  const elements = [...document.querySelectorAll(".markdown")];
  elements.forEach(typesetter(true));
  document.querySelectorAll(".katex-mathml").forEach((each) => each.remove());
  return elements.map((element) => element.innerHTML);
}

Deno.test("a reader's LaTeX prints what its plain equivalent does", () => {
  const definitions = raw`$\newcommand{\N}{\mathcal{N}} \renewcommand\sq[1]{#1^2}
    \DeclareMathOperator{\Var}{Var} \DeclareMathOperator*{\argmax}{arg\,max}$`;
  const pairs = [
    [raw`$\N \sq{x}$`, raw`$\mathcal{N} x^2$`],
    [raw`$$\Var \argmax_x$$`, raw`$$\operatorname{Var} \operatorname*{arg\,max}_x$$`],
    [raw`$a \mbox{ if $b$}$`, raw`$a \text{ if \(b\)}$`],
    [raw`\begin{equation} a \end{equation}`, raw`\begin{equation*} a \end{equation*}`],
    [raw`\begin{multline} a \\ + b \end{multline}`, raw`\begin{gather*} a \\ + b \end{gather*}`],
    [
      raw`\begin{eqnarray} a &=& \begin{matrix} 1 & 2 & 3 \end{matrix} \\ &<& c \end{eqnarray}`,
      raw`\begin{align*} a &= \begin{matrix} 1 & 2 & 3 \end{matrix} \\ &< c \end{align*}`,
    ],
  ];
  for (const [own, plain] of pairs) assert.equal(set(definitions, own)[1], set(plain)[0], own);
  assert.match(set(raw`$\N$`)[0], /mathbb/, "a definition outlived its page");
});

Deno.test("a reference gives the tag of its line, wherever that is on the page", () => {
  const [references] = set(
    raw`\eqref{b} $\ref{a}$ $\eqref{untagged}$`,
    raw`\begin{align} a \tag{1} \label{a} \\ b \label{b} \tag{2} \\ c \label{untagged} \end{align}`,
  );
  assert.equal(references.replace(/<[^>]*>/g, ""), "(2) 1 (???)");
});
