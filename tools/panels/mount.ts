// Brings a panel's markup to life: it sends settings to a worker and draws what comes back.
import type { View } from "../../lib/view/figure.ts";
import type { Settings } from "../../lib/view/live/controls.ts";
import type { Labels } from "./captions.ts";
import { FileInput } from "./file_input.ts";
import { bindForm, type Form } from "./form.ts";
import type { Description, Reply, Request } from "./messages.ts";
import { type Opening, settingsInWords } from "./opening.ts";
import { Stage } from "./stage.ts";

type State = "still" | "running" | "paused" | "done" | "error";

/** What the reader has asked of a panel. A page's address can hold this, but not the file itself. */
export interface Choice {
  settings: Settings;
  hasFile: boolean;
}

export interface Mounting {
  panel: Description;
  worker: string;
  data: unknown;
  /** Where the controls start, and where Reset puts them. */
  opening: Opening;
  /** Run when first seen. Otherwise the still views stay until the reader asks. */
  eager: boolean;
  /** The status while the still views are on show. */
  stillWords: string;
  labels?: Labels;
  /** There is no choice after Reset. */
  onChange?(choice?: Choice): void;
}

const FILE_AGAIN =
  "These settings were for a file of yours, which this page does not keep. Choose it again, or press Reset to see the example.";

const REFIT_MILLISECONDS = 300;
const BUTTON_WORDS: Partial<Record<State, string>> = { running: "Pause", paused: "Resume" };

export class LivePanel {
  #form: Form;
  #files: FileInput;
  #stage: Stage;
  #observers: (IntersectionObserver | ResizeObserver)[];
  #worker?: Worker;
  #job = 0;
  #state: State = "still";
  #visible = false;
  #width = 0;
  /** The settings came with a file that we no longer have, and must not be applied to the example. */
  #lacksFile = false;
  /** The running job's settings, for a printed page, which has no controls. */
  #described = "";
  /** The latest frame, if it has yet to be drawn. */
  #waiting?: View[];

  constructor(private readonly root: HTMLElement, private readonly mounting: Mounting) {
    const { opening, labels = { figures: [], tables: [] } } = mounting;
    this.#stage = new Stage(this.#part(".stage"), labels);
    this.#form = bindForm(root.querySelector("form")!, opening.controls, () => this.#changed());
    this.#form.write(opening.settings);
    this.#files = new FileInput(root, () => this.#changed());
    this.#part(".pause").addEventListener("click", () => this.#runOrPause());
    this.#part(".reset").addEventListener("click", () => {
      this.restore();
      mounting.onChange?.();
    });
    this.#observers = [
      new IntersectionObserver((entries) => this.#seen(entries.at(-1)!.isIntersecting)),
      new ResizeObserver(() => requestAnimationFrame(() => this.#resized())),
    ];
    for (const observer of this.#observers) observer.observe(root);
    this.#setState("still", mounting.stillWords);
  }

  dispose(): void {
    this.#job++;
    this.#worker?.terminate();
    for (const observer of this.#observers) observer.disconnect();
  }

  /** Go to a choice that an address holds; or, with none, to the saved figures. */
  restore(choice?: Choice): void {
    const { opening, stillWords } = this.mounting;
    if (!choice?.hasFile) this.#files.clear();
    this.#lacksFile = choice?.hasFile ?? false;
    this.#form.write(choice?.settings ?? opening.settings);
    if (choice) return void this.#start();
    this.#clear();
    this.root.classList.remove("drawn", "stale");
    this.#part(".results").style.minHeight = "";
    this.#setState("still", stillWords);
    this.#seen(this.#visible);
  }

  #part(selector: string): HTMLElement {
    return this.root.querySelector(selector)!;
  }

  #setState(state: State, words: string = ""): void {
    this.#state = state;
    this.root.dataset.state = state;
    this.#part(".status").textContent = words;
    this.#part(".pause").textContent = BUTTON_WORDS[state] ?? "Run";
    this.#worker?.postMessage({ paused: state !== "running" || !this.#visible } satisfies Request);
  }

  #seen(visible: boolean): void {
    this.#visible = visible;
    if (this.#state === "running") this.#setState("running", "Running…");
    if (this.#state === "still" && visible && this.mounting.eager) this.#start();
  }

  #resized(): void {
    if (this.root.clientWidth === this.#width) return;
    this.#width = this.root.clientWidth;
    this.#part(".results").style.minHeight = "";
    this.#stage.show();
    // A running panel may take its height again before its figures have fitted the new width.
    setTimeout(() => this.#part(".results").style.removeProperty("min-height"), REFIT_MILLISECONDS);
  }

  #changed(): void {
    const settings = this.#form.read();
    if (this.#files.isGiven) this.#lacksFile = false;
    const hasFile = this.#files.isGiven || this.#lacksFile;
    if (typeof settings !== "string") this.mounting.onChange?.({ settings, hasFile });
    this.#start();
  }

  #runOrPause(): void {
    if (this.#state === "running") this.#setState("paused", "Paused.");
    else if (this.#state === "paused") this.#setState("running", "Running…");
    else this.#start();
  }

  async #start(): Promise<void> {
    const settings = this.#form.read();
    if (typeof settings === "string") return this.#refuse(settings);
    if (this.#lacksFile && !this.#files.isGiven) return this.#refuse(FILE_AGAIN);
    const job = ++this.#job;
    this.#described = settingsInWords(this.mounting.opening.controls, settings);
    this.#waiting = undefined;
    this.#worker ??= this.#newWorker();
    this.root.classList.add("stale");
    this.#setState("running", "Running…");
    try {
      const input = { data: this.mounting.data, file: await this.#files.bytes() };
      const request: Request = { job, chapter: this.mounting.panel.chapter, settings, input };
      if (job === this.#job) this.#worker.postMessage(request);
    } catch (error) {
      if (job === this.#job) this.#refuse((error as Error).message);
    }
  }

  #newWorker(): Worker {
    const source = new Blob([this.mounting.worker], { type: "text/javascript" });
    const worker = new Worker(URL.createObjectURL(source));
    worker.onmessage = ({ data }) => this.#receive(data);
    worker.onerror = () => this.#refuse("This browser could not run the panel; try a newer one.");
    return worker;
  }

  #receive({ job, views, done, error }: Reply): void {
    if (job !== this.#job) return;
    if (error) return this.#refuse(error);
    this.#waiting = views;
    // A frame may already be on its way when the reader pauses.
    if (!done) return void requestAnimationFrame(() => this.#state === "running" && this.#draw());
    this.#draw();
    this.#stage.offerDownloads();
    this.#setState("done", "Finished.");
  }

  /** The results may grow but not shrink, so that the page below does not jump about. */
  #draw(): void {
    if (!this.#waiting) return;
    const results = this.#part(".results");
    results.style.minHeight = `${results.offsetHeight}px`;
    this.root.classList.add("drawn");
    this.root.classList.remove("stale");
    this.#part(".printed-settings").textContent = this.#described;
    this.#stage.show(this.#waiting);
    this.#waiting = undefined;
  }

  /** An old result must not stand under new settings. */
  #clear(): void {
    this.#job++;
    this.#waiting = [];
    this.#draw();
  }

  #refuse(fault: string): void {
    this.#described = fault;
    this.#clear();
    this.#setState("error", fault);
  }
}
