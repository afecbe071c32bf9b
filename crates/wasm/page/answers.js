// From a question to its answer: what is shown, a line of facts, the whole text, and the command.

import { graph } from "./graph.js";
import { commandOf, read, requestOf } from "./request.js";
import { count, decimal, expression, make, mark, side, table } from "./view.js";

/** Past this index, one exact term would take a browser more than some minutes. */
const LAST_EXACT = 2_000_000n;
/** A table has at most about this many digits, and this many rows. */
const TABLE_DIGITS = 100e6;
const TABLE_ROWS = 1_000_001;
/** Only so many rows of an exact table have a rounded value beside them. */
const ROUNDED_ROWS = 2000n;
const LAST_DRAWN = 1000n;
/** The digits beside an exact value, and in place of one. */
const BESIDE = 12n;
const INSTEAD = 30n;

const isExact = ({ digits, mod, float }) => [digits, mod, float].every((form) => form === undefined);

/** `options` holds the signal and the callback for progress. */
export async function answer(lib, question, options) {
  const asked = await read(lib, question);
  const note = fitToPage(asked);
  const show = { irregular, agoh, pi }[asked.subject.operation] ?? (asked.isSingle ? single : range);
  const found = await show(lib, asked, options);
  const command = commandOf(asked);
  const name = command.replaceAll("..", "-to-").replace(/[ =]-(?=\d)/g, "-minus").replace(/[^\w.]+/g, "-").slice(0, 100);
  return { ...found, facts: `${note}${found.facts}`, command, file: `${name}.${found.isTable ? "csv" : "txt"}` };
}

/** Rounds terms that are too long to be exact, and says so. */
function fitToPage(asked) {
  const { subject, runs, step, digits, part, isSingle } = asked;
  const rows = runs.reduce((sum, [first, last]) => sum + Number((last - first) / step) + 1, 0);
  const last = runs.reduce((most, [, last]) => (last > most ? last : most), 0n);
  const isLong = (each) => !isSingle && rows * each > TABLE_DIGITS;
  if (!subject.isPlain && (rows > TABLE_ROWS || isLong(Number(digits) / 2))) throw new RangeError("That table is too long for this page; ask for it in parts.");
  const isZero = isSingle && last % 2n === 1n && asked.of !== "zigzag";
  if (!subject.isSequence || !isExact(asked) || part === "denominator" || isZero) return "";
  if (last <= LAST_EXACT && !isLong((Number(last) * Math.log10(Number(last) + 1)) / 4)) return "";
  asked.digits = INSTEAD;
  return `The exact ${isSingle ? "value is" : "values are"} too long for this page. `;
}

/** A float's bits as the shortest text that reads back as it, as the command prints it. */
function floatText(hex, float) {
  const number = new Float64Array(BigUint64Array.of(BigInt(`0x${hex}`)).buffer)[0];
  if (!Number.isFinite(number) || number === 0) return `${number < 0 || Object.is(number, -0) ? "-" : ""}${number ? "inf" : "0"}`;
  const texts = float === "f32" ? Array.from({ length: 9 }, (_, decimals) => number.toExponential(decimals)) : [];
  return (texts.find((text) => Math.fround(text) === number) ?? number.toExponential()).replace("e+", "e");
}

/** The command's text for a response's lines: one number, or a polynomial's coefficients. */
function textOf({ subject, float }, lines) {
  const numbers = float ? lines.map((line) => floatText(line, float)) : lines;
  if (numbers.length === 1) return numbers[0];
  const variable = subject.extra === "x" ? "x" : "z";
  const terms = numbers.map((number, power) => (number === "0" ? "" : number + (power ? `*${variable}${power > 1 ? `^${power}` : ""}` : "")));
  return terms.filter(Boolean).reverse().join(" + ").replaceAll("+ -", "- ") || "0";
}

/** The index and the text of each value. */
async function rowsOf(lib, asked, options) {
  const rows = [];
  for (const [place, run] of asked.runs.entries()) {
    const onProgress = options.onProgress && ((done) => options.onProgress((place + done) / asked.runs.length));
    const response = (await lib.request(requestOf(asked, run), { ...options, onProgress })).trimEnd();
    if (asked.isSingle) return [[`${run[0]}`, textOf(asked, response.split("\n"))]];
    // Only the first line of a value has its index, and a space after that.
    for (const row of response ? response.split(/\n(?=\S+ )/) : []) {
      const [n, value] = row.split(/ (.*)/s);
      rows.push([n, textOf(asked, value.split("\n"))]);
    }
  }
  return rows;
}

function symbol({ subject: { letter, after = "", extra, operation }, x = "x", part }, n) {
  const index = n === "n" ? make("var", "", operation === "zeta" ? "s" : "n") : n.replace("-", "−");
  const own = operation === "zeta" ? ["(", index, ")"] : [make("sub", "", index, extra === "character" ? ", χ" : "")];
  const point = extra === "x" ? ["(", x === "x" ? make("var", "", "x") : x.replaceAll("-", "−"), ")"] : [];
  return make("span", "", part ? `${part} of ` : "", make("var", "", letter), ...own, ...point, n === "n" ? after : after.replaceAll("n", n));
}

/** What z stands for. The order of a character is that of its label. */
function rootNote({ character }) {
  const [modulus, label] = (character ?? "1.1").split(".").map(Number);
  let order = 1;
  for (let power = label; power > 1; order++) power = (power * label) % modulus;
  return order > 2 ? `z is e^(2πi/${order}). ` : "";
}

