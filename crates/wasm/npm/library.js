// The package's calls, on a connection to a module. index.d.ts documents them.

import { floatWord, integer, isComplex, optionWords, ownArguments, rational, refuseUnknownKeys, storedWords, string } from "./arguments.js";
import { fromHex, isTooLong, tooLong } from "./bigints.js";
import { asFraction } from "./fraction.js";
import { refusal } from "./refusal.js";

// A table is fetched in runs of at most so many indices, and about so many bits.
const EXACT_RUN = 512;
const ROUNDED_RUN = 4096;
const RESIDUE_RUN = 2 ** 21;
const RUN_BITS = 2 ** 27;

const fromBits = (hex) => new Float64Array(BigUint64Array.of(fromHex(hex)).buffer)[0];
const stopIfAborted = (options) => {
  if (options?.signal?.aborted) throw options.signal.reason;
};
const lines = (text) => text.split("\n").slice(0, -1);

function fraction(text) {
  const [numerator, denominator] = text.split("/").map(fromHex);
  return asFraction({ numerator, denominator });
}

export function library(connection) {
  function send(request, options) {
    stopIfAborted(options);
    return connection.send(request, (done) => {
      const outcome = options?.onProgress?.(done);
      stopIfAborted(options);
      return outcome;
    });
  }

  /** For an answer that may be a polynomial in z. */
  function askAny(line, options = {}, body = "") {
    const words = optionWords(options);
    if (options.float != null && !line.includes("float=")) throw new TypeError("this call takes no float; call toNumber, numberTable, polynomialNumber or zetaNumber");
    return send(`${line} ${words}\n${body}`, options);
  }

  function ask(line, options = {}, body = "") {
    if (isComplex(options ?? {})) {
      // A character that does not exist is refused first, with the reason.
      askAny("check-table 0 0", { character: options.character });
      throw refusal("character", `the values of the character ${options.character} are not rational; call generalised, bernoulliText or tableText`);
    }
    return askAny(line, options, body);
  }

  const index = (n) => integer(n, "the index", "index");
  const degree = (n) => integer(n, "the degree", "index");
  const power = (p) => integer(p, "the power", "index");
  const limit = (value) => integer(value, "the limit", "index");
  const digitsWord = (digits) => `digits=${integer(digits, "digits", "digits")}`;
  const modulusWord = (modulus) => `mod=${integer(modulus, "the modulus", "modulus")}`;

  // The range is checked at the call, and the values are computed as they are taken. `kind` has the
  // request's words, how to ask and to read a value, a run's length from its first index, and the power of the
  // index that the work up to it follows.
  function table(first, last, options = {}, kind) {
    const [start, end, step] = [index(first), index(last), integer(options?.step ?? 1, "the step", "index")];
    const words = `${kind.words} step=${step} ${options?.skipUndefined ? "skip-undefined" : ""}`;
    kind.ask(`check-table ${start} ${end} ${words} in-parts`, options);
    const work = (n) => Number(n ** kind.growth - start ** kind.growth);
    return (function* () {
      for (let from = start; from <= end; ) {
        const next = from + step * BigInt(Math.max(1, Math.floor(kind.runFrom(Number(from)))));
        const to = next > end ? end : next - 1n;
        const [before, after] = [from, to + 1n].map((n) => work(n) / work(end + 1n));
        const onProgress = (done) => options.onProgress?.(before + done * (after - before));
        for (const line of lines(kind.ask(`table ${from} ${to} ${words}`, { ...options, onProgress }))) {
          const [n, value] = line.split(/ (.*)/);
          stopIfAborted(options);
          yield [BigInt(n), kind.read(value)];
        }
        from = next;
      }
    })();
  }

  const exact = (words, read) => ({ words, ask, read, growth: 3n, runFrom: (n) => Math.min(EXACT_RUN, RUN_BITS / (n * Math.log2(n + 2))) });
  const short = (words, read, run) => ({ words, ask, read, growth: 1n, runFrom: () => run });
  const coefficients = (line, options) => lines(ask(`${line} hex`, options)).map(fraction);
  const at = (n, x) => `polynomial ${degree(n)} ${rational(x)}`;

  function term(n, options) {
    if (isTooLong(index(n), options)) throw tooLong();
    return fraction(ask(`value ${index(n)} hex`, options));
  }

  const integerOf = (sequence) => (n, options) => {
    optionWords(options ?? {});
    if ((options?.sequence ?? sequence) !== sequence) throw new TypeError(`this call gives the ${sequence} numbers; leave sequence out, or call bernoulli`);
    return term(n, { ...options, sequence }).numerator;
  };

  /** A request has its choices in its own text. */
  function request(text, options) {
    const { plus, sequence, divideBy, character, discriminant, float, step, skipUndefined } = options ?? {};
    const [key] = Object.entries({ plus, sequence, divideBy, character, discriminant, float, step, skipUndefined }).find(([, value]) => value) ?? [];
    if (key) throw new TypeError(`request takes no ${key}; put it in the request's text`);
    refuseUnknownKeys(options ?? {});
    return send(string(text, "the request"), options);
  }

  function sumTo(p, x) {
    const word = rational(x);
    const [numerator, denominator] = ask("rational", {}, word).split("/");
    const isNegative = numerator.startsWith("-");
    if (isNegative || denominator) throw refusal("x", `x is ${isNegative ? "negative" : "not an integer"}; use a whole number from 0`);
    return `power-sum ${power(p)} ${word}`;
  }

  function agoh(operation, upTo, options) {
    const [primes, composites, ...counterexamples] = lines(ask(`${operation} ${limit(upTo)}`, options)).map(Number);
    return { primes, composites, counterexamples };
  }

  const calls = {
    version: () => ask("version"),
    memoryBytes: () => connection.memoryBytes(),
    request,
    parseIndex: (text) => BigInt(ask("index", {}, string(text, "the text"))),
    parseList(text) {
      const ranges = lines(ask("list", {}, string(text, "the text")));
      return ranges.map((range) => range.split(" ").map(BigInt));
    },
    bernoulli: term,
    bernoulliText: (n, options) => askAny(`value ${index(n)}`, options),
    euler: integerOf("euler"),
    genocchi: integerOf("genocchi"),
    zigzag: integerOf("zigzag"),
    generalised: (n, options) => askAny(`value ${index(n)} hex`, options).trimEnd().split("\n").map(fraction),
    characterOrder: (character) => Number(askAny("order", { character: string(character, "the character") })),
    denominator: (n, options = {}) => fromHex(ask(`denominator ${index(n)} hex`, typeof options === "object" ? (options ?? {}) : {})),
    rounded: (n, digits, options) => ask(`value ${index(n)} ${digitsWord(digits)}`, options),
    toNumber: (n, options) => fromBits(ask(`value ${index(n)} ${floatWord(options)}`, options)),
    bigResidue: (n, modulus, options) => BigInt(ask(`value ${index(n)} ${modulusWord(modulus)}`, options)),
    residue(n, modulus, options) {
      if (integer(modulus, "the modulus", "modulus") > 2n ** 53n) throw refusal("modulus", `a residue modulo ${modulus} may not fit a number; call bigResidue`);
      return Number(calls.bigResidue(n, modulus, options));
    },
    table: (first, last, options) => table(first, last, options, exact("hex", fraction)),
    tableText: (first, last, options) => table(first, last, options, { ...exact("", String), ask: askAny }),
    roundedTable: (first, last, digits, options) =>
      table(first, last, options, short(digitsWord(digits), String, Math.min(ROUNDED_RUN, RUN_BITS / 4 / Number(digits)))),
    numberTable: (first, last, options) => table(first, last, options, short(floatWord(options), fromBits, ROUNDED_RUN)),
    residueTable: (first, last, modulus, options) => table(first, last, options, short(modulusWord(modulus), BigInt, RESIDUE_RUN)),
    irregularPairs: (upTo, options) =>
      lines(ask(`irregular ${limit(options?.from ?? 0)} ${limit(upTo)} step=${integer(options?.step ?? 1, "the step", "index")}`, options)).map((line) => {
        const [p, k] = line.split(" ").map(Number);
        return { p, k };
      }),
    agoh: (upTo, options) => agoh("agoh", upTo, options),
    agohExact: (upTo, options) => agoh("agoh-exact", upTo, options),
    polynomial: (n, options) => coefficients(`polynomial ${degree(n)}`, options),
    polynomialText: (n, options) => ask(`polynomial ${degree(n)}`, options),
    polynomialAt: (n, x, options) => fraction(ask(`${at(n, x)} hex`, options)),
    polynomialRounded: (n, x, digits, options) => ask(`${at(n, x)} ${digitsWord(digits)}`, options),
    polynomialNumber: (n, x, options) => fromBits(ask(`${at(n, x)} ${floatWord(options)}`, options)),
    powerSum: (p, options) => coefficients(`power-sum ${power(p)}`, options),
    powerSumText: (p, options) => ask(`power-sum ${power(p)}`, options),
    powerSumTo: (p, x, options) => fraction(ask(`${sumTo(p, x)} hex`, options)).numerator,
    powerSumResidue: (p, x, modulus, options) => BigInt(ask(`${sumTo(p, x)} ${modulusWord(modulus)}`, options)),
    zeta(s, options) {
      const [coefficient, piPower] = ask(`zeta ${integer(s, "s", "index")} hex`, options).split(" ");
      return { coefficient: fraction(coefficient), piPower: Number(piPower) };
    },
    zetaText: (s, options) => ask(`zeta ${integer(s, "s", "index")}`, options),
    zetaRounded: (s, digits, options) => ask(`zeta ${integer(s, "s", "index")} ${digitsWord(digits)}`, options),
    zetaNumber: (s, options) => fromBits(ask(`zeta ${integer(s, "s", "index")} ${floatWord(options)}`, options)),
    pi: (decimals, options) => ask(`pi ${integer(decimals, "decimals", "index")}`, options),
    verify(n, text, options) {
      const { part, byPosition, column, last, step, ...others } = options ?? {};
      const words = [storedWords({ part, byPosition, column })];
      if (last != null) words.push(`to=${index(last)}`);
      if (step != null) words.push(`step=${integer(step, "the step", "index")}`);
      // One seed for each prime. A seed is a count like any other, so it stays below 10^18.
      const seeds = crypto.getRandomValues(new BigUint64Array(32)).map((seed) => seed >> 5n);
      ask(`verify ${index(n)} ${seeds.join(" ")} ${words.join(" ")}`, others, string(text, "the text"));
    },
  };
  for (const [name, call] of Object.entries(calls)) {
    calls[name] = Object.defineProperty((...given) => call(...ownArguments(given)), "length", { value: call.length });
  }
  return Object.freeze(calls);
}
