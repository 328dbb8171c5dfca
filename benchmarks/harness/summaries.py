"""Tables of scores on the reporting set."""

from collections.abc import Sequence

import numpy as np

from benchmarks.harness.pages import table
from benchmarks.harness.solvers import Run
from benchmarks.harness.yardstick import GENERATED, Scores

Entry = tuple[str, float]  # a solver and its seconds


def by_kind(scores: dict[Run, Scores], entries: Sequence[Entry]) -> str:
    """A row for each entry, with its means over the published and the real-rate cases."""
    rows = []
    for solver, seconds in entries:
        own = {
            run: each
            for run, each in scores.items()
            if (run.solver, run.seconds) == (solver, seconds)
        }
        kinds = [
            [each for run, each in own.items() if (run.case in GENERATED) == is_real]
            for is_real in (False, True)
        ]
        cells = [_mean(kind, measure) for measure in Scores._fields for kind in kinds]
        rows.append([solver, f"{seconds:g}", *cells])
    measures = [
        f"{name}, {kind}" for name in ("Ratio", "Near ratio") for kind in ("index", "real rates")
    ]
    return table(["Solver", "Seconds", *measures], rows)


def by_case(scores: dict[Run, Scores], entries: Sequence[Entry]) -> str:
    """A row for each case, with each entry's ratio and near ratio, folded away."""
    rows = []
    for case in dict.fromkeys(sorted(run.case for run in scores)):
        groups = [
            [each for run, each in scores.items() if run[:3] == (solver, case, seconds)]
            for solver, seconds in entries
        ]
        rows.append(
            [case, *(" / ".join(_mean(g, name) for name in Scores._fields) for g in groups)]
        )
    details = table(["Case", *(f"{solver}, {seconds:g} s" for solver, seconds in entries)], rows)
    return f"<details><summary>Each case: ratio / near ratio</summary>\n\n{details}\n\n</details>"


def _mean(group: list[Scores], measure: str) -> str:
    return f"{np.mean([getattr(each, measure) for each in group]):.3f}" if group else "n/a"
