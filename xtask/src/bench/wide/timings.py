"""Times one case, given as JSON, in the Python package, python-flint and PARI/GP.

Prints our seconds, the quicker peer and its seconds. Both peers keep what they have computed, so a long call is timed
once, in a new process. A short one is repeated, as a loop would repeat it.
"""

import json
import subprocess
import sys
import time
from fractions import Fraction

import bernoulli as b
import flint
from flint import arb, fmpq, fmpq_poly, fmpz, nmod

SHORT_SECONDS = 0.001
LEAST_SECONDS = 0.02

case = json.loads(sys.argv[1])
topic, parameter, form, value = case["topic"], case["parameter"], case["form"], case["value"]
indices = range(*case["range"])
digits = int(value) if form == "digits" else 17


def seconds_of(call):
    started = time.perf_counter()
    call()
    first = time.perf_counter() - started
    if first > SHORT_SECONDS:
        return first
    started = time.perf_counter()
    calls = 0
    while time.perf_counter() - started < LEAST_SECONDS:
        call()
        calls += 1
    return (time.perf_counter() - started) / calls


def ours():
    call, options = {
        "factorial": lambda: (b.bernoulli, {"divide_by": "factorial"}),
        "character": lambda: (b.bernoulli, {"discriminant": int(parameter)}),
        "at": lambda: (b.polynomial, {"at": Fraction(parameter)}),
        "sum": lambda: (b.power_sum, {"to": int(parameter)}),
    }.get(topic, lambda: (getattr(b, topic), {}))()
    options |= {"threads": 1, "text": True}
    if form != "exact":
        options[form] = value if form == "float" else int(value)
    if len(indices) == 1:
        return seconds_of(lambda: call(indices[0], **options))
    return seconds_of(lambda: list(call(indices, **options)))


def by_flint():
    flint.ctx.dps = indices[0] + 1 if topic == "pi" else digits + 3
    x = fmpq(parameter) if topic in ("at", "sum") else None

    def sum_to(n):
        polynomial = fmpq_poly.bernoulli_poly(n + 1)
        return (polynomial(x + 1) - polynomial(1)) / (n + 1)

    def zigzag(n):
        return abs(fmpq.bernoulli(n + 1)) * 2 ** (n + 1) * (2 ** (n + 1) - 1) / (n + 1) if n % 2 else abs(fmpz.euler_number(n))

    exact = {
        "bernoulli": fmpq.bernoulli,
        "factorial": lambda n: fmpq.bernoulli(n) / fmpz.fac_ui(n),
        "euler": fmpz.euler_number,
        "genocchi": lambda n: fmpq.bernoulli(n) * (2 - 2 ** (n + 1)),
        "zigzag": zigzag,
        "polynomial": fmpq_poly.bernoulli_poly,
        "at": lambda n: fmpq_poly.bernoulli_poly(n)(x),
        "sum": sum_to,
        "zeta": lambda n: abs(fmpq.bernoulli(n)) * 2 ** (n - 1) / fmpz.fac_ui(n),
        "pi": lambda n: arb.pi().str(n, radius=False),
    }.get(topic)
    ball = {
        "bernoulli": arb.bernoulli,
        "factorial": lambda n: arb.bernoulli(n) / arb.fac_ui(n),
        "genocchi": lambda n: arb.bernoulli(n) * (2 - arb(2) ** (n + 1)),
        "zeta": lambda n: arb(n).zeta(),
    }.get(topic)

    def shown(number):
        if form == "exact":
            return str(number)
        return str(nmod(number, int(value))) if form == "mod" else arb(number).str(digits, radius=False)

    def text(n):
        number = ball(n) if ball and form in ("digits", "float") else exact(n)
        return [shown(item) for item in number.coeffs()] if topic == "polynomial" else shown(number)

    return seconds_of(lambda: [text(n) for n in indices]) if exact else float("inf")


def by_pari():
    exact = {
        "bernoulli": "bernfrac(n)",
        "factorial": "bernfrac(n) / n!",
        "euler": "eulerfrac(n)",
        "genocchi": "bernfrac(n) * (2 - 2^(n+1))",
        "zigzag": "abs(if(n % 2, bernfrac(n+1) * 2^(n+1) * (2^(n+1) - 1) / (n+1), eulerfrac(n)))",
        "character": f"-n * lfun({parameter}, 1 - n)",
        "polynomial": "bernpol(n)",
        "at": f"subst(bernpol(n), x, {parameter})",
        "sum": f"subst(sumformal(x^n), x, {parameter})",
        "zeta": "abs(bernfrac(n)) * 2^(n-1) / n!",
        "pi": "Pi",
    }[topic]
    rounded = {"bernoulli": "bernreal(n)", "euler": "eulerreal(n)", "zeta": "zeta(n)"}.get(topic, f"({exact}) * 1.")
    shown = {"exact": exact, "mod": f"({exact}) * Mod(1, {value})"}.get(form, rounded)
    script = f"""
        default(realprecision, {indices[0] + 1 if topic == "pi" else digits});
        once() = forstep(n = {indices[0]}, {indices[-1]}, {indices.step}, Str({shown}));
        t = getwalltime(); once(); t = getwalltime() - t;
        if(t < 3, calls = 0; t = getwalltime(); until(getwalltime() - t > 40, once(); calls++); t = (getwalltime() - t) / calls);
        print(round(t * 10^6));
    """
    words = ["gp", "-q", "-f", "-s", "1G", "-D", "nbthreads=1"]
    return int(subprocess.run(words, input=script, capture_output=True, text=True, check=True).stdout) / 1e9


peers = {"FLINT": by_flint(), "PARI": by_pari()}
quicker = min(peers, key=peers.get)
print(ours(), quicker, peers[quicker])
