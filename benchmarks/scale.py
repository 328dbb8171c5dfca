"""ILS() on two cores: large instances, threads, overheads and budgets."""

import time
from statistics import median
from typing import Any, NamedTuple

from pymoo.optimize import minimize

from benchmarks.harness.cases import Points, problem_named, reference_ratio
from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.processes import in_fresh_process, peak_megabytes
from benchmarks.harness.settings import Settings
from pymoo_gvrppc.algorithm import ILS

THOUSAND, TEN_THOUSAND = "X-n1001-k43", "Ghent1"
FROM_100 = ("P-n101-k4", "X-n251-k28", THOUSAND)
UP_TO_100 = ("A-n32-k5", "P-n50-k10", "P-n70-k10", "P-n101-k4")
THREAD_GENERATIONS = 70
THREAD_PAIRS = 3
TIMED_SECONDS = 5
LARGE_SECONDS = 60


class Outcome(NamedTuple):
    """One run, timed around `minimize`."""

    F: Points
    seconds: float
    first_seconds: float
    compiled_seconds: float
    peak_megabytes: float


def expected_seconds(settings: Settings) -> float:
    """Two 60 s runs, the default budgets, and the short runs."""
    return settings.two_core_seeds * (2 * 62 + 4 * 5 + 45) + 220


def run(settings: Settings) -> str:
    """Measure each table in turn, every run in a fresh process."""
    large = [*_thousand(settings), *_ten_thousand(settings)]
    overheads = [
        [name, _thread_speedup(name, settings), *_overheads(name, settings)]
        for name in settings.cases(FROM_100)
    ]
    defaults = [_default_budget(name, settings) for name in (*settings.cases(UP_TO_100), THOUSAND)]
    return paragraphs(
        f"Large instances, in {LARGE_SECONDS} s:",
        table(["Instance", "Measure", "Result"], large),
        "Threads and overheads:",
        table(
            ["Instance", "Speed-up on two threads", "Outside compiled code", "Overshoot (s)"],
            overheads,
        ),
        "With the default budget:",
        table(["Instance", "Seconds", "Ratio"], defaults),
    )


def _solve(name: str, termination: Any, seed: int, n_jobs: int) -> Outcome:
    problem = problem_named(name)
    generations: list[float] = []
    start = time.perf_counter()
    result = minimize(
        problem,
        ILS(n_jobs=n_jobs),
        termination,
        seed=seed,
        callback=lambda _: generations.append(time.perf_counter()),
    )
    return Outcome(
        result.F,
        time.perf_counter() - start,
        generations[0] - start,
        result.algorithm._search.compiled_seconds,
        peak_megabytes(),
    )


def _outcome(name: str, termination: Any, seed: int = 1, n_jobs: int = 2) -> Outcome:
    return in_fresh_process(_solve, name, termination, seed, n_jobs)


def _outcomes(name: str, termination: Any, settings: Settings) -> list[Outcome]:
    seeds = settings.seed_range(settings.two_core_seeds)
    return [_outcome(name, termination, seed) for seed in seeds]


def _thousand(settings: Settings) -> list[list[str]]:
    runs = _outcomes(THOUSAND, ("time", settings.seconds(LARGE_SECONDS)), settings)
    ratio = median(reference_ratio(THOUSAND)(run.F) for run in runs)
    return [[THOUSAND, "Ratio", f"{ratio:.4f}"], _peak_memory(THOUSAND, runs)]


def _ten_thousand(settings: Settings) -> list[list[str]]:
    name = THOUSAND if settings.smoke else TEN_THOUSAND
    # The first generation only constructs plans.
    savings = _outcome(name, ("n_gen", 1)).F[:, 0].min()
    runs = _outcomes(name, ("time", settings.seconds(LARGE_SECONDS)), settings)
    return [
        [name, "First results", f"{median(run.first_seconds for run in runs):.1f} s"],
        [name, "Cost of the savings plan", f"{savings:,.0f}"],
        [name, "Lowest cost", f"{median(run.F[:, 0].min() for run in runs):,.0f}"],
        _peak_memory(name, runs),
    ]


def _peak_memory(name: str, runs: list[Outcome]) -> list[str]:
    return [name, "Peak memory", f"{max(run.peak_megabytes for run in runs):,.0f} MB"]


def _thread_speedup(name: str, settings: Settings) -> str:
    work = ("n_gen", settings.count(THREAD_GENERATIONS))
    speedup = median(
        _outcome(name, work, seed, n_jobs=1).seconds / _outcome(name, work, seed).seconds
        for seed in settings.seed_range(THREAD_PAIRS)
    )
    return f"{speedup:.2f}"


def _overheads(name: str, settings: Settings) -> list[str]:
    """The share of time outside compiled code, and the seconds past a time limit."""
    limit = settings.seconds(TIMED_SECONDS)
    runs = [_outcome(name, ("time", limit), n_jobs=n_jobs) for n_jobs in (1, 2)]
    outside = max(1 - run.compiled_seconds / run.seconds for run in runs)
    return [f"{outside:.1%}", f"{max(run.seconds for run in runs) - limit:.2f}"]


def _default_budget(name: str, settings: Settings) -> list[str]:
    runs = _outcomes(name, ("n_gen", 2) if settings.smoke else None, settings)
    seconds = median(run.seconds for run in runs)
    ratio = median(reference_ratio(name)(run.F) for run in runs)
    return [name, f"{seconds:.{1 if seconds < 10 else 0}f}", f"{ratio:.4f}"]
