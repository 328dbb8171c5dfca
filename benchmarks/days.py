"""Three objectives on generated delivery days: 10 s against far longer runs, and NSGA-II."""

from statistics import mean
from typing import NamedTuple

from pymoo.optimize import minimize

from benchmarks.harness.cases import Points, joined_ratio
from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.processes import run_all
from benchmarks.harness.settings import Settings
from benchmarks.harness.solvers import ALGORITHMS, DIRECTED, MEMETIC, OURS
from pymoo_gvrppc import GVRPPCWE, ILS
from pymoo_gvrppc.generator import generate_day

SECONDS = 10
LONG_SECONDS = 20 * SECONDS
LONG_SEEDS = (101, 102)
LONG, SAME_SIZE = "long", "ILS(), 100 plans"
SOLVERS = (DIRECTED, SAME_SIZE, OURS, MEMETIC)


class Day(NamedTuple):
    """A generated day. The search was tuned on other seeds."""

    n_customers: int
    layout: str
    workload: str
    n_capacities: int = 1
    tariffs: bool = False


DAYS = (
    Day(50, "clustered", "duration"),
    Day(100, "uniform", "length", n_capacities=2, tariffs=True),
    Day(150, "clustered", "length"),
    Day(200, "uniform", "duration"),
)


class Run(NamedTuple):
    """One run on a day."""

    solver: str
    day: Day
    seconds: float
    seed: int


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return 1.03 * sum(run.seconds for run in _runs(settings)) / settings.workers


def run(settings: Settings) -> str:
    """Score each day's short runs against its joined long runs."""
    fronts = run_all(_front, _runs(settings), settings.workers)
    ratios = {}
    for day in settings.cases(DAYS):
        own = {run: F for run, F in fronts.items() if run.day == day}
        ratio = joined_ratio([F for run, F in own.items() if run.solver == LONG])
        ratios[day] = [
            mean(ratio(F) for run, F in own.items() if run.solver == solver) for solver in SOLVERS
        ]
    rows = [[*_described(day), *(f"{each:.3f}" for each in row)] for day, row in ratios.items()]
    means = (f"{mean(column):.3f}" for column in zip(*ratios.values(), strict=True))
    return paragraphs(
        table(["Customers", "Day", "Workload", *SOLVERS], [*rows, ["**Mean**", "", "", *means]]),
        f"Means of {settings.seeds} seeds for `ILS()` and {settings.rival_seeds} for the others.",
    )


def _runs(settings: Settings) -> list[Run]:
    days = settings.cases(DAYS)
    long, short = settings.seconds(LONG_SECONDS), settings.seconds(SECONDS)
    return [Run(LONG, day, long, seed) for day in days for seed in LONG_SEEDS] + [
        Run(solver, day, short, seed)
        for day in days
        for solver in SOLVERS
        for seed in settings.seed_range(
            settings.seeds if solver == DIRECTED else settings.rival_seeds
        )
    ]


def _front(run: Run) -> Points:
    day = run.day
    instance = generate_day(
        day.n_customers,
        seed=day.n_customers,
        layout=day.layout,
        n_capacities=day.n_capacities,
        tariffs=day.tariffs,
    )
    # The long runs keep every point, so that the cost of thinning counts against the short ones.
    algorithms = {
        LONG: lambda: ILS(n_jobs=1, max_front=None),
        SAME_SIZE: lambda: ILS(n_jobs=1, max_front=100),
        **ALGORITHMS,
    }
    problem = GVRPPCWE(instance, workload=day.workload)
    return minimize(problem, algorithms[run.solver](), ("time", run.seconds), seed=run.seed).F


def _described(day: Day) -> list[object]:
    extras = [f"{day.n_capacities} capacities"] * (day.n_capacities > 1) + ["tariffs"] * day.tariffs
    return [day.n_customers, ", ".join([day.layout, *extras]), day.workload]
