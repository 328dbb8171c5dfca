"""The paper variant and NSGA-II on the reporting set, at the time that ILS() gets."""

from benchmarks.harness.processes import run_all
from benchmarks.harness.settings import Settings
from benchmarks.harness.solvers import MEMETIC, OURS, PAPER, STOCK, front_of, runs_of, scores_of
from benchmarks.harness.summaries import by_kind
from benchmarks.harness.yardstick import REPORTING

SECONDS = 10
RIVALS = (MEMETIC, OURS, PAPER, STOCK)


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return 1.02 * SECONDS * len(RIVALS) * len(REPORTING) * settings.seeds / settings.workers


def run(settings: Settings) -> str:
    """Every rival on every case, with each seed."""
    seconds = settings.seconds(SECONDS)
    runs = runs_of(RIVALS, REPORTING, seconds, settings)
    scores = scores_of(run_all(front_of, runs, settings.workers), settings)
    return by_kind(scores, [(solver, seconds) for solver in RIVALS])
