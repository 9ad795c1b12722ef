import { fileURLToPath } from "node:url";
import { InputError } from "../../lib/check.ts";

export const ROOT: string = fileURLToPath(new URL("../../", import.meta.url));

const COMPLAINT_LINES = 15;

export interface Outcome {
  success: boolean;
  stdout: string;
  stderr: string;
}

/** Run a program and keep what it prints. One that is not installed counts as failed. */
export async function capture(
  [program, ...args]: string[],
  options: Deno.CommandOptions = {},
): Promise<Outcome> {
  try {
    const child = new Deno.Command(program, { args, cwd: ROOT, ...options });
    const { success, stdout, stderr } = await child.output();
    const decoder = new TextDecoder();
    return { success, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
  } catch (error) {
    return { success: false, stdout: "", stderr: (error as Error).message };
  }
}

/** The remedy, and then the end of what a failed program said. */
export function failure(remedy: string, { stdout, stderr }: Outcome): InputError {
  const lines = (stderr || stdout).trim().split(/\r?\n/);
  return new InputError([remedy, ...lines.slice(-COMPLAINT_LINES)].join("\n"));
}

/** What a program prints. If it fails, the error gives the remedy. */
export async function output(
  words: string[],
  remedy: string,
  options: Deno.CommandOptions = {},
): Promise<string> {
  const outcome = await capture(words, options);
  if (!outcome.success) throw failure(remedy, outcome);
  return outcome.stdout;
}

/** Run a program on the user's terminal, and give its exit code. */
export async function attached(
  [program, ...args]: string[],
  options: Deno.CommandOptions = {},
): Promise<number> {
  const child = new Deno.Command(program, { args, cwd: ROOT, ...options }).spawn();
  const { code } = await child.status;
  return code;
}
