// From a question to its answer: what is shown, a line of facts, the whole text, and the command.

import { characterFacts, formFacts, gapFacts, isExact } from "./facts.js";
import { graph } from "./graph.js";
import { TooMuch, count, duration, refusalOf } from "./messages.js";
import { commandOf, read, requestOf } from "./request.js";
import { decimal, expression, make, mark, side, table } from "./view.js";

/** An answer that would take a browser longer than this is rounded, or else refused. */
const MOST_SECONDS = 600;
/** An answer has at most about this many characters, and this many rows. */
const MOST_CHARACTERS = 100e6;
const MOST_ROWS = 1_000_001n;
/** Only so many rows of an exact table have a rounded value beside them. */
const ROUNDED_ROWS = 2000n;
const LAST_DRAWN = 1000n;
/** The digits beside an exact value, and in place of one. */
const BESIDE = 12n;
const INSTEAD = 30n;
/** On a phone, an index with more characters stands above its value. */
const SHORT_INDEX = 5;

const rowCount = ({ runs, step }) => runs.reduce((sum, [first, last]) => sum + (last - first) / step + 1n, 0n);

/** `options` holds the signal, and the callbacks for the expected seconds and for progress. */
export async function answer(lib, question, options) {
  const wanted = await read(lib, question);
  try {
    return await answerRead(lib, wanted, options);
  } catch (error) {
    throw refusalOf(error, wanted.subject.index ?? "Index", commandOf(wanted));
  }
}

async function answerRead(lib, wanted, { onEstimate, ...options }) {
  const { asked, seconds, notice = "" } = await fitToPage(lib, wanted);
  onEstimate(seconds);
  const show = { irregular, agoh, pi }[asked.subject.operation] ?? (asked.isSingle ? single : range);
  const found = await show(lib, asked, options);
  const command = commandOf({ ...asked, skips: found.hasGaps });
  const name = command.replaceAll("..", "-to-").replace(/[ =]-(?=\d)/g, "-minus").replace(/[^\w.]+/g, "-").slice(0, 100);
  // Rust takes no integer among floats.
  const items = found.items.map((item) => (asked.float ? item.replace(/^-?0$/, "$&e0") : item));
  const passedOver = asked.titles.map((title) => `The line ${title} is taken for a title, and passed over. `).join("");
  return { ...found, notice: passedOver + notice, command, list: `[${items.join(", ")}]`, file: `${name}.${found.isTable ? "csv" : "txt"}` };
}

/** The library's figures for the whole question. It throws what the work would. */
async function sizeOf(lib, asked) {
  const response = await lib.request(requestOf(asked, "size", asked.isSingle ? undefined : "skip-undefined"));
  const [milliseconds, characters] = response.split(" ").map(Number);
  return { seconds: milliseconds / 1000, characters };
}

/** The question that is answered, which rounds terms that are too long to be exact, and a notice that says so. */
async function fitToPage(lib, asked, command = commandOf(asked)) {
  if (!asked.subject.isPlain && rowCount(asked) > MOST_ROWS) throw new TooMuch("this page shows at most a million rows", command);
  const canRound = asked.subject.isSequence && isExact(asked) && asked.part !== "denominator";
  const size = await sizeOf(lib, asked).catch((error) => (canRound && error instanceof RangeError ? undefined : Promise.reject(error)));
  if (size?.characters <= MOST_CHARACTERS && size.seconds <= MOST_SECONDS) return { asked, ...size };
  const length = size && `about ${Math.ceil(size.characters / 1e6).toLocaleString("en")} MB`;
  if (!canRound && size.characters > MOST_CHARACTERS) throw new TooMuch(`the answer would be ${length}, which is too long for this page`, command);
  if (!canRound) throw new TooMuch(`the work would take about ${duration(size.seconds)}, and this page allows ${duration(MOST_SECONDS)}`, command);
  const rounded = await fitToPage(lib, { ...asked, digits: INSTEAD }, command);
  const advice = size ? `It is ${length}. To get it, run: ${command}` : `To see what it needs, run: ${command} --estimate`;
  return { ...rounded, notice: `This is rounded, since the exact answer is too much for this page. ${advice}` };
}

/** The index and the text of each value. */
async function rowsOf(lib, asked, options) {
  if (asked.isSingle) return [[`${asked.runs[0][0]}`, await lib.request(requestOf(asked), options)]];
  // Where no index has a value, the refusal says why.
  const response = (await lib.request(requestOf(asked, "skip-undefined"), options)) || (await lib.request(requestOf(asked), options));
  return response.trimEnd().split("\n").map((row) => row.split(/ (.*)/, 2));
}

function symbol({ subject: { letter, after = "", extra, operation }, x = "x", part }, n) {
  const index = n === "n" ? make("var", "", operation === "zeta" ? "s" : "n") : n.replace("-", "−");
  const own = operation === "zeta" ? ["(", index, ")"] : [make("sub", "", index, extra === "character" ? ", χ" : "")];
  const point = extra === "x" ? ["(", x === "x" ? make("var", "", "x") : x.replaceAll("-", "−"), ")"] : [];
  return make("span", "", part ? `${part} of ` : "", make("var", "", letter), ...own, ...point, n === "n" ? after : after.replaceAll("n", n));
}

