"""Writing a plan as a VRPLIB solution (`.sol`)."""

import json
import os
import re

from pymoo_gvrppc.io.atomic import write_text
from pymoo_gvrppc.plan import Plan

_PLAIN_NAME = re.compile(r"[A-Za-z]([\w .+/-]*\w)?", re.ASCII)
# Readers find their lines by these words, wherever in a line they stand.
_KEYWORD = re.compile("R(?=oute)|C(?=ost)")


def write_solution(path: str | os.PathLike[str], plan: Plan) -> None:
    """Write routes by customer number, then what VRPLIB's readers take as keys and values."""
    lines = [
        f"Route #{number}: {' '.join(map(str, route.stops))}"
        for number, route in enumerate(plan.routes, start=1)
    ]
    figures = {
        "Cost": plan.cost,
        "Emissions": plan.emissions,
        "Equity": plan.equity,
        "Private": len(plan.private),
    }
    lines += [f"{name} {value:.15g}" for name, value in figures.items()]
    if any(route.vehicle != route.fleet for route in plan.routes):
        lines += [
            f"Vehicle #{number}: {_harmless(route.vehicle)}"
            for number, route in enumerate(plan.routes, start=1)
        ]
    aside = {"Outsourced": plan.outsourced, "Unserved": plan.unserved}
    lines += [f"{name}: {' '.join(map(str, stops))}" for name, stops in aside.items() if stops]
    write_text(path, (f"{line}\n" for line in lines))


def _harmless(name: str) -> str:
    """`name`, as a JSON string if a reader could take it for a number or for another line."""
    if _PLAIN_NAME.fullmatch(name) and not _KEYWORD.search(name):
        return name
    return _KEYWORD.sub(lambda letter: f"\\u{ord(letter[0]):04x}", json.dumps(name))
