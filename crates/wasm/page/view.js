// Builds what is shown. Whatever a person typed or the library sent is only ever set as text.

// A longer integer is shown by a third as many digits at each end.
const LONGEST_WHOLE = 66;

export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** Strings among the children become text. */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function shortened(text, longest = LONGEST_WHOLE) {
  const end = Math.floor(longest / 3);
  return (text.length <= longest ? text : `${text.slice(0, end)} … ${text.slice(-end)}`).replace("-", "−");
}

export const symbol = (letter, n) => make("span", "", make("var", "", letter), make("sub", "", n));
export const mark = (...children) => make("span", "mark", ...children);
export const side = (...children) => make("span", "side", ...children);

/** A fraction with no sign, stacked, or an integer. */
export function stacked(text, longest) {
  const parts = text.split("/").map((part) => make("span", "", shortened(part, longest)));
  return parts.length === 1 ? parts[0] : make("span", "fraction", ...parts);
}

/** A relation such as `=`, and then a signed fraction. */
export const equalTo = (text) => side(mark(text.startsWith("-") ? "= −" : "="), stacked(text.replace("-", "")));

/** Scientific text such as `-2.5e-1`, as people write it. */
export function decimal(text, longest = 1000) {
  const [mantissa, exponent = "0"] = text.split("e");
  const [sign, digits, power] = [mantissa.startsWith("-") ? "−" : "", mantissa.replace(/\D/g, ""), Number(exponent)];
  if (power < -4 || power >= Math.min(digits.length, 16)) {
    return make("span", "", shortened(mantissa, longest), " ", make("span", "whole", "× 10", make("sup", "", exponent.replace("-", "−"))));
  }
  const padded = "0".repeat(Math.max(0, -power)) + digits;
  const point = Math.max(0, power) + 1;
  return make("span", "", sign + shortened(`${padded.slice(0, point)}.${padded.slice(point)}`.replace(/\.$/, ""), longest));
}

export function table(headings, rows) {
  const row = (tag, cells) => make("tr", "", ...cells.map((cell) => make(tag, "", cell)));
  const scroll = make("div", "scroll", make("table", "", make("thead", "", row("th", headings)), make("tbody", "", ...rows.map((cells) => row("td", cells)))));
  scroll.tabIndex = 0;
  return scroll;
}
