"""`gvrppc show`: one plan of a saved front."""

import os
from argparse import Namespace
from pathlib import Path

from pymoo_gvrppc.cli import console, report
from pymoo_gvrppc.cli.exports import export_plan, obstacle
from pymoo_gvrppc.cli.folder import FRONT_FILE, same_file
from pymoo_gvrppc.cli.outcome import ExitCode, RunError
from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.io.exports.labels import uses_index
from pymoo_gvrppc.io.stored_front import load_front
from pymoo_gvrppc.plan import OBJECTIVE_NAMES
from pymoo_gvrppc.problem import GVRPPCWE


def show(options: Namespace) -> ExitCode:
    """Print the chosen plan beside the extremes, and export it."""
    source = options.front / FRONT_FILE if os.path.isdir(options.front) else options.front
    front = load_front(source)
    problem, row = front.problem, _chosen_row(front, options)
    # All are checked first, so that a refusal leaves no files behind.
    for path in options.export:
        reason = _objection(path, problem.instance, source, options.overwrite)
        if reason is not None:
            raise InputError(f"cannot export to {path}: {reason}")

    rows, plan = {"this plan": row, **report.preferred_rows(front)}, problem.decode(front.X[row])
    console.say(
        f"Plan {row + 1} of {len(front.F)} for {problem.instance.name or source}",
        *_caveats(problem),
        *report.why_unserved(problem, plan),
        "",
        *report.comparison(front, rows),
        "",
        *report.route_table(problem, plan),
        *report.orders_in_no_route(problem.instance, plan),
    )
    for path in options.export:
        try:
            export_plan(path, front, row)
        except OSError as error:
            raise RunError(f"could not write {path}: {error.strerror}") from error
        console.say(f"Wrote {path}")
    return ExitCode.DONE


def _caveats(problem: GVRPPCWE) -> list[str]:
    lines = []
    if uses_index(problem):
        lines.append("Emissions are the paper's index, not kilograms.")
    elif problem.instance.units.emissions is None:
        lines.append("The front does not record the unit of its emissions.")
    if problem.objectives != OBJECTIVE_NAMES:
        lines.append(f"The search minimised only {' and '.join(problem.objectives)}.")
    return lines


def _chosen_row(front: Front, options: Namespace) -> int:
    if options.plan is None:
        prefer = options.prefer or "compromise"
        # By name, since the front may have fewer objectives than these three.
        weights = options.weights and dict(zip(OBJECTIVE_NAMES, options.weights, strict=True))
        return choose_index(front, prefer, weights=weights, within=dict(options.within))
    if options.within:
        raise InputError("--within cannot go with --plan, which already names the plan")
    if options.plan > len(front.F):
        raise InputError(f"there is no plan {options.plan}: the last is {len(front.F)}")
    return options.plan - 1


def _objection(path: Path, instance: Instance, source: Path, overwrite: bool) -> str | None:
    if not os.path.isdir(path.parent):
        return f"there is no folder {path.parent}"
    if os.path.isdir(path):
        return "it is a folder"
    if same_file(path, source):
        return "it is the saved front"
    if os.path.lexists(path) and not overwrite:
        return obstacle(path, instance) or "it exists; add --overwrite to replace it"
    return obstacle(path, instance)
