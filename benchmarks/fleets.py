"""Cost alone on published instances with hours, fleets, depots and tariffs: 10 s beside PyVRP."""

from benchmarks.harness.published_runs import compare, comparing_seconds, instance_files
from benchmarks.harness.settings import Settings

SECONDS = 10


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return comparing_seconds(len(instance_files()), SECONDS, settings.seeds, settings)


def run(settings: Settings) -> str:
    """Every instance, with each seed."""
    return compare(instance_files(), SECONDS, settings.seeds, settings)
