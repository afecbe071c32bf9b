// The entry whose calls run in a worker, and return promises.

import { ownArguments } from "./arguments.js";
import { MismatchError } from "./host.js";
import { asFraction, library } from "./library.js";
import { compile, loadOptions } from "./source.js";
import SCRIPT from "./thread-script.js";

export { MismatchError };

const ERRORS = { MismatchError, RangeError, TypeError };
const WITHOUT_OPTIONS = ["version", "memoryBytes", "parseIndex", "denominator"];
const aborted = (message) => new DOMException(message, "AbortError");

/** Returns a function that starts a worker, alike in browsers and Node. */
async function spawner() {
  if (!globalThis.process?.versions?.node) {
    const address = URL.createObjectURL(new Blob([SCRIPT], { type: "text/javascript" }));
    return (receive, fail) => {
      const worker = new Worker(address);
      worker.onmessage = ({ data }) => receive(data);
      worker.onerror = ({ message }) => fail(new Error(`the worker stopped (${message ?? "it could not start"}); a page's policy must allow worker-src blob:`));
      return worker;
    };
  }
  const threads = "node:worker_threads";
  const node = await import(/* webpackIgnore: true */ /* @vite-ignore */ threads);
  // The script is not a module, whatever flags this process has.
  return (receive, fail) => new node.Worker(SCRIPT, { eval: true, execArgv: [] }).on("message", receive).on("error", fail);
}

/** A copy between threads keeps a fraction's parts, but not its methods. */
function revived(value) {
  if (typeof value !== "object" || value === null) return value;
  for (const part of Object.values(value)) revived(part);
  return typeof value.denominator === "bigint" ? asFraction(value) : value;
}

/** Gives a worker one call at a time. A call that is under way is cancelled by ending the worker. */
class Queue {
  #spawn;
  #module;
  #worker;
  #calls = [];
  #isClosed = false;

  constructor(spawn, module) {
    [this.#spawn, this.#module] = [spawn, module];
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
      const call = { message: { name, given, reports: Boolean(onProgress) }, onProgress, resolve: ending(resolve), reject: ending(reject) };
      signal?.addEventListener("abort", onAbort);
      if (this.#calls.push(call) === 1) this.#sendFirst();
    });
  }

  close() {
    this.#isClosed = true;
    this.#endWorker();
    for (const call of this.#calls.splice(0)) call.reject(aborted("the library was closed"));
  }

  #sendFirst() {
    // An idle worker must not keep Node alive.
    if (this.#calls.length === 0) return this.#worker?.unref?.();
    try {
      if (!this.#worker) this.#startWorker();
      this.#worker.ref?.();
      this.#worker.postMessage(this.#calls[0].message);
    } catch (error) {
      this.#calls.shift().reject(error.name === "DataCloneError" ? new TypeError("an argument is not plain data", { cause: error }) : error);
      this.#sendFirst();
    }
  }

  #startWorker() {
    // A worker that has been ended may still have messages on their way.
    const ifCurrent = (handle) => (event) => worker === this.#worker && this.#calls.length > 0 && handle(event);
    const worker = this.#spawn(ifCurrent((message) => this.#receive(message)), ifCurrent((error) => this.#cancel(this.#calls[0], error)));
    this.#worker = worker;
    worker.postMessage({ module: this.#module });
  }

  #endWorker() {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #receive({ done, result, error }) {
    const [call] = this.#calls;
    if (done !== undefined) {
      try {
        if (call.onProgress(done) === false) throw aborted("the work was cancelled");
      } catch (reason) {
        this.#cancel(call, reason);
      }
      return;
    }
    this.#calls.shift();
    if (error) call.reject(new (ERRORS[error.name] ?? Error)(error.message));
    else call.resolve(revived(result));
    this.#sendFirst();
  }

  #cancel(call, reason) {
    const place = this.#calls.indexOf(call);
    if (place < 0) return;
    this.#calls.splice(place, 1);
    call.reject(reason);
    if (place > 0) return;
    this.#endWorker();
    this.#sendFirst();
  }
}

export async function start(options) {
  const { simd, module } = loadOptions(options);
  const compiled = await compile(module ?? (await import("./inline-bytes.js")).inlineBytes(simd));
  const queue = new Queue(await spawner(), compiled);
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
