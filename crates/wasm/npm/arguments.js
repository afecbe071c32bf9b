// Checks the arguments of a call, and writes them as the words of a request.

const METHODS = ["auto", "zeta", "multimodular"];
const SEQUENCES = ["bernoulli", "numerator", "index", "factorial", "stirling", "euler", "genocchi"];

export function integer(value, name) {
  if (typeof value === "bigint") return value;
  if (typeof value !== "number") throw new TypeError(`${name} must be a number or a bigint, not ${typeof value}`);
  if (Number.isSafeInteger(value)) return BigInt(value);
  const advice = Number.isInteger(value) ? "is too large to be an exact number; pass a bigint" : "is not an integer";
  throw new RangeError(`${name} ${value} ${advice}`);
}

export function string(value, name) {
  if (typeof value !== "string") throw new TypeError(`${name} must be a string, not ${typeof value}`);
  return value;
}

export function rational(x) {
  if (typeof x !== "object" || x === null) return integer(x, "x");
  // A fraction that has passed through JSON has strings for its parts.
  const part = (value, name) => (typeof value === "string" && /^-?\d+$/.test(value) ? value : integer(value, name));
  return `${part(x.numerator, "the numerator")}/${part(x.denominator, "the denominator")}`;
}

export function optionWords(options) {
  if (typeof options !== "object" || options === null) throw new TypeError("the options must be an object");
  const { plus = false, method = "auto", sequence = "bernoulli", maxMemory, onProgress } = options;
  if (typeof plus !== "boolean") throw new TypeError("plus must be true or false");
  if (onProgress !== undefined && typeof onProgress !== "function") throw new TypeError("onProgress must be a function");
  if (!METHODS.includes(method)) throw new RangeError(`the method must be one of ${METHODS.join(", ")}`);
  if (!SEQUENCES.includes(sequence)) throw new RangeError(`the sequence must be one of ${SEQUENCES.join(", ")}`);
  const memory = maxMemory === undefined ? "" : `memory=${integer(maxMemory, "maxMemory")}`;
  return `${plus ? "plus" : ""} method=${method} sequence=${sequence} ${memory}`;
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
