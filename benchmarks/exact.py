"""ILS() against exact fronts: P-n16-k8's, and brute-forced ones of random cases."""

import numpy as np
from pymoo.optimize import minimize

from benchmarks.harness.cases import problem_named, reference_front
from benchmarks.harness.pages import table
from benchmarks.harness.processes import run_all
from benchmarks.harness.settings import Settings
from pymoo_gvrppc.algorithm import ILS
from tests import oracle
from tests.cases import random_problem

NAMED = "P-n16-k8"
SECONDS = 2
N_CUSTOMERS = 8
N_CASES = 60

Job = tuple[bool, int, float]


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets and the enumeration, shared between the workers."""
    return 1.5 * SECONDS * (N_CASES + settings.seeds) / settings.workers


def run(settings: Settings) -> str:
    """Count the exact points that each run finds."""
    seconds = settings.seconds(SECONDS)
    named = [(True, seed, seconds) for seed in settings.seed_range(settings.seeds)]
    drawn = [(False, seed, seconds) for seed in settings.seed_range(N_CASES)]
    counts = run_all(_found_and_wanted, named + drawn, settings.workers)
    rows = []
    for label, jobs in ((NAMED, named), (f"Random cases of {N_CUSTOMERS} customers", drawn)):
        found, wanted = np.sum([counts[job] for job in jobs], axis=0)
        rows.append([label, len(jobs), f"{wanted:,}", f"{found:,}"])
    return table(["Case", "Runs", "Exact points", f"Found in {seconds:g} s on one core"], rows)


def _found_and_wanted(job: Job) -> tuple[int, int]:
    is_named, seed, seconds = job
    problem = problem_named(NAMED) if is_named else random_problem(seed, N_CUSTOMERS)
    exact = reference_front(NAMED) if is_named else oracle.exact_front(problem)
    F = minimize(problem, ILS(n_jobs=1), ("time", seconds), seed=seed).F
    return len(exact) - len(oracle.missing_from(F, exact)), len(exact)
