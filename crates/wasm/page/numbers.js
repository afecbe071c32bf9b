// The numbers in the form's fields. The module reads each, so that the page and the command agree.

/** @import { WorkerLibrary } from "../npm/worker.js" */

/** A line of the module's list that starts so has a title, which is passed over. */
const TITLE = "title ";

/**
 * The first and the last index of each item in a list, and the lines that were taken for its titles.
 *
 * @param {WorkerLibrary} lib
 * @param {string} text
 */
export async function listOf(lib, text) {
  const lines = (await lib.request(`typed-list\n${text}`)).trimEnd().split("\n");
  return {
    ends: lines.filter((line) => !line.startsWith(TITLE)).map((line) => line.split(" ").map(BigInt)),
    titles: lines.filter((line) => line.startsWith(TITLE)).map((line) => line.slice(TITLE.length)),
  };
}

/**
 * @param {WorkerLibrary} lib
 * @param {string} text
 */
export async function digitsOf(lib, text) {
  return BigInt(await lib.request(`digit-count\n${text}`));
}

/**
 * The modulus in plain digits.
 *
 * @param {WorkerLibrary} lib
 * @param {string} text
 */
export function modulusOf(lib, text) {
  return lib.request(`modulus\n${text}`);
}

/**
 * An x as it was typed, in one word.
 *
 * @param {WorkerLibrary} lib
 * @param {string} text
 * @param {boolean} isCount Whether x counts the terms of a sum, where `1.000` may well mean a thousand.
 */
export async function pointOf(lib, text, isCount) {
  await lib.request(`rational\n${text}`);
  // Only a number that stands alone is taken for a decimal.
  if (isCount) await lib.request(`rational\n(${text})`).catch(() => lib.parseIndex(text));
  return text.replace(/\s/g, "");
}

/**
 * The character under its key in a request, with its order and whether it is odd.
 *
 * @param {WorkerLibrary} lib
 * @param {string} text
 */
export async function characterOf(lib, text) {
  if (!/^(\d+\.|-)?\d+$/.test(text)) {
    throw new RangeError(`'${text}' names no character; write a Conrey label such as 5.2, or a discriminant such as -4`);
  }
  const key = text.includes(".") ? "character" : "discriminant";
  const order = Number(await lib.request(`order ${key}=${text}`));
  const parity = await lib.request(`parity ${key}=${text}`);
  return { character: undefined, [key]: text, order, parity };
}
