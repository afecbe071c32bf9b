// The graph of a polynomial a little past 0 and 1, where its shape is.

const STEPS = 128n;
const [FIRST, LAST] = [-26n, 154n];
const [WIDTH, HEIGHT, MARGIN] = [320, 200, 20];

function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));

/** The exact values, all times one constant. In floats, the terms would cancel one another's digits. */
function scaledValues(coefficients) {
  const common = coefficients.reduce((multiple, { denominator }) => (multiple / gcd(multiple, denominator)) * denominator, 1n);
  const terms = coefficients.toReversed().map(({ numerator, denominator }, place) => numerator * (common / denominator) * STEPS ** BigInt(place));
  return Array.from({ length: Number(LAST - FIRST) + 1 }, (_, i) => terms.reduce((value, term) => value * (FIRST + BigInt(i)) + term, 0n));
}

/** `textAt` gives the polynomial's rounded value at a fraction, for the labels. */
export async function graph(coefficients, textAt) {
  const values = scaledValues(coefficients);
  const [least, most] = [values.reduce((a, b) => (b < a ? b : a)), values.reduce((a, b) => (b > a ? b : a))];
  const [bottom, top] = [least < 0n ? least : 0n, most > 0n ? most : 0n];
  const x = (i) => MARGIN / 2 + ((WIDTH - MARGIN) * i) / (values.length - 1);
  const y = (value) => MARGIN + ((HEIGHT - 2 * MARGIN) * Number(((top - value) * 10_000n) / (top - bottom))) / 10_000;
  const label = async (value, height, name) => {
    const text = await textAt({ numerator: FIRST + BigInt(values.indexOf(value)), denominator: STEPS });
    return shape("text", { x: MARGIN / 2, y: height }, `${name} about ${text.replaceAll("-", "−").replace(/e0$/, "")}`);
  };
  const ticks = [0n, STEPS / 2n, STEPS].flatMap((step, i) => {
    const at = x(Number(step - FIRST));
    return [shape("line", { x1: at, x2: at, y1: MARGIN, y2: HEIGHT - MARGIN }), shape("text", { x: at + 3, y: y(0n) + (bottom < 0n ? 13 : -4) }, ["0", "½", "1"][i])];
  });
  return shape(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": "The graph of the polynomial, from x = −0.2 to 1.2" },
    shape("line", { x1: x(0), x2: x(values.length - 1), y1: y(0n), y2: y(0n) }),
    ...ticks,
    shape("polyline", { points: values.map((value, i) => `${x(i)},${y(value)}`).join(" ") }),
    await label(most, MARGIN - 7, "highest"),
    await label(least, HEIGHT - 4, "lowest"),
  );
}
