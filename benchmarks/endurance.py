"""How soon Ctrl-C stops a search, and memory over a long run and over many calls."""

import os
import signal
import threading
import time
from collections.abc import Callable
from statistics import median

import psutil
from pymoo.optimize import minimize

from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.processes import MEGABYTE, in_fresh_process
from benchmarks.harness.settings import Settings
from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.distributed import minimize_islands
from pymoo_gvrppc.generator import generate_instance
from pymoo_gvrppc.problem import GVRPPCWE

# Seconds into the run at which Ctrl-C comes, by number of customers: during set-up and after.
INTERRUPTIONS = {100: (0.05, 1), 1000: (0.05, 1.5), 10_000: (0.3, 2, 8)}
UNREACHED = ("time", 120)
SEARCHES: dict[str, Callable[[GVRPPCWE], object]] = {
    "`ILS()`": lambda problem: minimize(problem, ILS(), UNREACHED, seed=1),
    "Paper variant": lambda problem: minimize(problem, ILS("paper"), UNREACHED, seed=1),
    "Two local islands": lambda problem: minimize_islands(
        problem, ILS(), UNREACHED, n_islands=2, seed=1
    ),
}
N_CALLS = 1000


def expected_seconds(settings: Settings) -> float:
    """A minute of interruptions, the long run, and the calls."""
    return 60 + settings.endurance_seconds + 0.07 * N_CALLS


def run(settings: Settings) -> str:
    """Interrupt first: that needs an idle machine, which the memory runs after it do not."""
    sizes = settings.cases(list(INTERRUPTIONS))
    stops = {
        (size, search): in_fresh_process(_interrupt, size, search)
        for size in sizes
        for search in SEARCHES
    }
    threads_left = sum(threads for _, threads in stops.values())
    seconds, n_calls = settings.seconds(settings.endurance_seconds), settings.count(N_CALLS)
    memory = [
        [
            f"A run of {seconds:g} s",
            *_early_and_late(in_fresh_process(_memory_over_a_run, seconds)),
        ],
        [
            f"{n_calls:,} short calls",
            *_early_and_late(in_fresh_process(_memory_over_calls, n_calls)),
        ],
    ]
    rows = [[f"{size:,}", *(f"{stops[size, name][0]:.2f}" for name in SEARCHES)] for size in sizes]
    return paragraphs(
        "The longest time from Ctrl-C to the `KeyboardInterrupt`, in seconds:",
        table(["Customers", *SEARCHES], rows),
        f"Threads left running afterwards: {threads_left}.",
        table(["Memory over", "Early (MB)", "At the end (MB)"], memory),
    )


def _problem(n_customers: int) -> GVRPPCWE:
    return GVRPPCWE(generate_instance(n_customers, seed=1))


def _interrupt(n_customers: int, search: str) -> tuple[float, int]:
    """The longest wait after a Ctrl-C, and how many threads were left running."""
    # A shell's background jobs start with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    latencies, threads_left = [], 0
    for delay in INTERRUPTIONS[n_customers]:
        problem = _problem(n_customers)
        threads = threading.active_count()
        timer = threading.Timer(delay, os.kill, (os.getpid(), signal.SIGINT))
        # From when the signal is due, so that code which holds the GIL and delays the timer counts.
        due = time.perf_counter() + delay
        timer.start()
        try:
            SEARCHES[search](problem)
        except KeyboardInterrupt:
            pass
        finally:
            latencies.append(time.perf_counter() - due)
        timer.join()
        threads_left += threading.active_count() - threads
    return max(latencies), threads_left


def _resident_megabytes() -> float:
    return psutil.Process().memory_info().rss / MEGABYTE


def _memory_over_a_run(seconds: float) -> list[float]:
    samples: list[float] = []
    minimize(
        _problem(200),
        ILS(n_jobs=1),
        ("time", seconds),
        seed=1,
        callback=lambda _: samples.append(_resident_megabytes()),
    )
    return samples


def _memory_over_calls(n_calls: int) -> list[float]:
    samples = []
    for seed in range(n_calls):
        minimize(_problem(50), ILS(n_jobs=2), ("n_gen", 2), seed=seed)
        samples.append(_resident_megabytes())
    return samples


def _early_and_late(samples: list[float]) -> list[str]:
    """The medians of the samples' second tenth and of their last: the first fills the archive."""
    tenth = max(1, len(samples) // 10)
    return [f"{median(part):.0f}" for part in (samples[tenth : 2 * tenth], samples[-tenth:])]
