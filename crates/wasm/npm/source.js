// From whatever a caller has to a compiled module.

import { checkModule } from "./host.js";

// The smallest module that uses a vector instruction: one function that drops i8x16.splat(0).
const SIMD_PROBE = new Uint8Array([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 9, 1, 7, 0, 65, 0, 253, 15, 26, 11,
]);

export function hasSimd() {
  return WebAssembly.validate(SIMD_PROBE);
}

const isBytes = (source) => source instanceof ArrayBuffer || ArrayBuffer.isView(source);
const isAddress = (source) => typeof source === "string" || source instanceof URL;
const isResponse = (source) => typeof source?.arrayBuffer === "function";

/** The options of a loader, which may be given the module alone. */
export function loadOptions(options = {}) {
  const isModule = isBytes(options) || isAddress(options) || isResponse(options) || options instanceof WebAssembly.Module;
  if (isModule || typeof options?.then === "function") return { module: options };
  if (typeof options !== "object" || options === null) throw new TypeError("the options must be an object");
  return options;
}

/** A server may answer any address with a page, which the compiler's own error would not explain. */
function wasmBytes(source) {
  const bytes = source instanceof ArrayBuffer ? new Uint8Array(source) : new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  const start = new TextDecoder().decode(bytes.subarray(0, 20));
  if (start.startsWith("\0asm")) return bytes;
  throw new TypeError(`the module is ${start.trim().startsWith("<") ? "HTML, " : ""}not WebAssembly; pass this package's simd128.wasm or scalar.wasm`);
}

async function fetched(address) {
  // Outside a browser, a string with no scheme is a path. One letter is a Windows drive.
  const isPath = typeof address === "string" && !globalThis.location && !/^[a-z][a-z+.-]+:/i.test(address);
  if (!isPath && !String(address).startsWith("file:")) return fetch(address);
  const files = "node:fs/promises";
  const { readFile } = await import(/* webpackIgnore: true */ /* @vite-ignore */ files);
  return readFile(isPath ? address : new URL(address));
}

/** Takes a Module, bytes, an address, a Response, or a promise of one. */
export async function compile(promised) {
  let source = await promised;
  if (isAddress(source)) source = await fetched(source);
  if (isResponse(source)) {
    if (source.ok === false) throw new Error(`cannot load ${source.url}: status ${source.status}; check the address`);
    source = await source.arrayBuffer();
  }
  if (isBytes(source)) source = await WebAssembly.compile(wasmBytes(source));
  if (source instanceof WebAssembly.Module) return checkModule(source);
  throw new TypeError("the module must be a WebAssembly.Module, bytes, a URL or a Response");
}

/** Takes a Module or bytes. */
export function compileSync(source) {
  if (isBytes(source)) return checkModule(new WebAssembly.Module(wasmBytes(source)));
  if (source instanceof WebAssembly.Module) return checkModule(source);
  throw new TypeError("loadSync needs a module that is a WebAssembly.Module or bytes; for any other, await load()");
}
