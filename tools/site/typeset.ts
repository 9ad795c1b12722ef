// Maths and quotation marks in the HTML of Markdown.
import katex, { type KatexOptions } from "katex";
import { escapeMarkup } from "../../lib/view/escape.ts";

const DISPLAY = /\$\$(?<display>[^]+?)\$\$/;
const ENVIRONMENT = /(?<environment>\\begin\{(?<name>[a-z]+\*?)\}[^]*?\\end\{\k<name>\})/;
// Punctuation goes with the formula before it, or it could wrap to a line of its own.
const INLINE = /\$(?<inline>(?:\\[^]|[^$\\])+)\$(?<stop>[.,;:])?/;
const MATHS = new RegExp([DISPLAY, ENVIRONMENT, INLINE].map(({ source }) => source).join("|"), "g");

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

function formulaHtml(parts: Record<string, string | undefined>, options: KatexOptions): string {
  const { display, environment, inline, stop } = parts;
  if (inline) return katex.renderToString(stop ? `${inline}\\text{${stop}}` : inline, options);
  const html = katex.renderToString(display ?? environment!, { ...options, displayMode: true });
  // A wide formula scrolls, so the keyboard must be able to reach it.
  return html.replace("<span ", '<span tabindex="0" ');
}

function wordsHtml(words: string): string {
  const opened = words.replace(/(?<=[\s(])"|^"(?=\w)/g, "“").replace(/(?<=[\s(])'(?=\w)/g, "‘");
  return escapeMarkup(opened.replaceAll('"', "”").replaceAll("'", "’"));
}

function textHtml(text: string, options: KatexOptions): string {
  let html = "";
  let end = 0;
  for (const match of text.matchAll(MATHS)) {
    html += wordsHtml(text.slice(end, match.index)) + formulaHtml(match.groups!, options);
    end = match.index + match[0].length;
  }
  return html + wordsHtml(text.slice(end));
}

function typeset(element: Element, options: KatexOptions): void {
  if (LITERAL.includes(element.localName)) return;
  element.normalize();
  for (const node of [...element.childNodes]) {
    if (node.nodeType === node.ELEMENT_NODE) typeset(node as Element, options);
    if (node.nodeType !== node.TEXT_NODE) continue;
    const holder = element.ownerDocument.createElement("span");
    holder.innerHTML = textHtml(node.textContent!, options);
    node.replaceWith(...holder.childNodes);
  }
}

/** Sets a page's elements in turn. As in JupyterLab, a macro holds from where it is defined. */
export function typesetter(strict: boolean): (element: Element) => void {
  // KaTeX has no \label, which prints nothing.
  const macros = { "\\label": "\\@firstoftwo{}{#1}" };
  const options = { throwOnError: strict, globalGroup: true, macros };
  return (element) => typeset(element, options);
}