function formFacts({ digits, float }) {
  if (digits !== undefined) return `Correctly rounded to ${count(Number(digits), "digit")}. `;
  return float ? `The nearest ${float === "f64" ? "double" : "single"}. ` : "";
}

/** A value in its form. A float keeps the text that a program would hold. */
const shownAs = (asked, text, relation) => expression(text, relation, asked.float ? (number) => make("code", "", number) : decimal);

async function single(lib, asked, options) {
  const { of, subject, runs: [[n]], x, mod, part, plus } = asked;
  // Only this call shares its work among the cores.
  const isShared = of === "bernoulli" && isExact(asked) && !part;
  const text = isShared ? await lib.bernoulliText(n, { ...options, plus: Boolean(plus) }) : (await rowsOf(lib, asked, options))[0][1];
  const sides = shownAs(asked, text, mod !== undefined ? "≡" : isExact(asked) ? "=" : "≈");
  const [quiet, shown] = [{ signal: options.signal }, make("div", "", make("div", "equation", symbol(asked, `${n}`), ...sides))];
  if (mod !== undefined) shown.firstChild.append(side(`(mod ${mod})`));
  let facts = formFacts(asked) + rootNote(asked);
  if (isExact(asked) && !/[xz]/.test(text)) {
    const [above, below] = text.replace(/^-|\*.*/g, "").split("/").map((digits) => count(digits.length, "digit"));
    if (!text.includes("pi")) facts += below ? `Numerator: ${above}. Denominator: ${below}. ` : `An integer of ${above}. `;
    // A character's rounded value would take as long again.
    if ((below || text.length > BESIDE) && subject.extra !== "character") {
      const [[, rounded]] = await rowsOf(lib, { ...asked, digits: BESIDE }, quiet);
      shown.firstChild.append(side(mark("≈"), decimal(rounded.replace(/\.?0+e/, "e"))));
    }
  }
  if (subject.operation === "polynomial" && !x && !part && mod === undefined && n <= LAST_DRAWN) {
    shown.append(graph(await lib.polynomial(n, { ...quiet, sequence: of.split("-")[0] })));
  }
  return { shown, facts, text };
}

async function range(lib, asked, options) {
  const { subject, runs, step, mod, part } = asked;
  const rows = await rowsOf(lib, asked, options);
  const isRational = isExact(asked) && rows.every(([, text]) => !/[xzp]/.test(text));
  const leading = runs.map(([first, last]) => [first, last < first + ROUNDED_ROWS ? last : first + ROUNDED_ROWS]);
  const wantsRounded = isExact(asked) && !part && (subject.isSequence || subject.operation === "zeta");
  const rounded = new Map(wantsRounded ? await rowsOf(lib, { ...asked, runs: leading, digits: 6n }, { signal: options.signal }) : []);
  const cells = ([n, text]) => {
    const beside = rounded.has(n) && !/^-?\d{1,9}$/.test(text) ? [make("span", "side quiet", "≈", decimal(rounded.get(n)))] : [];
    return [n.replace("-", "−"), make("div", "equation", ...shownAs(asked, text, ""), ...beside)];
  };
  const letter = subject.operation === "zeta" ? "s" : "n";
  const [header, line] =
    mod !== undefined ? ["modulus,residue", (text) => `${mod},${text}`]
    : isRational && !part ? ["numerator,denominator", (text) => (text.includes("/") ? text.replace("/", ",") : `${text},1`)]
    : [part ?? "value", String];
  const wanted = runs.reduce((sum, [first, last]) => sum + (last - first) / step + 1n, 0n);
  const reason = mod !== undefined ? "Indices that have no residue are left out. " : "Integers with no such value are left out. ";
  return {
    shown: table([make("var", "", letter), make("span", "", symbol(asked, "n"), mod === undefined ? "" : ` mod ${mod}`)], rows, cells),
    facts: `${formFacts(asked)}${rootNote(asked)}${rows.length < wanted ? reason : ""}${count(rows.length, "row")}. `,
    text: [`${letter},${header}`, ...rows.map(([n, text]) => `${n},${line(text)}`)].join("\n"),
    isTable: true,
  };
}

async function irregular(lib, { of, runs: [[first, last]], isSingle }, options) {
  const pairs = await lib.irregularPairs(last, { ...options, from: isSingle ? 0 : first, sequence: of === "irregular" ? "bernoulli" : "euler" });
  const shown = table(["p", "k"].map((name) => make("var", "", name)), pairs, ({ p, k }) => [`${p}`, `${k}`]);
  return { shown, facts: `${count(pairs.length, "pair")}. `, text: ["p,k", ...pairs.map(({ p, k }) => `${p},${k}`)].join("\n"), isTable: true };
}

async function agoh(lib, { runs: [[limit]] }, options) {
  const { primes, composites, counterexamples } = await lib.agoh(limit, options);
  const agreeing = `${count(primes, "prime")} satisfy the congruence, and ${count(composites, "composite")} do not.`;
  const text = counterexamples.length ? `It fails at ${counterexamples.join(", ")}.` : `It holds up to ${limit.toLocaleString("en")}: ${agreeing}`;
  return { shown: make("div", "", text), facts: "", text };
}

async function pi(lib, { runs: [[decimals]] }, options) {
  const text = await lib.pi(decimals, options);
  return { shown: make("div", "equation", make("var", "", "π"), ...expression(text, "≈", decimal)), facts: `${count(Number(decimals), "decimal")}. `, text };
}
