"""The paper variant and NSGA-II on the reporting set, at the time that ILS() gets."""

from benchmarks.harness.settings import Settings
from benchmarks.harness.solvers import MEMETIC, OURS, PAPER, STOCK, runs_of, scored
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
    scores = scored(runs, settings)
    return by_kind(scores, [(solver, seconds) for solver in RIVALS])
