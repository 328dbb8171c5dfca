"""The same for 60 s."""

from benchmarks.harness.published_runs import compare, x_files
from benchmarks.harness.settings import Settings

SECONDS = 60


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return 2.05 * SECONDS * len(x_files()) / settings.workers


def run(settings: Settings) -> str:
    """One seed."""
    return compare(settings.cases(x_files()), SECONDS, [1], settings)
