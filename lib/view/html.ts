// Tables and text as HTML and as plain text.
import { escapeMarkup } from "./escape.ts";
import type { Cell, Table, Text } from "./figure.ts";

/** A column whose cells run longer than this is prose, and wraps. */
const PROSE_LENGTH = 30;

function textOf(cell: Cell): string {
  return typeof cell === "string" ? cell : cell.text;
}

function cellHtml(cell: Cell): string {
  const words = escapeMarkup(textOf(cell));
  if (typeof cell === "string") return words;
  if (cell.href) return `<a href="${escapeMarkup(cell.href)}">${words}</a>`;
  return cell.tone ? `<strong class="${cell.tone}">${words}</strong>` : words;
}

export function tableHtml({ caption, header, rows }: Table): string {
  const columns = header.map((_, j) => rows.map((row) => textOf(row[j])));
  const prose = columns.map((cells) => cells.some((words) => words.length > PROSE_LENGTH));
  const numeric = columns.map((cells, j) =>
    !prose[j] && cells.some((words) => /^[−\d(∞]/.test(words))
  );
  const style = (j: number): string => `style="text-align:${numeric[j] ? "right" : "left"}"`;
  const head = header.map((name, j) => `<th scope="col" ${style(j)}>${escapeMarkup(name)}</th>`)
    .join("");
  const body = rows.map((row) =>
    `<tr>${
      row.map((cell, j) =>
        `<td class="${prose[j] ? "prose" : numeric[j] ? "number" : "word"}" data-label="${
          escapeMarkup(header[j])
        }" ${style(j)}>${cellHtml(cell)}</td>`
      ).join("")
    }</tr>`
  );
  const wordy = prose.filter(Boolean).length > 1 ? " wordy" : "";
  return `<div class="table${wordy} tex2jax_ignore mathjax_ignore"><p class="caption"><em>${
    escapeMarkup(caption)
  }</em></p>` +
    `<div class="scroll" tabindex="0"><table style="table-layout:auto;margin-left:0"><thead><tr>${head}</tr></thead><tbody>${
      body.join("")
    }</tbody></table></div></div>`;
}

export function textHtml({ paragraphs }: Text): string {
  return `<div class="result tex2jax_ignore mathjax_ignore">${
    paragraphs.map((words) => `<p>${escapeMarkup(words)}</p>`).join("")
  }</div>`;
}

export function plainText(view: Table | Text): string {
  if (view.type === "text") return view.paragraphs.join("\n");
  const rows = [view.header, ...view.rows.map((row) => row.map(textOf))];
  const widths = view.header.map((_, j) =>
    Math.min(PROSE_LENGTH, Math.max(...rows.map((row) => row[j].length)))
  );
  return [
    view.caption,
    ...rows.map((row) => row.map((cell, j) => cell.padEnd(widths[j])).join("  ").trimEnd()),
  ].join("\n");
}
