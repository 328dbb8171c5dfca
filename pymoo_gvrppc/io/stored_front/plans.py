"""The `plans` and `routes` members of a stored front.

The plans of a front share most of their routes. So each route is stored once, and a plan lists
positions in that table.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.checks import real_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.io.stored_front.json_text import compact, member
from pymoo_gvrppc.plan import OBJECTIVE_NAMES
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.tours import Tour, row_of, split_tour

_FLEETS = ("private", "carrier")
# Far above the differences between two machines' trigonometry, and below any edit that matters.
_AGREEMENT = 1e-7


class _RouteTable(dict[bytes, int]):
    """Gives each new route the next position."""

    def __missing__(self, route: bytes) -> int:
        self[route] = position = len(self)
        return position


def plan_members(front: Front) -> dict[str, Iterator[str]]:
    """Describe the plans for `object_text`, which must write the two members in this order."""
    # Evaluating checks X, and keeps a rescaled F, or a subclass's own, out of the file.
    values, tours = front.problem._measure(front.X)
    vehicles = front.problem._spec.table
    table = _RouteTable()

    def plans() -> Iterator[str]:
        for tour, point in zip(tours, values[:, :3].tolist(), strict=True):
            plan: dict[str, Any] = dict(zip(OBJECTIVE_NAMES, point, strict=True))
            routes = split_tour(tour)
            for fleet in _FLEETS:
                plan[fleet] = [
                    table[stops.tobytes()] for tag, stops in routes if vehicles[tag].name == fleet
                ]
            yield compact(plan)

    def routes() -> Iterator[str]:
        for route in table:
            yield compact(np.frombuffer(route, np.int32).tolist())

    return {"plans": plans(), "routes": routes()}


def read_plans(
    document: dict[str, Any], problem: GVRPPCWE
) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
    """Return X and F, if each plan is feasible and has the objectives it claims."""
    plans, table = member(document, "plans", list), _read_table(document, problem)
    if not plans:
        raise InputError("it holds no plans")
    X, F = np.empty((len(plans), problem.n_var), np.int32), np.empty((len(plans), 3))
    for row, plan in enumerate(plans):
        try:
            routes = [
                (tag, stops)
                for tag, vehicle in enumerate(problem._spec.table)
                for stops in _routes(plan, vehicle.name, table)
            ]
            X[row] = row_of(problem._spec, problem._model, routes, (), ())
            F[row] = [real_number(name, member(plan, name), zero=True) for name in OBJECTIVE_NAMES]
        except InputError as error:
            raise InputError(f"plan {row + 1}: {error}") from None
    _check_objectives(F, problem.evaluate(X))
    return X, F


def _read_table(document: dict[str, Any], problem: GVRPPCWE) -> list[Tour]:
    routes, n = member(document, "routes", list), problem.instance.n_customers
    for position, route in enumerate(routes):
        if not (isinstance(route, list) and route and _all_within(route, 1, n)):
            raise InputError(f"route {position} must list customer numbers from 1 to {n}")
    return [np.array(route, np.int32) for route in routes]


def _routes(plan: object, fleet: str, table: list[Tour]) -> list[Tour]:
    positions = member(plan, fleet, list)
    if not _all_within(positions, 0, len(table) - 1):
        raise InputError(f"{fleet!r} must hold positions among the {len(table)} routes")
    return [table[position] for position in positions]


def _all_within(values: list[Any], lowest: int, highest: int) -> bool:
    return all(type(value) is int and lowest <= value <= highest for value in values)


def _check_objectives(stored: NDArray[np.float64], actual: NDArray[np.float64]) -> None:
    scale = actual.copy()
    scale[:, 2] += actual[:, 0]  # Equity is a difference of lengths, and may be 0 but for noise.
    wrong = np.argwhere(abs(stored - actual) > _AGREEMENT * scale)
    if len(wrong) > 0:
        row, column = wrong[0]
        raise InputError(
            f"plan {row + 1}: its {OBJECTIVE_NAMES[column]} is given as "
            f"{stored[row, column]:.10g}, but its routes make it {actual[row, column]:.10g}"
        )
