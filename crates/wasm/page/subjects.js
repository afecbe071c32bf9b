// What the page can be asked about. A symbol is a letter, perhaps with text after its index.

const SMALL_HINT = "Such as 6, the range 0..10 or the list 2, 4, 6.";
const POLYNOMIAL_HINT = `${SMALL_HINT} Leave x empty for the polynomial.`;
const SEQUENCE_HINT = "Such as 12, 1e5, 2^16, the range 0..100 or the list 2, 4, 6.";

const sequence = (letter, name, flags, after = "") => ({ letter, after, hint: SEQUENCE_HINT, operation: "value", words: `sequence=${name}`, flags, isSequence: true });
const quotient = (name, after) => ({ ...sequence("B", name, `--divide-by ${name}`, after), hasPlus: name !== "stirling" });
const named = (letter, name) => ({ ...sequence(letter, name, ""), command: name });
const polynomial = (letter, operation, command, words, flags) => ({ letter, operation, command, words, flags, extra: "x", hint: POLYNOMIAL_HINT, index: "Degree" });
const search = (operation, index, words = "", flags = "") => ({ operation, command: operation, index, words, flags, isPlain: true });

/** `operation` and `words` make the module's request, and `command` and `flags` the command line. */
export const SUBJECTS = {
  bernoulli: {
    ...sequence("B", "bernoulli", ""),
    hasPlus: true,
    group: "Sequences",
    name: "Bernoulli numbers",
    definition: "Bₙ is n! times the coefficient of xⁿ in x / (eˣ − 1).",
    example: { n: "12" },
  },
  index: {
    ...quotient("index", " / n"),
    group: "Sequences",
    name: "Bₙ / n",
    definition: "Bₙ / n is −ζ(1 − n) for n ≥ 2, and gives the series of the digamma function.",
    example: { n: "2..20", step: "2" },
  },
  factorial: {
    ...quotient("factorial", " / n!"),
    group: "Sequences",
    name: "Bₙ / n!",
    definition: "These are the coefficients of the Euler–Maclaurin formula.",
    example: { n: "2..20", step: "2", float: "f64" },
  },
  stirling: {
    ...quotient("stirling", " / (n(n − 1))"),
    group: "Sequences",
    name: "Bₙ / (n(n − 1))",
    definition: "These are the coefficients of Stirling’s series for log Γ.",
    example: { n: "2..20", step: "2" },
  },
  euler: { ...named("E", "euler"), group: "Sequences", name: "Euler numbers", definition: "Eₙ is n! times the coefficient of xⁿ in 1 / cosh x.", example: { n: "10" } },
  genocchi: { ...named("G", "genocchi"), group: "Sequences", name: "Genocchi numbers", definition: "Gₙ is the integer 2(1 − 2ⁿ)Bₙ.", example: { n: "8" } },
  zigzag: {
    ...named("A", "zigzag"),
    group: "Sequences",
    name: "Zigzag numbers",
    definition: "Aₙ is n! times the coefficient of xⁿ in sec x + tan x.",
    example: { n: "0..10" },
  },
  "bernoulli-polynomial": {
    ...polynomial("B", "polynomial", "poly", "", ""),
    group: "Polynomials",
    name: "Bernoulli polynomials",
    definition: "Bₙ(x) is n! times the coefficient of tⁿ in t eˣᵗ / (eᵗ − 1).",
    example: { n: "6" },
  },
  "euler-polynomial": {
    ...polynomial("E", "polynomial", "poly", "sequence=euler", "--euler"),
    group: "Polynomials",
    name: "Euler polynomials",
    definition: "Eₙ(x) is n! times the coefficient of tⁿ in 2eˣᵗ / (eᵗ + 1).",
    example: { n: "5" },
  },
  "power-sum": {
    ...polynomial("S", "power-sum", "power-sum", "", ""),
    index: "Power",
    group: "Polynomials",
    name: "Sums of powers",
    definition: "Sₙ(x) is 1ⁿ + 2ⁿ + … + xⁿ, as a polynomial in x.",
    example: { n: "10", x: "1000" },
  },
  zeta: {
    letter: "ζ",
    operation: "zeta",
    command: "zeta",
    index: "Integer s",
    hint: "Such as 4, -1, the range -10..0 or the list 2, 4, 6.",
    group: "Number theory",
    name: "Riemann’s zeta",
    definition: "ζ(s) is 1 + 1/2ˢ + 1/3ˢ + …, continued to all s but 1. At odd s > 1 it can only be rounded.",
    example: { n: "4" },
  },
  character: {
    letter: "B",
    operation: "value",
    extra: "character",
    hint: SMALL_HINT,
    group: "Number theory",
    name: "Generalised Bernoulli numbers",
    definition: "For a Dirichlet character χ, this is −n\u00a0L(1 − n, χ). Name χ by its Conrey label, as 5.2, or by a discriminant, as −4.",
    example: { n: "3", character: "5.2" },
  },
  "character-index": {
    letter: "B",
    after: " / n",
    operation: "value",
    words: "sequence=index",
    flags: "--divide-by index",
    extra: "character",
    hint: SMALL_HINT,
    group: "Number theory",
    name: "Generalised Bₙ / n",
    definition: "For a Dirichlet character χ, this is −L(1 − n, χ). Name χ by its Conrey label, as 5.2, or by a discriminant, as −4.",
    example: { n: "2", character: "5" },
  },
  irregular: {
    ...search("irregular", "Primes up to, or range"),
    group: "Number theory",
    name: "Irregular pairs",
    definition: "These are the primes p and even k ≤ p − 3 for which p divides the numerator of Bₖ.",
    example: { n: "200" },
  },
  "euler-irregular": {
    ...search("irregular", "Primes up to, or range", "sequence=euler", "--euler"),
    group: "Number theory",
    name: "Euler’s irregular pairs",
    definition: "These are the primes p and even k ≤ p − 3 for which p divides Eₖ.",
    example: { n: "100" },
  },
  agoh: {
    ...search("agoh", "Check up to"),
    group: "Number theory",
    name: "Agoh’s conjecture",
    definition: "It says that n Bₙ₋₁ ≡ −1 (mod n) exactly when n is prime.",
    example: { n: "49999" },
  },
  pi: { ...search("pi", "Decimals"), letter: "π", group: "Number theory", name: "Pi", definition: "The decimals of π, cut off and not rounded.", example: { n: "100" } },
};
