"""A whole plan: who is served, whether it is allowed, and its objectives."""

import math
from collections import Counter

import numpy as np

from tests.oracle.routes import measure

EQUITY = {"range": np.ptp, "longest": np.max, "std": np.std}


def routes_of(problem, x):
    return [(route.vehicle, route.stops) for route in problem.decode(x).routes]


def customers_of(problem):
    return range(problem.instance.n_depots, len(problem.instance.ids))


def has_tariff(problem, stop):
    return problem.instance.tariffs is not None and problem.instance.tariffs[stop] < math.inf


def outsourced(problem, routes):
    return tuple(stop for stop in _left_out(problem, routes) if has_tariff(problem, stop))


def unserved(problem, routes):
    return tuple(stop for stop in _left_out(problem, routes) if not has_tariff(problem, stop))


def may_leave_unserved(problem):
    unlimited = [vehicle.name for vehicle in problem.vehicles if vehicle.count is None]
    return not all(
        has_tariff(problem, stop) or any(measure(problem, name, (stop,)).fits for name in unlimited)
        for stop in customers_of(problem)
    )


def is_feasible(problem, routes, n_unserved=0):
    """Whether the fleet can drive the routes, and they leave just so many customers unserved."""
    served = [stop for _, stops in routes for stop in stops]
    used = Counter(name for name, _ in routes)
    return (
        len(served) == len(set(served).intersection(customers_of(problem)))
        and len(unserved(problem, routes)) == n_unserved
        and all(each.count is None or used[each.name] <= each.count for each in problem.vehicles)
        and all(measure(problem, *route).fits for route in routes)
    )


def price_of_outsourcing(problem, stops):
    """The cost and the emissions of sending these orders by tariff."""
    instance = problem.instance
    cost = emissions = 0.0
    for stop in stops:
        distance = min(instance.distances[depot, stop] for depot in range(instance.n_depots))
        cost += instance.tariffs[stop]
        emissions += problem.outsourced_emissions * np.ravel(instance.demands[stop])[0] * distance
    return cost, emissions


def figures(problem, routes):
    """Cost, emissions and equity."""
    measured = [measure(problem, *route) for route in routes]
    cost, emissions = price_of_outsourcing(problem, outsourced(problem, routes))
    return (
        cost + sum(route.cost for route in measured),
        emissions + sum(route.emissions for route in measured),
        EQUITY[problem.equity]([route.workload for route in measured] or [0]),
    )


def columns_of(problem):
    names = ("cost", "emissions", "equity")
    return [column for column, name in enumerate(names) if name in problem.objectives]


def objectives(problem, routes):
    """The figures that are the problem's F."""
    values = figures(problem, routes)
    return tuple(values[column] for column in columns_of(problem))


def _left_out(problem, routes):
    served = {stop for _, stops in routes for stop in stops}
    return [stop for stop in customers_of(problem) if stop not in served]
