"""What ILS() loses without each of its parts."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from pymoo.optimize import minimize

from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.processes import run_all
from benchmarks.harness.settings import Settings
from benchmarks.harness.yardstick import TUNING, Points, problem_named, reference_of
from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.algorithm.tuning import tuning_for

SECONDS = 1
SEEDS = 8
WHOLE = "Nothing"
WITHOUT: dict[str, dict[str, Any]] = {
    WHOLE: {},
    "The sketch": {"sketching": 0},
    "The band": {"band_slope": 0},
    "Grafts": {"grafts": 0},
    "Starts from rays": {"exposed_starts": 0},
    "Steps aimed at the longest and shortest route": {"band_focus": 0},
    "Reshaping ruined routes": {"reshapes": 0},
    "Split strings": {"split_strings": 0},
    "Inserting the hardest first": {"sorted_insertions": 0},
    "Giving hopeless steps up": {"hope": 1e9},
    "Exploration": {"exploring": 0},
    "The cost lane": {"cost_lane": False},
    "Longer walks on narrow fronts": {"most_stretch": 1},
}


class Run(NamedTuple):
    """One run without one part."""

    part: str
    case: str
    seconds: float
    seed: int


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return 1.05 * len(WITHOUT) * len(TUNING) * SEEDS * SECONDS / settings.workers


def run(settings: Settings) -> str:
    """Score every run against its case's reference."""
    cases, seeds = settings.cases(TUNING), settings.seed_range(SEEDS)
    seconds = settings.seconds(SECONDS)
    # Parts vary fastest, so that the machine's drift touches them all alike.
    runs = [Run(part, case, seconds, seed) for case in cases for seed in seeds for part in WITHOUT]
    fronts = run_all(_front, runs, settings.workers)
    scores = [reference_of(run.case).score(fronts[run]) for run in runs]
    by_part = np.reshape(scores, (-1, len(WITHOUT), 2))
    changes = by_part[:, 1:] - by_part[:, :1]
    errors = changes.std(axis=0) / np.sqrt(len(changes))
    rows = [
        [part, f"{ratio:+.4f} ± {error[0]:.4f}", f"{near:+.3f} ± {error[1]:.3f}"]
        for part, (ratio, near), error in zip(
            list(WITHOUT)[1:], changes.mean(axis=0), errors, strict=True
        )
    ]
    return paragraphs(
        table(["Without", "Change in ratio", "Change in near ratio"], rows),
        f"Means and standard errors over {len(cases)} cases and {len(seeds)} seeds, {seconds:g} s "
        f"on one core each. With every part the mean ratio is {by_part[:, 0, 0].mean():.4f}.",
    )


def _front(run: Run) -> Points:
    problem = problem_named(run.case)
    algorithm = ILS(n_jobs=1)
    algorithm._tuning = replace(tuning_for(problem), **WITHOUT[run.part])
    return minimize(problem, algorithm, ("time", run.seconds), seed=run.seed).F
