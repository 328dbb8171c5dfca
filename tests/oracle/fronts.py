"""Exact fronts, by enumerating every plan."""

import functools
import itertools
import math

import moocore
import numpy as np

from tests.oracle.plans import (
    EQUITY,
    columns_of,
    customers_of,
    has_tariff,
    objectives,
    price_of_outsourcing,
)
from tests.oracle.routes import SLACK, has_detour, measure


def non_dominated(points):
    """Filter after rounding, so that sums in different orders count as equal."""
    return np.round(points, 8)[_best_rows(points)]


def exact_front(problem, detours=True):
    return np.array([objectives(problem, routes) for routes in exact_plans(problem, detours)])


def exact_plans(problem, detours=True):
    """One plan for each point of the front, among those that leave the fewest unserved.

    It tries each choice of orders to leave out, each partition of the rest, and for each group
    every order of stops with every vehicle type.
    """
    customers = tuple(customers_of(problem))
    options = functools.cache(functools.partial(_options, problem, detours))
    with_tariff = [stop for stop in customers if has_tariff(problem, stop)]
    for unserved in _subsets_by_size([stop for stop in customers if stop not in with_tariff]):
        found = []
        for left, sent in itertools.product(unserved, _subsets(with_tariff)):
            routed = [stop for stop in customers if stop not in left + sent]
            for groups in _partitions(routed, lambda group: options(group)[0]):
                found += _best_plans(problem, [options(group) for group in groups], sent)
        if found:
            return [found[row][1] for row in _best_rows([point for point, _ in found])]
    raise AssertionError("leaving everyone out is always a plan")


def missing_from(F, exact):
    """Return the exact points that `F` lacks."""
    return exact[~np.isclose(exact[:, None], F, rtol=1e-7, atol=1e-7).all(axis=2).any(axis=1)]


def _best_rows(points):
    points = np.round(points, 8)
    if points.shape[1] == 1:
        return [points.argmin()]
    rows = np.flatnonzero(moocore.is_nondominated(points))
    return rows[np.lexsort(points[rows].T[::-1])]


def _best_plans(problem, options, outsourced):
    """The best points, each with its plan, that take one option for each group."""
    parcels = (*price_of_outsourcing(problem, outsourced), 0)
    if not options:
        return [(np.take(parcels, columns_of(problem)), [])]
    choices = np.indices([len(routes) for routes, _ in options]).reshape(len(options), -1)
    tables = np.stack([table[rows] for (_, table), rows in zip(options, choices, strict=True)])
    totals = tables.sum(axis=0)
    counts = [math.inf if each.count is None else each.count for each in problem.vehicles]
    allowed = np.flatnonzero((totals[:, 3:] <= counts).all(axis=1))
    if not len(allowed):
        return []
    totals[:, 2] = EQUITY[problem.equity](tables[:, :, 2], axis=0)
    points = (totals[allowed, :3] + parcels)[:, columns_of(problem)]
    return [
        (
            points[row],
            [each[0][i] for each, i in zip(options, choices[:, allowed[row]], strict=True)],
        )
        for row in _best_rows(points)
    ]


def _options(problem, detours, group):
    """Each route for one group, and a table: cost, emissions, workload and the vehicles it uses."""
    routes, rows = [], []
    loads = problem.instance.demands[list(group)].sum(axis=0)
    for vehicle, used in zip(problem.vehicles, np.eye(len(problem.vehicles)), strict=True):
        is_too_much = (loads > np.multiply(vehicle.capacity, SLACK)).any()
        if is_too_much or vehicle.count == 0 or len(group) > (vehicle.max_stops or math.inf):
            continue
        for stops in itertools.permutations(group):
            route = measure(problem, vehicle.name, stops)
            if route.fits and (detours or not has_detour(problem, vehicle.name, stops)):
                routes.append((vehicle.name, stops))
                rows.append((route.cost, route.emissions, route.workload, *used))
    return routes, np.array(rows)


def _subsets_by_size(items):
    return [list(itertools.combinations(items, size)) for size in range(len(items) + 1)]


def _subsets(items):
    return itertools.chain.from_iterable(_subsets_by_size(items))


def _partitions(items, is_possible):
    if not items:
        yield []
        return
    for others in _subsets(items[1:]):
        if is_possible(group := (items[0], *others)):
            rest = [item for item in items if item not in group]
            yield from ([group, *groups] for groups in _partitions(rest, is_possible))
