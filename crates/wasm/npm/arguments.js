// Checks the arguments of a call, and writes them as the words of a request.

import { refusal } from "./refusal.js";

const METHODS = ["auto", "zeta", "multimodular"];
const SEQUENCES = ["bernoulli", "numerator", "index", "factorial", "stirling", "euler", "genocchi", "zigzag"];
const DIVISORS = ["index", "factorial", "stirling"];

/** The options that some call takes. */
const KEYS = ["plus", "method", "sequence", "divideBy", "character", "discriminant", "float", "step", "skipUndefined", "from", "maxMemory", "onProgress", "signal"];

/** A misspelt option would otherwise be ignored, and change the answer without a word. */
export function refuseUnknownKeys(options) {
  const unknown = Object.keys(options).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) throw new TypeError(`${unknown} is not an option; the options are ${KEYS.join(", ")}`);
}

/** `name` is for the message, and `argument` is what a refusal is about. */
export function integer(value, name, argument) {
  if (typeof value === "bigint") return value;
  if (typeof value !== "number") throw new TypeError(`${name} must be a number or a bigint, not ${typeof value}`);
  if (Number.isSafeInteger(value)) return BigInt(value);
  const advice = Number.isInteger(value) ? "is too large to be an exact number; pass a bigint" : "is not an integer";
  throw refusal(argument, `${name} ${value} ${advice}`);
}

export function string(value, name) {
  if (typeof value !== "string") throw new TypeError(`${name} must be a string, not ${typeof value}`);
  return value;
}

/** An x as one word, which the module reads exactly. */
export function rational(x) {
  if (typeof x === "string") {
    const word = x.trim().replace(/\s*([-+*/^()])\s*/g, "$1");
    // A second word, or one that starts with a letter, would be taken for an option.
    if (/^$|^[a-z]|[ \t-\r]/i.test(word)) throw refusal("x", `x '${x.slice(0, 40)}' is not a number; write one such as 1/3 or 0.25`);
    return word;
  }
  if (typeof x === "number") {
    if (!Number.isFinite(x)) throw refusal("x", `x ${x} is not finite`);
    let doublings = 0;
    for (; !Number.isInteger(x); doublings++) x *= 2;
    return `${BigInt(x)}/2^${doublings}`;
  }
  if (typeof x !== "object" || x === null) return `${integer(x, "x", "x")}`;
  // A fraction that has passed through JSON has strings for its parts.
  const part = (value, name) => (typeof value === "string" && /^-?\d+$/.test(value) ? value : integer(value, name, "x"));
  return `${part(x.numerator, "the numerator")}/${part(x.denominator, "the denominator")}`;
}

/** The modulus and the number in a character's label. */
function label(character) {
  const parts = /^(\d+)\.(\d+)$/.exec(string(character, "the character"));
  if (!parts) throw refusal("character", 'the character must be a Conrey label such as "5.2"');
  return parts.slice(1).map(BigInt);
}

/** Whether the options name a character whose values are not all rational. */
export function isComplex({ character }) {
  const [modulus, number] = character == null ? [1n, 1n] : label(character);
  return modulus > 0n && (number * number - 1n) % modulus !== 0n;
}

export function optionWords(options) {
  if (typeof options !== "object" || options === null) throw new TypeError("the options must be an object");
  refuseUnknownKeys(options);
  const { plus = false, method = "auto", divideBy, sequence = "bernoulli", character, discriminant, maxMemory, onProgress } = options;
  if (typeof plus !== "boolean") throw new TypeError("plus must be true or false");
  if (onProgress !== undefined && typeof onProgress !== "function") throw new TypeError("onProgress must be a function");
  if (!METHODS.includes(method)) throw new RangeError(`the method must be one of ${METHODS.join(", ")}`);
  if (!SEQUENCES.includes(sequence)) throw new RangeError(`the sequence must be one of ${SEQUENCES.join(", ")}`);
  if (divideBy != null && !DIVISORS.includes(divideBy)) throw new RangeError(`divideBy must be one of ${DIVISORS.join(", ")}`);
  if (divideBy != null && !["bernoulli", divideBy].includes(sequence)) throw new TypeError("only B_n takes divideBy; leave it out");
  if (character != null && discriminant != null) throw new TypeError("character and discriminant exclude each other; pass one");
  const words = [
    plus && "plus",
    `method=${method} sequence=${divideBy ?? sequence}`,
    character != null && `character=${label(character).join(".")}`,
    discriminant != null && `discriminant=${integer(discriminant, "the discriminant", "character")}`,
    maxMemory !== undefined && `memory=${integer(maxMemory, "maxMemory", "memory")}`,
  ];
  return words.filter(Boolean).join(" ");
}

/** The words for the options that only `verify` takes. */
export function storedWords({ part, byPosition = false, column }) {
  if (part != null && part !== "numerator") throw new RangeError('the part must be "numerator"');
  if (typeof byPosition !== "boolean") throw new TypeError("byPosition must be true or false");
  const words = [];
  if (part != null) words.push("part=numerator");
  if (byPosition) words.push("by-position");
  if (column != null) {
    const name = typeof column === "string" ? column : `${integer(column, "the column")}`;
    if (/\s/.test(name)) throw new RangeError("the column's heading has a space; pass its number, from 1");
    words.push(`column=${name}`);
  }
  return words.join(" ");
}

export function floatWord({ float = "f64" } = {}) {
  if (float !== "f64" && float !== "f32") throw new RangeError("the float must be f64 or f32");
  return `float=${float}`;
}

/** The arguments of a call, less the place and the list that `map` passes after an item. */
export function ownArguments(given) {
  const [item, place, list] = given;
  return given.length === 3 && typeof place === "number" && typeof list === "object" && list?.[place] === item ? [item] : given;
}
