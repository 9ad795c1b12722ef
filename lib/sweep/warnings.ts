import type { Warning } from "../check.ts";

/** These concern the request, and cast no doubt on a run's numbers. */
const PRINTED_ONLY = ["unknown-option", "quantities-cut", "bad-start"];

/** A sweep's warnings. Each is printed once, however often it is raised. */
export class WarningLog {
  #printed = new Set<string>();
  /** Those that go into the note of every run. */
  readonly ofStudy: Warning[] = [];

  print(warnings: readonly Warning[]): void {
    for (const { text } of warnings) {
      if (!this.#printed.has(text)) console.warn("Warning: " + text);
      this.#printed.add(text);
    }
  }

  add(warnings: readonly Warning[]): void {
    this.print(warnings);
    this.ofStudy.push(...warnings.filter(({ code }) => !PRINTED_ONLY.includes(code)));
  }
}
