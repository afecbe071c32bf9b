"""The sweep's peer. For each request on standard input it prints the SHA-256 of the right output,
"refused" where the command must refuse, or "slow" where python-flint would take too long."""

import argparse
import hashlib
import math
import sys
from collections.abc import Callable

from characters import by_definition, by_l_function
from flint import arb, ctx, fmpq, fmpq_poly, fmpz
from residues import check_reach, power_sum_residue, reduce, residue
from rounding import rounded
from terms import Refused, Slow, denominator, exact_term, term_ball, within

COMMANDS = ("euler", "genocchi", "zigzag", "poly", "power-sum", "zeta", "pi", "irregular", "agoh")


def parse(line: str) -> argparse.Namespace:
    words = line.replace("--at ", "--at=").split()
    parser = argparse.ArgumentParser()
    for flag in ("step", "digits", "mod", "to", "discriminant"):
        parser.add_argument(f"--{flag}", type=int)
    for flag in ("float", "divide-by", "at", "method", "simd", "threads", "format", "character"):
        parser.add_argument(f"--{flag}")
    for flag in ("numerator", "denominator", "skip-undefined", "euler", "exact"):
        parser.add_argument(f"--{flag}", action="store_true")
    command = words.pop(0) if words[0] in COMMANDS else ""
    return parser.parse_args(words[1:], argparse.Namespace(command=command, argument=words[0]))


def span(text: str, step: int = 1) -> range:
    first, _, last = text.partition("..")
    return range(int(first), int(last or first) + 1, step)


def shown(request: argparse.Namespace, exact: Callable[[], fmpq], ball: Callable[[], arb] | None = None) -> str:
    if request.digits is None and request.float is None:
        return str(exact())
    return rounded(exact, ball, request.digits, request.float)


def values(request: argparse.Namespace) -> list[str]:
    kind = request.command or request.divide_by or "bernoulli"
    indices = span(request.argument, request.step or 1)
    has_character = request.character or request.discriminant
    if request.mod and not has_character:
        check_reach(kind, indices, request.mod, request.skip_undefined or request.numerator)
    within(len(indices), 3000 if indices[-1] < 3000 else 101)

    def text(n: int) -> str | None:
        divisor = n if request.divide_by else 1
        if has_character and request.mod:
            label = request.character
            exact = by_definition(label, n) if label else fmpq_poly([by_l_function(request.discriminant, n)])
            residues = [reduced(c / divisor, request.mod) for c in exact.coeffs()]
            return None if None in residues else polynomial_text(fmpq_poly(residues)).replace("x", "z")
        if request.character:
            return polynomial_text(by_definition(request.character, n) / divisor).replace("x", "z")
        if request.discriminant:
            return shown(request, lambda: by_l_function(request.discriminant, n) / divisor)
        if request.denominator:
            return str(denominator(kind, n))
        if request.mod:
            found = residue(kind, n, request.mod, request.numerator)
            if found is None and not request.skip_undefined:
                raise Refused
            return found
        if kind == "zeta":
            return zeta(request, n)
        within((request.digits or 1) * len(indices), 30_000)
        return shown(request, lambda: exact_term(kind, n), lambda: term_ball(kind, n))

    lines = ((n, text(n)) for n in reversed(indices))
    return [f"{n} {line}" if ".." in request.argument else line for n, line in lines if line is not None][::-1]


def reduced(value: fmpq, modulus: int) -> int | None:
    return reduce(value, modulus) if math.gcd(int(value.q), modulus) == 1 else None


def polynomial_text(polynomial: fmpq_poly) -> str:
    text = ""
    for power, c in reversed(list(enumerate(polynomial.coeffs()))):
        if c != 0:
            factors = [str(abs(c))] * (abs(c) != 1 or power == 0) + [f"x^{power}" if power > 1 else "x"] * (power > 0)
            text += (" - " if c < 0 else " + ") + "*".join(factors)
    return "-" * text.startswith(" -") + text[3:] or "0"


def polynomials(request: argparse.Namespace) -> str:
    n = int(request.argument)
    if request.mod and request.command == "power-sum":
        return str(power_sum_residue(n, request.to, request.mod))
    if request.at and not request.euler and n > 1000 and (request.digits or request.float):
        x = fmpq(*map(int, request.at.split("/")))
        within(n * (request.digits or 20), 3_000_000)
        return shown(request, lambda: within(1, 0), lambda: arb(x).bernoulli_poly(n))
    within(n, 1000)
    within(n * len(request.at or str(request.to)), 1_000_000)
    if request.command == "power-sum":
        shifted = fmpq_poly.bernoulli_poly(n + 1)(fmpq_poly([1, 1])) / (n + 1)
        polynomial, x = shifted - shifted(0), request.to
    else:
        polynomial = fmpq_poly.euler_poly(n) if request.euler else fmpq_poly.bernoulli_poly(n)
        x = request.at and fmpq(*map(int, request.at.split("/")))
    if request.mod:
        found = reduced(polynomial(x), request.mod)
        if found is None:
            raise Refused
        return str(found)
    return polynomial_text(polynomial) if x is None else shown(request, lambda: polynomial(x))


def zeta(request: argparse.Namespace, s: int) -> str:
    if s <= 0:
        return shown(request, lambda: -exact_term("index", 1 - s) if s else fmpq(-1, 2), lambda: -term_ball("index", 1 - s))
    if request.digits is None and request.float is None:
        return f"{abs(exact_term('factorial', s)) * 2 ** (s - 1)}*pi^{s}"
    within(request.digits or 1, 2000)
    return shown(request, lambda: within(1, 0), lambda: arb(s).zeta())


def answer(request: argparse.Namespace) -> list[str]:
    if request.command in ("poly", "power-sum"):
        return [polynomials(request)]
    if request.command == "pi":
        decimals = within(int(request.argument), 300_000)
        ctx.dps = decimals + 50
        digits = str((arb.pi() * fmpz(10) ** decimals).floor().unique_fmpz())
        return [f"3.{digits[1:]}".rstrip(".")]
    if request.command == "irregular":
        within(span(request.argument)[-1], 3000)
        primes = [p for p in span(request.argument) if fmpz(p).is_prime()]
        kind = "euler" if request.euler else "bernoulli"
        return [f"{p} {k}" for p in primes for k in range(2, p - 2, 2) if exact_term(kind, k).p % p == 0]
    if request.command == "agoh":
        limit = within(int(request.argument), 20_000 if request.exact else 200_000)
        count = sum(fmpz(n).is_prime() for n in range(2, limit + 1))
        return ["limit,primes,composites", f"{limit},{count},{max(limit - 1, 0) - count}"]
    return values(request)


sys.set_int_max_str_digits(0)
for line in sys.stdin:
    try:
        output = "".join(f"{text}\n" for text in answer(parse(line)))
        print(hashlib.sha256(output.encode()).hexdigest(), flush=True)
    except (Refused, Slow) as reason:
        print(type(reason).__name__.lower(), flush=True)
