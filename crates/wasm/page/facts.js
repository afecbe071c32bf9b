// What is said beside an answer: why a value is 0 or missing, and what its form hides.

import { count } from "./messages.js";

/**
 * @typedef {object} Asked The parts of a question that has been read which matter here.
 * @property {{ operation: string }} subject
 * @property {[bigint, bigint][]} runs
 * @property {bigint} step
 * @property {bigint} [digits]
 * @property {string} [mod]
 * @property {"f64" | "f32"} [float]
 * @property {string} [part]
 * @property {number} [order] That of the character.
 * @property {"odd" | "even"} [parity] That of the character.
 */

/** @typedef {[index: string, text: string]} Row */

/** A float has fewer digits below this size. */
const LEAST_NORMAL = { f64: 2 ** -1022, f32: 2 ** -126 };

/** Past this many of one parity, the values are either all 0 or none is. */
const EARLY_ZEROS = 3;

/** @param {Asked} asked */
export const isExact = ({ digits, mod, float }) => [digits, mod, float].every((form) => form === undefined);

/** @param {Row} row */
const isZero = ([, text]) => text === "0" || text === "-0";

/**
 * What z stands for, and the rule by which some of a character's numbers are 0.
 *
 * @param {Asked} asked
 * @param {Row[]} rows
 */
export function characterFacts({ order = 1, parity }, rows) {
  const root = order > 2 ? `z is e^(2πi/${order}). ` : "";
  const [other, remainder] = parity === "odd" ? ["even", 0n] : ["odd", 1n];
  const hasZero = parity !== undefined && rows.some((row) => isZero(row) && BigInt(row[0]) % 2n === remainder);
  return hasZero ? `${root}χ is ${parity}, so by parity its numbers are 0 at ${other} n from 2. ` : root;
}

/**
 * @param {Asked} asked
 * @param {Row[]} rows
 * @param {(indices: bigint[]) => Promise<Row[]>} firstDigits It gives those values to one digit.
 */
export async function formFacts(asked, rows, firstDigits) {
  const { digits, float } = asked;
  if (digits !== undefined) return `Correctly rounded to ${count(Number(digits), "digit")}. `;
  if (!float) return "";
  const kind = float === "f64" ? "double" : "single";
  let facts = `The nearest ${kind}. `;
  if (rows.some(([, text]) => text.includes("inf"))) facts += `Where it says inf, the value overflowed a ${kind}; choose Rounded to see it. `;
  const zeros = firstZeros(rows);
  const [tiny] = (zeros.length > 0 && (await firstDigits(zeros)).find((row) => !isZero(row))) || [];
  if (tiny !== undefined) facts += `At n = ${tiny} the value is not 0, but is too small for a ${kind}; choose Rounded to see such values. `;
  const [faint] = rows.find(([, text]) => Number(text) !== 0 && Math.abs(Number(text)) < LEAST_NORMAL[float]) ?? [];
  if (faint !== undefined) facts += `At n = ${faint} the value is too small for a ${kind} to keep all its digits. `;
  return facts;
}

/**
 * The first few indices of each parity whose float is 0, in the order of the rows.
 *
 * @param {Row[]} rows
 */
function firstZeros(rows) {
  /** @type {Set<bigint>[]} */
  const byParity = [new Set(), new Set()];
  const zeros = [];
  for (const [index] of rows.filter(isZero)) {
    const n = BigInt(index);
    const same = byParity[n % 2n === 0n ? 0 : 1];
    if (same.size > EARLY_ZEROS || same.has(n)) continue;
    same.add(n);
    zeros.push(n);
  }
  return zeros;
}

/**
 * Why a table leaves some indices out.
 *
 * @param {Asked} asked
 */
export function gapFacts(asked) {
  const { subject, runs, step, mod, part } = asked;
  const isZeta = subject.operation === "zeta";
  const hasPole = isZeta && runs.some(([first, last]) => first <= 1n && last >= 1n && (1n - first) % step === 0n);
  const pole = hasPole ? "At s = 1 zeta has a pole. " : "";
  if (mod !== undefined) return `${pole}Indices that have no residue are left out. `;
  const hasOddFromThree = runs.some(([first, last]) => last >= 3n && (first % 2n !== 0n || (first < last && step === 1n)));
  const canRound = isZeta && isExact(asked) && !part && hasOddFromThree;
  const advice = canRound ? "At odd s from 3 there is no exact value; choose Rounded to see those. " : "";
  return `${pole}${advice}Indices with no such value are left out. `;
}
