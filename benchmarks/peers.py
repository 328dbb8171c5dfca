"""ILS() beside the paper variant, NSGA-II and PyVRP, at equal time on one core."""

import shutil
import time
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from benchmarks.harness import pages
from benchmarks.harness.cases import WITH_REFERENCE, Points, reference_front, reference_ratio
from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.processes import run_all
from benchmarks.harness.settings import Settings
from benchmarks.harness.solvers import ALGORITHMS, DIRECTED, PYVRP, Run, fronts_over_time

LONG, SHORT = 10, 1
# The shares of a run's time at which it is scored.
MOMENTS = np.logspace(-2, 0, 21)
AT_SHORT = int(np.abs(MOMENTS - SHORT / LONG).argmin())
PICTURE = Path("images/peers.png")


class Scores(NamedTuple):
    """Ratio and cheapest cost at each of `MOMENTS`, and the CPU seconds of the whole run."""

    ratio: Points
    cost: Points
    cpu_seconds: Points


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return 1.05 * sum(run.seconds for run in _runs(settings)) / settings.workers


def run(settings: Settings) -> str:
    """Compare the solvers on the paper's instances that have a reference front."""
    names = settings.cases(WITH_REFERENCE)
    pyvrp_version = version("pyvrp")  # Fails now, and not minutes in, if PyVRP is missing.
    results = run_all(_score, _runs(settings), settings.workers)

    def medians(solver: str, seconds: float) -> Scores:
        """Medians over the seeds, with a row for each instance."""
        rows = []
        for name in names:
            key = (solver, name, settings.seconds(seconds))
            seeds = [scores for run, scores in results.items() if run[:3] == key]
            rows.append([np.median(field, axis=0) for field in zip(*seeds, strict=True)])
        return Scores(*map(np.array, zip(*rows, strict=True)))

    scores = {solver: medians(solver, LONG) for solver in (*ALGORITHMS, PYVRP)}
    short = {solver: scores[solver].ratio[:, AT_SHORT] for solver in ALGORITHMS}
    short[DIRECTED] = medians(DIRECTED, SHORT).ratio[:, -1]
    long = {solver: scores[solver].ratio[:, -1] for solver in ALGORITHMS}
    costs = {solver: scores[solver].cost[:, -1] for solver in scores}
    gaps = {solver: 100 * (costs[solver] / costs[PYVRP] - 1) for solver in ALGORITHMS}
    cpu = np.array([solver_scores.cpu_seconds.mean() for solver_scores in scores.values()])

    _draw(scores, names, settings)
    return paragraphs(
        f"![Hypervolume ratio and cheapest plan against time]({PICTURE.as_posix()})",
        f"Ratio after {LONG} s:",
        _by_instance(names, long, "{:.4f}"),
        f"Ratio after {SHORT} s:",
        _by_instance(names, short, "{:.4f}"),
        f"The cheapest plan after {LONG} s, in per cent above that of PyVRP {pyvrp_version}:",
        _by_instance(names, gaps, "{:+.2f}"),
        f"Seeds: {settings.seeds} for `ILS()`, {settings.pyvrp_seeds} for PyVRP and "
        f"{settings.rival_seeds} for the others. A solver's mean CPU time per run was between "
        f"{cpu.min():.1f} and {cpu.max():.1f} s.",
    )


def _runs(settings: Settings) -> list[Run]:
    seeds = dict.fromkeys(ALGORITHMS, settings.rival_seeds)
    seeds |= {DIRECTED: settings.seeds, PYVRP: settings.pyvrp_seeds}
    return [
        Run(solver, name, settings.seconds(seconds), seed)
        for solver, seconds in [*((solver, LONG) for solver in seeds), (DIRECTED, SHORT)]
        for name in settings.cases(WITH_REFERENCE)
        for seed in settings.seed_range(seeds[solver])
    ]


def _score(run: Run) -> Scores:
    start = time.process_time()
    times, fronts = zip(*fronts_over_time(run), strict=True)
    cpu_seconds = time.process_time() - start
    latest = np.searchsorted(times, MOMENTS * run.seconds, side="right") - 1
    latest[-1] = len(fronts) - 1  # The run's result, though its last generation ends a little late.
    ratio = reference_ratio(run.instance)
    return Scores(
        np.array([ratio(fronts[index]) if index >= 0 else 0.0 for index in latest]),
        np.array([fronts[index][:, 0].min() if index >= 0 else np.inf for index in latest]),
        np.array(cpu_seconds),
    )


def _by_instance(names: list[str], columns: dict[str, Points], cell: str) -> str:
    figures = np.column_stack(list(columns.values()))
    rows = zip([*names, "**Mean**"], [*figures, figures.mean(axis=0)], strict=True)
    return table(["Instance", *columns], [[name, *map(cell.format, row)] for name, row in rows])


def _draw(scores: dict[str, Scores], names: list[str], settings: Settings) -> None:
    figure = Figure(figsize=(10, 4), layout="constrained")
    quality, cheapest = figure.subplots(1, 2)
    reference = np.array([[reference_front(name)[:, 0].min()] for name in names])
    seconds = MOMENTS * settings.seconds(LONG)
    for index, (solver, (ratio, cost, _)) in enumerate(scores.items()):
        # A line starts once the solver has a plan for every instance.
        shown = np.isfinite(cost).all(axis=0)
        gap = 100 * (cost / reference - 1).mean(axis=0)
        cheapest.plot(seconds[shown], gap[shown], color=f"C{index}", label=solver)
        if solver != PYVRP:
            quality.plot(seconds[shown], ratio.mean(axis=0)[shown], color=f"C{index}")
    quality.set(ylabel="mean hypervolume ratio", title="The front (higher is better)")
    cheapest.set(ylabel="mean % above the reference", title="The cheapest plan (lower is better)")
    cheapest.set_yscale("symlog", linthresh=1)
    cheapest.yaxis.set_major_formatter("{x:g}")
    for axes in (quality, cheapest):
        axes.set(xscale="log", xlabel="seconds on one core")
        axes.xaxis.set_major_formatter("{x:g}")
        axes.grid(alpha=0.3)
    figure.legend(loc="outside lower center", ncols=len(scores), frameon=False)
    path = settings.out / PICTURE
    path.parent.mkdir(exist_ok=True)
    figure.savefig(path, dpi=110)
    if settings.update_page:
        (pages.DOCS / PICTURE).parent.mkdir(exist_ok=True)
        shutil.copyfile(path, pages.DOCS / PICTURE)
