"""Cost alone on the X instances as plain CVRP: 10 s beside PyVRP."""

from benchmarks.harness.published_runs import compare, comparing_seconds, x_files
from benchmarks.harness.settings import Settings

SECONDS = 10


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return comparing_seconds(len(x_files()), SECONDS, settings.seeds, settings)


def run(settings: Settings) -> str:
    """Every instance, with each seed."""
    return compare(x_files(), SECONDS, settings.seeds, settings)
