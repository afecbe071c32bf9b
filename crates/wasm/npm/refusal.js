// A refusal, and the argument that it is about.

/** @import { Argument } from "./index.js" */

/**
 * By the number that the module gives for each.
 *
 * @type {(Argument | undefined)[]}
 */
export const ARGUMENTS = [undefined, "index", "modulus", "digits", "x", "character", "memory"];

/**
 * @param {Argument | undefined} argument
 * @param {string} message
 * @param {ErrorOptions} [options]
 */
export function refusal(argument, message, options) {
  return Object.assign(new RangeError(message, options), { argument });
}
