"""Cost alone on published instances: ours beside PyVRP, folder by folder."""

import math
import os
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import numpy as np
from pymoo.optimize import minimize

from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.processes import run_all
from benchmarks.harness.published import best_known, published_problem
from benchmarks.harness.settings import Settings
from pymoo_gvrppc import GVRPPCWE, ILS, Instance, VehicleType
from pymoo_gvrppc.callbacks import FrontHistory

OURS, PYVRP = "ILS()", "PyVRP"
# Both solvers' settings were chosen on these.
TUNED_ON = (
    *("R112", "R211", "RC105", "R1_2_1", "PR17A", "A-n80-k10", "C7", "C1_10_1"),
    *("X101-FSMFD", "X110-HD", "X115-HVRP", "X120-FSMF", "X157-HD", "X-n148-k46", "X-n190-k8"),
    "ORTEC-VRPTW-ASYM-cc05bba4-d1-n200-k15",
)


class Run(NamedTuple):
    """One solver on one file."""

    solver: str
    path: Path
    seconds: float
    seed: int


class Outcome(NamedTuple):
    """Both are infinite if the run found no feasible plan."""

    cost: float
    seconds_to_feasible: float


def instance_files() -> list[Path]:
    """The instances in the subfolders of $GVRPPC_BENCHMARKS."""
    folder = os.environ.get("GVRPPC_BENCHMARKS")
    files = sorted(Path(folder).glob("*/*")) if folder else []
    return [path for path in files if path.suffix in (".vrp", ".txt")]


def x_files() -> list[Path]:
    """The X instances in $GVRPPC_DATA that have their best known solution beside them."""
    folder = os.environ.get("GVRPPC_DATA")
    files = sorted(Path(folder).glob("X-*.vrp")) if folder else []
    return [path for path in files if path.with_suffix(".sol").exists()]


def comparing_seconds(n_files: int, seconds: float, n_seeds: int, settings: Settings) -> float:
    """About how long `compare` takes."""
    return 2.1 * seconds * n_files * n_seeds / settings.workers


def compare(files: Sequence[Path], seconds: float, n_seeds: int, settings: Settings) -> str:
    """Run both solvers on each file, side by side, and tabulate their mean gaps."""
    if not files:
        raise SystemExit("set GVRPPC_BENCHMARKS and GVRPPC_DATA to the folders of instances")
    files, seeds = settings.cases(files), settings.seed_range(n_seeds)
    runs = [
        Run(solver, path, settings.seconds(seconds), seed)
        for path in files
        for seed in seeds
        for solver in (OURS, PYVRP)
    ]
    outcomes = run_all(_solve, runs, settings.workers)
    gaps = {}
    for path in files:
        costs = {
            solver: [outcomes[run].cost for run in runs if run[:2] == (solver, path)]
            for solver in (OURS, PYVRP)
        }
        best = best_known(path) or min(map(min, costs.values()))
        gaps[path] = [100 * (mean(costs[solver]) / best - 1) for solver in (OURS, PYVRP)]
    own = [outcome.seconds_to_feasible for run, outcome in outcomes.items() if run.solver == OURS]
    return paragraphs(
        _by_folder(gaps),
        _by_instance(gaps),
        f"Seeds: {len(seeds)}. `ILS()` had a feasible plan in {np.isfinite(own).sum()} of "
        f"{len(own)} runs, after {max(own):.2f} s at the latest.",
    )


def _by_folder(gaps: dict[Path, list[float]]) -> str:
    rows = []
    for folder in dict.fromkeys(path.parent for path in gaps):
        paths = [path for path in gaps if path.parent == folder]
        fresh = [path for path in paths if path.stem not in TUNED_ON]
        means = [
            _percent(mean(gaps[path][solver] for path in group)) if group else "n/a"
            for group in (paths, fresh)
            for solver in (0, 1)
        ]
        rows.append([folder.name, f"{len(paths)} ({len(fresh)})", *means])
    header = ["Set", "Instances (untuned)", f"`{OURS}`", PYVRP]
    return table([*header, f"`{OURS}`, untuned", f"{PYVRP}, untuned"], rows)


def _by_instance(gaps: dict[Path, list[float]]) -> str:
    rows = [
        [
            path.stem + r"\*" * (path.stem in TUNED_ON) + "†" * (best_known(path) is None),
            *map(_percent, pair),
        ]
        for path, pair in gaps.items()
    ]
    details = table(["Instance", f"`{OURS}`", PYVRP], rows)
    return f"<details><summary>Each instance</summary>\n\n{details}\n\n</details>"


def _percent(gap: float) -> str:
    return f"{round(gap, 2) + 0:.2f}%" if math.isfinite(gap) else "infeasible"


def _solve(run: Run) -> Outcome:
    problem = _problem(run.path)
    if run.solver == PYVRP:
        from benchmarks.harness import pyvrp_model  # Only these suites need PyVRP installed.

        parameters = pyvrp_model.parameters_for(problem, run.seconds)
        found = pyvrp_model.solve(problem, run.seconds, run.seed, parameters)
    else:
        history = FrontHistory()
        minimize(problem, ILS(n_jobs=1), ("time", run.seconds), seed=run.seed, callback=history)
        found = [each for each in zip(history.times, history.fronts, strict=True) if len(each[1])]
    return Outcome(found[-1][1][0, 0], found[0][0]) if found else Outcome(math.inf, math.inf)


@cache
def _problem(path: Path) -> GVRPPCWE:
    if "EXTERN_COST" not in path.read_text():
        return published_problem(path, objectives=["cost"])
    # Bolduc et al.'s own layout: rows of node, x, y, demand and tariff, then of trucks.
    lines = [line.split() for line in path.read_text().splitlines()]
    rows = [list(map(float, line)) for line in lines if line and line[0].isdecimal()]
    nodes = np.array([row for row in rows if len(row) == 5])
    trucks = Counter(tuple(row[1:]) for row in rows if len(row) == 4)
    vehicles = [
        VehicleType(
            f"truck {number}", capacity, count=count, fixed_cost=fixed, cost_per_distance=rate
        )
        for number, ((capacity, fixed, rate), count) in enumerate(trucks.items(), start=1)
    ]
    instance = Instance(nodes[:, 3], coords=nodes[:, 1:3], tariffs=nodes[:, 4], vehicles=vehicles)
    return GVRPPCWE(instance, objectives=["cost"])
