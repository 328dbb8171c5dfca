"""Interruption, threads and failed allocations."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, load_instance
from tests.cases import VARIANTS, assert_sound, random_problem

OUT_OF_MEMORY = """
import resource, traceback
import psutil
from pymoo.optimize import minimize
from pymoo_gvrppc import GVRPPCWE, ILS, load_instance

problem = GVRPPCWE(load_instance("uniform-1000"))
search = minimize(problem, ILS(n_jobs=1), ("n_gen", 2), seed=1).algorithm._search
search.lanes[1].halt(False)
_, hard = resource.getrlimit(resource.RLIMIT_AS)
resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms, hard))
hoard = []
try:
    while True:
        hoard.append(bytearray(3000))
except MemoryError:
    del hoard[-20:]
try:
    search.lanes[1].run(10**10, 10**9)
except MemoryError:
    del hoard
    resource.setrlimit(resource.RLIMIT_AS, (hard, hard))
    print("MemoryError;", len(minimize(problem, ILS(), ("n_gen", 1)).F), "plan")
"""


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
@pytest.mark.parametrize("variant", VARIANTS)
def test_ctrl_c_carries_the_front_and_leaves_no_thread(variant):
    problem = GVRPPCWE(load_instance("corner-200"))
    before = set(threading.enumerate())
    timer = threading.Timer(0.01, os.kill, (os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt) as caught:
        minimize(
            problem,
            ILS(variant),
            ("n_gen", 10**6),
            seed=1,
            callback=lambda ils: ils.n_gen == 2 and timer.start(),
        )
    timer.join()
    assert set(threading.enumerate()) <= before
    assert_sound(problem, caught.value.result.X, caught.value.result.F)


def test_ctrl_c_while_a_thread_starts_waits_for_that_thread(demo_problem, monkeypatch):
    start, before = threading.Thread.start, set(threading.enumerate())

    def interrupted_start(thread):
        start(thread)
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(threading.Thread, "start", interrupted_start)
    with pytest.raises(KeyboardInterrupt) as caught:
        minimize(demo_problem, ILS())
    assert set(threading.enumerate()) <= before
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    assert caught.value.result.problem is demo_problem


def test_ctrl_c_before_the_first_plan_carries_an_empty_result(demo_problem, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("pymoo_gvrppc.algorithm.search.run_lanes", interrupt)
    with pytest.raises(KeyboardInterrupt) as caught:
        minimize(demo_problem, ILS())
    assert caught.value.result.X is None


@pytest.mark.parametrize("variant", VARIANTS)
def test_two_runs_share_one_problem(variant):
    def run(problem, seed):
        return minimize(problem, ILS(variant), ("n_gen", 4), seed=seed).X

    shared = random_problem(1, 80)
    with ThreadPoolExecutor(2) as pool:
        together = list(pool.map(run, [shared] * 2, [1, 2]))
    for seed, X in enumerate(together, start=1):
        assert np.array_equal(X, run(random_problem(1, 80), seed))


@pytest.mark.skipif(
    sys.platform != "linux" or "ASAN_OPTIONS" in os.environ,
    reason="needs Linux's limit on address space, which AddressSanitizer cannot run under",
)
def test_a_failed_allocation_is_a_memory_error():
    run = subprocess.run([sys.executable, "-c", OUT_OF_MEMORY], capture_output=True, text=True)
    assert run.stdout == "MemoryError; 1 plan\n", run.stderr
