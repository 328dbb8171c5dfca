"""ILS() on large instances and on two cores."""

import time
from dataclasses import replace
from typing import Any, NamedTuple

from pymoo.optimize import minimize

from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.processes import in_fresh_process, peak_megabytes, run_all
from benchmarks.harness.published import plain_cvrp
from benchmarks.harness.settings import Settings
from benchmarks.harness.yardstick import problem_named
from pymoo_gvrppc import GVRPPCWE, ILS
from pymoo_gvrppc.algorithm.tuning import tuning_for
from pymoo_gvrppc.generator import generate_instance
from pymoo_gvrppc.io.cvrplib import fetch_instance

LARGE, LARGE_BEST, LARGE_SECONDS = "Ghent1", 469_531, 60
STEP_SIZES, N_STEPS = (1000, 10_000), 400_000
THREAD_CASES, THREAD_SECONDS = ("M-n151-k12", "clustered-400"), (2, 10)
THREAD_TOTAL = 20  # seconds over all seeds: the steps of single runs differ by a third


class Timed(NamedTuple):
    """A run's steps and seconds after its first generation, which only constructs."""

    first_seconds: float
    seconds: float
    steps: int
    cost: float
    peak_megabytes: float


def expected_seconds(settings: Settings) -> float:
    """The budgets, and building the large problems."""
    return LARGE_SECONDS + 2.6 * len(THREAD_CASES) * len(THREAD_SECONDS) * THREAD_TOTAL + 60


def run(settings: Settings) -> str:
    """Measure each table in turn, in fresh processes."""
    large = in_fresh_process(_plain_cvrp, LARGE, settings.seconds(LARGE_SECONDS))
    steps = [
        [label, *(_microseconds(size, objectives, settings) for size in STEP_SIZES)]
        for label, objectives in (("All three", None), ("Cost alone", ["cost"]))
    ]
    threads = [
        [case, *(_thread_share(case, seconds, settings) for seconds in THREAD_SECONDS)]
        for case in settings.cases(THREAD_CASES)
    ]
    return paragraphs(
        f"On cost alone, {LARGE_SECONDS} s on two threads end {large.cost / LARGE_BEST - 1:.2%} "
        f"above the best known for {LARGE}. The first plan comes after {large.first_seconds:.1f} "
        f"s, and memory peaks at {large.peak_megabytes:,.0f} MB.",
        "Microseconds a step, on one thread:",
        table(["Objectives", *(f"{size:,} customers" for size in STEP_SIZES)], steps),
        "The steps of one run on two threads, as a share of those of two runs on one thread each:",
        table(["Case", *(f"{seconds} s" for seconds in THREAD_SECONDS)], threads),
    )


def _timed(problem: GVRPPCWE, termination: Any, algorithm: ILS, seed: int = 1) -> Timed:
    ends: list[float] = []
    start = time.perf_counter()
    result = minimize(
        problem,
        algorithm,
        termination,
        seed=seed,
        callback=lambda _: ends.append(time.perf_counter()),
    )
    steps, cost = result.algorithm.evaluator.n_eval, result.F.flat[0]
    return Timed(ends[0] - start, ends[-1] - ends[0], steps, cost, peak_megabytes())


def _plain_cvrp(name: str, seconds: float) -> Timed:
    problem = plain_cvrp(fetch_instance(name), objectives=["cost"])
    return _timed(problem, ("time", seconds), ILS(n_jobs=2))


def _microseconds(size: int, objectives: list[str] | None, settings: Settings) -> str:
    run = in_fresh_process(_generated, settings.count(size), objectives, settings.count(N_STEPS))
    return f"{1e6 * run.seconds / run.steps:.1f}"


def _generated(size: int, objectives: list[str] | None, steps: int) -> Timed:
    problem = GVRPPCWE(generate_instance(size, seed=1, route_size=15), objectives=objectives)
    algorithm = ILS(n_jobs=1)
    algorithm._tuning = replace(tuning_for(problem), sketching=0)  # Its steps are of another size.
    return _timed(problem, ("n_eval", steps), algorithm)


def _thread_share(case: str, seconds: float, settings: Settings) -> str:
    seeds, budget = settings.seed_range(round(THREAD_TOTAL / seconds)), settings.seconds(seconds)
    alone = [(case, budget, 1, 2 * seed + each) for seed in seeds for each in (0, 1)]
    apart = run_all(_steps, alone, 2)
    together = run_all(_steps, [(case, budget, 2, seed) for seed in seeds], 1)
    return f"{sum(together.values()) / sum(apart.values()):.0%}"


def _steps(job: tuple[str, float, int, int]) -> int:
    case, seconds, n_jobs, seed = job
    return _timed(problem_named(case), ("time", seconds), ILS(n_jobs=n_jobs), seed).steps
