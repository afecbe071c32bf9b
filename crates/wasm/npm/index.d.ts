/** A bigint, or a number that is a safe integer. */
export type Integer = number | bigint;

/**
 * In lowest terms, with a positive denominator. One that the library makes prints as `-691/2730`.
 * In JSON its parts are strings. `Number()` and `<` take it as the nearest number.
 */
export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

/** The part of an `AbortSignal` that is used. */
export interface Signal {
  readonly aborted: boolean;
  throwIfAborted(): void;
}

/** The options of every call. A key that is no option throws a `TypeError`. */
export interface Options {
  /** Take B_1 as 1/2. */
  plus?: boolean;
  /** All methods give the same result. */
  method?: "auto" | "zeta" | "multimodular";
  /** Work adapts to this many bytes of memory, and is refused if it cannot. */
  maxMemory?: Integer;
  /** Is told the share done, from 0 to 1. Returning false stops the work with an `AbortError`. */
  onProgress?: (done: number) => unknown;
  /** Once it is aborted, the call throws its reason. Outside the worker entry, no timer runs during a call. */
  signal?: Signal;
}

export interface SequenceOptions extends Options {
  /**
   * What stands in for B_n: its signed numerator, B_n / n, B_n / n!, B_n / (n (n - 1)), or the Euler,
   * Genocchi or zigzag number.
   */
  sequence?: "bernoulli" | "numerator" | "index" | "factorial" | "stirling" | "euler" | "genocchi" | "zigzag";
  /** The same as that `sequence`. */
  divideBy?: "index" | "factorial" | "stirling";
  /** The generalised number of the Dirichlet character with this Conrey label, such as `"5.2"`. */
  character?: string;
  /** The same for Kronecker's symbol of a fundamental discriminant. */
  discriminant?: Integer;
}

export interface TableOptions extends SequenceOptions {
  /** Take every so many indices, from the first. */
  step?: Integer;
}

export interface PolynomialOptions extends Options {
  /** Euler's in place of Bernoulli's. */
  sequence?: "bernoulli" | "euler";
}

export interface VerifyOptions extends Options, Pick<SequenceOptions, "sequence" | "divideBy"> {
  /** Check each index from `n` to this one. */
  last?: Integer;
  /** Take every so many of those indices, from the first. */
  step?: Integer;
  /** An integer in the text is a numerator, and not a whole value. */
  part?: "numerator";
  /** The text's labels count the terms from 0 or 1, and are not their indices. */
  byPosition?: boolean;
  /** The column of a table that holds the labels: its heading, or its number from 1. */
  column?: string | Integer;
}

export interface FloatOptions {
  /** With `f32`, the nearest single, rounded once. */
  float?: "f64" | "f32";
}

/** A call with one argument, which may be handed to `map` as it is. */
export interface Mappable<Given, Result, Choices = Options> {
  (given: Given, place: number, list: ArrayLike<unknown>): Result;
  (given: Given, options?: Choices): Result;
}

/** A number is taken exactly, and text such as `"1/3"` as the command reads it. */
export type Rational = Integer | string | { numerator: Integer | string; denominator: Integer | string };

export interface AgohReport {
  /** How many primes satisfy n B_(n-1) = -1 (mod n). */
  primes: number;
  /** How many composites do not. */
  composites: number;
  /** Every other n. */
  counterexamples: number[];
}

/** What a refusal is about. The index may also be a range, a degree, a power, zeta's s or the end of a search. */
export type Argument = "index" | "modulus" | "digits" | "x" | "character" | "memory";

/** A `RangeError` that a call throws. Branch on its `argument`, since the words of its message may change. */
export interface Refusal extends RangeError {
  /** There is none for a fault in a stored text, or in another option. */
  argument?: Argument;
}

/** A check found a mismatch. */
export class MismatchError extends Error {}

/**
 * Every call runs to its end on the calling thread. A bad argument throws a `TypeError` or a
 * `RangeError`, which is a {@link Refusal}, and the library stays usable.
 */
