// Loads a module and exchanges requests with it.

// The smallest module that uses a vector instruction: one function that drops i8x16.splat(0).
const SIMD_PROBE = new Uint8Array([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 9, 1, 7, 0, 65, 0, 253, 15, 26, 11,
]);

const [FAILED, REFUSED] = [1, 2];

/** A check found a mismatch. */
export class MismatchError extends Error {
  name = "MismatchError";
}

export function hasSimd() {
  return WebAssembly.validate(SIMD_PROBE);
}

export async function compile(simd) {
  // Each address is written out in full, so that bundlers find both files.
  const url = simd ? new URL("./simd128.wasm", import.meta.url) : new URL("./scalar.wasm", import.meta.url);
  if (url.protocol === "file:") {
    const files = "node:fs/promises";
    const { readFile } = await import(/* webpackIgnore: true */ /* @vite-ignore */ files);
    return WebAssembly.compile(await readFile(url));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url}: status ${response.status}; serve it beside index.js`);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Returns a function that sends a request and returns the response, or throws. */
export async function connect(module) {
  let current;
  const progress = (done) => {
    // An exception must not unwind through the module, so it cancels the work and waits.
    const call = current;
    try {
      return call.thrown || call.onProgress?.(done) === false ? 1 : 0;
    } catch (error) {
      call.thrown = { error };
      return 1;
    }
  };
  const imports = { bernoulli: { progress } };
  let instance = await WebAssembly.instantiate(module, imports);

  const exchange = (request) => {
    const { exports } = (instance ??= new WebAssembly.Instance(module, imports));
    const address = exports.bernoulli_request(request.length) >>> 0;
    if (address === 0) return [REFUSED, "the request does not fit the module's memory; send less"];
    new Uint8Array(exports.memory.buffer, address, request.length).set(request);
    const status = exports.bernoulli_run();
    const [start, length] = [exports.bernoulli_response() >>> 0, exports.bernoulli_response_length() >>> 0];
    return [status, new TextDecoder().decode(new Uint8Array(exports.memory.buffer, start, length))];
  };

  const send = (request, onProgress) => {
    const [outer, call] = [current, { onProgress }];
    let status, response;
    current = call;
    try {
      [status, response] = exchange(new TextEncoder().encode(request));
    } catch (cause) {
      // The host refused more memory. The next request starts a new instance.
      instance = undefined;
      throw new RangeError("the module ran out of memory; ask for less", { cause });
    } finally {
      current = outer;
    }
    if (call.thrown) throw call.thrown.error;
    if (status === 0) return response;
    if (status === FAILED) throw new MismatchError(response);
    throw status === REFUSED ? new RangeError(response) : new DOMException(response, "AbortError");
  };
  return { send, memoryBytes: () => instance?.exports.memory.buffer.byteLength ?? 0 };
}
