// The entry with the module inside the script, so that no bundler has a file to lose.

import { Connection, MismatchError } from "./host.js";
import { inlineBytes } from "./inline-bytes.js";
import { library } from "./library.js";
import { compile, compileSync, loadOptions } from "./source.js";

export { MismatchError };

export async function load(options) {
  const { simd, module } = loadOptions(options);
  return library(await new Connection(await compile(module ?? inlineBytes(simd))).open());
}

export function loadSync(options) {
  const { simd, module } = loadOptions(options);
  return library(new Connection(compileSync(module ?? inlineBytes(simd))).openSync());
}
