"""One timed run of python-flint: FIRST LAST THREADS. Prints seconds, SHA-256 and peak bytes."""

import hashlib
import sys
import time

import flint

first, last, flint.ctx.threads = map(int, sys.argv[1:])
started = time.perf_counter()
if first == last:
    lines = [f"{flint.fmpq.bernoulli(last)}\n"]
else:
    flint.fmpq.bernoulli(last, cache=True)
    lines = [f"{n} {flint.fmpq.bernoulli(n, cache=True)}\n" for n in range(first, last + 1)]
seconds = time.perf_counter() - started
try:
    with open("/proc/self/status") as status:
        peak = next(1024 * int(line.split()[1]) for line in status if line.startswith("VmHWM"))
except OSError:
    peak = 0
print(seconds, hashlib.sha256("".join(lines).encode()).hexdigest(), peak)
