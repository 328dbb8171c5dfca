"""Plans as text."""

import math
from collections.abc import Sequence

from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.io.exports.places import driven_nodes
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Plan
from pymoo_gvrppc.problem import GVRPPCWE

PREFERENCES = ("cheapest", "greenest", "fairest", "compromise")
EQUITY_MEANINGS = {
    "range": "longest route minus shortest",
    "longest": "length of the longest route",
    "std": "standard deviation of route lengths",
}


def uses_index(problem: GVRPPCWE) -> bool:
    """Whether emissions follow the paper's constants, which do not give kilograms."""
    return problem.emissions == EmissionModel.paper(problem.instance.capacity)


def objective_labels(problem: GVRPPCWE, unit: str | None = None, kg: bool = False) -> list[str]:
    """The objectives' names, with the units that are known."""
    emissions = "kg CO2" if kg else "index" if uses_index(problem) else None
    equity = f"{problem.equity}, {unit}" if unit else problem.equity
    return ["cost", f"emissions ({emissions})" if emissions else "emissions", f"equity ({equity})"]


def preferred_rows(front: Front) -> dict[str, int]:
    """The rows of the cheapest, greenest, fairest and compromise plans."""
    return {name: choose_index(front, name) for name in PREFERENCES}


def comparison(front: Front, rows: dict[str, int], labels: Sequence[str]) -> list[str]:
    """The plans in `rows` side by side."""
    plans = [front.problem.decode(front.X[row]) for row in rows.values()]
    lengths = [[route.length for route in plan.routes] for plan in plans]
    measures: dict[str, Sequence[float]] = {
        "plan": [row + 1 for row in rows.values()],
        **{
            label: [getattr(plan, name) for plan in plans]
            for label, name in zip(labels, OBJECTIVE_NAMES, strict=True)
        },
        "private routes": [len(plan.private) for plan in plans],
        "carrier routes": [len(plan.carrier) for plan in plans],
        "total length": [sum(each) for each in lengths],
        "longest route": [max(each) for each in lengths],
    }
    width = max(map(len, measures))
    body = [[label.ljust(width), *_figures(values)] for label, values in measures.items()]
    return _aligned([["", *rows], *body])


def route_table(instance: Instance, plan: Plan) -> list[str]:
    """One line a route, with its stops under the user's ids."""
    columns = [
        ["route", *map(str, range(1, len(plan.routes) + 1))],
        ["fleet", *(route.fleet for route in plan.routes)],
        *(
            [name, *_figures([getattr(route, name) for route in plan.routes])]
            for name in ("length", "load", "cost", "emissions")
        ),
    ]
    stops = [" > ".join(instance.ids[at] for at in driven_nodes(route)) for route in plan.routes]
    lines = _aligned(list(zip(*columns, strict=True)))
    return [f"{line}  {text}" for line, text in zip(lines, ["stops", *stops], strict=True)]


def counted(number: int, noun: str) -> str:
    """As in "1 plan" and "2 plans"."""
    return f"{number} {noun}{'' if number == 1 else 's'}"


def _figures(values: Sequence[float]) -> list[str]:
    """`values` with the same decimals: none if all are whole, else five digits of the largest."""
    whole = all(value == round(value) for value in values)
    decimals = 0 if whole else min(max(4 - math.floor(math.log10(max(values))), 0), 12)
    return [f"{value:.{decimals}f}" for value in values]


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)) for row in rows]
