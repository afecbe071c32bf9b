"""Between the component's types and the command's words, in which the reference has its rows."""

import argparse
import re
import struct
from fractions import Fraction

from host import question, record, terms
from wasmtime.component import Variant

PARSER = argparse.ArgumentParser()
PARSER.add_argument("words", nargs="+")
for option in ["at", "to", "character", "discriminant", "digits", "divide-by", "float", "format", "mod", "step"]:
    PARSER.add_argument(f"--{option}")
for flag in ["denominator", "numerator", "euler", "skip-undefined"]:
    PARSER.add_argument(f"--{flag}", action="store_true")

QUOTIENTS = {None: "bernoulli", "index": "over-index", "factorial": "over-factorial", "stirling": "stirling"}


def number(text):
    """The reference's numbers are sums of terms such as `1e9`, `2^32` and `1/2^3`."""

    def power(factor):
        base, _, exponent = factor.partition("^")
        return Fraction(base) ** int(exponent or 1)

    total = Fraction(0)
    for term in re.split(r"(?<=\d)(?=[-+])", text):
        above, _, below = term.lstrip("+-").partition("/")
        total += power(above) / power(below or "1") * (-1 if term.startswith("-") else 1)
    return total


def subject_of(name, given):
    x = given.at or given.to
    point = x and record(numerator=str(number(x).numerator), denominator=str(number(x).denominator))
    if given.character:
        modulus, label = map(int, given.character.split("."))
        return Variant("character", record(modulus=modulus, number=label))
    if given.discriminant:
        return Variant("character", int(given.discriminant))
    return {
        "": terms(QUOTIENTS[given.divide_by]),
        "poly": Variant("euler-polynomial" if given.euler else "bernoulli-polynomial", point),
        "power-sum": Variant("power-sum", point),
        "zeta": Variant("zeta"),
        "irregular": Variant("euler-irregular-pairs" if given.euler else "irregular-pairs"),
    }.get(name, terms(name))


def form_of(given):
    if given.digits:
        return "digits", int(given.digits)
    if given.mod:
        return "residue", int(number(given.mod))
    return ({None: "exact", "f64": "double", "f32": "single"}[given.float],)


def question_of(given):
    name, indices = ["", *given.words][-2:]
    ends = [int(number(end)) for end in indices.split("..")]
    return question(
        subject_of(name, given),
        0 if name == "irregular" and len(ends) == 1 else ends[0],
        ends[-1],
        step=int(given.step or 1),
        part="numerator" if given.numerator else "denominator" if given.denominator else "whole",
        form=form_of(given),
        skips=given.skip_undefined,
    )


def fraction_text(value):
    return value.numerator if value.denominator == "1" else f"{value.numerator}/{value.denominator}"


def float_text(value, code):
    """The shortest text that reads back as the float, whose kind has that code in `struct`."""
    if value == 0 or abs(value) == float("inf"):
        return f"{value:g}"
    texts = (f"{value:.{decimals}e}" for decimals in range(17))
    shortest = next(text for text in texts if struct.pack(code, float(text)) == struct.pack(code, value))
    mantissa, exponent = shortest.split("e")
    return f"{mantissa}e{int(exponent)}"


def number_text(value):
    if value.tag == "exact":
        return fraction_text(value.payload)
    if value.tag in ("double", "single"):
        return float_text(value.payload, "d" if value.tag == "double" else "f")
    return str(value.payload)


def polynomial_text(coefficients, variable):
    texts = []
    for power, coefficient in enumerate(map(number_text, coefficients)):
        factor = ["", f"*{variable}", f"*{variable}^{power}"][min(power, 2)]
        if coefficient != "0":
            texts.insert(0, re.sub(r"^(-?)1\*", r"\1", coefficient + factor))
    return " + ".join(texts).replace("+ -", "- ") or "0"


def value_text(value):
    if value.tag == "number":
        return number_text(value.payload)
    if value.tag == "polynomial":
        return polynomial_text(value.payload, "x")
    if value.tag == "cyclotomic":
        return polynomial_text(value.payload.coefficients, "z")
    return str(value.payload)


def output_of(given, rows):
    if given.format == "list":
        is_pairs = given.words[0] == "irregular"
        items = [f"[{row.index}, {value_text(row.value)}]" if is_pairs else value_text(row.value) for row in rows]
        return f"[{', '.join('0e0' if given.float and item == '0' else item for item in items)}]\n"
    is_labelled = ".." in given.words[-1] or given.words[0] == "irregular"
    return "".join(f"{row.index} " * is_labelled + f"{value_text(row.value)}\n" for row in rows)
