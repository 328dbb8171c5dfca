"""Published solutions of instances with fleets, and their costs in this package's units."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.io.loading import load_instance
from pymoo_gvrppc.plan import Plan
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.vehicle import VehicleType

# Helsgaun's values for open routes, which come without solution files.
_OPEN_COSTS = {
    "A-n80-k10": 1067.09,
    "B-n78-k10": 722.71,
    "E-n101-k8": 639.74,
    "M-n151-k12": 733.13,
    "C7": 583.19,
}
# PyVRP computes in whole tenths or thousandths, and prints a cost in those.
_WHOLE_UNITS = {"PCVRPTW": 0.1, "MDVRPTW": 0.001, "HFVRP": 0.001}
# The files of mixed fleets hold 100 times the rates at which their authors state a cost.
_DECIMAL_UNITS = {"HFVRP": 100}


def best_known(path: Path) -> float | None:
    """The published cost of the instance at `path`, or None if there is none."""
    kind, solution = _type_of(path), path.with_suffix(".sol")
    if not solution.exists():
        return _OPEN_COSTS.get(path.stem) if kind == "OVRP" else None
    (printed,) = re.findall(r"^Cost\W+([\d.]+)", solution.read_text(), re.MULTILINE)
    return float(printed) * (_DECIMAL_UNITS if "." in printed else _WHOLE_UNITS).get(kind, 1)


def published_problem(path: Path, **options: Any) -> GVRPPCWE:
    """The problem for which `best_known` holds. `options` go to `GVRPPCWE`.

    It is the file's own, but that open routes without VEHICLES number at most the k of the name.
    """
    instance = load_instance(path)
    if _type_of(path) == "OVRP" and (k := re.search(r"-k(\d+)$", instance.name)):
        (vehicle,) = instance.vehicles
        options["vehicles"] = [replace(vehicle, count=vehicle.count or int(k[1]))]
    return (plain_cvrp if _type_of(path) == "CVRP" else GVRPPCWE)(instance, **options)


def plain_cvrp(instance: Instance, **options: Any) -> GVRPPCWE:
    """Any number of vehicles, and no carrier."""
    return GVRPPCWE(instance, vehicles=[VehicleType("truck", instance.capacity)], **options)


def published_plan(problem: GVRPPCWE, path: Path) -> Plan:
    """The solution beside the instance at `path`, checked and priced by `problem`.

    Route k belongs to vehicle k, and these files list vehicles that are alike together. Whoever
    is in no route is outsourced.
    """
    lines = re.findall(r"^Route.*?:(.*)", path.with_suffix(".sol").read_text(), re.MULTILINE)
    routes = [list(map(int, line.split())) for line in lines]
    names = [each.name for each in problem.vehicles for _ in range(each.count or len(routes))]
    customers = range(problem.instance.n_depots, len(problem.instance.ids))
    x = problem.encode(
        routes=zip(names[: len(routes)], routes, strict=True),
        outsourced=sorted(set(customers).difference(*routes)),
    )
    return problem.decode(x)


def _type_of(path: Path) -> str:
    with path.open() as file:
        found = re.search(r"^TYPE\W+(\w+)", file.read(2000), re.MULTILINE)
    return found[1] if found else ""
