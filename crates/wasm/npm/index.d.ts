/** A bigint, or a number that is a safe integer. */
export type Integer = number | bigint;

/** In lowest terms, with a positive denominator. */
export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

export interface Options {
  /** Take B_1 as 1/2. */
  plus?: boolean;
  /** All methods give the same result. */
  method?: "auto" | "zeta" | "multimodular";
  /** Refuse work whose estimated memory is more than this many bytes. */
  maxMemory?: Integer;
  /** Is told the share done, from 0 to 1. Returning false stops the work with an `AbortError`. */
  onProgress?: (done: number) => unknown;
}

export interface AgohReport {
  /** How many primes satisfy n B_(n-1) = -1 (mod n). */
  primes: number;
  /** How many composites do not. */
  composites: number;
  /** Every other n. */
  counterexamples: number[];
}

/** A check found a mismatch. */
export class MismatchError extends Error {}

/**
 * Every call runs to its end on the calling thread. A bad argument throws a `TypeError` or a
 * `RangeError`, and the library stays usable.
 */
export interface Library {
  /** The exact B_n. An even n may be at most 10^7. */
  bernoulli(n: Integer, options?: Options): Fraction;
  /** The same as text, such as `-691/2730`. Far quicker than printing a long bigint. */
  bernoulliText(n: Integer, options?: Options): string;
  /** The denominator of B_n, at once for any n up to 10^18. */
  denominator(n: Integer): bigint;
  /** Each index from `first` to `last` with its value, computed as they are taken. */
  table(first: Integer, last: Integer, options?: Options): IterableIterator<[bigint, Fraction]>;
  tableText(first: Integer, last: Integer, options?: Options): IterableIterator<[bigint, string]>;
  /** B_n correctly rounded to that many significant digits, such as `-2.53e-1`. */
  rounded(n: Integer, digits: Integer, options?: Options): string;
  /** The number nearest to B_n: a signed infinity for even n from 260. */
  toNumber(n: Integer, options?: Options): number;
  /** B_n modulo a prime below 2^40. */
  residue(n: Integer, p: Integer, options?: Options): number;
  /** The primes p up to `limit` with each even k < p - 1 for which p divides B_k. */
  irregularPairs(limit: Integer, options?: Options): { p: number; k: number }[];
  /** Checks Agoh's conjecture from the fractional parts. */
  agoh(limit: Integer, options?: Options): AgohReport;
  /** Checks Agoh's conjecture from the whole exact values. */
  agohExact(limit: Integer, options?: Options): AgohReport;
  /** The coefficients of 1, x, x^2 and so on in the Bernoulli polynomial B_n(x). */
  polynomial(n: Integer, options?: Options): Fraction[];
  polynomialText(n: Integer, options?: Options): string;
  polynomialAt(n: Integer, x: Integer | { numerator: Integer; denominator: Integer }, options?: Options): Fraction;
  /** The coefficients of 1, x, x^2 and so on in 1^power + ... + x^power. */
  powerSum(power: Integer, options?: Options): Fraction[];
  powerSumText(power: Integer, options?: Options): string;
  powerSumTo(power: Integer, x: Integer, options?: Options): bigint;
  /** zeta(s) as a multiple of a power of pi, for a positive even s or any s up to zero. */
  zeta(s: Integer, options?: Options): { coefficient: Fraction; piPower: number };
  zetaText(s: Integer, options?: Options): string;
  /** Pi, cut off after that many decimals. */
  pi(decimals: Integer, options?: Options): string;
  /** Throws a `MismatchError` unless the text holds B_n. */
  verify(n: Integer, text: string, options?: Options): void;
  /** An index as people type it, such as `1e6`, `2^20` or `1,000`. */
  parseIndex(text: string): bigint;
  /** The size of the module's memory, which never shrinks. To give it back, drop the library. */
  memoryBytes(): number;
}

export interface LoadOptions {
  /** Whether to use the simd128 build. By default it is used where the host has simd128. */
  simd?: boolean;
  /** A compiled `WebAssembly.Module` of either build, for hosts that cannot fetch one. */
  module?: object;
}

export function load(options?: LoadOptions): Promise<Library>;
