// From a question's typed texts to numbers, and to the words of the module and of the command.

import { rational } from "./bernoulli-wasm/arguments.js";
import { SUBJECTS } from "./subjects.js";

/** Runs `work`, and has any error of its own name the field. */
async function inField(label, text, work) {
  if (!text.trim()) throw new RangeError(`The field “${label}” is empty; fill it in.`);
  try {
    return await work(text.trim().replaceAll("−", "-"));
  } catch (error) {
    throw error instanceof RangeError ? new RangeError(`${label}: ${error.message}`) : error;
  }
}

/** The items of a list. Spaces, tabs, or a comma and a space separate two, unless an operator joins them. */
function items(text) {
  const [, first, last] = /(?:^|\s)(-?\d+)(?:-|\s+-\s+|\s*–\s*|\s+to\s+)(-?\d+)(?=$|[\s,;])/.exec(text) ?? [];
  if (first) throw new RangeError(`a range is written with two dots, as ${first}..${last}`);
  if (/^\d{1,3}( \d{3})+$|\d 0\d\d\b/.test(text)) {
    throw new RangeError(`the spaces in '${text}' may mark thousands; leave them out of one number, or put commas between several`);
  }
  const joined = text.replace(/\s*(\.\.|[+*/^])\s*/g, "$1").replace(/\s*-\s+/g, "-");
  return joined.split(/[,;]?[ \t]+|;/);
}

/** The one or two ends of each item of the list. */
async function endsOf(lib, subject, text) {
  const signed = async (text) => (subject.operation === "zeta" && text.startsWith("-") ? -(await lib.parseIndex(`-(${text})`)) : lib.parseIndex(text));
  const number = (text) => (/^\d{1,18}$/.test(text) ? BigInt(text) : signed(text));
  const texts = items(text).map((item) => item.split(/\.\.(.*)/s, 2));
  // A text that is no list is named whole in the error.
  const ends = await Promise.all(texts.map((item) => Promise.all(item.map(number)))).catch(async (error) => {
    if (/[a-df-z]/i.test(text) && !text.includes("..")) await lib.parseIndex(text);
    throw error;
  });
  const takesRange = subject.operation === "irregular";
  if (subject.isPlain && (ends.length > 1 || (ends[0].length > 1 && !takesRange))) throw new RangeError("give one number here");
  return ends;
}

/** The plain value of a number as the module reads it, which is the sum of that many ones. */
const valueOf = (lib, word) => lib.request(`power-sum 0 ${word}`);

async function modulusOf(lib, text) {
  // Text that is not even a number gets the advice for a whole one.
  if (/^\D.*\s/.test(text) || /^[a-z]/i.test(text)) await lib.parseIndex(text);
  await lib.request(`value 0 mod=${rational(text)}`);
  return valueOf(lib, rational(text));
}

async function pointOf(lib, text) {
  await lib.request(`polynomial 0 ${rational(text)} size`);
  return rational(text);
}

/** The question with its numbers read. `runs` has the first and the last of each item of its list. */
export async function read(lib, question) {
  const subject = SUBJECTS[question.of];
  const field = (key, label, work) => (question[key] === undefined ? undefined : inField(label, question[key], work));
  const ends = await field("n", subject.index ?? "Index", (text) => endsOf(lib, subject, text));
  const isSingle = ends.length === 1 && ends[0].length === 1;
  const step = question.step && !isSingle ? 2n : 1n;
  const runs = ends.map(([first, last = first]) => [step === 2n && first < last && first % 2n ? first + 1n : first, last]);
  const digits = await field("digits", "Digits", (text) => lib.parseIndex(text));
  const mod = await field("mod", "Modulus", (text) => modulusOf(lib, text));
  const x = await field("x", "At x", (text) => pointOf(lib, text));
  const character = subject.extra === "character" ? await inField("Character", question.character ?? "", characterOf) : {};
  return { ...question, subject, runs, isSingle, step, digits, mod, x, ...character };
}

function characterOf(text) {
  if (/^\d+\.\d+$/.test(text)) return { character: text };
  if (/^-?\d+$/.test(text)) return { character: undefined, discriminant: text };
  throw new RangeError(`'${text}' names no character; write a Conrey label such as 5.2, or a discriminant such as -4.`);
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
