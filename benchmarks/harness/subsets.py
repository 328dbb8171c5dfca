"""Exact fronts of the paper's model with about a dozen customers, by dynamic programming."""

from functools import cache
from itertools import permutations

import moocore
import numpy as np

from benchmarks.harness.yardstick import Points
from pymoo_gvrppc import GVRPPCWE

# A row sums up some routes: cost, emissions, private vehicles, longest length, -shortest length.
_NO_ROUTES = np.array([[0, 0, 0, 0, -np.inf]])
_SUMS = 3  # the first columns add up, and the others take the larger


def exact_front(problem: GVRPPCWE) -> Points:
    """Every point under `equity="range"`. Sets of customers are bit masks."""
    demands, n = problem.instance.demands, problem.instance.n_customers
    groups = {mask: [c + 1 for c in range(n) if mask >> c & 1] for mask in range(1, 1 << n)}
    routes = {
        mask: _routes(problem, group)
        for mask, group in groups.items()
        if demands[group].sum() <= problem.instance.capacity
    }

    @cache
    def plans(left: int) -> Points:
        if left == 0:
            return _NO_ROUTES
        first = left & -left
        options = [mask for mask in routes if mask & first and mask & left == mask]
        rows = np.vstack([_joined(routes[mask], plans(left ^ mask)) for mask in options])
        return moocore.filter_dominated(rows[rows[:, 2] <= problem.n_private].round(9))

    cost, emissions, _, longest, shortest = plans((1 << n) - 1).T
    return moocore.filter_dominated(np.c_[cost, emissions, longest + shortest].round(7))


def _routes(problem: GVRPPCWE, group: list[int]) -> Points:
    instance, rates = problem.instance, problem.emissions
    stops = np.array([(0, *order) for order in permutations(group)])
    reached = instance.distances[stops[:, :-1], stops[:, 1:]].cumsum(axis=1)
    hauling = rates.per_load_distance * (reached * instance.demands[stops[:, 1:]]).sum(axis=1)
    home = instance.distances[stops[:, -1], 0]
    fleets = ((reached[:, -1] + home, 1, 1), (reached[:, -1], problem.carrier_penalty, 0))
    rows = [
        np.c_[
            rate * length, rates.per_distance * length + hauling, 0 * length + own, length, -length
        ]
        for length, rate, own in fleets
    ]
    return moocore.filter_dominated(np.vstack(rows))


def _joined(one: Points, other: Points) -> Points:
    one, other = one[:, None], other[None]
    sums = one[..., :_SUMS] + other[..., :_SUMS]
    return np.dstack([sums, np.maximum(one[..., _SUMS:], other[..., _SUMS:])]).reshape(-1, 5)
