"""The `plans` member of a stored front."""

import contextlib
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.checks import real_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.io.stored_front.json_text import compact, member
from pymoo_gvrppc.io.stored_front.routes import Parts, TableReader, TableWriter
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Plan
from pymoo_gvrppc.problem import GVRPPCWE

_PAPER_TYPES = ("private", "carrier")
# Far above the differences between two machines' trigonometry, and below any edit that matters.
_AGREEMENT = 1e-7


def plan_members(front: Front, version: int) -> dict[str, Iterator[str]]:
    """Describe the plans for `object_text`, which must write the two members in this order."""
    # Evaluating checks X, and keeps a rescaled F, or a subclass's own, out of the file.
    values, tours = front.problem._measure(front.X)
    table = TableWriter(front.problem)
    plans = (
        dict(zip(OBJECTIVE_NAMES, point, strict=True)) | _members(table.parts_of(tour), version)
        for tour, point in zip(tours, values[:, :3].tolist(), strict=True)
    )
    return {"plans": map(compact, plans), "routes": table.texts()}


def read_plans(
    document: dict[str, Any], version: int, problem: GVRPPCWE, seed: int | None
) -> Front:
    """Return the front, if each plan keeps the model's rules and has the figures it claims."""
    plans = member(document, "plans", list)
    table = TableReader(problem, member(document, "routes", list))
    if not plans:
        raise InputError("it holds no plans")
    X, stored = np.empty((len(plans), problem.n_var), np.int32), np.empty((len(plans), 3))
    for row, plan in enumerate(plans):
        with _in_plan(row):
            X[row] = table.row_of(_parts(plan, version))
            stored[row] = [
                real_number(name, member(plan, name), zero=True) for name in OBJECTIVE_NAMES
            ]
    values, tours = problem._measure(X)
    actual = values[:, :3]
    is_off = abs(stored - actual) > _AGREEMENT * actual
    for row, plan in enumerate(plans):
        with _in_plan(row):
            table.check_decoded(_parts(plan, version), X[row], tours[row])
            if is_off[row].any():
                _check_figures(stored[row], problem.decode(X[row]), problem._spec.workload, version)
    G = values[:, 3:].copy() if problem.n_ieq_constr else None
    return Front(problem, X, np.ascontiguousarray(stored[:, problem._spec.columns]), seed, G)


def _members(parts: Parts, version: int) -> dict[str, Any]:
    if version == 1:
        return {name: parts.routes.get(name, []) for name in _PAPER_TYPES}
    return {"routes": parts.routes, "outsourced": parts.outsourced, "unserved": parts.unserved}


def _parts(plan: object, version: int) -> Parts:
    if version == 1:
        return Parts({name: member(plan, name, list) for name in _PAPER_TYPES}, [], [])
    return Parts(member(plan, "routes", dict), member(plan, "outsourced"), member(plan, "unserved"))


@contextlib.contextmanager
def _in_plan(row: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"plan {row + 1}: {error}") from None


def _check_figures(stored: NDArray[np.float64], plan: Plan, workload: str, version: int) -> None:
    # Equity is a difference of workloads, and may be 0 but for their noise. Version 1 measures
    # that by the cost, which in other fleets says nothing about their size.
    workloads = [
        len(route.stops) if workload == "stops" else getattr(route, workload)
        for route in plan.routes
    ]
    size = plan.cost if version == 1 else max(workloads, default=0)
    for name, given in zip(OBJECTIVE_NAMES, stored, strict=True):
        actual = getattr(plan, name)
        if abs(given - actual) > _AGREEMENT * (actual + size * (name == "equity")):
            raise InputError(
                f"its {name} is given as {given:.10g}, but its routes make it {actual:.10g}"
            )
