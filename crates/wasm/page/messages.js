// The page's own words for times and refusals. A refusal names its field, and advises only what the page offers.

/** @import { Refusal } from "../npm/index.js" */

/** Each unit of time, with its seconds and the count from which the next unit reads better. */
const UNITS = [
  { name: "min", seconds: 60, below: 120 },
  { name: "hours", seconds: 3600, below: 48 },
  { name: "days", seconds: 86_400, below: 730 },
];
const YEARS = { name: "years", seconds: 365 * 86_400 };

/** The field of each argument, but for the index, whose label follows the subject. */
const LABELS = { modulus: "Modulus", digits: "Digits", x: "At x", character: "Character" };

/** A question that is too much for a page. Its message ends with a command, which asks the same. */
export class TooMuch extends RangeError {
  /**
   * @param {string} cause
   * @param {string} command
   */
  constructor(cause, command) {
    super(`${cause}; ask for less, or run: ${command}`);
  }
}

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 1) return `${Math.ceil(seconds * 1000)} ms`;
  if (seconds < 120) return `${seconds.toFixed(1)} s`;
  const unit = UNITS.find((unit) => seconds < unit.below * unit.seconds) ?? YEARS;
  const count = Math.round(seconds / unit.seconds);
  return `${count.toLocaleString("en")} ${unit.name}`;
}

/**
 * Runs `work` on a field's text, and has any refusal name the field.
 *
 * @template Value
 * @param {string} label
 * @param {string} text
 * @param {(text: string) => Value | Promise<Value>} work
 */
export async function inField(label, text, work) {
  if (!text.trim()) throw new RangeError(`The field “${label}” is empty; fill it in`);
  try {
    return await work(text.trim().replaceAll("−", "-"));
  } catch (error) {
    throw error instanceof RangeError ? new RangeError(`${label}: ${error.message}`) : error;
  }
}

/**
 * The error to show when a question is refused though each of its fields is good.
 *
 * @param {unknown} error
 * @param {string} indexLabel
 * @param {string} command It asks the same from the command line, which may have more memory.
 */
export function refusalOf(error, indexLabel, command) {
  if (!(error instanceof RangeError)) return error;
  const { argument } = /** @type {Refusal} */ (error);
  if (argument === "memory") return new TooMuch("this needs more memory than a page has", command);
  const label = argument === undefined || argument === "index" ? indexLabel : LABELS[argument];
  error.message = `${label}: ${error.message}`;
  return error;
}

/**
 * An error's message as a sentence. One that ends with a command gets no full stop, which would be copied with it.
 *
 * @param {Error} error
 */
export function sentenceOf(error) {
  const message = `${error.message[0].toUpperCase()}${error.message.slice(1)}`;
  return error instanceof TooMuch ? message : `${message}.`;
}
