// The question: as the form has it, and as the address holds it, so that it can be shared.
// It is an object of typed texts, with only the keys that were chosen.

import { SUBJECTS } from "./subjects.js";
import { make } from "./view.js";

const field = (id) => document.getElementById(id);
const subject = () => SUBJECTS[field("of").value];

/** The fields that an example fills, by their keys in a question. */
const EXAMPLE_FIELDS = { n: "index", x: "x", character: "character", float: "as", step: "step" };
/** The index field grows to this many lines, as a pasted column has. */
const MOST_LINES = 5;

/** The fields that no person has filled, neither in the form nor in the address. Only those take a new example. */
const offered = new Set();

/** Takes note that a person has changed the field. */
export function keepField(id) {
  offered.delete(id);
  arrangeForm();
}

/** What is typed after a Tab takes the place of the example, as it does in a field of one line. */
export function selectExample() {
  if (offered.has("index")) field("index").select();
}

export function listSubjects() {
  for (const [value, { group, name }] of Object.entries(SUBJECTS)) {
    if (field("of").lastElementChild?.label !== group) field("of").append(Object.assign(make("optgroup"), { label: group }));
    field("of").lastElementChild.append(new Option(name, value));
  }
}

/** Shows only the fields that the other choices need. */
export function arrangeForm() {
  const { index = "Index", definition, hint = "", extra, hasPlus, isPlain } = subject();
  field("hint").textContent = hint;
  field("index-label").textContent = isPlain ? index : `${index} or range`;
  field("definition").textContent = definition.replace(/ ([/−+]) /g, "\u00a0$1\u00a0");
  for (const id of ["x", "character"]) field(`${id}-field`).hidden = extra !== id;
  for (const id of ["digits", "mod"]) field(`${id}-field`).hidden = isPlain || field("as").value !== id;
  for (const id of ["as-field", "more", "hint"]) field(id).hidden = Boolean(isPlain);
  field("plus-field").hidden = !hasPlus;
  field("index").rows = Math.min(field("index").value.split("\n").length, MOST_LINES);
}

export function fromForm() {
  const [question, form, { extra, hasPlus, isPlain }] = [{ n: field("index").value, of: field("of").value }, field("as").value, subject()];
  if (isPlain) return question;
  if (extra && field(extra).value.trim()) question[extra] = field(extra).value;
  if (form === "digits" || form === "mod") question[form] = field(form).value;
  if (form === "f64" || form === "f32") question.float = form;
  if (field("part").value) question.part = field("part").value;
  if (field("step").checked) question.step = "2";
  if (field("plus").checked && hasPlus) question.plus = "1";
  return question;
}

/** Fills the form for a subject that has just been chosen. All that a person has put in stays. */
export function offerExample() {
  const { extra } = subject();
  // An example belongs to its own index. Beside a person's index, the last subject's example only goes.
  const example = offered.has("index") ? subject().example : {};
  const texts = { index: example.n, x: example.x ?? "", character: example.character ?? "", as: example.float ?? "exact" };
  for (const [id, text] of Object.entries(texts)) if (offered.has(id)) field(id).value = text;
  if (offered.has("step")) field("step").checked = Boolean(example.step);
  field("more").open ||= field("step").checked;
  if (extra === "character" && !field("character").value.trim()) {
    // A character's numbers are 0 at the indices of the other parity.
    const isEven = Number(field("index").value) % 2 === 0;
    field("character").value = isEven ? "5" : "5.2";
  }
}

/** The keys of the question's choices that the form lacks. */
function lackingChoices(question) {
  const offers = (id) => [...field(id).options].map(({ value }) => value);
  const known = { of: offers("of"), float: ["f64", "f32"], part: offers("part"), step: ["2"], plus: ["1"] };
  return Object.keys(known).filter((key) => question[key] !== undefined && !known[key].includes(question[key]));
}

function toForm({ n, of, x = "", character = "", digits, mod, float, part = "", step, plus }) {
  const form = digits !== undefined ? "digits" : mod !== undefined ? "mod" : (float ?? "exact");
  for (const [id, value] of Object.entries({ of, as: form, part, index: n, x, character, digits, mod })) if (value !== undefined) field(id).value = value;
  field("step").checked = Boolean(step);
  field("plus").checked = Boolean(plus);
  field("more").open ||= Boolean(part || step || plus);
  arrangeForm();
}

export function toAddress(question) {
  const readable = (text) => encodeURIComponent(text).replace(/%2[BCF]|%5E/g, decodeURIComponent);
  const hash = `#${Object.entries(question).map(([key, text]) => `${key}=${readable(text)}`).join("&")}`;
  if (hash !== location.hash) history.pushState(null, "", hash);
}

/** A note on the address's entries that the form's question does not have, or else nothing. */
function leftOutNote(entries) {
  const question = fromForm();
  const isRepeated = (key, place) => entries.slice(place + 1).some(([later]) => later === key);
  const leftOut = entries.filter(([key], place) => !Object.hasOwn(question, key) || isRepeated(key, place));
  const shown = leftOut.map(([key, text]) => `'${`${key}=${text}`.slice(0, 40)}'`).join(" and ");
  return shown && `The address also has ${shown}, which this question does not use. `;
}

/**
 * Sets the form to the address, or with no index to the subject's example. Then throws if the form lacks a choice.
 * It returns a note on anything else that it leaves out.
 */
export function addressToForm() {
  // A plus sign is itself, unless the address escapes its own, as forms do when they mean a space.
  const text = location.hash.slice(1);
  const entries = [...new URLSearchParams(text.includes("%2B") ? text : text.replaceAll("+", "%2B"))];
  const given = Object.fromEntries(entries);
  const lacking = lackingChoices(given);
  const known = Object.fromEntries(Object.entries(given).filter(([key]) => !lacking.includes(key)));
  const of = known.of ?? "bernoulli";
  const example = known.n === undefined ? SUBJECTS[of].example : {};
  toForm({ ...example, ...known, of });

  offered.clear();
  for (const [key, id] of Object.entries(EXAMPLE_FIELDS)) if (known[key] === undefined) offered.add(id);
  if (known.digits !== undefined || known.mod !== undefined) offered.delete("as");

  if (lacking.length === 0) return leftOutNote(entries);
  const [key] = lacking;
  const choice = key === "of" ? `the subject '${given.of}'` : `'${key}=${given[key]}'`;
  const instead = key === "of" ? `has ${SUBJECTS[of].name} in its place` : "leaves that out";
  throw new RangeError(`The address asks for ${choice}, which this page does not have. The form ${instead}; change it, or press Compute`);
}
