// The question: as the form has it, and as the address holds it, so that it can be shared.
// It is an object of typed texts, with only the keys that were chosen.

import { SUBJECTS } from "./subjects.js";
import { make } from "./view.js";

const field = (id) => document.getElementById(id);
const subject = () => SUBJECTS[field("of").value];
const exampleOf = (of) => ({ ...SUBJECTS[of].example, of });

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

/** What a new subject may keep of the last question, from the most to the least. The last is its example. */
export function successorsOf(question, of) {
  const example = exampleOf(of);
  if (SUBJECTS[of].isPlain !== SUBJECTS[question.of].isPlain) return [example];
  if (SUBJECTS[of].isPlain) return SUBJECTS[of].operation === SUBJECTS[question.of].operation ? [{ ...question, of }] : [example];
  const { x, character = example.character, plus, ...rest } = question;
  const own = { x: { x }, character: { character } }[SUBJECTS[of].extra];
  const kept = { ...rest, of, ...own, plus: SUBJECTS[of].hasPlus ? plus : undefined };
  return [kept, { ...kept, n: example.n }, example];
}

/** Throws if the question names a choice which the form lacks. */
export function toForm({ n, of = "bernoulli", x = "", character = "", digits, mod, float, part = "", step, plus }) {
  const form = digits !== undefined ? "digits" : mod !== undefined ? "mod" : (float ?? "exact");
  const lacking = (choice) => new RangeError(`The address asks for '${choice}', which this page does not have.`);
  const choices = { of, as: form, part };
  for (const [id, choice] of Object.entries(choices)) if (![...field(id).options].some(({ value }) => value === choice)) throw lacking(choice);
  if (![undefined, "2"].includes(step)) throw lacking(`step=${step}`);
  if (![undefined, "1"].includes(plus)) throw lacking(`plus=${plus}`);
  for (const [id, value] of Object.entries({ ...choices, index: n, x, character, digits, mod })) if (value !== undefined) field(id).value = value;
  [field("step").checked, field("plus").checked] = [Boolean(step), Boolean(plus)];
  field("more").open ||= Boolean(part || step || plus);
  arrangeForm();
}

export function toAddress(question) {
  const readable = (text) => encodeURIComponent(text).replace(/%2[BCF]|%5E/g, decodeURIComponent);
  const hash = `#${Object.entries(question).map(([key, text]) => `${key}=${readable(text)}`).join("&")}`;
  if (hash !== location.hash) history.pushState(null, "", hash);
}

/** With no index, the subject's example. */
export function fromAddress() {
  // A plus sign is itself, unless the address escapes its own, as forms do when they mean a space.
  const text = location.hash.slice(1);
  const given = Object.fromEntries(new URLSearchParams(text.includes("%2B") ? text : text.replaceAll("+", "%2B")));
  const of = given.of ?? "bernoulli";
  return given.n === undefined && Object.hasOwn(SUBJECTS, of) ? { ...exampleOf(of), ...given } : given;
}
