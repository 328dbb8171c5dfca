"""Turning what `initial=` takes into rows of X."""

from typing import Any

from pymoo.core.population import Population
from pymoo.core.result import Result

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front, as_front
from pymoo_gvrppc.plan import Plan
from pymoo_gvrppc.problem.encoding import Rows, checked_routes, checked_rows, row_of

_SOURCES = (Plan, Front, Result, Population)


def initial_rows(initial: Any) -> list[tuple[Rows, int | None]]:
    """Return batches of rows, each with its number of customers where the source tells it."""
    if initial is None:
        return []
    if isinstance(initial, Front | Result):
        front = as_front(initial)
        return [(checked_rows(front.X), front.problem.instance.n_customers)]
    if isinstance(initial, Plan):
        n_customers = sum(len(route.stops) for route in initial.routes)
        private = checked_routes("private", initial.private, n_customers)
        carrier = checked_routes("carrier", initial.carrier, n_customers)
        return [(row_of(private, carrier, n_customers, len(private))[None], n_customers)]
    if isinstance(initial, Population):
        initial = list(initial.get("X"))
    if isinstance(initial, list | tuple) and (
        not initial
        or any(isinstance(item, _SOURCES) or getattr(item, "ndim", 0) == 2 for item in initial)
    ):
        return [batch for item in initial for batch in initial_rows(item)]
    try:
        return [(checked_rows(initial), None)]
    except InputError as error:
        raise InputError(f"initial takes X rows, plans, a result or a front: {error}") from None


def check_fit(rows: Rows, origin: int | None, n_customers: int) -> None:
    """Refuse rows made for another number of customers. Any fleet size will do."""
    if origin not in (None, n_customers):
        raise InputError(f"initial plans serve {origin} customers; the problem has {n_customers}")
    if not 2 * n_customers <= rows.shape[1] <= 3 * n_customers:
        raise InputError(
            f"initial rows of {rows.shape[1]} entries do not encode {n_customers} customers"
        )
