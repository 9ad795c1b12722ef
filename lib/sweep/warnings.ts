import type { Warning } from "../check.ts";

/** These concern the request, and cast no doubt on a run's numbers. */
const PRINTED_ONLY = ["unknown-option", "quantities-cut", "bad-start"];
/** A sweep that lasts longer gives its warnings early as well, so that the user can stop it. */
const HOLD_MILLISECONDS = 10_000;

/** A sweep's warnings. Each is printed once, however often it is raised. */
export class WarningLog {
  /** Those that go into the note of every run. */
  readonly ofStudy: Warning[] = [];
  #seen = new Set<string>();
  #held: string[] = [];
  #holding?: ReturnType<typeof setTimeout>;

  /** If the results will list the runs' warnings, those are held back at first. */
  constructor(isListedLater: boolean = false) {
    if (isListedLater) this.#holding = setTimeout(() => this.release(), HOLD_MILLISECONDS);
  }

  print(warnings: readonly Warning[]): void {
    for (const { code, text } of warnings) {
      if (this.#seen.has(text)) continue;
      this.#seen.add(text);
      if (this.#holding && !PRINTED_ONLY.includes(code)) this.#held.push(text);
      else console.warn("Warning: " + text);
    }
  }

  add(warnings: readonly Warning[]): void {
    this.print(warnings);
    this.ofStudy.push(...warnings.filter(({ code }) => !PRINTED_ONLY.includes(code)));
  }

  /** Print those that are held, except any that the results list, and hold no more. */
  release(listed: readonly string[] = []): void {
    clearTimeout(this.#holding);
    this.#holding = undefined;
    const unlisted = this.#held.splice(0).filter((text) => !listed.includes(text));
    for (const text of unlisted) console.warn("Warning: " + text);
  }
}
