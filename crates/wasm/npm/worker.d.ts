import type { Library, LoadOptions, ModuleSource } from "./index.js";

export { MismatchError, type Argument, type Refusal, type Signal } from "./index.js";

type Whole<Result> = Result extends IterableIterator<infer Row> ? Row[] : Result;

/** A call that needs one argument may be handed to `map`. */
type Later<Given extends unknown[], Result> = 1 extends Given["length"]
  ? { (given: Given[0], place: number, list: ArrayLike<unknown>): Result; (...given: Given): Result }
  : (...given: Given) => Result;

/**
 * The library's calls as promises, which run in a worker one after another. A table arrives whole,
 * as an array. `signal` in a call's options cancels it, whether it is waiting or under way.
 */
export type WorkerLibrary = {
  [Name in keyof Library]: Later<Parameters<Library[Name]>, Promise<Whole<ReturnType<Library[Name]>>>>;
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
