"""Three objectives on generated delivery days: 10 s against the references, and NSGA-II."""

from statistics import mean

from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.settings import Settings
from benchmarks.harness.solvers import (
    DIRECTED,
    MEMETIC,
    OURS,
    SAME_SIZE,
    runs_of,
    scored,
)
from benchmarks.harness.yardstick import DAYS, Day

SECONDS = 10
SOLVERS = (DIRECTED, SAME_SIZE, OURS, MEMETIC)


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return 1.03 * SECONDS * len(DAYS) * len(SOLVERS) * settings.seeds / settings.workers


def run(settings: Settings) -> str:
    """Every solver on every day, with each seed."""
    names = settings.cases(list(DAYS))
    runs = runs_of(SOLVERS, names, settings.seconds(SECONDS), settings)
    scores = scored(runs, settings)
    ratios = {
        name: [
            mean(scores[run].ratio for run in runs if run[:2] == (solver, name))
            for solver in SOLVERS
        ]
        for name in names
    }
    rows = [[*_described(DAYS[name]), *(f"{each:.3f}" for each in ratios[name])] for name in names]
    means = (f"{mean(column):.3f}" for column in zip(*ratios.values(), strict=True))
    return paragraphs(
        table(["Customers", "Day", "Workload", *SOLVERS], [*rows, ["**Mean**", "", "", *means]]),
        f"Means of {settings.seeds} seeds.",
    )


def _described(day: Day) -> list[object]:
    extras = [f"{day.n_capacities} capacities"] * (day.n_capacities > 1) + ["tariffs"] * day.tariffs
    return [day.n_customers, ", ".join([day.layout, *extras]), day.workload]
