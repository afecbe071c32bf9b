// Builds what is shown. Whatever a person typed or the library sent is only ever set as text.
// Nothing is left out without a button that says how much, and shows it.

import { count } from "./messages.js";

/** A longer number is shown by its ends, and opened by so many digits at a time. */
const LONGEST_WHOLE = 3000;
const END_DIGITS = 120;
const OPENED_DIGITS = 100_000;
const SHORT_DIGITS = 22;
/** A coefficient with a longer part may wrap on a phone. */
const STACKED_DIGITS = 12;
const SHOWN_TERMS = 40;
const SHOWN_ROWS = 101;

/** Strings among the children become text. */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export const mark = (...children) => make("span", "mark", ...children);
const unseen = (sign) => make("span", "unseen", sign);
const raised = (power) => make("sup", "", unseen("^"), power);
export const side = (...children) => make("span", "side", ...children);

/** A button that has `show` given the next part of what is hidden, from `start` to `end`. */
function opener(start, end, batch, noun, show) {
  const button = Object.assign(make("button", "opener"), { type: "button" });
  const label = () => (button.textContent = end - start > batch ? `Show ${batch.toLocaleString("en")} of ${count(end - start, `more ${noun}`)}` : `Show ${count(end - start, `more ${noun}`)}`);
  button.onclick = () => {
    show(start, (start = Math.min(start + batch, end)), button);
    if (start < end) return label();
    // The focus stays with what was shown last.
    const neighbour = button.previousElementSibling?.querySelector("tbody > :last-child") ?? button.previousElementSibling ?? button.parentElement;
    neighbour.tabIndex = -1;
    neighbour.focus({ preventScroll: true });
    button.remove();
  };
  label();
  return button;
}

function digits(text) {
  if (text.length <= LONGEST_WHOLE) return make("span", "digits", text);
  const hidden = opener(END_DIGITS, text.length - END_DIGITS, OPENED_DIGITS, "digit", (start, end, button) => button.before(text.slice(start, end)));
  return make("span", "digits", text.slice(0, END_DIGITS), hidden, text.slice(-END_DIGITS));
}

/** Stacked, unless it `flows` with the text around it. */
function fraction(text, flows) {
  const [numerator, denominator] = text.split("/").map(digits);
  if (flows) return make("span", "", "(", numerator, " / ", denominator, ")");
  numerator.append(unseen("/"));
  return make("span", "fraction", numerator, denominator);
}

/** Scientific text such as `-2.5e-1`, as people write it. */
export function decimal(text) {
  const [sign, mantissa, exponent = "0"] = /^(-?)([^e]*)(?:e(.*))?$/.exec(text).slice(1);
  const [figures, power, minus] = [mantissa.replace(".", ""), Number(exponent), sign && "−"];
  if (power < -4 || power >= Math.min(figures.length, 16)) {
    return make("span", "", minus, digits(mantissa), " ", make("span", "whole", "× 10", raised(exponent.replace("-", "−"))));
  }
  const [padded, point] = ["0".repeat(Math.max(0, -power)) + figures, Math.max(0, power) + 1];
  return make("span", "", minus, digits(`${padded.slice(0, point)}.${padded.slice(point)}`.replace(/\.$/, "")));
}

/** The terms of the command's text, such as `x^2 - x + 1/6`, after a relation. `rounded` shows a rounded number. */
export function expression(text, relation, rounded) {
  const terms = text.split(/ (?=[-+] )/);
  const term = (text, place) => {
    const [, sign, number, variable, power] = /^([-+]?) ?(inf|[\d./e-]*)\*?(x|z|pi)?\^?(\d*)$/.exec(text);
    const [signs, factors] = [place ? [sign] : [relation, sign], []];
    const isLong = number.length > SHORT_DIGITS;
    const flows = Boolean(variable) && number.split("/").some((part) => part.length > STACKED_DIGITS);
    if (/[.ei]/.test(number)) factors.push(rounded(place ? number : signs.pop() + number));
    else if (number) factors.push(number.includes("/") ? fraction(number, flows) : digits(number));
    if (variable) factors.push(mark(flows ? "\u00a0" : "", make("var", "", variable.replace("pi", "π")), power && raised(power)));
    const before = signs.filter(Boolean).join(" ").replace("-", "−");
    // A sign stands at the start of a number that may fill several lines.
    const kinds = ["side", !place && before.endsWith("−") && "negative", isLong && "long", flows && "flowing"];
    return make("span", kinds.filter(Boolean).join(" "), ...(before ? [mark(before, flows ? "\u00a0" : "")] : []), ...factors);
  };
  const some = (start, end) => terms.slice(start, end).map((text, i) => term(text, start + i));
  if (terms.length <= SHOWN_TERMS) return some(0, terms.length);
  return [...some(0, SHOWN_TERMS), opener(SHOWN_TERMS, terms.length, 5 * SHOWN_TERMS, "term", (start, end, button) => button.before(...some(start, end)))];
}

/** `cells` gives the cells of a row, when that is shown. */
export function table(headings, rows, cells) {
  const row = (tag, cells) => make("tr", "", ...cells.map((cell) => make(tag, "", cell)));
  const body = make("tbody");
  const show = (start, end) => body.append(...rows.slice(start, end).map((one) => row("td", cells(one))));
  show(0, SHOWN_ROWS);
  const more = rows.length > SHOWN_ROWS ? [opener(SHOWN_ROWS, rows.length, 500, "row", show)] : [];
  return make("div", "", make("table", "", make("thead", "", row("th", headings)), body), ...more);
}
