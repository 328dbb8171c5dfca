"""ILS() against exact fronts: stored ones, and those of generated cases."""

import json
from pathlib import Path

import numpy as np
from pymoo.optimize import minimize

from benchmarks.harness import subsets
from benchmarks.harness.pages import table
from benchmarks.harness.processes import run_all
from benchmarks.harness.settings import Settings
from benchmarks.harness.yardstick import Points, problem_named
from pymoo_gvrppc import GVRPPCWE, ILS, EmissionModel, Instance
from pymoo_gvrppc.generator import generate_instance
from tests import oracle
from tests.cases import random_problem

NAMED, DOZEN, RANDOM = "P-n16-k8", "Generated, 11 or 12 customers", "Random, 8 customers"
STORED = {
    path.stem: path for path in sorted(Path(__file__).with_name("exact_cases").glob("*.json"))
}
SECONDS = 2
N_DOZEN, N_RANDOM = 8, 20


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets and the enumeration, shared between the workers."""
    return 2 * SECONDS * sum(_run_counts(settings).values()) / settings.workers


def run(settings: Settings) -> str:
    """Count the exact points that each run finds."""
    jobs = [
        (case, seed, settings.seconds(SECONDS))
        for case, count in _run_counts(settings).items()
        for seed in settings.seed_range(count)
    ]
    counts = run_all(_found_and_wanted, jobs, settings.workers)
    rows = []
    for case in _run_counts(settings):
        own = [counts[job] for job in jobs if job[0] == case]
        found, wanted = np.sum(own, axis=0)
        rows.append([case, len(own), f"{wanted:,}", f"{found:,}"])
    return table(["Case", "Runs", "Exact points", f"Found in {SECONDS} s on one core"], rows)


def _run_counts(settings: Settings) -> dict[str, int]:
    return {**dict.fromkeys([NAMED, *STORED], settings.seeds), DOZEN: N_DOZEN, RANDOM: N_RANDOM}


def _case(name: str, seed: int) -> tuple[GVRPPCWE, Points]:
    if name == RANDOM:
        problem = random_problem(seed, 8)
        return problem, oracle.exact_front(problem)
    if name == DOZEN:
        problem = _dozen(seed)
        return problem, subsets.exact_front(problem)
    if name == NAMED:
        problem = problem_named(name)
        return problem, problem.pareto_front()
    case = json.loads(STORED[name].read_text())
    problem = GVRPPCWE(
        Instance(case["demands"], case["capacity"], distances=case["distances"]),
        n_private=case["n_private"],
        carrier_penalty=case["carrier_penalty"],
        emissions=EmissionModel(case["per_distance"], case["per_load_distance"]),
    )
    return problem, np.array(case["front"])


def _dozen(seed: int) -> GVRPPCWE:
    """Eight seeds give each mix of size, symmetry and emission rates."""
    instance = generate_instance(11 + seed % 2, seed=seed, route_size=3, asymmetric=bool(seed & 2))
    real = EmissionModel.from_consumption(25, 35, instance.capacity)
    return GVRPPCWE(instance, emissions=real if seed & 4 else None)


def _found_and_wanted(job: tuple[str, int, float]) -> tuple[int, int]:
    name, seed, seconds = job
    problem, exact = _case(name, seed)
    F = minimize(problem, ILS(n_jobs=1), ("time", seconds), seed=seed).F
    return len(exact) - len(oracle.missing_from(F, exact)), len(exact)
