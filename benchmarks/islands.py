"""What an island costs to send and to merge, and whether exchanging fronts helps."""

import pickle
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import cycle
from statistics import median
from typing import Any

from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.processes import in_fresh_process, peak_megabytes
from benchmarks.harness.settings import Settings
from benchmarks.harness.yardstick import problem_named, reference_of
from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.distributed import minimize_islands
from pymoo_gvrppc.distributed.island import Report

PAGE = "distributed.md"
TRAFFIC_CASES = ("P-n101-k4", "X-n1001-k43")
MERGE_CASE, N_REAL_ISLANDS, N_SIMULATED, SIMULATED_SLOTS = "P-n101-k4", 10, (100, 1000), 16
EXCHANGE_CASES, N_ISLANDS, ROUNDS = ("P-n101-k4", "M-n151-k12", "X-n303-k21"), 4, (1, 2, 5)
GENERATIONS = 40


class _Recorder(ThreadPoolExecutor):
    """Runs legs one generation long, and keeps the first request and the latest reports."""

    def __init__(self, workers: int) -> None:
        super().__init__(workers)
        self.first_bytes = 0
        self.paused_bytes = 0
        self.finals: list[Report] = []

    def submit(self, leg: Callable[..., Report], island: Any, _: float, *rest: Any) -> Future:
        self.first_bytes = self.first_bytes or len(pickle.dumps(island))
        return super().submit(lambda: self._record(leg(island, 0, *rest)))

    def _record(self, report: Report) -> Report:
        if report.next_leg is None:
            self.finals.append(report)
        else:
            self.paused_bytes = len(pickle.dumps(report))
        return report


class _Replayer:
    """Answers each island at once with a fresh copy of a recorded report."""

    _max_workers = SIMULATED_SLOTS

    def __init__(self, reports: list[Report]) -> None:
        self._pickles = cycle([pickle.dumps(report) for report in reports])

    def submit(self, *_: object) -> Future:
        future: Future = Future()
        future.set_result(pickle.loads(next(self._pickles)))
        return future


def expected_seconds(settings: Settings) -> float:
    """Generations of about 0.15 s on one thread, and the merges."""
    exchange = len(EXCHANGE_CASES) * len(ROUNDS) * N_ISLANDS * settings.two_core_seeds
    return 0.15 * GENERATIONS * (exchange + N_REAL_ISLANDS) / settings.workers + 75


def run(settings: Settings) -> str:
    """Measure traffic, merging and exchange."""
    return paragraphs(
        "Kilobytes per island, pickled:",
        _traffic(settings),
        f"Merging simulated islands on {MERGE_CASE}, which replay the fronts of "
        f"{N_REAL_ISLANDS} real ones from {SIMULATED_SLOTS} workers:",
        _merging(settings),
        f"Hypervolume ratio (and seconds) of {N_ISLANDS} islands that each search for "
        f"{GENERATIONS} generations, on {settings.workers} threads:",
        exchange(settings),
    )


def _recorded(name: str, n_islands: int, settings: Settings) -> _Recorder:
    budget = ("n_gen", settings.count(GENERATIONS))
    with _Recorder(settings.workers) as recorder:
        problem = problem_named(name)
        minimize_islands(problem, ILS(), budget, n_islands=n_islands, seed=1, executor=recorder)
    return recorder


def _traffic(settings: Settings) -> str:
    rows = []
    for name in settings.cases(TRAFFIC_CASES):
        recorder = _recorded(name, 1, settings)
        final = recorder.finals[0]
        sizes = (recorder.first_bytes, recorder.paused_bytes, len(pickle.dumps(final)))
        rows.append([name, *(f"{size / 1000:,.0f}" for size in sizes), f"{len(final.plans.X):,}"])
    return table(["Instance", "Sent to start", "Report after a leg", "Last report", "Plans"], rows)


def _merging(settings: Settings) -> str:
    reports = _recorded(MERGE_CASE, settings.count(N_REAL_ISLANDS), settings).finals
    rows = []
    for n_islands in map(settings.count, N_SIMULATED):
        seconds, peak = in_fresh_process(_merge, reports, n_islands)
        each = 1000 * seconds / n_islands
        rows.append([f"{n_islands:,}", f"{seconds:.1f}", f"{each:.0f}", f"{peak:.0f}"])
    return table(["Islands", "Seconds", "ms per island", "Peak memory (MB)"], rows)


def _merge(reports: list[Report], n_islands: int) -> tuple[float, float]:
    problem, replayer = problem_named(MERGE_CASE), _Replayer(reports)
    start = time.perf_counter()
    minimize_islands(problem, ILS(), n_islands=n_islands, seed=1, executor=replayer)
    return time.perf_counter() - start, peak_megabytes()


def exchange(settings: Settings) -> str:
    """A table of quality by the number of rounds, at one total budget."""
    rows = []
    for name in settings.cases(EXCHANGE_CASES):
        cells = []
        for rounds in ROUNDS:
            seeds = settings.seed_range(settings.two_core_seeds)
            runs = [_ratio_and_seconds(name, rounds, seed, settings) for seed in seeds]
            ratio, seconds = map(median, zip(*runs, strict=True))
            cells.append(f"{ratio:.4f} ({seconds:.1f})")
        rows.append([name, *cells])
    return table(["Instance", *(f"`rounds={rounds}`" for rounds in ROUNDS)], rows)


def _ratio_and_seconds(name: str, rounds: int, seed: int, settings: Settings) -> tuple[float, ...]:
    result = minimize_islands(
        problem_named(name),
        ILS(n_jobs=settings.workers),
        # Each round's first generation only sets up, so every run searches equally long.
        ("n_gen", settings.count(GENERATIONS) + rounds),
        n_islands=N_ISLANDS,
        seed=seed,
        rounds=rounds,
    )
    return reference_of(name).score(result.F).ratio, result.exec_time
