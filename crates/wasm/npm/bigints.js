// Long integers, in engines that limit them. Safari's and Firefox's hold at most 2^20 bits.

import { refusal } from "./refusal.js";

const LEAST_LIMIT = 2 ** 20;

/** By Stirling's formula, term n has at least n log2(n / c) bits, with c from here or else 2 pi e. */
const STIRLING_DIVISORS = { genocchi: Math.PI * Math.E, euler: (Math.PI * Math.E) / 2, zigzag: (Math.PI * Math.E) / 2 };

export const tooLong = (cause) =>
  refusal("index", "the value is too long for this engine's BigInt; call bernoulliText, tableText, polynomialText, powerSumText, zetaText or request for its digits", { cause });

export function fromHex(hex) {
  try {
    return hex.startsWith("-") ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`);
  } catch (cause) {
    throw tooLong(cause);
  }
}

/** Whether term n is surely too long, so that the work would be wasted. */
export function isTooLong(n, options) {
  const sequence = options?.sequence ?? "bernoulli";
  const isZero = Number(n) % 2 === 1 && sequence !== "zigzag";
  const bits = Number(n) * Math.log2(Number(n) / (STIRLING_DIVISORS[sequence] ?? 2 * Math.PI * Math.E));
  // A divisor may cancel a few bits, and a character's terms are zero at either parity.
  if (isZero || !(bits - 64 > LEAST_LIMIT) || (options?.character ?? options?.discriminant) != null) return false;
  try {
    return 1n << BigInt(LEAST_LIMIT) === 0n;
  } catch {
    return true;
  }
}
