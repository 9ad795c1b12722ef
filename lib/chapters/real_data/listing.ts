import { checkChoice } from "../../check.ts";

/**
 * A model as Markdown, from the very file that the chapter runs, so that the two cannot differ. It
 * shows itself when it ends a cell. The imports are left out.
 */
export function listing(name: "seeds" | "influenza"): object {
  checkChoice("The model", name, ["seeds", "influenza"]);
  const source = Deno.readTextFileSync(new URL(`../../models/real/${name}.ts`, import.meta.url));
  const lines = source.split(/\r?\n/);
  const body = lines.slice(lines.findLastIndex((line) => line.includes(' from "')) + 1);
  const code = body.join("\n").trim();
  const bundle = { "text/markdown": "```typescript\n" + code + "\n```", "text/plain": code };
  return { [Symbol.for("Jupyter.display")]: () => bundle };
}
