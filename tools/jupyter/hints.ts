// What a reader who knows R or Python probably meant.

/** Each pattern is tried on the line at fault, without its strings and comments. */
const HABITS: [pattern: RegExp, hint: string][] = [
  [/^\s*#|;\s*#|\s#\s/, "A comment starts with //, and not with #."],
  [/<-/, "Assign with const and =, as in const m = 10;"],
  [/\bc\(/, "Write a list in square brackets, as in [1, 10, 100], and not with c(…)."],
  [
    /(?<![\w.])\d+\s*:\s*[\w(]/,
    "There is no range 1:10. Write [1, 2, 3], or Array.from({ length: 10 }, (_, i) => i + 1).",
  ],
  [
    /(?<![\w)\]]\s*)-\s*[\w.]*(?:\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\))*\s*\*\*|return\s+-.*\*\*/,
    "A power after a minus sign needs brackets: write -(x ** 2).",
  ],
  [/\d,0\d\d(?!\d)|[=:]\s*\d{1,3}(?:,\d{3})+(?![\d.])/, "Write 10000 or 10_000, with no comma."],
  [/=\s*[\d.]+\s*,\s*[\d.]/, "Put a list in square brackets, as in [1, 10, 100]."],
  [/(?<![\w.])[\d.]+\s+\.?\d/, "Put a comma between the items of a list, as in [1, 10]."],
  [/[“”‘’]/, 'Use straight quotation marks, as in "text".'],
];

const STRING_OR_COMMENT = /"[^"]*"|'[^']*'|`[^`]*`|\/\/.*/g;

/** Errors of code that parses, by their message. */
const MESSAGES: [pattern: RegExp, hint: string][] = [
  [/^c is not defined/, "Write a list in square brackets, as in [1, 10, 100], and not with c(…)."],
  [/^(TRUE|FALSE|True|False) is not defined/, "Write true and false in small letters."],
  [/^(exp|log|sqrt|abs) is not defined/, "Write Math.exp, Math.log, Math.sqrt and Math.abs."],
  [/^Assignment to constant/, "To give a name a new value in a cell, write const again."],
];

export function hintForLine(line: string): string | undefined {
  const code = line.replace(STRING_OR_COMMENT, '""');
  return HABITS.find(([pattern]) => pattern.test(code))?.[1];
}

export function hintForMessage(message: string): string | undefined {
  return MESSAGES.find(([pattern]) => pattern.test(message))?.[1];
}
