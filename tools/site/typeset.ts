// Maths and quotation marks in the HTML of Markdown.
import katex, { type KatexOptions } from "katex";
import { escapeMarkup } from "../../lib/view/escape.ts";
import { forKatex, labelsIn, mathJaxMacros, needsDisplay } from "./typeset_latex.ts";

const DISPLAY = /\$\$(?<display>[^]+?)\$\$/;
const ENVIRONMENT = /(?<environment>\\begin\{(?<name>[a-z]+\*?)\}[^]*?\\end\{\k<name>\})/;
// Punctuation goes with the formula before it, or it could wrap to a line of its own.
const INLINE = /\$(?<inline>(?:\\(?:mbox|text)\{[^{}]*\}|\\[^]|[^$\\])+)\$(?<stop>[.,;:])?/;
const REFERENCE = /(?<reference>\\(?:eq)?ref\{[^}]*\})/;
const MATHS = new RegExp(
  [DISPLAY, ENVIRONMENT, INLINE, REFERENCE].map(({ source }) => source).join("|"),
  "g",
);

const CODE = /```[^]*?```|`[^`\n]*`/;
const ESCAPED_DOLLAR = /\\{1,2}\$/;
const DOLLARS = new RegExp(
  [ESCAPED_DOLLAR, CODE, MATHS].map(({ source }) => source).join("|"),
  "g",
);

const LITERAL = ["code", "pre", "kbd", "samp", "script", "style", "textarea", "svg", "math"];

/** Markdown in which each `\$` will stay a dollar sign. Its HTML would not show the backslash. */
export function keepDollars(markdown: string): string {
  const kept = (found: string): string => /^\\+\$$/.test(found) ? "<span>&#36;</span>" : found;
  return markdown.replace(DOLLARS, kept);
}

/** What the formulae of one page share. */
interface Page {
  options: KatexOptions;
  /** By label. */
  tags: Map<string, string>;
}

function formulaHtml(parts: Record<string, string | undefined>, { options, tags }: Page): string {
  const { display, environment, inline, reference, stop } = parts;
  const tex = forKatex(display ?? environment ?? inline ?? reference!, tags);
  if (reference || (inline && !needsDisplay(tex))) {
    return katex.renderToString(stop ? `${tex}\\text{${stop}}` : tex, options);
  }
  const html = katex.renderToString(tex, { ...options, displayMode: true });
  // A wide formula scrolls, so the keyboard must be able to reach it.
  return html.replace("<span ", '<span tabindex="0" ') + (stop ?? "");
}

function wordsHtml(words: string): string {
  const opened = words.replace(/(?<=[\s(])"|^"(?=\w)/g, "“").replace(/(?<=[\s(])'(?=\w)/g, "‘");
  return escapeMarkup(opened.replaceAll('"', "”").replaceAll("'", "’"));
}

function textHtml(text: string, page: Page): string {
  let html = "";
  let end = 0;
  for (const match of text.matchAll(MATHS)) {
    html += wordsHtml(text.slice(end, match.index)) + formulaHtml(match.groups!, page);
    end = match.index + match[0].length;
  }
  return html + wordsHtml(text.slice(end));
}

function typeset(element: Element, page: Page): void {
  if (LITERAL.includes(element.localName)) return;
  element.normalize();
  for (const node of [...element.childNodes]) {
    if (node.nodeType === node.ELEMENT_NODE) typeset(node as Element, page);
    if (node.nodeType !== node.TEXT_NODE) continue;
    const holder = element.ownerDocument.createElement("span");
    holder.innerHTML = textHtml(node.textContent!, page);
    node.replaceWith(...holder.childNodes);
  }
}

/** A reference may come before the formula that it names. */
function tagsIn(document: Document): Map<string, string> {
  const texts = [...document.querySelectorAll(".markdown")].map((cell) => cell.textContent!);
  const formulae = texts.flatMap((text) => text.match(MATHS) ?? []);
  return new Map(formulae.flatMap(labelsIn));
}

/** Sets a page's elements in turn. As in JupyterLab, a macro holds from where it is defined. */
export function typesetter(strict: boolean): (element: Element) => void {
  const options = { throwOnError: strict, globalGroup: true, macros: mathJaxMacros() };
  let tags: Map<string, string> | undefined;
  return (element) => {
    tags ??= tagsIn(element.ownerDocument);
    typeset(element, { options, tags });
  };
}
