"""`detours=False` against removing the detours from an ordinary run's plans afterwards."""

from pymoo.optimize import minimize

from benchmarks.harness.processes import run_all
from benchmarks.harness.settings import Settings
from benchmarks.harness.solvers import Run, runs_of
from benchmarks.harness.summaries import by_kind
from benchmarks.harness.yardstick import REPORTING, Points, Reference, problem_named
from pymoo_gvrppc import ILS

SECONDS = 2
DURING, AFTER = "`ILS(detours=False)`", "`ILS()`, then removed"


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return 2.2 * SECONDS * len(REPORTING) * settings.seeds / settings.workers


def run(settings: Settings) -> str:
    """Score each run against the joined front of all runs on its case."""
    seconds = settings.seconds(SECONDS)
    runs = runs_of((DURING, AFTER), REPORTING, seconds, settings)
    fronts = run_all(_front, runs, settings.workers)
    references = {
        case: Reference([F for run, F in fronts.items() if run.case == case])
        for case in settings.cases(REPORTING)
    }
    scores = {run: references[run.case].score(F) for run, F in fronts.items()}
    return by_kind(scores, [(DURING, seconds), (AFTER, seconds)])


def _front(run: Run) -> Points:
    problem = problem_named(run.case)
    algorithm = ILS(n_jobs=1, detours=run.solver == AFTER, max_front=None)
    result = minimize(problem, algorithm, ("time", run.seconds), seed=run.seed)
    if run.solver == AFTER:  # The first generation only takes the plans in; its time is a gift.
        result = minimize(problem, ILS(initial=result, detours=False, max_front=None), ("n_gen", 1))
    return result.F
