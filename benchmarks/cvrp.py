"""Cost alone on the X instances as plain CVRP: 10 s beside PyVRP."""

from benchmarks.harness.published_runs import compare, x_files
from benchmarks.harness.settings import Settings

SECONDS = 10


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return 2.1 * SECONDS * len(x_files()) * settings.seeds / settings.workers


def run(settings: Settings) -> str:
    """Every instance, with each seed."""
    files = settings.cases(x_files())
    return compare(files, SECONDS, settings.seed_range(settings.seeds), settings)
