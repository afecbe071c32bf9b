// The simd128 module, from the text that the build makes of it.

import BASE64 from "./simd128-base64.js";
import { hasSimd } from "./source.js";

export function inlineBytes(simd = hasSimd()) {
  if (!simd) throw new RangeError('only the simd128 build is inside this script; pass "bernoulli-wasm/scalar.wasm" as the module');
  const text = atob(BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
