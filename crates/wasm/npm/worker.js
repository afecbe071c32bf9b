// The entry whose calls run in workers, and return promises.

import { integer, ownArguments } from "./arguments.js";
import { WorkerPool, findHost } from "./pool.js";
import { asFraction } from "./fraction.js";
import { MismatchError } from "./host.js";
import { library } from "./library.js";
import { compile, loadOptions } from "./source.js";

export { MismatchError };

/** These calls' lengths do not count their options. */
const WITHOUT_OPTIONS = ["version", "memoryBytes", "parseIndex", "parseList", "characterOrder", "denominator"];
const aborted = (message) => new DOMException(message, "AbortError");

/** A copy between threads keeps a fraction's parts, but not its methods. */
function revived(value) {
  if (typeof value !== "object" || value === null) return value;
  for (const part of Object.values(value)) revived(part);
  return typeof value.denominator === "bigint" ? asFraction(value) : value;
}

/** The arguments as they are at the call, which may wait for its turn. */
function copied(given) {
  try {
    return structuredClone(given);
  } catch (cause) {
    throw new TypeError("an argument is not plain data", { cause });
  }
}

/** Gives the workers one call at a time. A call that is under way is cancelled by ending them. */
class Queue {
  #pool;
  #calls = [];
  #isClosed = false;

  constructor(pool) {
    this.#pool = pool;
  }

  add(name, given, { signal, onProgress }) {
    return new Promise((resolve, reject) => {
      if (this.#isClosed) throw new Error("the library is closed; start another");
      if (onProgress !== undefined && typeof onProgress !== "function") throw new TypeError("onProgress must be a function");
      signal?.throwIfAborted();
      const onAbort = () => this.#cancel(call, signal.reason);
      const ending = (settle) => (outcome) => {
        signal?.removeEventListener("abort", onAbort);
        settle(outcome);
      };
      const call = { message: { name, given: copied(given) }, onProgress, resolve: ending(resolve), reject: ending(reject) };
      signal?.addEventListener("abort", onAbort);
      if (this.#calls.push(call) === 1) this.#sendFirst();
    });
  }

  close() {
    this.#isClosed = true;
    this.#pool.end();
    for (const call of this.#calls.splice(0)) call.reject(aborted("the library was closed"));
  }

  async #sendFirst() {
    const [call] = this.#calls;
    if (!call) return;
    const cancel = (reason) => this.#cancel(call, reason);
    const report = (done) => {
      try {
        if (call.onProgress(done) === false) cancel(aborted("the work was cancelled"));
      } catch (reason) {
        cancel(reason);
      }
    };
    try {
      call.resolve(revived(await this.#pool.call(call.message, call.onProgress && report, cancel)));
    } catch (error) {
      call.reject(error);
    }
    if (this.#calls[0] !== call) return;
    this.#calls.shift();
    this.#sendFirst();
  }

  #cancel(call, reason) {
    const place = this.#calls.indexOf(call);
    if (place < 0) return;
    this.#calls.splice(place, 1);
    call.reject(reason);
    if (place > 0) return;
    this.#pool.end();
    this.#sendFirst();
  }
}

export async function start(options) {
  const [{ simd, module, workers }, { spawn, cores }] = [loadOptions(options), await findHost()];
  const size = Number(integer(workers ?? cores, "workers"));
  if (size < 1) throw new RangeError(`${size} workers are too few; use 1 or more`);
  const compiled = await compile(module ?? (await import("./inline-bytes.js")).inlineBytes(simd));
  const queue = new Queue(new WorkerPool(spawn, compiled, size));
  const calls = { close: () => queue.close() };
  // A library with no connection still has the names of the calls. Their options come last.
  for (const [name, { length }] of Object.entries(library())) {
    calls[name] = (...all) => {
      const given = ownArguments(all);
      const place = WITHOUT_OPTIONS.includes(name) ? length : length - 1;
      if (typeof given[place] !== "object" || given[place] === null) return queue.add(name, given, {});
      const { signal, onProgress, ...plain } = given[place];
      return queue.add(name, [...given.slice(0, place), plain], { signal, onProgress });
    };
  }
  await calls.version();
  return Object.freeze(calls);
}
