// A study as a sweep holds it. An object is the only copy of itself, and stays on this thread. A
// module has one copy to be inspected and tuned, and a fresh one for each worker that samples.
import type { Cost } from "../advice/cost.ts";
import { InputError, type Warning } from "../check.ts";
import type { StudySpec } from "../mcmc/spec.ts";
import { times } from "../numeric/arrays.ts";
import { type Identity, type IdentityOptions, sameIdentity } from "../store/fingerprint.ts";
import { type ModelFiles, modelFiles } from "../store/model_files.ts";
import type { TuneOptions, Tuning } from "../tuning/tune.ts";
import type { Listener, Outline } from "./copy.ts";
import { type Host, hostHere, hostOnWorker } from "./host.ts";
import type { StudyModule } from "./load.ts";

export type StudySource = { spec: StudySpec<unknown> } | { module: StudyModule };

const UNKNOWN: Identity = { fingerprint: "", behaviour: [] };

const UNSTEADY: Warning = {
  code: "differs-at-each-load",
  text:
    "The study differs each time that it is loaded, so each worker has a version of its own and a stopped sweep cannot carry on: make its data, start and noise with stream(seed) or rng, not with Math.random or the clock.",
};

function edited(): InputError {
  return new InputError(
    "The model's code or data changed while the sweep was starting; finish editing, and start it again.",
  );
}

export class LoadedStudy {
  readonly began: number = performance.now();
  outline!: Outline;
  readonly module?: StudyModule;
  /** As they were just before the module was first loaded. */
  readonly files?: ModelFiles;
  #hosts: Host[] = [];
  #first!: Host;
  #tuning?: Tuning;
  /** The last identity that was taken, and how to take it again. */
  #identity = UNKNOWN;
  #identityOptions?: IdentityOptions;
  #isInspected = false;
  /** Whether a call changes what later calls give, as with a generator of the study's own. */
  #keepsState = false;

  constructor(private source: StudySource, private signal?: AbortSignal) {
    if ("module" in source) this.module = source.module;
    this.files = this.#readFiles();
  }

  #readFiles(): ModelFiles | undefined {
    return this.module && !this.module.isBuiltIn ? modelFiles(this.module.url) : undefined;
  }

  async #newCopy(): Promise<Host> {
    const { source, signal } = this;
    const host = "spec" in source
      ? hostHere(source.spec)
      : await hostOnWorker(source.module, signal);
    this.#hosts.push(host);
    if (this.#tuning) await host.ask("adopt", [this.#tuning], { signal });
    return host;
  }

  async load(): Promise<void> {
    this.#first = await this.#newCopy();
    this.outline = await this.#first.ask("outline", [], { signal: this.signal });
  }

  /** Unless the identity is to be stored, a fault is left to the run, which says where it met it. */
  async identify(options: IdentityOptions, isStored: boolean): Promise<Identity> {
    if (!isStored && !this.module) return UNKNOWN;
    const host = this.#keepsState ? await this.#newCopy() : this.#first;
    try {
      this.#identity = await host.ask("identify", [options], { signal: this.signal });
      this.#identityOptions = { m: options.m, behaviour: this.#identity.behaviour };
    } catch (error) {
      if (isStored || this.signal?.aborted) throw error;
      this.#identity = UNKNOWN;
      this.#identityOptions = undefined;
    }
    return this.#identity;
  }

  #identityOf(host: Host): Promise<Identity> {
    if (!this.#identityOptions) return Promise.resolve(UNKNOWN);
    return host.ask("identify", [this.#identityOptions], { signal: this.signal });
  }

  /** The probes. They are made once, however often they are asked for. */
  async inspect(m: number): Promise<Warning[]> {
    if (this.#isInspected) return [];
    this.#isInspected = true;
    const warnings = await this.#first.ask("inspect", [m], { signal: this.signal });
    if (!this.module || !this.#identityOptions) return warnings;
    const glance = { ...this.#identityOptions, behaviour: [] };
    const after = await this.#first.ask("identify", [glance], { signal: this.signal });
    this.#keepsState = warnings.length > 0 || !sameIdentity(this.#identity, after);
    return warnings;
  }

  checkHasLatent(m: number): Promise<void> {
    return this.#first.ask("checkHasLatent", [m], { signal: this.signal });
  }

  tune(options: TuneOptions, steps: unknown[], listener: Listener): Promise<Tuning> {
    return this.#first.ask("tune", [options, steps], listener);
  }

  checkUnedited(): void {
    if (this.#readFiles()?.code !== this.files?.code) throw edited();
  }

  async adopt(tuning: Tuning): Promise<void> {
    this.#tuning = tuning;
    await this.#first.ask("adopt", [tuning], { signal: this.signal });
  }

  time(greatestM: number, signal?: AbortSignal): Promise<Cost | undefined> {
    return this.#first.ask("time", [greatestM], { signal });
  }

  /** Copies to sample on, each known to be the model that was identified. */
  async samplers(count: number): Promise<{ hosts: Host[]; warnings: Warning[] }> {
    if (!this.module) return { hosts: [this.#first], warnings: [] };
    this.close();
    const loading = times(count, () => this.#newCopy());
    // Every worker must be known to `close` before a failure is thrown.
    await Promise.allSettled(loading);
    const hosts = await Promise.all(loading);
    this.checkUnedited();
    // If a question would move a sampler's state, a copy that was loaded after them all answers it.
    const witnesses = this.#keepsState ? [await this.#newCopy()] : hosts;
    const identities = await Promise.all(witnesses.map((host) => this.#identityOf(host)));
    const agree = identities.every((identity) => sameIdentity(this.#identity, identity));
    if (agree) return { hosts, warnings: [] };
    if (await this.#loadsAlike()) throw edited();
    return { hosts, warnings: [UNSTEADY] };
  }

  /** Whether two new copies agree. The first is identified in full, since a few misses often match. */
  async #loadsAlike(): Promise<boolean> {
    const { signal } = this;
    const { m } = this.#identityOptions!;
    const [first, second] = [await this.#newCopy(), await this.#newCopy()];
    const identity = await first.ask("identify", [{ m }], { signal });
    const { behaviour } = identity;
    return sameIdentity(identity, await second.ask("identify", [{ m, behaviour }], { signal }));
  }

  close(): void {
    for (const host of this.#hosts.splice(0)) host.close();
  }
}
