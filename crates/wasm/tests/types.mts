// Compiles only if the declarations accept good calls and refuse bad ones.

import { type Fraction, load } from "bernoulli-wasm";

const lib = await load({ simd: false });
export const value: Fraction = lib.bernoulli(12n, { method: "zeta", onProgress: (done) => done < 0.5 });
export const lines: [bigint, string][] = [...lib.tableText(0, 4)];
// @ts-expect-error An index is not a string.
lib.bernoulli("12");
// @ts-expect-error There is no such method.
lib.bernoulli(12, { method: "fast" });
