"""Two long runs on each case that has no reference front yet."""

from benchmarks.harness.pages import table
from benchmarks.harness.processes import run_all
from benchmarks.harness.settings import Settings
from benchmarks.harness.solvers import UNTHINNED, WITHIN, Run, front_of, scores_of
from benchmarks.harness.yardstick import DAYS, REPORTING, TUNING, stored_front

PAGE = None
SECONDS, DAY_SECONDS = 100, 200


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    cases = _new_cases(settings)
    return sum(run.seconds for case in cases for run in _runs(case, settings)) / settings.workers


def run(settings: Settings) -> str:
    """Score each run against the joined pair. A case is stored as soon as it is done."""
    rows = []
    for case in _new_cases(settings):
        scores = scores_of(run_all(front_of, _runs(case, settings), settings.workers), settings)
        rows += [[case, run.solver, *(f"{each:.3f}" for each in scores[run])] for run in scores]
    return table(["Case", "Solver", "Ratio", "Near ratio"], rows)


def _new_cases(settings: Settings) -> list[str]:
    cases = settings.cases([*TUNING, *REPORTING, *DAYS])
    return [case for case in cases if settings.smoke or not len(stored_front(case))]


def _runs(case: str, settings: Settings) -> list[Run]:
    # The near ratio needs a run of its own for the cheap end. Days are scored as a whole.
    seconds, second = (DAY_SECONDS, UNTHINNED) if case in DAYS else (SECONDS, WITHIN)
    return [
        Run(solver, case, settings.seconds(seconds), seed)
        for solver, seed in ((UNTHINNED, 101), (second, 102))
    ]
