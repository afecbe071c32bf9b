"""Long work, beside other threads, signals and processes."""

import doctest
import multiprocessing
import signal
import sys
import threading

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
