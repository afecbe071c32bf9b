// The graph of a polynomial a little past 0 and 1, where its shape is.

const STEPS = 128n;
const [FIRST, LAST] = [-26n, 154n];
const [RIGHT, TOP, BOTTOM] = [376, 10, 200];
/** No character of a label is wider than this. */
const CHARACTER_WIDTH = 9;

function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));

/**
 * The values as numbers, and the power of ten that they are in units of. They are found exactly
 * first, since in floats the terms would cancel one another's digits.
 */
function valuesOf(coefficients) {
  const common = coefficients.reduce((multiple, { denominator }) => (multiple / gcd(multiple, denominator)) * denominator, 1n);
  const terms = coefficients.toReversed().map(({ numerator, denominator }, place) => numerator * (common / denominator) * STEPS ** BigInt(place));
  const scaled = Array.from({ length: Number(LAST - FIRST) + 1 }, (_, i) => terms.reduce((value, term) => value * (FIRST + BigInt(i)) + term, 0n));
  const scale = common * STEPS ** BigInt(coefficients.length - 1);
  const largest = scaled.reduce((most, value) => (value * value > most * most ? value : most));
  const power = `${largest}`.replace("-", "").length - `${scale}`.length;
  const [up, down] = [6 - power, power - 6].map((exponent) => 10n ** BigInt(Math.max(exponent, 0)));
  return { values: scaled.map((value) => Number((value * up) / (scale * down)) / 1e6), power };
}

/** Round numbers, a few steps apart, that reach from the least value to the most and include 0. */
function ticksFor(values) {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const step = [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5].find((step) => most - least <= 5 * step);
  const [first, last] = [Math.floor(least / step), Math.ceil(most / step)];
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
}

function tickText(tick, power) {
  const [mantissa, exponent] = tick.toExponential(1).split("e").map(Number);
  const text = `${mantissa}e${exponent + power}`;
  return (tick === 0 || Math.abs(power) < 4 ? `${Number(text)}` : text).replaceAll("-", "−");
}

export function graph(coefficients) {
  const { values, power } = valuesOf(coefficients);
  const ticks = ticksFor(values);
  const left = 10 + CHARACTER_WIDTH * Math.max(...ticks.map((tick) => tickText(tick, power).length));
  const x = (i) => left + ((RIGHT - left) * i) / (values.length - 1);
  const y = (value) => BOTTOM - ((BOTTOM - TOP) * (value - ticks[0])) / (ticks.at(-1) - ticks[0]);
  const level = (tick) => [
    shape("line", { x1: left, x2: RIGHT, y1: y(tick), y2: y(tick), class: tick === 0 ? "axis" : "" }),
    shape("text", { x: left - 6, y: y(tick) + 4, "text-anchor": "end" }, tickText(tick, power)),
  ];
  const upright = (quarters) => {
    const at = x(Number((STEPS * BigInt(quarters)) / 4n - FIRST));
    const line = shape("line", { x1: at, x2: at, y1: TOP, y2: BOTTOM, class: quarters === 0 ? "axis" : "" });
    return [line, shape("text", { x: at, y: BOTTOM + 17, "text-anchor": "middle" }, `${quarters / 4}`)];
  };
  return shape(
    "svg",
    { viewBox: `0 0 ${RIGHT + 4} ${BOTTOM + 22}`, role: "img", "aria-label": "The graph of the polynomial, from x = −0.2 to 1.2" },
    ...ticks.flatMap(level),
    ...[0, 1, 2, 3, 4].flatMap(upright),
    shape("text", { x: RIGHT, y: BOTTOM + 17, "text-anchor": "end", "font-style": "italic" }, "x"),
    shape("polyline", { points: values.map((value, i) => `${x(i)},${y(value)}`).join(" ") }),
  );
}
