"""ILS() on generated cases unlike the paper's: 10 s against much longer runs."""

import math
from statistics import mean, median
from typing import NamedTuple

from pymoo.optimize import minimize

from benchmarks.harness.cases import Points, joined_ratio
from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.processes import run_all
from benchmarks.harness.settings import Settings
from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.generator import generate_instance
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.problem import GVRPPCWE

SECONDS = 10
LONG_SEEDS = (101, 102)
EMPTY_LITRES = 25


class Case(NamedTuple):
    """A generated problem. `fleet` is the private fleet's share of the vehicles needed."""

    n_customers: int
    layout: str
    depot: str
    route_size: int
    asymmetric: bool
    penalty: float
    fleet: float
    # The share by which a full load raises consumption; None for the paper's emission index.
    load_adds: float | None
    units_per_km: int = 1


IN_KILOMETRES = Case(120, "clustered", "central", 10, False, 1.5, 0.8, 0.3)
IN_METRES = IN_KILOMETRES._replace(units_per_km=1000)
CASES = (
    IN_KILOMETRES,
    Case(60, "uniform", "central", 8, True, 1.0, 0.8, None),
    Case(100, "uniform", "corner", 6, False, 3.0, 0.25, 0.5),
    Case(150, "clustered", "corner", 20, True, 3.0, 1.5, 0.2),
    Case(200, "uniform", "central", 12, True, 1.2, 0.25, 0.4),
    Case(300, "clustered", "central", 10, False, 2.5, 1.5, None),
)


class Run(NamedTuple):
    """One run on a case."""

    case: Case
    seconds: float
    seed: int


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return 1.03 * sum(run.seconds for run in _runs(settings)) / settings.workers


def run(settings: Settings) -> str:
    """Score the short runs of each case against its joined long runs."""
    fronts = run_all(_front_in_kilometres, _runs(settings), settings.workers)
    ratios = {}
    for case in (IN_METRES, *settings.cases(CASES)):
        long = Run(case._replace(units_per_km=1), settings.seconds(settings.long_seconds), 0)
        ratio = joined_ratio([fronts[long._replace(seed=seed)] for seed in LONG_SEEDS])
        ratios[case] = median(
            ratio(fronts[Run(case, settings.seconds(SECONDS), seed)])
            for seed in settings.seed_range(settings.seeds)
        )
    header = ["Customers", "Layout", "Distances", "P", "Private fleet", "Load adds", "Ratio"]
    return paragraphs(
        table(header, [[*_described(case), f"{ratios[case]:.4f}"] for case in sorted(ratios)]),
        f"The mean ratio is {mean(ratios.values()):.4f}. "
        f"Each reference joins {len(LONG_SEEDS)} runs of {settings.long_seconds} s.",
    )


def _runs(settings: Settings) -> list[Run]:
    cases = settings.cases(CASES)
    long, short = settings.seconds(settings.long_seconds), settings.seconds(SECONDS)
    seeds = settings.seed_range(settings.seeds)
    return [
        *(Run(case, long, seed) for case in cases for seed in LONG_SEEDS),
        *(Run(case, short, seed) for case in (IN_METRES, *cases) for seed in seeds),
    ]


def problem_of(case: Case) -> GVRPPCWE:
    """The problem that a case describes."""
    drawn = generate_instance(
        case.n_customers,
        seed=case.n_customers,
        layout=case.layout,
        depot=case.depot,
        route_size=case.route_size,
        asymmetric=case.asymmetric,
    )
    unit, capacity = case.units_per_km, drawn.capacity
    emissions = None
    if case.load_adds is not None:
        full = EMPTY_LITRES * (1 + case.load_adds)
        emissions = EmissionModel.from_consumption(
            EMPTY_LITRES, full, capacity, km_per_unit=1 / unit
        )
    return GVRPPCWE(
        Instance(
            drawn.demands, capacity, coords=drawn.coords * unit, distances=drawn.distances * unit
        ),
        n_private=math.floor(case.fleet * drawn.demands.sum() / capacity),
        carrier_penalty=case.penalty,
        emissions=emissions,
    )


def _front_in_kilometres(run: Run) -> Points:
    problem = problem_of(run.case)
    # The long runs keep every point, so that the cost of thinning counts against the short ones.
    algorithm = ILS(n_jobs=1, max_front=None) if run.seed in LONG_SEEDS else ILS(n_jobs=1)
    F = minimize(problem, algorithm, ("time", run.seconds), seed=run.seed).F
    return F / [run.case.units_per_km, 1, run.case.units_per_km]


def _described(case: Case) -> list[object]:
    return [
        case.n_customers,
        f"{case.layout}, {case.depot} depot",
        f"{'a' if case.asymmetric else ''}symmetric, {'km' if case.units_per_km == 1 else 'm'}",
        f"{case.penalty:g}",
        f"{case.fleet:.0%} of need",
        "as in the paper" if case.load_adds is None else f"{case.load_adds:.0%}",
    ]
