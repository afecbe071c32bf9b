// From a question to its answer: what is shown, a line of facts, the whole text, and the command.

import { graph } from "./graph.js";
import { refusalOf } from "./messages.js";
import { commandOf, read, requestOf } from "./request.js";
import { count, decimal, expression, make, mark, side, table } from "./view.js";

/** An exact answer is rounded if it would take a browser longer than this. */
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
/** A float has fewer digits below this size. */
const LEAST_NORMAL = { f64: 2 ** -1022, f32: 2 ** -126 };

const isExact = ({ digits, mod, float }) => [digits, mod, float].every((form) => form === undefined);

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
  return { ...found, notice, command, list: `[${items.join(", ")}]`, file: `${name}.${found.isTable ? "csv" : "txt"}` };
}

/** The library's figures for the whole question. It throws what the work would. */
async function sizeOf(lib, asked) {
  const response = await lib.request(requestOf(asked, "size", asked.isSingle ? undefined : "skip-undefined"));
  const [milliseconds, characters] = response.split(" ").map(Number);
  return { seconds: milliseconds / 1000, characters };
}

/** The question that is answered, which rounds terms that are too long to be exact, and a notice that says so. */
async function fitToPage(lib, asked) {
  if (asked.subject.isPlain) return { asked };
  if (rowCount(asked) > MOST_ROWS) throw new RangeError(`this page shows at most a million rows; ask in parts, or run: ${commandOf(asked)}`);
  const canRound = asked.subject.isSequence && isExact(asked) && asked.part !== "denominator";
  const size = await sizeOf(lib, asked).catch((error) => (canRound && error instanceof RangeError ? undefined : Promise.reject(error)));
  if (size?.characters <= MOST_CHARACTERS && (!canRound || size.seconds <= MOST_SECONDS)) return { asked, ...size };
  const length = size && `about ${Math.ceil(size.characters / 1e6).toLocaleString("en")} MB`;
  if (!canRound) throw new RangeError(`the answer would be ${length}, which is too long for this page; ask for less, or run: ${commandOf(asked)}`);
  const rounded = await fitToPage(lib, { ...asked, digits: INSTEAD });
  const advice = size ? `It is ${length}. To get it, run: ${commandOf(asked)}` : `To see what it needs, run: ${commandOf(asked)} --estimate`;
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

/** What z stands for. The order of a character is that of its label. */
function rootNote({ character }) {
  const [modulus, label] = (character ?? "1.1").split(".").map(Number);
  let order = 1;
  for (let power = label; power > 1; order++) power = (power * label) % modulus;
  return order > 2 ? `z is e^(2πi/${order}). ` : "";
}

async function formFacts(lib, asked, rows, options) {
  if (asked.digits !== undefined) return `Correctly rounded to ${count(Number(asked.digits), "digit")}. `;
  if (!asked.float) return "";
  const kind = asked.float === "f64" ? "double" : "single";
  let facts = `The nearest ${kind}. `;
  if (rows.some(([, text]) => text.includes("inf"))) facts += `Where it says inf, the value overflowed a ${kind}; choose Rounded to see it. `;
  const tiny = await tinyIndex(lib, asked, rows, options);
  if (tiny !== undefined) facts += `At n = ${tiny} the value is not 0, but is too small for a ${kind}; choose Rounded to see such values. `;
  const isSubnormal = ([, text]) => Number(text) !== 0 && Math.abs(Number(text)) < LEAST_NORMAL[asked.float];
  const [faint] = rows.find(isSubnormal) ?? [];
  if (faint !== undefined) facts += `At n = ${faint} the value is too small for a ${kind} to keep all its digits. `;
  return facts;
}

/** An index whose float is 0 though its value is not. Of those with one parity, the highest tells. */
async function tinyIndex(lib, asked, rows, { signal }) {
  const highest = new Map();
  for (const [index, text] of rows) {
    if (text !== "0" && text !== "-0") continue;
    const n = BigInt(index);
    if (n >= (highest.get(n % 2n) ?? 0n)) highest.set(n % 2n, n);
  }
  if (highest.size === 0) return undefined;
  const runs = [...highest.values()].map((n) => [n, n]);
  const rounded = await rowsOf(lib, { ...asked, runs, isSingle: false, float: undefined, digits: 1n }, { signal });
  return rounded.find(([, text]) => text !== "0")?.[0];
}

/** Why a table leaves some indices out. */
function gapFacts(asked) {
  if (asked.mod !== undefined) return "Indices that have no residue are left out. ";
  const hasOddFromThree = ([first, last]) => last >= 3n && (first % 2n !== 0n || (first < last && asked.step === 1n));
  const canRound = asked.subject.operation === "zeta" && isExact(asked) && !asked.part && asked.runs.some(hasOddFromThree);
  const advice = canRound ? "At odd s from 3 there is no exact value; choose Rounded to see those. " : "";
  return `${advice}Indices with no such value are left out. `;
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
  let facts = await formFacts(lib, asked, [[`${n}`, text]], options);
  facts += rootNote(asked);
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
  const ofForm = await formFacts(lib, asked, rows, options);
  return {
    shown: table([make("var", "", letter), make("span", "", symbol(asked, "n"), mod === undefined ? "" : ` mod ${mod}`)], rows, cells),
    facts: `${ofForm}${rootNote(asked)}${hasGaps ? gapFacts(asked) : ""}${count(rows.length, "row")}. `,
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
