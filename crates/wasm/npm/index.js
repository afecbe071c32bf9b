// The package's interface. index.d.ts documents it.

import { MismatchError, compile, connect, hasSimd } from "./host.js";

export { MismatchError };

const METHODS = ["auto", "zeta", "multimodular"];

// A table is fetched in runs of at most this many indices, and about this many bits.
const RUN_INDICES = 512;
const RUN_BITS = 2 ** 27;

function integer(value, name) {
  if (typeof value === "bigint") return value;
  if (typeof value !== "number") throw new TypeError(`${name} must be a number or a bigint, not ${typeof value}`);
  if (Number.isSafeInteger(value)) return BigInt(value);
  const advice = Number.isInteger(value) ? "is too large to be an exact number; pass a bigint" : "is not an integer";
  throw new RangeError(`${name} ${value} ${advice}`);
}

function string(value, name) {
  if (typeof value !== "string") throw new TypeError(`${name} must be a string, not ${typeof value}`);
  return value;
}

function rational(x) {
  if (typeof x !== "object" || x === null) return integer(x, "x");
  return `${integer(x.numerator, "the numerator")}/${integer(x.denominator, "the denominator")}`;
}

function optionWords(options) {
  if (typeof options !== "object" || options === null) throw new TypeError("the options must be an object");
  const { plus = false, method = "auto", maxMemory, onProgress } = options;
  if (typeof plus !== "boolean") throw new TypeError("plus must be true or false");
  if (onProgress !== undefined && typeof onProgress !== "function") throw new TypeError("onProgress must be a function");
  if (!METHODS.includes(method)) throw new RangeError(`the method must be one of ${METHODS.join(", ")}`);
  const memory = maxMemory === undefined ? "" : `memory=${integer(maxMemory, "maxMemory")}`;
  return `${plus ? "plus" : ""} method=${method} ${memory}`;
}

const fromHex = (hex) => (hex.startsWith("-") ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`));
const lines = (text) => text.split("\n").slice(0, -1);

function fraction(text) {
  const [numerator, denominator] = text.split("/").map(fromHex);
  return { numerator, denominator };
}

export async function load({ simd = hasSimd(), module } = {}) {
  const { send, memoryBytes } = await connect(module ?? (await compile(simd)));
  const ask = (line, options = {}, body = "") => send(`${line} ${optionWords(options)}\n${body}`, options.onProgress);
  const index = (n) => integer(n, "the index");

  // The range is checked at the call, and the values are computed as they are taken.
  function table(first, last, options = {}, flag, read) {
    const [start, end] = [index(first), index(last)];
    ask(`check-table ${start} ${end}`, options);
    const cubes = (n) => Number(n ** 3n - start ** 3n) / Number((end + 1n) ** 3n - start ** 3n);
    return (function* () {
      for (let from = start; from <= end; ) {
        const bits = Number(from) * Math.log2(Number(from) + 2);
        const count = BigInt(Math.max(1, Math.min(RUN_INDICES, Math.floor(RUN_BITS / bits))));
        const next = from + count > end ? end + 1n : from + count;
        const [before, after] = [cubes(from), cubes(next)];
        const onProgress = (done) => options.onProgress?.(before + done * (after - before));
        for (const line of lines(ask(`table ${from} ${next - 1n} ${flag}`, { ...options, onProgress }))) {
          const [n, value] = line.split(" ");
          yield [BigInt(n), read(value)];
        }
        from = next;
      }
    })();
  }

  const coefficients = (line, options) => lines(ask(`${line} hex`, options)).map(fraction);
  const degree = (n) => integer(n, "the degree");
  const power = (p) => integer(p, "the power");
  const limit = (value) => integer(value, "the limit");

  function agoh(operation, upTo, options) {
    const [primes, composites, ...counterexamples] = lines(ask(`${operation} ${limit(upTo)}`, options)).map(Number);
    return { primes, composites, counterexamples };
  }

  return Object.freeze({
    memoryBytes,
    parseIndex: (text) => BigInt(ask("index", {}, string(text, "the text"))),
    bernoulli: (n, options) => fraction(ask(`value ${index(n)} hex`, options)),
    bernoulliText: (n, options) => ask(`value ${index(n)}`, options),
    denominator: (n) => fromHex(ask(`denominator ${index(n)} hex`)),
    table: (first, last, options) => table(first, last, options, "hex", fraction),
    tableText: (first, last, options) => table(first, last, options, "", String),
    rounded: (n, digits, options) => ask(`rounded ${index(n)} ${integer(digits, "digits")}`, options),
    toNumber(n, options) {
      const bits = BigUint64Array.of(fromHex(ask(`f64 ${index(n)}`, options)));
      return new Float64Array(bits.buffer)[0];
    },
    residue: (n, p, options) => Number(ask(`residue ${index(n)} ${integer(p, "the modulus")}`, options)),
    irregularPairs: (upTo, options) =>
      lines(ask(`irregular ${limit(upTo)}`, options)).map((line) => {
        const [p, k] = line.split(" ").map(Number);
        return { p, k };
      }),
    agoh: (upTo, options) => agoh("agoh", upTo, options),
    agohExact: (upTo, options) => agoh("agoh-exact", upTo, options),
    polynomial: (n, options) => coefficients(`polynomial ${degree(n)}`, options),
    polynomialText: (n, options) => ask(`polynomial ${degree(n)}`, options),
    polynomialAt: (n, x, options) => fraction(ask(`polynomial ${degree(n)} ${rational(x)} hex`, options)),
    powerSum: (p, options) => coefficients(`power-sum ${power(p)}`, options),
    powerSumText: (p, options) => ask(`power-sum ${power(p)}`, options),
    powerSumTo(p, x, options) {
      if (integer(x, "x") < 0n) throw new RangeError(`x ${x} is negative; use a whole number from 0`);
      return fraction(ask(`power-sum ${power(p)} ${integer(x, "x")} hex`, options)).numerator;
    },
    zeta(s, options) {
      const [coefficient, piPower] = ask(`zeta ${integer(s, "s")} hex`, options).split(" ");
      return { coefficient: fraction(coefficient), piPower: Number(piPower) };
    },
    zetaText: (s, options) => ask(`zeta ${integer(s, "s")}`, options),
    pi: (decimals, options) => ask(`pi ${integer(decimals, "decimals")}`, options),
    verify(n, text, options) {
      // One seed for each prime. A seed is a count like any other, so it stays below 10^18.
      const seeds = crypto.getRandomValues(new BigUint64Array(32)).map((seed) => seed >> 5n);
      ask(`verify ${index(n)} ${seeds.join(" ")}`, options, string(text, "the text"));
    },
  });
}
