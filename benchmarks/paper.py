"""The paper variant's time on the paper's instances, against the printed times."""

import time
from statistics import median

from pymoo.optimize import minimize

from benchmarks.harness.pages import paragraphs, table
from benchmarks.harness.settings import Settings
from benchmarks.harness.yardstick import problem_named
from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.io.cvrplib import PAPER_INSTANCES
from pymoo_gvrppc.study.published import printed_figures

# The two larger ones would take as long as these together, and their speed-ups are not typical.
CASES = [name for name in PAPER_INSTANCES if not name.startswith("M-")]


def expected_seconds(settings: Settings) -> float:
    """A rough figure: this suite's budget is a count, not a time."""
    return 180


def run(settings: Settings) -> str:
    """Time two searches on two threads, each with the paper's full budget."""
    printed = {name: figures.seconds for name, figures in printed_figures().items()}
    ours = {name: _seconds_for(name) for name in settings.cases(CASES)}
    speedups = {name: printed[name] / ours[name] for name in ours}
    # Not the ratio of the totals, which the largest instances would decide.
    typical = float(f"{median(speedups.values()):.2g}")
    rows = [
        (name, f"{printed[name]:,.0f}", f"{ours[name]:.2f}", f"{speedups[name]:,.0f}")
        for name in ours
    ]
    header = ["Instance", "Printed (s)", "Ours (s)", "Printed / ours"]
    return paragraphs(
        f"The median speed-up is about {typical:,.0f}. "
        f"Our {len(ours)} runs take {sum(ours.values()):.0f} s in all.",
        table(header, rows),
    )


def _seconds_for(name: str) -> float:
    problem = problem_named(name)
    start = time.perf_counter()
    minimize(problem, ILS("paper", n_searches=2, n_jobs=2), seed=1)
    return time.perf_counter() - start
