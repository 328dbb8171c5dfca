"""What ILS() loses without each of its parts."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from pymoo.optimize import minimize

from benchmarks import robustness
from benchmarks.harness.cases import Points, joined_ratio, problem_named
from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.processes import run_all
from benchmarks.harness.settings import Settings
from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.algorithm.directed import Tuning

SECONDS = 1
SEEDS = 6
WHOLE = "Nothing"
CASES = ("P-n55-k15", "P-n70-k10", "P-n101-k4", "M-n200-k16", "X-n251-k28", *robustness.CASES[2:4])
WITHOUT: dict[str, dict[str, Any]] = {
    WHOLE: {},
    "The length band": {"band_slope": 0},
    "Grafts": {"grafts": 0},
    "Starts from rays": {"exposed_starts": 0},
    "Steps aimed at the longest and shortest route": {"band_focus": 0},
    "Reshaping ruined routes": {"reshapes": 0},
    "Opening routes below the band": {"lenient_openings": 0},
    "Long strings, split strings and blinks": {"long_strings": 0, "split_strings": 0, "blinks": 0},
    "The final descent": {"final_descent": False},
    "Exploration": {"exploring": 0},
    "The cost lane": {"cost_lane": False},
    "Longer walks on narrow fronts": {"most_stretch": 1},
}


class Run(NamedTuple):
    """One run without one part."""

    part: str
    case: str | robustness.Case
    seconds: float
    seed: int


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return 1.05 * len(WITHOUT) * len(CASES) * SEEDS * SECONDS / settings.workers


def run(settings: Settings) -> str:
    """Score every run against the joined front of all runs on its case."""
    cases, seeds = settings.cases(CASES), settings.seed_range(SEEDS)
    seconds = settings.seconds(SECONDS)
    # Parts vary fastest, so that the machine's drift touches them all alike.
    runs = [Run(part, case, seconds, seed) for case in cases for seed in seeds for part in WITHOUT]
    fronts = run_all(_front, runs, settings.workers)
    scores = []
    for case in cases:
        own = [fronts[run] for run in runs if run.case == case]
        ratio, cheapest = joined_ratio(own), min(F[:, 0].min() for F in own)
        scores += [(ratio(F), F[:, 0].min() / cheapest) for F in own]
    by_part = np.reshape(scores, (-1, len(WITHOUT), 2))
    changes = by_part[:, 1:] - by_part[:, :1]
    errors = changes.std(axis=0) / np.sqrt(len(changes))
    rows = [
        [part, f"{ratio:+.4f} ± {error[0]:.4f}", f"{cost:+.2%} ± {error[1]:.2%}"]
        for part, (ratio, cost), error in zip(
            list(WITHOUT)[1:], changes.mean(axis=0), errors, strict=True
        )
    ]
    return paragraphs(
        table(["Without", "Change in ratio", "Change in the lowest cost"], rows),
        f"Means and standard errors over {len(cases)} cases and {len(seeds)} seeds, {seconds:g} s "
        f"on one core each. With every part the mean ratio is {by_part[:, 0, 0].mean():.4f}.",
    )


def _front(run: Run) -> Points:
    case = run.case
    problem = problem_named(case) if isinstance(case, str) else robustness.problem_of(case)
    algorithm = ILS(n_jobs=1)
    algorithm._tuning = replace(Tuning(), **WITHOUT[run.part])
    return minimize(problem, algorithm, ("time", run.seconds), seed=run.seed).F
