// The numbers in the form's fields. The module reads each, so that the page and the command agree.

/** @import { WorkerLibrary } from "../npm/worker.js" */

const MOST_DIGITS = 1_000_000n;

/**
 * The first and the last index of each item in a list.
 *
 * @param {WorkerLibrary} lib
 * @param {string} text
 */
export async function listOf(lib, text) {
  try {
    return await lib.parseList(text);
  } catch (error) {
    if (!(error instanceof RangeError) || text.includes("\n")) throw error;
    // A lone line that holds no list is no title either, and gets the advice for one number.
    if (/put #|holds no index/.test(error.message)) await lib.parseIndex(text);
    throw new RangeError(error.message.replace(/^line 1: /, ""));
  }
}

/**
 * @param {WorkerLibrary} lib
 * @param {string} text
 */
export async function digitsOf(lib, text) {
  const outside = new RangeError(`'${text}' is out of range; use 1 to ${MOST_DIGITS.toLocaleString("en")}`);
  const digits = await lib.parseIndex(text).catch((error) => {
    throw /past the limit|negative/.test(error.message) ? outside : error;
  });
  if (digits < 1n || digits > MOST_DIGITS) throw outside;
  return digits;
}

/**
 * The modulus in plain digits.
 *
 * @param {WorkerLibrary} lib
 * @param {string} text
 */
export async function modulusOf(lib, text) {
  const word = wordOf(text, "7 or 1e9+7");
  await lib.request(`value 0 mod=${word}`);
  // The sum of that many ones is the number itself.
  return lib.request(`power-sum 0 ${word}`);
}

/**
 * @param {WorkerLibrary} lib
 * @param {string} text
 * @param {boolean} isCount Whether x counts the terms of a sum, where `1.000` may well mean a thousand.
 */
export async function pointOf(lib, text, isCount) {
  const word = wordOf(text, "1/3 or 0.25");
  await lib.request(`polynomial 0 ${word} size`);
  // Only a number that stands alone is taken for a decimal.
  if (isCount) await lib.request(`polynomial 0 (${word}) size`).catch(() => lib.parseIndex(word));
  return word;
}

/**
 * @param {WorkerLibrary} lib
 * @param {string} text
 * @returns {Promise<{ character?: string, discriminant?: string }>}
 */
export async function characterOf(lib, text) {
  if (!/^(\d+\.|-)?\d+$/.test(text)) {
    throw new RangeError(`'${text}' names no character; write a Conrey label such as 5.2, or a discriminant such as -4`);
  }
  const key = text.includes(".") ? "character" : "discriminant";
  await lib.request(`value 0 ${key}=${text} size`);
  return { character: undefined, [key]: text };
}

/**
 * A number as one word of a request. A second word, or one that starts with a letter, would be taken for an option.
 *
 * @param {string} text
 * @param {string} examples
 */
function wordOf(text, examples) {
  const word = text.replace(/\s*([-+*/^()])\s*/g, "$1");
  if (/^[a-z]|[ \t-\r]/i.test(word)) throw new RangeError(`'${text}' is not a number; write one such as ${examples}`);
  return word;
}
