// The workers, and how they share one large value.

import { isTooLong } from "./bigints.js";
import { MismatchError } from "./host.js";
import { refusal } from "./refusal.js";
import SCRIPT from "./thread-script.js";

const ERRORS = { MismatchError, TypeError };
const NEVER = { then() {} };

/** Each worker must have this many indices of a value to repay its start. */
const INDICES_PER_WORKER = 30_000;
/** Workers take shards as they become free, so that they end together. */
const SHARDS_PER_WORKER = 12;
/** The share of the work that is in the shards. The rest is the assembly. */
const SHARDS_SHARE = 0.88;

/** The host's count of cores, and a function that starts a worker, alike in browsers and Node. */
export async function findHost() {
  if (!globalThis.process?.versions?.node) {
    const address = URL.createObjectURL(new Blob([SCRIPT], { type: "text/javascript" }));
    const spawn = (receive, fail) => {
      const worker = new Worker(address);
      worker.onmessage = ({ data }) => receive(data);
      worker.onerror = ({ message }) => fail(new Error(`the worker stopped (${message ?? "it could not start"}); a page's policy must allow worker-src blob:`));
      return worker;
    };
    return { spawn, cores: globalThis.navigator?.hardwareConcurrency ?? 1 };
  }
  const [threads, os] = await Promise.all(["node:worker_threads", "node:os"].map((name) => import(/* webpackIgnore: true */ /* @vite-ignore */ name)));
  // The script is not a module, whatever flags this process has.
  const spawn = (receive, fail) => new threads.Worker(SCRIPT, { eval: true, execArgv: [] }).on("message", receive).on("error", fail);
  return { spawn, cores: os.availableParallelism() };
}

/** A worker, which takes one call at a time. */
class Thread {
  #worker;
  #call;
  /** Deno cannot end a worker that is busy, so where memory can be shared it is also asked to stop. */
  #flag = globalThis.SharedArrayBuffer && globalThis.crossOriginIsolated !== false ? new Int32Array(new SharedArrayBuffer(4)) : undefined;

  constructor(spawn, module) {
    this.#worker = spawn((message) => this.#receive(message), (error) => this.#call?.fail(error));
    this.#worker.postMessage({ module, flag: this.#flag });
  }

  /** `fail` is told if the worker itself stops. */
  call(message, onProgress, fail) {
    return new Promise((resolve, reject) => {
      this.#worker.postMessage({ ...message, reports: Boolean(onProgress) });
      this.#call = { resolve, reject, onProgress, fail };
      this.#worker.ref?.();
    });
  }

  /** A call that is under way is never answered. */
  end() {
    this.#call = undefined;
    if (this.#flag) Atomics.store(this.#flag, 0, 1);
    this.#worker.terminate();
  }

  #receive({ done, result, error }) {
    const call = this.#call;
    if (done !== undefined) return call?.onProgress(done);
    this.#call = undefined;
    // An idle worker must not keep Node alive.
    this.#worker.unref?.();
    if (error?.name === "RangeError") call?.reject(refusal(error.argument, error.message));
    else if (error) call?.reject(new (ERRORS[error.name] ?? Error)(error.message));
    else call?.resolve(result);
  }
}

/** Up to `size` workers, each started when it is first wanted. */
export class WorkerPool {
  #start;
  #size;
  #threads = [];

  constructor(spawn, module, size) {
    [this.#start, this.#size] = [() => new Thread(spawn, module), size];
  }

  /** `fail` is told if the work must be given up, and should then call `end`. */
  async call(message, onProgress, fail) {
    const threads = this.#threads;
    const send = (place, extra, report) =>
      // A call that has been ended must not reach the workers of the next.
      threads !== this.#threads ? NEVER : (threads[place] ??= this.#start()).call({ ...message, ...extra }, onProgress && report, fail);
    const count = this.#workersFor(message);
    if (count < 2) return send(0, {}, onProgress);

    let [reported, left] = [0, count * SHARDS_PER_WORKER];
    const [shares, pieces] = [new Array(left).fill(0), []];
    const report = (done) => done > reported && onProgress((reported = done));
    const work = async (_, place) => {
      // The last shard has pi and is the longest, so it goes first.
      while (left > 0) {
        const shard = left--;
        const onShard = (done) => {
          shares[shard - 1] = done;
          report((SHARDS_SHARE * shares.reduce((a, b) => a + b)) / shares.length);
        };
        pieces.push(await send(place, { name: "bernoulliText", word: `shard=${shard}/${shares.length}` }, onShard));
      }
    };
    // After a failure the others are still at work, and are ended with the call.
    await Promise.all(Array.from({ length: count }, work)).catch((error) => (fail(error), NEVER));
    // A module never gives memory back.
    threads.splice(1).forEach((thread) => thread.end());
    return send(0, { word: "pieces", body: pieces.join("") }, report);
  }

  end() {
    this.#threads.forEach((thread) => thread.end());
    this.#threads = [];
  }

  /** Only an exact B_n has shards, and a limit on memory is for one module. */
  #workersFor({ name, given: [n, options] }) {
    const isShared = ["bernoulli", "bernoulliText"].includes(name) && ["number", "bigint"].includes(typeof n) && Number(n) % 2 === 0;
    const isPlain = ["maxMemory", "divideBy", "character", "discriminant"].every((key) => options?.[key] === undefined) && (options?.sequence ?? "bernoulli") === "bernoulli";
    const isRefused = isShared && name === "bernoulli" && isTooLong(n, options);
    return isShared && isPlain && !isRefused ? Math.min(this.#size, Math.floor(Number(n) / INDICES_PER_WORKER)) : 1;
  }
}
