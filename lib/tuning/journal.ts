// Tuning resumes by starting again, and reading each estimate that it had made from a journal.

export interface Journal {
  /** Plain JSON, which only tuning reads. */
  results: unknown[];
  /** Called when there is more to keep. */
  save?(): void;
}

/** The first of the results. The rest are pages of text, with one entry to a line. */
const HEADING = "estimates, in order";
/** A long journal takes longer to write, so it is saved less often. */
const SAVING = { milliseconds: 200, perEntry: 0.02 };

/**
 * Each entry is a tag and a list of numbers. The tag stands for the question that the numbers answer,
 * so a tuning that takes another course, as under another time limit, stops reading there.
 */
export class Entries {
  #stored: string[];
  #unsaved: string[] = [];
  #count = 0;
  #due = 0;

  constructor(private journal: Journal) {
    const [heading, ...pages] = journal.results;
    const isOurs = heading === HEADING;
    this.#stored = isOurs ? (pages as string[]).flatMap((page) => page.split("\n")) : [];
    if (!isOurs) journal.results.splice(0, Infinity, HEADING);
  }

  /** The next entry's numbers, if it has this tag. If it has not, `add` must follow. */
  read(tag: number): number[] | undefined {
    if (this.#count >= this.#stored.length) return undefined;
    const [storedTag, ...numbers] = this.#stored[this.#count].split(" ").map(Number);
    if (storedTag === tag) {
      this.#count++;
      return numbers;
    }
    this.#unsaved = this.#stored.slice(0, this.#count);
    this.#stored = [];
    this.journal.results.length = 1;
  }

  add(tag: number, numbers: readonly number[]): void {
    this.#unsaved.push([tag, ...numbers].join(" "));
    this.#count++;
    if (performance.now() >= this.#due) this.save();
  }

  save(): void {
    if (this.#unsaved.length === 0) return;
    this.journal.results.push(this.#unsaved.join("\n"));
    this.#unsaved = [];
    this.journal.save?.();
    this.#due = performance.now() + SAVING.milliseconds + SAVING.perEntry * this.#count;
  }
}
