"""Between routes and rows of X, by way of the tours that `_kernel/plans/tours.pxd` defines."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc import _core
from pymoo_gvrppc.checks import one_of, whole_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.problem.encoding import Rows
from pymoo_gvrppc.problem.faults import fault_of
from pymoo_gvrppc.problem.specification import Specification
from pymoo_gvrppc.vehicle import VehicleType

Tour = NDArray[np.int32]
ASIDE = _core.ASIDE_TAG


def tags_of(tours: Tour) -> Tour:
    """Each entry's vehicle, ASIDE, or -1 within a route."""
    return (tours >> _core.TOUR_SHIFT) - 1


def stops_of(tours: Tour) -> Tour:
    """Each entry's customer."""
    return tours & ((1 << _core.TOUR_SHIFT) - 1)


def with_tags(stops: Tour, tags: Tour) -> Tour:
    """The reverse of `stops_of` and `tags_of`."""
    return (stops | (tags + 1) << _core.TOUR_SHIFT).astype(np.int32)


def split_tour(tour: Tour) -> list[tuple[int, Tour]]:
    """The tag and the stops of each route, and of each customer set aside."""
    tags, stops = tags_of(tour), stops_of(tour)
    starts = np.flatnonzero(tags >= 0)
    bounds = pairwise([*starts.tolist(), len(tour)])
    return [(tag, stops[a:b]) for tag, (a, b) in zip(tags[starts].tolist(), bounds, strict=True)]


def join_tour(routes: Sequence[tuple[int, Any]], customers: range) -> Tour:
    """The tour of non-empty tagged routes of these customers, if they hold each once."""
    ordered = sorted(routes, key=lambda route: route[1][0])
    stops = np.concatenate([np.empty(0, np.int32), *(stops for _, stops in ordered)])
    visits = np.bincount(stops, minlength=customers.stop)[customers.start :]
    if (visits != 1).any():
        index = int(np.argmax(visits != 1))
        raise InputError(
            f"customer {customers[index]} is visited {visits[index]} times instead of once"
        )
    tags = np.full(len(stops), -1, np.int32)
    tags[np.cumsum([0, *(len(stops) for _, stops in ordered[:-1])])] = [tag for tag, _ in ordered]
    return with_tags(stops, tags)


def customers_of(spec: Specification) -> range:
    """The rows that are customers."""
    return range(spec.instance.n_depots, len(spec.instance.ids))


def checked_stops(place: str, stops: Iterable[int], customers: range) -> tuple[int, ...]:
    """Return the stops as a tuple of customers, or refuse them by `place`."""
    if isinstance(stops, str) or not isinstance(stops, Iterable):
        raise InputError(f"{place} must be a list of customers, not {stops!r}")
    return tuple(
        stop
        if type(stop) is int and stop in customers
        else whole_number(f"a customer in {place}", stop, customers.start, customers.stop - 1)
        for stop in stops
    )


def tagged_routes(
    spec: Specification, by_fleet: dict[str, Any], by_name: Any
) -> list[tuple[int, tuple[int, ...]]]:
    """Check `encode`'s routes, and return those that have stops."""
    tags = {vehicle.name: tag for tag, vehicle in enumerate(spec.table)}
    try:
        named = [(name, stops) for name, stops in by_name]
    except (TypeError, ValueError):
        raise InputError("routes must be a list of pairs, like [('van', [2, 5])]") from None
    for fleet, routes in by_fleet.items():
        try:
            listed = [tuple(route) for route in routes]
        except TypeError:
            raise InputError(
                f"{fleet} must be a list of routes, each a list of customers"
            ) from None
        named += [(_only_type(spec, fleet).name, stops) for stops in listed]
    numbers: Counter[str] = Counter()
    routes = []
    for name, stops in named:
        numbers[one_of("a route's vehicle", name, tags)] += 1
        place = f"{name} route {numbers[name]}"
        routes.append((tags[name], checked_stops(place, stops, customers_of(spec))))
    return [route for route in routes if route[1]]


def row_of(
    spec: Specification,
    model: _core.Model,
    routes: Sequence[tuple[int, Any]],
    outsourced: Sequence[int],
    unserved: Sequence[int],
) -> Rows:
    """Return the row of X for checked, non-empty routes and stops, if they are a feasible plan."""
    for tag, used in Counter(tag for tag, _ in routes).items():
        vehicle = spec.table[tag]
        if vehicle.count is not None and used > vehicle.count:
            raise InputError(f"{used} {vehicle.name} routes exceed the fleet of {vehicle.count}")
    aside = [(ASIDE, [stop]) for stop in (*outsourced, *unserved)]
    tour = join_tour([*routes, *aside], customers_of(spec))
    _check_aside(spec, model, outsourced, unserved)
    numbers: Counter[int] = Counter()
    for tag, stops in routes:
        numbers[tag] += 1
        if not _core.fits(model, tag, np.asarray(stops, np.int32)):
            vehicle = spec.table[tag]
            fault = fault_of(spec, vehicle, stops)
            raise InputError(f"{vehicle.name} route {numbers[tag]} {fault}")
    return _core.row_of(model, tour)


def _only_type(spec: Specification, fleet: str) -> VehicleType:
    types = [vehicle for vehicle in spec.vehicles if vehicle.fleet == fleet]
    if len(types) != 1:
        raise InputError(
            f"{fleet}= needs exactly one {fleet} vehicle type, and the problem has {len(types)}; "
            "name each route's type, as in routes=[('van', [2, 5])]"
        )
    return types[0]


def _check_aside(
    spec: Specification, model: _core.Model, outsourced: Sequence[int], unserved: Sequence[int]
) -> None:
    tariffs, label = spec.instance.tariffs, spec.instance._rows.label
    for stop in outsourced:
        if tariffs is None or tariffs[stop] == np.inf:
            raise InputError(f"{label(stop)} has no tariff, and cannot be outsourced")
    for stop in unserved:
        if tariffs is not None and tariffs[stop] < np.inf:
            raise InputError(f"{label(stop)} has a tariff, so it is outsourced and not unserved")
        for tag, vehicle in enumerate(spec.table):
            if vehicle.count is None and _core.fits(model, tag, np.array([stop], np.int32)):
                raise InputError(f"{label(stop)} cannot be unserved: {vehicle.name!r} can take it")
