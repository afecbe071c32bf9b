// Compiles only if the declarations accept good calls and refuse bad ones.

import { type Fraction, load } from "bernoulli-wasm";
import { loadSync } from "bernoulli-wasm/inline";
import module from "bernoulli-wasm/simd128.wasm";
import { start } from "bernoulli-wasm/worker";

const lib = await load({ simd: false });
export const value: Fraction = lib.bernoulli(12n, { method: "zeta", onProgress: (done) => done < 0.5 });
export const lines: [bigint, string][] = [...lib.tableText(0, 4)];
// @ts-expect-error An index is not a string.
lib.bernoulli("12");
// @ts-expect-error There is no such method.
lib.bernoulli(12, { method: "fast" });
export const texts: string[] = [2, 4].map(lib.bernoulliText);
export const halves: [bigint, number][] = [...lib.numberTable(2, 60, { step: 2, sequence: "factorial", float: "f32" })];
export const other: string = loadSync().bernoulliText(2);

const worker = await start();
export const later: string = await worker.bernoulliText(1e6, { signal: new AbortController().signal, plus: true });
export const rows: [bigint, Fraction][] = await worker.table(0, 4, { step: 2, signal: AbortSignal.timeout(1000) });
export const length: bigint = await worker.denominator(12);
// @ts-expect-error A result is a promise.
export const early: string = worker.bernoulliText(2);
export const mapped: string[] = await Promise.all([2, 4].map(worker.bernoulliText));
// @ts-expect-error There is no such option.
await worker.bernoulliText(2, { digits: 5 });

export const edge: string = loadSync({ module }).bernoulliText(2, { divideBy: "index", signal: AbortSignal.abort() });
export const quarter: number = lib.polynomialNumber(3, "1/4");
