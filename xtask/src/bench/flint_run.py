"""One timed run of python-flint: WORK INDEX THREADS. Prints seconds, SHA-256 and peak bytes.

Each kind of work returns a function that gives its answers as the command would print them. Only
the work is timed, and not that function.
"""

import hashlib
import sys
import time
from collections.abc import Callable
from decimal import MAX_EMAX, Decimal, getcontext

import flint

Text = Callable[[], str]

PRIME = 998244353


def euler(n: int) -> Text:
    text = f"{flint.fmpz.euler_number(n)}\n"
    return lambda: text


def digits(last: int) -> Text:
    for n in range(0, last + 1, 2):
        flint.arb.bernoulli(n).str(17)

    def line(n: int) -> str:
        if n > 1 and n % 2:
            return f"{n} 0\n"
        close = Decimal(flint.arb.bernoulli(n).str(50, radius=False))
        return f"{n} {close:.16e}\n".replace("e+", "e")

    def text() -> str:
        flint.ctx.prec, getcontext().Emax = 256, MAX_EMAX
        return "".join(map(line, range(last + 1)))

    return text


def factorials(count: int) -> list[int]:
    products = [1]
    for k in range(1, count):
        products.append(products[-1] * k % PRIME)
    return products


def residues(series: flint.nmod_poly) -> Text:
    """From (e^x - 1) / x, whose inverse has the coefficients B_n / n!."""
    length = series.length()
    inverse = series.inverse_series_trunc(length)
    return lambda: "".join(f"{n} {inverse[n] * f}\n" for n, f in enumerate(factorials(length)))


def peak_bytes() -> int:
    try:
        with open("/proc/self/status") as status:
            return next(1024 * int(line.split()[1]) for line in status if line.startswith("VmHWM"))
    except OSError:
        return 0


def main(work: str, n: int) -> None:
    argument = n
    if work == "residues":
        argument = flint.nmod_poly([pow(f, -1, PRIME) for f in factorials(n + 2)[1:]], PRIME)
    run = {"digits": digits, "residues": residues, "euler": euler}[work]
    started = time.perf_counter()
    text = run(argument)
    seconds = time.perf_counter() - started
    peak = peak_bytes()
    print(seconds, hashlib.sha256(text().encode()).hexdigest(), peak)


flint.ctx.threads = int(sys.argv[3])
main(sys.argv[1], int(sys.argv[2]))
