// A failed cell's message. For a syntax error the Deno kernel says only "Execution failed".
import { parse } from "@babel/parser";
import { hintForLine, hintForMessage } from "./hints.ts";

/** As an error output holds it. Jupyter shows the traceback alone. */
export interface Failure {
  ename: string;
  evalue: string;
  traceback: string[];
}

interface Position {
  /** From 1. */
  line: number;
  /** From 0. */
  column: number;
}

/** The most characters to show on either side of the caret, since a line of data may be long. */
const REACH = 45;
const R_ASSIGNMENT = /^[\w$.[\]]+\s*<-/;

function parsed(source: string): ReturnType<typeof parse> {
  return parse(source, { sourceType: "module", plugins: ["typescript"] });
}

function withHint(lines: string[], hint: string | undefined): string[] {
  return hint ? [...lines, `Hint: ${hint}`] : lines;
}

/** The parser notices a missing comma only when it reaches the next line. */
function hintAt(lines: string[], { line, column }: Position, message: string): string | undefined {
  const startsLine = line > 1 && lines[line - 1].slice(0, column).trim() === "";
  const lacksComma = startsLine && message.includes('expected ","');
  const earlier = "Look for a missing comma or closing bracket before this line.";
  return hintForLine(lines[line - 1]) ?? (lacksComma ? earlier : undefined);
}

function syntaxFailure(source: string, position: Position, message: string): Failure {
  const lines = source.replaceAll("\t", " ").split(/\r\n|[\n\r\u2028\u2029]/);
  const { line, column } = position;
  const first = Math.max(0, column - REACH);
  const margin = first > 0 ? `${line} | …` : `${line} | `;
  const excerpt = margin + lines[line - 1].slice(first, column + REACH);
  const caret = " ".repeat(margin.length + column - first) + "^";
  const heading = `SyntaxError in line ${line}: ${message}`;
  const traceback = withHint([heading, excerpt, caret], hintAt(lines, position, message));
  return { ename: "SyntaxError", evalue: message, traceback };
}

function syntaxErrorIn(source: string): Failure | undefined {
  try {
    parsed(source.trimEnd());
  } catch (error) {
    const { loc, message } = error as Error & { loc?: Position };
    return loc && syntaxFailure(source, loc, message.replace(/ \(\d+:\d+\)$/, ""));
  }
}

/**
 * `m <- 10` is valid TypeScript, which asks whether m is less than −10. It would leave the old m in
 * place with no error, so a cell with such a statement is not run.
 */
export function rAssignmentIn(source: string): Failure | undefined {
  if (!source.includes("<-") || syntaxErrorIn(source)) return undefined;
  const nodes: unknown[] = [parsed(source).program];
  for (const node of nodes) {
    if (typeof node !== "object" || node === null) continue;
    const { type, start, loc } = node as { type: string; start: number; loc: { start: Position } };
    const statement = type === "ExpressionStatement" && source.slice(start).match(R_ASSIGNMENT);
    if (statement) {
      const position = { ...loc.start, column: loc.start.column + statement[0].length - 2 };
      return syntaxFailure(source, position, "<- does not assign in TypeScript.");
    }
    for (const child of Object.values(node)) nodes.push(child);
  }
}

/** What to show for a cell that the kernel refused or that threw. */
export function explained(source: string, failure: Failure): Failure {
  const { ename, evalue, traceback } = failure;
  const neverBegan = traceback.length === 0 || (ename === "SyntaxError" && traceback.length === 1);
  const syntaxError = neverBegan ? syntaxErrorIn(source) : undefined;
  if (syntaxError) return syntaxError;
  const lines = traceback.join("") ? traceback : [`Error: ${evalue}`];
  return { ename, evalue, traceback: withHint(lines, hintForMessage(evalue)) };
}
