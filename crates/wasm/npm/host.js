// Exchanges requests with a compiled module.

import { ARGUMENTS, refusal } from "./refusal.js";

const [FAILED, REFUSED] = [1, 2];
const EXPORTS = ["memory", "bernoulli_request", "bernoulli_run", "bernoulli_argument", "bernoulli_response", "bernoulli_response_length"];

/** A check found a mismatch. */
export class MismatchError extends Error {
  name = "MismatchError";
}

/** Throws unless the compiled module is one of this package's. */
export function checkModule(module) {
  const names = WebAssembly.Module.exports(module).map(({ name }) => name);
  const missing = EXPORTS.find((name) => !names.includes(name));
  if (missing) throw new TypeError(`the module does not export ${missing}; pass this package's simd128.wasm or scalar.wasm`);
  return module;
}

/** A module's instance, which is replaced after a trap. */
export class Connection {
  #module;
  #instance;
  /** The innermost call under way: its callback, and whatever that threw. */
  #call;
  #imports = { bernoulli: { progress: (done) => this.#report(done) } };

  constructor(module) {
    this.#module = module;
  }

  async open() {
    this.#instance = await WebAssembly.instantiate(this.#module, this.#imports);
    return this;
  }

  openSync() {
    this.#instance = new WebAssembly.Instance(this.#module, this.#imports);
    return this;
  }

  memoryBytes() {
    return this.#instance?.exports.memory.buffer.byteLength ?? 0;
  }

  /** Returns the response, or throws. */
  send(request, onProgress) {
    if (!this.#instance) this.openSync();
    const [outer, call, { exports }] = [this.#call, { onProgress }, this.#instance];
    let status, response, argument;
    this.#call = call;
    try {
      [status, response, argument] = exchange(exports, new TextEncoder().encode(request));
    } catch (cause) {
      // The module stopped half-way, so the next request starts a new instance.
      this.#instance = undefined;
      if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
      if (exports.bernoulli_out_of_memory?.()) throw refusal("memory", "the module ran out of memory; ask for less", { cause });
      throw new Error(`the module stopped with a trap (${cause.message}); this is a bug, so please report the call`, { cause });
    } finally {
      this.#call = outer;
    }
    if (call.thrown) throw call.thrown.error;
    if (status === 0) return response;
    if (status === FAILED) throw new MismatchError(response);
    throw status === REFUSED ? refusal(argument, response) : new DOMException(response, "AbortError");
  }

  /** An exception must not unwind through the module, so it cancels the work and waits. */
  #report(done) {
    const call = this.#call;
    try {
      return call.thrown || call.onProgress?.(done) === false ? 1 : 0;
    } catch (error) {
      call.thrown = { error };
      return 1;
    }
  }
}

function exchange(exports, request) {
  const address = exports.bernoulli_request(request.length) >>> 0;
  if (address === 0) return [REFUSED, "the request does not fit the module's memory; send less", "memory"];
  new Uint8Array(exports.memory.buffer, address, request.length).set(request);
  const status = exports.bernoulli_run();
  const [start, length] = [exports.bernoulli_response() >>> 0, exports.bernoulli_response_length() >>> 0];
  const response = new TextDecoder().decode(new Uint8Array(exports.memory.buffer, start, length));
  return [status, response, ARGUMENTS[exports.bernoulli_argument()]];
}
