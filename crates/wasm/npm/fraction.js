// Fractions, as plain objects that print, compare and convert as a reader would expect.

/** The nearest number, with a tie going to the even one. */
function nearest({ numerator, denominator }) {
  const size = numerator < 0n ? -numerator : numerator;
  const bits = (value) => {
    const hex = value.toString(16);
    return 4 * hex.length - (Math.clz32(parseInt(hex[0], 16)) - 28);
  };
  const inUnits = (unit) => (unit < 0 ? [size << BigInt(-unit), denominator] : [size, denominator << BigInt(unit)]);
  // The unit is the power of two at which the quotient has 53 bits, unless the number is subnormal.
  let unit = Math.max(bits(size) - bits(denominator) - 53, -1074);
  if (inUnits(unit).reduce((above, below) => above / below) >= 2n ** 53n) unit++;
  const [above, below] = inUnits(unit);
  const [floor, twiceRest] = [above / below, 2n * (above % below)];
  const isUp = twiceRest > below || (twiceRest === below && floor % 2n === 1n);
  return (numerator < 0n ? -1 : 1) * Number(isUp ? floor + 1n : floor) * 2 ** unit;
}

// These are not enumerable, and a fraction has no class, so it equals a plain object with its parts.
const METHODS = {
  toString: {
    value() {
      return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
    },
  },
  toJSON: {
    value() {
      return { numerator: `${this.numerator}`, denominator: `${this.denominator}` };
    },
  },
  [Symbol.toPrimitive]: {
    value(hint) {
      return hint === "number" ? nearest(this) : this.toString();
    },
  },
};

export const asFraction = (parts) => Object.defineProperties(parts, METHODS);
