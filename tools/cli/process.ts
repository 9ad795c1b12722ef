import { fileURLToPath } from "node:url";
import { InputError } from "../../lib/check.ts";

export const ROOT: string = fileURLToPath(new URL("../../", import.meta.url));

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
    const { success, stdout, stderr } = await new Deno.Command(program, {
      args,
      cwd: ROOT,
      ...options,
    }).output();
    return {
      success,
      stdout: new TextDecoder().decode(stdout),
      stderr: new TextDecoder().decode(stderr),
    };
  } catch (error) {
    return { success: false, stdout: "", stderr: (error as Error).message };
  }
}

/** What a program prints; if it fails, an error with the end of its complaint and the remedy. */
export async function output(
  words: string[],
  remedy: string,
  options: Deno.CommandOptions = {},
): Promise<string> {
  const { success, stdout, stderr } = await capture(words, options);
  if (success) return stdout;
  throw new InputError(`${remedy}\n${(stderr || stdout).trim().split("\n").slice(-15).join("\n")}`);
}

/** Run a program on the user's terminal, and give its exit code. */
export async function attached(
  [program, ...args]: string[],
  options: Deno.CommandOptions = {},
): Promise<number> {
  return (await new Deno.Command(program, { args, cwd: ROOT, ...options }).spawn().status).code;
}
