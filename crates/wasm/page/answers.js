// From a question to its answer: what is shown, a line of facts, and the whole text with a file name.

import { graph } from "./graph.js";
import { count, decimal, equalTo, make, mark, shortened, side, stacked, symbol, table } from "./view.js";

/** Past this even index, one exact value would take a browser more than some minutes. */
const LAST_EXACT = 2_000_000n;
/** An exact table has at most about this many digits, and any table this many rows. */
const TABLE_DIGITS = 100e6;
const TABLE_ROWS = 1_000_001n;
const SHOWN_ROWS = 501;
const LAST_DEGREE = 1000n;
const SHOWN_TERMS = 40;
/** The digits beside an exact value, and in place of one. */
const BESIDE = 12;
const INSTEAD = 30n;

/** `options` holds the signal and the callback for progress. */
export async function answer(lib, question, options) {
  const [sequence, isPolynomial] = question.of.split("-");
  const number = (text) => (text === undefined ? undefined : lib.parseIndex(text));
  const ends = await Promise.all(question.n.split(/\.\.(.*)/s, 2).map(number));
  const [digits, modulus] = await Promise.all([question.digits, question.mod].map(number));
  const asked = { lib, letter: sequence[0].toUpperCase(), digits, modulus, options: { ...options, sequence }, quiet: { sequence, signal: options.signal } };
  if (isPolynomial && ends.length > 1) throw new RangeError("A polynomial has one degree; give a number such as 6.");
  const found = await (isPolynomial ? polynomial : ends.length > 1 ? range : single)(asked, ...ends);
  return { ...found, file: `${question.of}-${ends.join("-")}.${ends.length > 1 ? "csv" : "txt"}` };
}

async function single({ lib, letter, digits, modulus, options, quiet }, n) {
  const equation = (...sides) => make("div", "equation", symbol(letter, n), ...sides);
  if (modulus !== undefined) {
    const text = `${await lib.bigResidue(n, modulus, options)}`;
    return { shown: equation(side(mark("≡"), text), side(`(mod ${modulus})`)), facts: "", text };
  }
  if (digits !== undefined || (n > LAST_EXACT && n % 2n === 0n)) {
    const text = await lib.rounded(n, digits ?? INSTEAD, options);
    const reason = digits === undefined ? `This page gives exact values up to ${LAST_EXACT.toLocaleString("en")}. ` : "";
    return { shown: equation(side(mark("≈"), decimal(text))), facts: `${reason}Correctly rounded to ${count(Number(digits ?? INSTEAD), "digit")}.`, text };
  }
  const text = await lib.bernoulliText(n, options);
  const [above, below] = text.replace("-", "").split("/").map((part) => count(part.length, "digit"));
  const beside = text.includes("/") || text.length > BESIDE ? [side(mark(n === 1n ? "=" : "≈"), decimal(await lib.rounded(n, n === 1n ? 1 : BESIDE, quiet)))] : [];
  return { shown: equation(equalTo(text), ...beside), facts: below ? `Numerator: ${above}. Denominator: ${below}.` : `An integer of ${above}.`, text };
}

async function range({ lib, letter, digits, modulus, options, quiet }, first, last) {
  const length = last - first + 1n;
  const each = digits === undefined ? (Number(last) * Math.log10(Number(last) + 1)) / 4 : Number(digits) / 2;
  const isLong = modulus === undefined && Number(length) * each > TABLE_DIGITS;
  if (length > TABLE_ROWS || (isLong && digits !== undefined)) throw new RangeError("That table is too long for this page; ask for it in parts.");
  const name = symbol(letter, "n");
  const result = (header, rows, line, headings, cells, note = "") => ({
    shown: table([make("var", "", "n"), ...headings], rows.slice(0, SHOWN_ROWS).map(([n, value], i) => [`${n}`, ...cells(value, i)])),
    facts: `${note}${count(rows.length, "row")}${rows.length > SHOWN_ROWS ? `, of which the first ${SHOWN_ROWS} are shown` : ""}.`,
    text: [header, ...rows.map(([n, value]) => `${n},${line(value)}`)].join("\n"),
  });
  if (modulus !== undefined) {
    const rows = await lib.residueTable(first, last, modulus, { ...options, skipUndefined: true });
    const note = rows.length < length ? "Indices whose denominator shares a factor with the modulus are left out. " : "";
    return result("n,modulus,residue", rows, (residue) => `${modulus},${residue}`, [make("span", "", name, ` mod ${modulus}`)], (residue) => [`${residue}`], note);
  }
  if (digits !== undefined || isLong || last > LAST_EXACT) {
    const note = digits === undefined ? `The exact values are too long for this page, so they are rounded to ${INSTEAD} digits. ` : "";
    return result("n,value", await lib.roundedTable(first, last, digits ?? INSTEAD, options), String, [name], (text) => [decimal(text, 90)], note);
  }
  const rows = await lib.tableText(first, last, options);
  const beside = await lib.roundedTable(first, first + BigInt(Math.min(rows.length, SHOWN_ROWS) - 1), 6, quiet);
  const line = (text) => (text.includes("/") ? text.replace("/", ",") : `${text},1`);
  const cells = (text, i) => [decimal(beside[i][1]), text.split("/").map((part) => shortened(part, 36)).join(" / ")];
  return result("n,numerator,denominator", rows, line, [name, "Exactly"], cells);
}

async function polynomial({ lib, letter, options, quiet }, n) {
  if (n > LAST_DEGREE) throw new RangeError(`This page draws polynomials up to degree ${LAST_DEGREE}; choose a lower one.`);
  const [coefficients, text] = [await lib.polynomial(n, options), await lib.polynomialText(n, quiet)];
  const present = [...coefficients.entries()].filter(([, { numerator }]) => numerator !== 0n).reverse();
  const terms = present.slice(0, SHOWN_TERMS).map(([power, coefficient], place) => {
    const size = `${coefficient}`.replace("-", "");
    const x = power === 0 ? [] : [mark(make("var", "", "x"), ...(power > 1 ? [make("sup", "", power)] : []))];
    return side(mark(place === 0 ? "=" : coefficient.numerator < 0n ? "−" : "+"), ...(size === "1" && power > 0 ? [] : [stacked(size, 24)]), ...x);
  });
  const name = make("span", "", symbol(letter, n), "(", make("var", "", "x"), ")");
  const equation = make("div", "equation", name, ...terms, ...(present.length > SHOWN_TERMS ? ["+ …"] : []));
  const drawn = await graph(coefficients, (x) => lib.polynomialRounded(n, x, 3, quiet));
  return { shown: make("div", "", equation, drawn), facts: `${count(present.length, "term")}.`, text };
}
