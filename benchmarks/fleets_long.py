"""The same for 60 s, on two instances of each set."""

from pathlib import Path

from benchmarks.harness.published_runs import compare, comparing_seconds, instance_files
from benchmarks.harness.settings import Settings

SECONDS = 60
# Large ones, and as far as each set allows none that the settings were chosen on.
NAMES = (
    *("PR11A", "PR17B", "X176-FSMFD", "X401-FSMFD", "E-n101-k8", "M-n151-k12"),
    *("C1_10_1", "CE-H-01", "R1_10_1", "RC2_4_1"),
    *("ORTEC-VRPTW-ASYM-a7f2c4fa-d1-n328-k23", "ORTEC-VRPTW-ASYM-b89e3f52-d1-n220-k17"),
)


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return comparing_seconds(len(NAMES), SECONDS, 1, settings)


def run(settings: Settings) -> str:
    """One seed."""
    files: list[Path] = [path for path in instance_files() if path.stem in NAMES]
    return compare(files, SECONDS, 1, settings)
