// From a question's typed texts to numbers, and to the words of the module and of the command.

import { inField } from "./messages.js";
import { characterOf, digitsOf, listOf, modulusOf, pointOf } from "./numbers.js";
import { SUBJECTS } from "./subjects.js";

/** The two ends of each item of the list, the lines that were passed over, and whether it is one index alone. */
async function indicesOf(lib, subject, text) {
  const hasRange = text.includes("..");
  if (subject.isPlain && !hasRange) {
    const n = await lib.parseIndex(text);
    return { ends: [[n, n]], titles: [], isSingle: true };
  }
  if (subject.isPlain && subject.operation !== "irregular") throw new RangeError("give one number here");
  const { ends, titles } = await listOf(lib, text);
  if (subject.isPlain && ends.length > 1) throw new RangeError("give one number or one range here");
  return { ends, titles, isSingle: ends.length === 1 && !hasRange };
}

/** The question with its numbers read. `runs` has the first and the last of each item of its list. */
export async function read(lib, question) {
  const subject = SUBJECTS[question.of];
  const field = (key, label, work) => (question[key] === undefined ? undefined : inField(label, question[key], work));
  const { ends, titles, isSingle } = await field("n", subject.index ?? "Index", (text) => indicesOf(lib, subject, text));
  const step = question.step && !isSingle ? 2n : 1n;
  const runs = ends.map(([first, last]) => [step === 2n && first < last && first % 2n ? first + 1n : first, last]);
  const digits = await field("digits", "Digits", (text) => digitsOf(lib, text));
  const mod = await field("mod", "Modulus", (text) => modulusOf(lib, text));
  const x = await field("x", "At x", (text) => pointOf(lib, text, subject.operation === "power-sum"));
  const character = subject.extra === "character" ? await inField("Character", question.character ?? "", (text) => characterOf(lib, text)) : {};
  return { ...question, subject, runs, titles, isSingle, step, digits, mod, x, ...character };
}

const present = (entries) => Object.entries(entries).filter(([, value]) => value !== undefined);

/** The module's request for the whole question, with any further words. */
export function requestOf({ subject, runs, isSingle, step, x, character, discriminant, digits, mod, float, part, plus }, ...words) {
  const [[first, last], ...others] = runs;
  const choices = present({ character, discriminant, digits, mod, float, part }).map(([key, value]) => `${key}=${value}`);
  const range = isSingle ? [] : [`to=${last}`, `step=${step}`, "more"];
  const line = [subject.operation, first, x, subject.words, plus && "plus", "text", ...choices, ...range, ...words];
  return [line.filter((word) => word !== undefined).join(" "), ...others.map((run) => run.join(" "))].join("\n");
}

/** The words of the command that prints the same. */
export function commandOf({ subject, runs, isSingle, skips, step, x, character, discriminant, digits, mod, float, part, plus }) {
  const indices = runs.map(([first, last]) => (first === last && (isSingle || runs.length > 1) ? `${first}` : `${first}..${last}`));
  const point = x && (/[*()^]/.test(x) ? `"${x}"` : x);
  const choices = { [subject.operation === "power-sum" ? "to" : "at"]: point, step: step > 1n ? step : undefined, character, discriminant, digits, mod, float };
  const flags = [...present(choices).map(([key, value]) => `--${key} ${value}`), part && `--${part}`, plus && "--plus", skips && "--skip-undefined"];
  return ["bernoulli", subject.command, ...indices, subject.flags, ...flags].filter(Boolean).join(" ");
}
