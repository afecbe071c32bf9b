"""A process that another library has changed, or that the system holds to a limit."""

import contextlib
import ctypes
import platform
import struct
import subprocess
import sys
from fractions import Fraction

import bernoulli as b
import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it calls on Linux")

# Bits of x86's MXCSR: rounding down, up and toward zero, and tiny numbers as zero.
MODES = [0x2000, 0x4000, 0x6000, 0x8040]
MXCSR_OFFSET = 28


@contextlib.contextmanager
def processor_in(mode):
    libm = ctypes.CDLL("libm.so.6")
    saved = ctypes.create_string_buffer(64)
    libm.fegetenv(saved)
    changed = ctypes.create_string_buffer(saved.raw)
    struct.pack_into("<I", changed, MXCSR_OFFSET, struct.unpack_from("<I", saved, MXCSR_OFFSET)[0] | mode)
    libm.fesetenv(changed)
    try:
        yield
    finally:
        libm.fesetenv(saved)


@pytest.mark.skipif(platform.machine() != "x86_64", reason="the modes are set as on x86")
@pytest.mark.parametrize("mode", MODES)
def test_no_value_depends_on_the_floating_point_mode(mode):
    def floats():
        small = [b.bernoulli(range(2, 420, 2), divide_by="factorial", float=kind) for kind in ("f64", "f32")]
        return [*small[0], *small[1], *(float(b.zeta(s)) for s in range(-30, 1))]

    def texts():
        kinds = ("f64", "f32")
        return [list(b.bernoulli(range(2, 420, 2), divide_by="factorial", float=kind, text=True)) for kind in kinds]

    expected = floats(), texts(), b.pi(30_000, text=True), b.bernoulli(20_000)
    x = 10**3000
    with processor_in(mode):
        found = floats(), texts(), b.pi(30_000, text=True), b.bernoulli(20_000)
        cubes = b.power_sum(3, to=x)
        tiny = b.polynomial(1, at=-5e-324)
    assert found == expected
    assert found[0][194] == float(Fraction(b.bernoulli(390, divide_by="factorial")))
    assert cubes == (x * (x + 1) // 2) ** 2
    assert tiny == -Fraction(1, 2**1074) - Fraction(1, 2)


@pytest.mark.parametrize("limit", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_a_call_that_the_system_cannot_hold_is_refused(limit):
    script = f"""
import resource, bernoulli as b
resource.setrlimit(resource.{limit}, (300_000_000, 300_000_000))
for call in (
    lambda: b.bernoulli(10**7),
    lambda: b.euler([10**7]),
    lambda: b.Cache(b.bernoulli)[10**7],
    lambda: b.pi(10**8),
    lambda: b.polynomial(20_000, text=True),
    lambda: b.polynomial(2000, at=10**30_000),
):
    try:
        call()
    except ValueError as refusal:
        print("memory" in str(refusal))
print(b.bernoulli(10**5).denominator, b.bernoulli(10**7, estimate=True).bytes > 300_000_000)
"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (ended.stdout, ended.stderr) == ("True\n" * 6 + "9355235774427510 True\n", "")


@pytest.mark.parametrize("limit", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_work_that_can_adapt_to_the_system_is_not_refused(limit):
    script = f"""
import resource, bernoulli as b
resource.setrlimit(resource.{limit}, (110_000_000, 110_000_000))
print(b.bernoulli(10**6, mod=2**61 - 1))
"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (ended.stdout, ended.stderr) == (f"{b.bernoulli(10**6, mod=2**61 - 1)}\n", "")


def test_a_child_does_not_wait_for_its_parents_threads():
    script = """
import os, signal, threading, bernoulli as b
working = threading.Barrier(3)
def once():
    seen = []
    return lambda done: seen or (seen.append(done), working.wait())
cache = b.Cache(b.bernoulli, progress=once(), threads=1)
values = b.bernoulli([2_000_000], progress=once(), threads=1)
for work in (lambda: cache[2_000_000], lambda: next(values)):
    threading.Thread(target=work, daemon=True).start()
working.wait()
if os.fork() == 0:
    signal.alarm(60)
    print(cache[12], flush=True)
    try:
        next(values)
    except RuntimeError as error:
        print("fork" in str(error), flush=True)
else:
    os.wait()
os._exit(0)
"""
    ended = subprocess.run([sys.executable, "-W", "ignore", "-c", script], capture_output=True, text=True)
    assert (ended.stdout, ended.stderr) == ("-691/2730\nTrue\n", "")
