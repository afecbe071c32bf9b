import type { Library, LoadOptions, ModuleSource, Options } from "./index.js";

export { MismatchError } from "./index.js";

/** The part of an `AbortSignal` that is used. */
export interface Signal {
  readonly aborted: boolean;
  throwIfAborted(): void;
}

type WithSignal<Given> = { [Place in keyof Given]: "onProgress" extends keyof NonNullable<Given[Place]> ? Given[Place] & Cancellable : Given[Place] };
type Cancellable = Options & { signal?: Signal };
type Whole<Result> = Result extends IterableIterator<infer Row> ? Row[] : Result;

/**
 * The library's calls as promises, which run in a worker one after another. A table arrives whole,
 * as an array. `signal` in a call's options cancels it, whether it is waiting or under way.
 */
export type WorkerLibrary = {
  [Name in keyof Library]: (...given: WithSignal<Parameters<Library[Name]>>) => Promise<Whole<ReturnType<Library[Name]>>>;
} & {
  /** Ends the workers, and rejects the calls that are not finished. */
  close(): void;
};

export interface StartOptions extends LoadOptions {
  /** The most workers that share one large exact B_n, unless its call sets `maxMemory`. By default there is one a core. */
  workers?: number;
}

/** With no module, uses the one of `bernoulli-wasm/inline`. */
export function start(options?: StartOptions | ModuleSource): Promise<WorkerLibrary>;
