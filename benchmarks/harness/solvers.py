"""The solvers under comparison, each on one core for a given time."""

import pickle
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import astuple
from pathlib import Path
from typing import NamedTuple

from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.algorithm import Algorithm
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling
from pymoo.optimize import minimize

from benchmarks.harness.processes import run_all
from benchmarks.harness.settings import Settings
from benchmarks.harness.yardstick import (
    NEAR,
    Points,
    Reference,
    Scores,
    join_to_reference,
    problem_named,
    stored_front,
)
from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.operators import ga_operators

DIRECTED, WITHIN, PAPER = "`ILS()`", "`ILS(within=...)`", "Paper variant"
UNTHINNED, SAME_SIZE = "`ILS(max_front=None)`", "`ILS(max_front=100)`"
STOCK, OURS, MEMETIC = "NSGA-II, stock", "NSGA-II, ours", "NSGA-II, memetic"

ALGORITHMS: dict[str, Callable[[], Algorithm]] = {
    DIRECTED: lambda: ILS(n_jobs=1),
    WITHIN: lambda: ILS(n_jobs=1, within={"cost": NEAR}),
    UNTHINNED: lambda: ILS(n_jobs=1, max_front=None),
    SAME_SIZE: lambda: ILS(n_jobs=1, max_front=100),
    PAPER: lambda: ILS("paper", n_jobs=1),
    STOCK: lambda: NSGA2(
        sampling=PermutationRandomSampling(),
        crossover=OrderCrossover(),
        mutation=InversionMutation(),
    ),
    OURS: lambda: NSGA2(**ga_operators()),
    MEMETIC: lambda: NSGA2(**ga_operators(local_search=True)),
}


class Run(NamedTuple):
    """One solver on one case. Any other name than those above is the Python of another build."""

    solver: str
    case: str
    seconds: float
    seed: int


def runs_of(
    solvers: Sequence[str], cases: Sequence[str], seconds: float, settings: Settings
) -> list[Run]:
    """Every solver on every case, with each seed. Solvers vary fastest, so drift touches all."""
    return [
        Run(solver, case, seconds, seed)
        for case in settings.cases(cases)
        for seed in settings.seed_range(settings.seeds)
        for solver in solvers
    ]


def front_of(run: Run) -> Points:
    """Do the run."""
    problem = problem_named(run.case)
    if run.solver in ALGORITHMS:
        return minimize(problem, ALGORITHMS[run.solver](), ("time", run.seconds), seed=run.seed).F
    instance = problem.instance
    job = (
        *(instance.demands, instance.capacity, instance.distances),
        *(problem.n_private, problem.carrier_penalty, astuple(problem.emissions)),
        *(run.seconds, run.seed),
    )
    # Isolated, so that it imports its own build and not this checkout.
    command = [run.solver, "-I", Path(__file__).with_name("other_build.py")]
    answer = subprocess.run(command, input=pickle.dumps(job), stdout=subprocess.PIPE, check=True)
    return pickle.loads(answer.stdout)


def scored(runs: Sequence[Run], settings: Settings) -> dict[Run, Scores]:
    """Do the runs and score them. Without a stored reference they would only score each other."""
    for case in [] if settings.smoke else {run.case for run in runs}:
        if not len(stored_front(case)):
            raise SystemExit(
                f"{case} has no reference: run the references suite with --update-page"
            )
    return scores_of(run_all(front_of, runs, settings.workers), settings)


def scores_of(fronts: dict[Run, Points], settings: Settings) -> dict[Run, Scores]:
    """Score each run against its case's reference, joined with all these finds."""
    scores = {}
    for case in {run.case for run in fronts}:
        own = {run: F for run, F in fronts.items() if run.case == case}
        reference = Reference([stored_front(case), *own.values()])
        scores |= {run: reference.score(F) for run, F in own.items()}
        if settings.update_page:
            join_to_reference(case, list(own.values()))
    return scores