export interface Library {
  /** The exact B_n. An even n may be at most 10^7, or about 85,000 where a BigInt has at most 2^20 bits. */
  bernoulli: Mappable<Integer, Fraction, SequenceOptions>;
  /** The same as text, such as `-691/2730`. Far quicker than printing a long bigint. */
  bernoulliText: Mappable<Integer, string, SequenceOptions>;
  /** The Euler number E_n. */
  euler: Mappable<Integer, bigint>;
  /** The Genocchi number 2 (1 - 2^n) B_n. */
  genocchi: Mappable<Integer, bigint>;
  /** The zigzag number A_n: a secant number for even n, and a tangent number for odd. */
  zigzag: Mappable<Integer, bigint>;
  /** A character's B_n, as the coefficients of 1, z, z^2 and so on, where z is e^(2 pi i / d) for its order d. */
  generalised(n: Integer, options: SequenceOptions): Fraction[];
  /** That order d, for a Conrey label such as `"5.2"`. */
  characterOrder(character: string): number;
  /** The denominator of B_n, at once for any n up to 10^18, or that of another sequence. */
  denominator: Mappable<Integer, bigint, SequenceOptions>;
  /** Each index from `first` to `last` with its value, computed as they are taken. */
  table(first: Integer, last: Integer, options?: TableOptions): IterableIterator<[bigint, Fraction]>;
  tableText(first: Integer, last: Integer, options?: TableOptions): IterableIterator<[bigint, string]>;
  /** B_n correctly rounded to that many significant digits, such as `-2.53e-1`. */
  rounded(n: Integer, digits: Integer, options?: SequenceOptions): string;
  /** The number nearest to B_n: a signed infinity for even n from 260. */
  toNumber: Mappable<Integer, number, SequenceOptions & FloatOptions>;
  /** B_n modulo a number up to 2^53 that shares no factor with its denominator. */
  residue(n: Integer, modulus: Integer, options?: SequenceOptions): number;
  /** The same, for a modulus up to 2^63 - 1. */
  bigResidue(n: Integer, modulus: Integer, options?: SequenceOptions): bigint;
  /** Tables of `rounded`, `toNumber` and `bigResidue`, whose rows share their work. */
  roundedTable(first: Integer, last: Integer, digits: Integer, options?: TableOptions): IterableIterator<[bigint, string]>;
  numberTable(first: Integer, last: Integer, options?: TableOptions & FloatOptions): IterableIterator<[bigint, number]>;
  /** `skipUndefined` leaves out the indices that have no residue. */
  residueTable(first: Integer, last: Integer, modulus: Integer, options?: TableOptions & { skipUndefined?: boolean }): IterableIterator<[bigint, bigint]>;
  /** The primes p up to `limit`, and from `from`, with each even k < p - 1 for which p divides B_k, or E_k. */
  irregularPairs(limit: Integer, options?: PolynomialOptions & { from?: Integer; step?: Integer }): { p: number; k: number }[];
  /** Checks Agoh's conjecture from the fractional parts. */
  agoh(limit: Integer, options?: Options): AgohReport;
  /** Checks Agoh's conjecture from the whole exact values. */
  agohExact(limit: Integer, options?: Options): AgohReport;
  /** The coefficients of 1, x, x^2 and so on in the Bernoulli polynomial B_n(x). */
  polynomial: Mappable<Integer, Fraction[], PolynomialOptions>;
  polynomialText: Mappable<Integer, string, PolynomialOptions>;
  polynomialAt(n: Integer, x: Rational, options?: PolynomialOptions): Fraction;
  polynomialRounded(n: Integer, x: Rational, digits: Integer, options?: PolynomialOptions): string;
  polynomialNumber(n: Integer, x: Rational, options?: PolynomialOptions & FloatOptions): number;
  /** The coefficients of 1, x, x^2 and so on in 1^power + ... + x^power. */
  powerSum: Mappable<Integer, Fraction[]>;
  powerSumText: Mappable<Integer, string>;
  powerSumTo(power: Integer, x: Rational, options?: Options): bigint;
  /** That sum modulo a number up to 2^63 - 1. */
  powerSumResidue(power: Integer, x: Rational, modulus: Integer, options?: Options): bigint;
  /** zeta(s) as a multiple of a power of pi, for a positive even s or any s up to zero. */
  zeta: Mappable<Integer, { coefficient: Fraction; piPower: number }>;
  zetaText: Mappable<Integer, string>;
  /** zeta(s), correctly rounded, for any integer s but 1. */
  zetaRounded(s: Integer, digits: Integer, options?: Options): string;
  zetaNumber: Mappable<Integer, number, Options & FloatOptions>;
  /** Pi, cut off after that many decimals. */
  pi: Mappable<Integer, string>;
  /** Throws a `MismatchError` unless the text holds B_n, or a `RangeError` if it is not understood. */
  verify(n: Integer, text: string, options?: VerifyOptions): void;
  /** An index as people type it, such as `1e6`, `2^20` or `1,000`. */
  parseIndex(text: string): bigint;
  /** The first and last index of each item in a list such as `2, 4, 10..20`, as the command reads it from a file. */
  parseList(text: string): [bigint, bigint][];
  /** The module's own response to a request such as `zeta -9 to=-1 mod=7`, for a form that no other call has. */
  request(text: string, options?: Pick<Options, "onProgress" | "signal">): string;
  /** The size of the module's memory, which never shrinks. To give it back, drop the library. */
  memoryBytes(): number;
  /** The version of the module, such as `0.3.0`. */
  version(): string;
}

/** Either build, as a `WebAssembly.Module`, bytes, a URL or path, a `Response`, or a promise of one. */
export type ModuleSource = object | string;

export interface LoadOptions {
  /** Whether to use the simd128 build. By default it is used where the host has simd128. */
  simd?: boolean;
  /** The module, where the default cannot be found. It is checked as it is loaded. */
  module?: ModuleSource;
}

export function load(options?: LoadOptions | ModuleSource): Promise<Library>;

/** The module must be a `WebAssembly.Module` or bytes. */
export function loadSync(options: { module: object }): Library;
