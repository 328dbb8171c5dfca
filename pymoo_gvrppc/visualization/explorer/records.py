"""What the page knows of each plan, and of each distinct route."""

from typing import Any

import numpy as np

from pymoo_gvrppc.decision import best_first
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.io.exports.csv_tables import cell
from pymoo_gvrppc.io.exports.places import driven_nodes
from pymoo_gvrppc.io.exports.visits import has_hours, route_columns
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Route
from pymoo_gvrppc.shortlist import PREFERENCES

_ROUTE_FIGURES = ("length", "load", "cost", "emissions", "duration")


class PlanRecords:
    """Describes plans one by one. They share most routes, so each brings only what is new.

    A plan refers to routes by their place among all the `newRoutes` so far. `cells` are those of
    `routes.csv`, so that the page's download is the same to the letter.
    """

    def __init__(self, front: Front) -> None:
        self._front, self._problem = front, front.problem
        self._figures = front.columns(OBJECTIVE_NAMES)
        # Each plan's place under each preference, so that the best within limits is `choose`'s.
        self._ranks = np.column_stack([best_first(front, each).argsort() for each in PREFERENCES])
        self._span = "duration" if has_hours(front.problem) else "length"
        self._places: dict[tuple[str, tuple[int, ...]], int] = {}

    def of(self, row: int) -> dict[str, Any]:
        """The record of the plan in this row."""
        plan = self._problem.decode(self._front.X[row])
        places, new_routes = [], []
        for route in plan.routes:
            key = (route.vehicle, route.stops)
            if key not in self._places:
                self._places[key] = len(self._places)
                new_routes.append(self._route(route))
            places.append(self._places[key])
        return {
            "number": row + 1,
            **dict(zip(OBJECTIVE_NAMES, self._figures[row].tolist(), strict=True)),
            "longest": max((getattr(route, self._span) for route in plan.routes), default=0),
            "ranks": dict(zip(PREFERENCES, self._ranks[row].tolist(), strict=True)),
            "routes": places,
            "outsourced": plan.outsourced,
            "unserved": plan.unserved,
            "newRoutes": new_routes,
        }

    def _route(self, route: Route) -> dict[str, Any]:
        columns = route_columns(self._problem, route)
        return {
            "vehicle": route.vehicle,
            "nodes": driven_nodes(route),
            # These are only shown, and further digits would take room from plans.
            **{name: float(f"{getattr(route, name):.7g}") for name in _ROUTE_FIGURES},
            "cells": {name: ",".join(map(cell, values)) for name, values in columns.items()},
        }
