"""NSGA-II with our operators against the stock ones, on the paper's other 11 instances."""

from statistics import median

from benchmarks.harness.cases import WITHOUT_REFERENCE, Points, joined_ratio
from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.processes import run_all
from benchmarks.harness.settings import Settings
from benchmarks.harness.solvers import OURS, STOCK, Run, fronts_over_time

SECONDS = 2


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return 1.1 * SECONDS * len(_runs(settings)) / settings.workers


def run(settings: Settings) -> str:
    """Score both against their joined front, since these instances have no reference."""
    fronts = run_all(_final_front, _runs(settings), settings.workers)
    ratios = {}
    for name in settings.cases(WITHOUT_REFERENCE):
        found = {run: F for run, F in fronts.items() if run.instance == name}
        ratio = joined_ratio(list(found.values()))
        ratios[name] = [
            median(ratio(F) for run, F in found.items() if run.solver == solver)
            for solver in (STOCK, OURS)
        ]
    rows = [(name, f"{stock:.4f}", f"{ours:.4f}") for name, (stock, ours) in ratios.items()]
    return paragraphs(
        f"Ratio after {SECONDS} s on one core:", table(["Instance", STOCK, OURS], rows)
    )


def _runs(settings: Settings) -> list[Run]:
    return [
        Run(solver, name, settings.seconds(SECONDS), seed)
        for name in settings.cases(WITHOUT_REFERENCE)
        for solver in (STOCK, OURS)
        for seed in settings.seed_range(settings.rival_seeds)
    ]


def _final_front(run: Run) -> Points:
    return fronts_over_time(run)[-1][1]
