// Runs in JavaScriptCore's shell, and prints what loading.test.mjs checks.

import { loadSync } from "./node_modules/bernoulli-wasm/index.js";

// The shell lacks these parts of the web's interface. Every text here is ASCII.
globalThis.URL = class {};
globalThis.TextEncoder = class {
  encode = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
};
globalThis.TextDecoder = class {
  decode = (bytes) => Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
};

function errorOf(call) {
  try {
    call();
  } catch (error) {
    return `${error}`;
  }
}

const lib = loadSync({ module: readFile("node_modules/bernoulli-wasm/simd128.wasm", "binary") });
let reports = 0;
const refused = errorOf(() => lib.bernoulli(100_000, { onProgress: () => reports++ }));
const late = errorOf(() => lib.polynomialAt(20, "1e20000"));
print(JSON.stringify({ longest: typeof lib.bernoulli(85_000).numerator, refused, reports, late, text: lib.bernoulliText(100_000) }));
