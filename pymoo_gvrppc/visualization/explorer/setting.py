"""What the page knows once for all plans: places, vehicles, units and words."""

import math
from collections.abc import Mapping
from itertools import zip_longest
from typing import Any

from pymoo_gvrppc.front import Front
from pymoo_gvrppc.instance.geography import is_geographic
from pymoo_gvrppc.io.exports.allocation import outsourced_share
from pymoo_gvrppc.io.exports.csv_tables import cell, routes_header
from pymoo_gvrppc.io.exports.labels import (
    EQUITY_MEANINGS,
    emissions_name,
    figure_units,
    units_of,
    uses_index,
)
from pymoo_gvrppc.io.exports.places import place_columns
from pymoo_gvrppc.io.exports.visits import demand_suffixes, has_hours, order_facts, vehicle_facts
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.shortlist import premiums_of, reach_of
from pymoo_gvrppc.visualization.projection import map_positions


def setting_of(front: Front, first_row: int) -> dict[str, Any]:
    """The first record of a page that opens at the plan in `first_row`."""
    problem, instance = front.problem, front.problem.instance
    units, suffixes = units_of(problem), demand_suffixes(instance)
    workload = "number of stops" if problem.workload == "stops" else problem.workload
    return {
        "name": instance.name,
        "planCount": len(front.X),
        "firstPlan": first_row + 1,
        "minimised": problem._spec.objectives,
        "reach": reach_of(front),
        "premiums": premiums_of(front),
        "workload": problem.workload,
        "equityMeaning": EQUITY_MEANINGS[problem.equity].format(workload),
        "emissionsName": emissions_name(problem),
        "usesIndex": uses_index(problem),
        "hasHours": has_hours(problem),
        "hasMap": instance.coords is not None,
        "isGeographic": is_geographic(instance),
        "isMoney": units.cost is not None,
        "units": figure_units(problem),
        "demands": [
            {"suffix": suffix, "unit": unit}
            for suffix, unit in zip_longest(suffixes, units.demands[: len(suffixes)])
        ],
        "header": routes_header(problem),
        "depotCount": instance.n_depots,
        "nodes": _nodes(problem),
        "vehicles": [
            {
                "name": each.name,
                "fleet": each.fleet,
                "cells": _cells(vehicle_facts(instance, each.name, each.fleet, each.depot)),
            }
            for each in problem._spec.vehicles
        ],
    }


def _nodes(problem: GVRPPCWE) -> list[dict[str, Any]]:
    instance = problem.instance
    places = place_columns(instance)
    nodes: list[dict[str, Any]] = []
    for row, name in enumerate(instance.ids):
        place = {axis: values[row] for axis, values in places.items()}
        nodes.append({"name": name, "cells": _cells(order_facts(instance, row) | place)})
    if instance.coords is not None:
        positions, aspect = map_positions(instance)
        for node, (x, y) in zip(nodes, positions.tolist(), strict=True):
            node |= {"x": x, "y": y * aspect}
    if instance.time_windows is not None:
        for node, (opens, closes) in zip(nodes, instance.time_windows.tolist(), strict=True):
            node |= {"opens": opens, "closes": closes if closes < math.inf else None}
    if instance.tariffs is not None:
        for row, tariff in enumerate(instance.tariffs.tolist()):
            if tariff < math.inf:
                nodes[row]["tariff"] = tariff
                nodes[row]["outsourcedShare"] = cell(outsourced_share(problem, row))
    return nodes


def _cells(facts: Mapping[str, Any]) -> dict[str, str]:
    return {name: cell(value) for name, value in facts.items()}