/** What is said of the rows' form and of their character. */
async function factsOf(lib, asked, rows, { signal }) {
  const firstDigits = (indices) => rowsOf(lib, { ...asked, runs: indices.map((n) => [n, n]), isSingle: false, float: undefined, digits: 1n }, { signal });
  return (await formFacts(asked, rows, firstDigits)) + characterFacts(asked, rows);
}

/** A value in its form. A float keeps the text that a program would hold. */
const shownAs = (asked, text, relation) => expression(text, relation, asked.float ? (number) => make("code", "float", number) : decimal);

async function single(lib, asked, options) {
  const { of, subject, runs: [[n]], x, mod, part, plus } = asked;
  // Only this call shares its work among the cores.
  const isShared = of === "bernoulli" && isExact(asked) && !part;
  const text = isShared ? await lib.bernoulliText(n, { ...options, plus: Boolean(plus) }) : (await rowsOf(lib, asked, options))[0][1];
  const sides = shownAs(asked, text, mod !== undefined ? "≡" : isExact(asked) ? "=" : "≈");
  const [quiet, shown] = [{ signal: options.signal }, make("div", "", make("div", "equation", symbol(asked, `${n}`), ...sides))];
  if (mod !== undefined) shown.firstChild.append(side(`(mod ${mod})`));
  let facts = await factsOf(lib, asked, [[`${n}`, text]], options);
  if (isExact(asked) && !/[xz]/.test(text)) {
    const [numerator, denominator] = text.replace(/^-|\*.*/g, "").split("/").map((digits) => count(digits.length, "digit"));
    if (!text.includes("pi")) facts += denominator ? `Numerator: ${numerator}. Denominator: ${denominator}. ` : `An integer of ${numerator}. `;
    // A character's rounded value would take as long again.
    if ((denominator || text.length > BESIDE) && subject.extra !== "character") {
      const [[, rounded]] = await rowsOf(lib, { ...asked, digits: BESIDE }, quiet);
      shown.firstChild.append(side(mark("≈"), decimal(rounded.replace(/\.?0+e/, "e"))));
    }
  }
  const hasShape = subject.extra === "x" && !x && !part && mod === undefined;
  if (hasShape && n > LAST_DRAWN) facts += `There is no graph past n = ${LAST_DRAWN}, since its exact values would take too long. `;
  if (hasShape && n <= LAST_DRAWN) {
    const coefficients = of === "power-sum" ? lib.powerSum(n, quiet) : lib.polynomial(n, { ...quiet, sequence: of.split("-")[0] });
    shown.append(graph(await coefficients));
  }
  return { shown, facts, text, items: [text] };
}

async function range(lib, asked, options) {
  const { subject, runs, mod, part } = asked;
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
  const hasGaps = rows.length < rowCount(asked);
  const items = rows.map(([, text]) => text);
  const shown = table([make("var", "", letter), make("span", "", symbol(asked, "n"), mod === undefined ? "" : ` mod ${mod}`)], rows, cells);
  shown.classList.toggle("long-indices", rows.some(([n]) => n.length > SHORT_INDEX));
  return {
    shown,
    facts: `${await factsOf(lib, asked, rows, options)}${hasGaps ? gapFacts(asked) : ""}${count(rows.length, "row")}. `,
    text: [`${letter},${header}`, ...rows.map(([n, text]) => `${n},${line(text)}`)].join("\n"),
    items,
    hasGaps,
    isTable: true,
  };
}

async function irregular(lib, { of, runs: [[first, last]], isSingle }, options) {
  const pairs = await lib.irregularPairs(last, { ...options, from: isSingle ? 0 : first, sequence: of === "irregular" ? "bernoulli" : "euler" });
  const shown = table(["p", "k"].map((name) => make("var", "", name)), pairs, ({ p, k }) => [`${p}`, `${k}`]);
  const text = ["p,k", ...pairs.map(({ p, k }) => `${p},${k}`)].join("\n");
  return { shown, facts: `${count(pairs.length, "pair")}. `, text, items: pairs.map(({ p, k }) => `[${p}, ${k}]`), isTable: true };
}

async function agoh(lib, { runs: [[limit]] }, options) {
  const { primes, composites, counterexamples } = await lib.agoh(limit, options);
  const agreeing = `${count(primes, "prime")} ${primes === 1 ? "satisfies" : "satisfy"} the congruence, and ${count(composites, "composite")} ${composites === 1 ? "does" : "do"} not.`;
  const text = counterexamples.length ? `It fails at ${counterexamples.join(", ")}.` : `It holds up to ${limit.toLocaleString("en")}: ${agreeing}`;
  return { shown: make("div", "", text), facts: "", text, items: [`${primes}`, `${composites}`] };
}

async function pi(lib, { runs: [[decimals]] }, options) {
  const text = await lib.pi(decimals, options);
  return { shown: make("div", "equation", make("var", "", "π"), ...expression(text, "≈", decimal)), facts: `${count(Number(decimals), "decimal")}. `, text, items: [text] };
}
