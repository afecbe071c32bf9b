// The question: as the form has it, and as the address holds it, so that it can be shared.

const field = (id) => document.getElementById(id);
const isPolynomial = () => field("of").value.endsWith("-polynomial");

/** Shows only the fields that the other choices need. */
export function arrangeForm() {
  field("index-label").textContent = isPolynomial() ? "Degree" : "Index or range";
  field("as-field").hidden = isPolynomial();
  for (const id of ["digits", "mod"]) field(`${id}-field`).hidden = isPolynomial() || field("as").value !== id;
}

/** The typed texts: `n`, `of`, and `digits` or `mod` if one is chosen. */
export function fromForm() {
  const [question, form] = [{ n: field("index").value, of: field("of").value }, field("as").value];
  if (form !== "exact" && !isPolynomial()) question[form] = field(form).value;
  return question;
}

export function toAddress(question) {
  const hash = `#${new URLSearchParams(question)}`;
  if (hash !== location.hash) history.pushState(null, "", hash);
}

/** Fills the form from the address. Throws if that names a choice which the form lacks. */
export function fillFromAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  if (!given.has("n")) return;
  const of = given.get("of") ?? "bernoulli";
  if (![...field("of").options].some(({ value }) => value === of)) throw new RangeError(`The address asks for '${of}', which this page does not have.`);
  const form = ["digits", "mod"].find((name) => given.has(name));
  [field("index").value, field("of").value, field("as").value] = [given.get("n"), of, form ?? "exact"];
  if (form) field(form).value = given.get(form);
  arrangeForm();
}
