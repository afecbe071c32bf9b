// From a question's typed texts to numbers, and to the words of the module and of the command.

import { rational } from "./bernoulli-wasm/arguments.js";
import { SUBJECTS } from "./subjects.js";

/** The items of a list. A space or a comma and a space separates two, unless an operator joins them. */
function items(text) {
  const joined = text.trim().replaceAll("−", "-").replace(/\s*(\.\.|[+*/^])\s*/g, "$1").replace(/\s*-\s+/g, "-");
  return joined.split(/[,;]? +|;/);
}

/** The question with its numbers read. `runs` has the first and the last of each item of its list. */
export async function read(lib, question) {
  const subject = SUBJECTS[question.of];
  const signed = async (text) => (subject.operation === "zeta" && text.startsWith("-") ? -(await lib.parseIndex(`-(${text})`)) : lib.parseIndex(text));
  const texts = items(question.n).map((item) => item.split(/\.\.(.*)/s, 2));
  // A text that is no list is named whole in the error.
  const ends = await Promise.all(texts.map((item) => Promise.all(item.map(signed)))).catch(async (error) => {
    if (/[a-df-z]/i.test(question.n) && !question.n.includes("..")) await lib.parseIndex(question.n);
    throw error;
  });
  const isSingle = ends.length === 1 && ends[0].length === 1;
  if (subject.isPlain && (ends.length > 1 || (!isSingle && subject.operation !== "irregular"))) throw new RangeError("Give one number here.");
  const step = question.step && !isSingle ? 2n : 1n;
  const runs = ends.map(([first, last = first]) => [step === 2n && first < last && first % 2n ? first + 1n : first, last]);
  const [digits, mod] = await Promise.all([question.digits, question.mod].map((text) => (text === undefined ? text : lib.parseIndex(text))));
  const x = question.x && rational(question.x.replaceAll("−", "-"));
  return { ...question, subject, runs, isSingle, step, digits, mod, x, ...characterOf(question, subject) };
}

function characterOf({ character = "" }, { extra }) {
  if (extra !== "character") return {};
  const text = character.trim().replace("−", "-");
  if (/^\d+\.\d+$/.test(text)) return { character: text };
  if (/^-?\d+$/.test(text)) return { character: undefined, discriminant: text };
  throw new RangeError(`'${text}' names no character; write a Conrey label such as 5.2, or a discriminant such as -4.`);
}

const present = (entries) => Object.entries(entries).filter(([, value]) => value !== undefined);

/** The module's request for one item of the list. */
export function requestOf({ subject, isSingle, step, x, character, discriminant, digits, mod, float, part, plus }, [first, last]) {
  const choices = present({ character, discriminant, digits, mod, float, part }).map(([key, value]) => `${key}=${value}`);
  const range = isSingle ? [] : [`to=${last}`, `step=${step}`, "skip-undefined"];
  return [subject.operation, first, x, subject.words, plus && "plus", ...choices, ...range].filter((word) => word !== undefined).join(" ");
}

/** The words of the command that prints the same. */
export function commandOf({ subject, runs, isSingle, step, x, character, discriminant, digits, mod, float, part, plus }) {
  const indices = runs.map(([first, last]) => (first === last && (isSingle || runs.length > 1) ? `${first}` : `${first}..${last}`));
  const point = x && (/[*()^]/.test(x) ? `"${x}"` : x);
  const choices = { [subject.operation === "power-sum" ? "to" : "at"]: point, step: step > 1n ? step : undefined, character, discriminant, digits, mod, float };
  const skips = !isSingle && (mod !== undefined || subject.operation === "zeta");
  const flags = [...present(choices).map(([key, value]) => `--${key} ${value}`), part && `--${part}`, plus && "--plus", skips && "--skip-undefined"];
  return ["bernoulli", subject.command, ...indices, subject.flags, ...flags].filter(Boolean).join(" ");
}
