"""The same for 60 s."""

from benchmarks.harness.published_runs import compare, comparing_seconds, x_files
from benchmarks.harness.settings import Settings

SECONDS = 60


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return comparing_seconds(len(x_files()), SECONDS, 1, settings)


def run(settings: Settings) -> str:
    """One seed."""
    return compare(x_files(), SECONDS, 1, settings)
