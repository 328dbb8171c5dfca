"""Writing a plan as a VRPLIB solution (`.sol`)."""

import os

from pymoo_gvrppc.io.atomic import write_text
from pymoo_gvrppc.plan import Plan


def write_solution(path: str | os.PathLike[str], plan: Plan) -> None:
    """Write routes by customer number. The first `Private` routes return to the depot."""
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
    write_text(path, (f"{line}\n" for line in lines))
