"""Long work, beside other threads, signals and processes."""

import doctest
import gc
import multiprocessing
import signal
import subprocess
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import bernoulli as b
import pytest

# This value takes minutes, so a test that it does not end would not end either.
ENDLESS = 10**7


def test_the_examples_run():
    for module in (b, sys.modules[b.euler.__module__]):
        failed, tried = doctest.testmod(module)
        assert failed == 0 < tried


def test_progress_rises_to_one_on_the_calling_thread():
    reports = []
    b.bernoulli(200_000, progress=lambda done: reports.append((done, threading.get_ident())))
    assert reports == sorted(reports)
    assert reports[-1][0] == pytest.approx(1, abs=0.01)
    assert {thread for _, thread in reports} == {threading.get_ident()}


def test_an_exception_in_the_callback_stops_the_work():
    with pytest.raises(ZeroDivisionError):
        b.bernoulli(ENDLESS, progress=lambda _: 1 / 0)


def test_another_thread_runs_and_its_interrupt_stops_the_work():
    started = threading.Event()
    interrupter = threading.Thread(target=lambda: started.wait() and signal.raise_signal(signal.SIGINT))
    # A shell starts a background job with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    interrupter.start()
    with pytest.raises(KeyboardInterrupt):
        b.bernoulli(ENDLESS, progress=lambda _: started.set())
    interrupter.join()
    assert b.euler(10) == -50521


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_threads_work_in_a_forked_child():
    expected = b.bernoulli(50_000)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(b.bernoulli, [50_000] * 2) == [expected] * 2


def test_an_estimate_does_no_work():
    small, large = (b.bernoulli(n, estimate=True) for n in (10**5, ENDLESS))
    assert large.seconds > 100 * small.seconds
    assert large.bytes > 10 * small.bytes


def raising_once(error):
    errors = [error]

    def progress(_):
        if errors:
            raise errors.pop()

    return progress


@pytest.mark.parametrize("error", [KeyboardInterrupt, ZeroDivisionError])
@pytest.mark.parametrize("kind", [list, iter])
def test_an_iterator_keeps_raising_after_an_exception(kind, error):
    values = b.bernoulli(kind([200_000, *range(40)]), progress=raising_once(error))
    with pytest.raises(error):
        next(values)
    for _ in range(3):
        with pytest.raises(RuntimeError, match="ask again"):
            next(values)


def test_an_iterator_keeps_raising_after_a_refusal_and_stays_ended_after_its_end():
    values = b.bernoulli(iter([-1, *range(40)]))
    for error in (ValueError, RuntimeError):
        with pytest.raises(error):
            next(values)
    values = b.euler([4])
    assert [next(values, None) for _ in range(3)] == [5, None, None]


@pytest.mark.parametrize("indices", [ENDLESS, [ENDLESS]])
def test_stop_iteration_from_the_callback_is_an_error(indices):
    with pytest.raises(RuntimeError, match="StopIteration"):
        list(b.bernoulli(indices, progress=raising_once(StopIteration)))


@pytest.mark.parametrize("options", [{"digits": 10**6}, {"mod": 10**12 + 39}])
def test_work_in_any_form_can_be_stopped(options):
    with pytest.raises(KeyboardInterrupt):
        b.bernoulli(10**7, progress=raising_once(KeyboardInterrupt), **options)


def first_prime_that_fails(_):
    with pytest.raises(b.MismatchError, match="modulo") as failure:
        b.verify(12, "-681/2730", threads=1)
    return str(failure.value)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_forked_children_draw_their_own_primes():
    first_prime_that_fails(0)
    with multiprocessing.get_context("fork").Pool(1, maxtasksperchild=1) as pool:
        assert len(set(pool.map(first_prime_that_fails, range(4), chunksize=1))) > 1


@pytest.mark.parametrize("callback", ["time.sleep(0.001)", "sum(1 for _ in itertools.count())"])
def test_the_interpreter_exits_while_a_daemon_thread_works(callback):
    script = f"""
import itertools, threading, time, bernoulli
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
started, finalised = threading.Event(), Slow()
progress = lambda _: started.set() or {callback}
threading.Thread(target=lambda: bernoulli.bernoulli({ENDLESS}, progress=progress), daemon=True).start()
started.wait()
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_an_object_whose_method_is_its_iterators_callback_is_freed():
    class Owner:
        def report(self, _):
            pass

    owner = Owner()
    owner.values = b.bernoulli(range(100), progress=owner.report)
    next(owner.values)
    reference = weakref.ref(owner)
    del owner
    gc.collect()
    assert reference() is None


class SageNumber:
    """Sage's integers and rationals have methods for their parts, and both have `__index__`."""

    def __init__(self, value):
        self.value = Fraction(value)

    def numerator(self):
        return SageNumber(self.value.numerator)

    def denominator(self):
        return SageNumber(self.value.denominator)

    def __index__(self):
        if self.value.denominator != 1:
            raise TypeError("not an integer")
        return int(self.value)

    def __lt__(self, other):
        return self.value < other


def test_a_number_may_have_methods_for_its_parts():
    assert b.polynomial(10, at=SageNumber("1/3")) == Fraction(-49205, 1299078)
    assert b.power_sum(3, to=SageNumber(10)) == 3025
    assert b.power_sum(3, to=SageNumber("1/2")) == Fraction(9, 64)


def test_threads_that_share_an_iterator_get_each_value_once():
    values = b.euler(range(3000))
    with ThreadPoolExecutor(4) as pool:
        shares = list(pool.map(list, [values] * 4))
    assert sorted(value for share in shares for value in share) == sorted(b.euler(range(3000)))
