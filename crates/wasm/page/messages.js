// The page's own words for times and refusals. A refusal names its field, and advises only what the page offers.

/** Each unit of time, with its seconds and the count from which the next unit reads better. */
const UNITS = [
  { name: "min", seconds: 60, below: 120 },
  { name: "hours", seconds: 3600, below: 48 },
  { name: "days", seconds: 86_400, below: 730 },
];
const YEARS = { name: "years", seconds: 365 * 86_400 };

/** The field that a refusal of the whole question is about, by the words of its cause. Any other is about the index. */
const BLAMED = [
  { cause: /digits/, label: "Digits" },
  { cause: /residue|modulo/, label: "Modulus" },
  { cause: /bits of the argument/, label: "At x" },
];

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
  if (!text.trim()) throw new RangeError(`The field “${label}” is empty; fill it in.`);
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
  const [cause] = error.message.split(";");
  const label = BLAMED.find((field) => field.cause.test(cause))?.label ?? indexLabel;
  const message = error.message.replace(/; allow more.*/, () => `; ask for less, or run: ${command}`);
  return new RangeError(`${label}: ${message}`);
}
