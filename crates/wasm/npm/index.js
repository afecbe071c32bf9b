// The default entry, which loads a module from the file beside it.

import { Connection, MismatchError } from "./host.js";
import { library } from "./library.js";
import { compile, compileSync, hasSimd, loadOptions } from "./source.js";

export { MismatchError };

async function ownModule(simd = hasSimd()) {
  try {
    // Each address is written out in full, so that bundlers find both files.
    return await compile(simd ? new URL("./simd128.wasm", import.meta.url) : new URL("./scalar.wasm", import.meta.url));
  } catch (cause) {
    const advice = 'a bundler may have moved this script, so import from "bernoulli-wasm/inline", or call load({ module })';
    throw new Error(`cannot load the module from beside this script (${cause.message.split(";")[0]}); ${advice}`, { cause });
  }
}

export async function load(options) {
  const { simd, module } = loadOptions(options);
  return library(await new Connection(await (module == null ? ownModule(simd) : compile(module))).open());
}

export function loadSync(options) {
  return library(new Connection(compileSync(loadOptions(options).module)).openSync());
}
