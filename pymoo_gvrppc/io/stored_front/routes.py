"""The `routes` member of a stored front.

The plans of a front share most of their routes. So each route is stored once, and a plan lists
positions in that table. No step here loops over a plan's stops, which keeps large fronts quick.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, count
from typing import Any, NamedTuple

import numpy as np

from pymoo_gvrppc import _core
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.stored_front.json_text import compact
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.encoding import Rows
from pymoo_gvrppc.problem.tours import (
    ASIDE,
    Tour,
    customers_of,
    row_of,
    stops_of,
    tags_of,
    with_tags,
)


class Parts(NamedTuple):
    """A plan as stored: positions of routes by the name of their vehicle type, and other stops."""

    routes: dict[str, list[int]]
    outsourced: list[int]
    unserved: list[int]


class _Table:
    def __init__(self, problem: GVRPPCWE) -> None:
        self._problem = problem
        self._tags = {vehicle.name: tag for tag, vehicle in enumerate(problem._spec.table)}
        tariffs, size = problem.instance.tariffs, len(problem.instance.ids)
        self._has_tariff = np.zeros(size, bool) if tariffs is None else np.isfinite(tariffs)


class TableWriter(_Table):
    """Takes tours apart, and gives each new route the next position."""

    def __init__(self, problem: GVRPPCWE) -> None:
        super().__init__(problem)
        self._names = {self._tags[vehicle.name]: vehicle.name for vehicle in problem._spec.vehicles}
        self._positions: dict[bytes, int] = defaultdict(count().__next__)

    def parts_of(self, tour: Tour) -> Parts:
        """The plan, with its vehicle types in the problem's order and without the unused ones."""
        tags, stops = tags_of(tour), stops_of(tour)
        starts = np.flatnonzero(tags >= 0)
        spans = np.column_stack([starts, np.append(starts[1:], len(tour))]) * stops.itemsize
        data, owners = stops.tobytes(), tags[starts]
        used = set(owners.tolist())
        routes = {
            name: [self._positions[data[start:end]] for start, end in spans[owners == tag].tolist()]
            for tag, name in self._names.items()
            if tag in used
        }
        aside = stops[tags == ASIDE]
        priced = self._has_tariff[aside]
        return Parts(routes, aside[priced].tolist(), aside[~priced].tolist())

    def texts(self) -> Iterator[str]:
        """The routes that have been given a position by the time this is read."""
        for route in self._positions:
            yield compact(np.frombuffer(route, np.int32).tolist())


class TableReader(_Table):
    """Puts plans together from the stored `routes`."""

    def __init__(self, problem: GVRPPCWE, routes: list[Any]) -> None:
        super().__init__(problem)
        self._routes, self._customers = routes, customers_of(problem._spec)
        for position, route in enumerate(routes):
            self._check_stops(f"route {position}", route or None)
        # Each row follows as a route of its own, which is how a tour holds a stop set aside.
        rows = range(self._customers.stop)
        self._stops = np.fromiter(chain(*routes, rows), np.int32)
        self._sizes = np.array([*map(len, routes), *[1] * len(rows)])
        self._starts = self._sizes.cumsum() - self._sizes

    def row_of(self, parts: Parts) -> Rows:
        """The row of X. Whether the routes fit their vehicles is left to `check_decoded`."""
        for name, positions in parts.routes.items():
            if name not in self._tags:
                raise InputError(f"there is no vehicle type {name!r}")
            if not _all_within(positions, range(len(self._routes))):
                raise InputError(
                    f"{name!r} must hold positions among the {len(self._routes)} routes"
                )
        self._check_stops("'outsourced'", parts.outsourced)
        self._check_stops("'unserved'", parts.unserved)
        tour = self._tour_of(parts) if self._is_allowed(parts) else None
        if tour is None:
            return self._judged(parts)
        return _core.row_of(self._problem._model, tour)

    def check_decoded(self, parts: Parts, row: Rows, decoded: Tour) -> None:
        """Refuse a plan that decoding its row has changed, as it does with whatever is unfit."""
        if not np.array_equal(_core.row_of(self._problem._model, decoded), row):
            self._judged(parts)

    def _check_stops(self, place: str, stops: object) -> None:
        if not _all_within(stops, self._customers):
            first, last = self._customers[0], self._customers[-1]
            raise InputError(f"{place} must list customer numbers from {first} to {last}")

    def _is_allowed(self, parts: Parts) -> bool:
        """Whether the fleet has the vehicles, and the tariffs agree with who is set aside."""
        spec = self._problem._spec
        return (
            all(
                len(positions) <= spec.usable(spec.table[self._tags[name]])
                for name, positions in parts.routes.items()
            )
            and bool(self._has_tariff[parts.outsourced].all())
            and not self._has_tariff[parts.unserved].any()
            and (self._problem._may_leave_unserved or not parts.unserved)
        )

    def _tour_of(self, parts: Parts) -> Tour | None:
        """The tour, if it holds each customer once."""
        groups = {self._tags[name]: np.array(each, np.intp) for name, each in parts.routes.items()}
        groups[ASIDE] = np.array(parts.outsourced + parts.unserved, np.intp) + len(self._routes)
        positions = np.concatenate(list(groups.values()))
        order = self._stops[self._starts[positions]].argsort()
        starts, sizes = self._starts[positions[order]], self._sizes[positions[order]]
        if sizes.sum() != len(self._customers):
            return None
        places = sizes.cumsum() - sizes
        stops = self._stops[np.repeat(starts - places, sizes) + np.arange(len(self._customers))]
        tags = np.full(len(stops), -1, np.int32)
        tags[places] = np.repeat(list(groups), [len(each) for each in groups.values()])[order]
        return with_tags(stops, tags) if np.bincount(stops).max() == 1 else None

    def _judged(self, parts: Parts) -> Rows:
        """The slow way to the row, which names a plan's fault."""
        routes = [
            (self._tags[name], self._routes[position])
            for name, positions in parts.routes.items()
            for position in positions
        ]
        spec, model = self._problem._spec, self._problem._model
        return row_of(spec, model, routes, parts.outsourced, parts.unserved)


def _all_within(values: object, allowed: range) -> bool:
    if not isinstance(values, list) or not {int}.issuperset(map(type, values)):
        return False
    return not values or (min(values) in allowed and max(values) in allowed)
