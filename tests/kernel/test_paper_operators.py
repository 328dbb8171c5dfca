"""The paper's operators against neighbourhoods enumerated in plain Python."""

import itertools

import numpy as np
import pytest

from pymoo_gvrppc import GVRPPCWE, Instance
from tests import oracle
from tests.cases import random_problem, random_row
from tests.kernel.probing import probe_of, with_names
from tests.kernel.test_moves import blocks_of, traded

# In the kernel's order: Shift(1,0), Shift(2,0), Swap(1,1), Swap(2,1), Swap(2,2), K-shift.
INTER_SIZES = [(1, 0), (2, 0), (1, 1), (2, 1), (2, 2), None]


def dominating_neighbours(problem, routes, sizes):
    bar = np.array(oracle.objectives(problem, routes)) - 1e-6
    for route, other in itertools.product(routes, [*routes, ("private", ()), ("carrier", ())]):
        rest = [kept for kept in routes if kept not in (route, other)]
        for block, other_block in itertools.product(blocks_of(route), blocks_of(other)):
            is_k_shift = block[1] > 0 and other_block == (len(other[1]), 0)
            if route != other and ((block[1], other_block[1]) == sizes if sizes else is_k_shift):
                changed = traded(route, block, other, other_block, False)
                plan = rest + [kept for kept in changed if kept[1]]
                point = oracle.objectives(problem, plan)
                if (point < bar).all() and oracle.is_feasible(problem, plan):
                    yield point


def intra_neighbours(route, kind):
    """Or-opt(1), Or-opt(2), Or-opt(3), 2-opt and Exchange, in the kernel's order."""
    for block, other in itertools.product(blocks_of(route), repeat=2):
        apart = sum(block) <= other[0] or sum(other) <= block[0]
        wanted = [(1, 0), (2, 0), (3, 0), (block[1], 0), (1, 1)][kind] == (block[1], other[1])
        if apart and wanted and (kind != 3 or other[0] == sum(block)):
            yield traded(route, block, route, other, kind == 3)[0]


@pytest.mark.parametrize("seed", range(18))
def test_inter_route_step_takes_the_cheapest_move_that_improves_all_three(seed):
    problem = random_problem(seed, 12)
    x = random_row(problem, seed)
    probe, routes = probe_of(problem, x)
    for kind, sizes in enumerate(INTER_SIZES):
        start = oracle.objectives(problem, routes)
        cheapest = min(dominating_neighbours(problem, routes, sizes), default=start)
        plan = with_names(problem, probe.inter_route_step(kind))
        assert oracle.objectives(problem, plan)[0] == pytest.approx(cheapest[0])


@pytest.mark.parametrize("seed", range(8))
def test_intra_route_step_makes_each_route_as_short_as_the_operator_can(seed):
    problem = random_problem(seed, 14, max_route_length=None)
    x = random_row(problem, seed)
    probe, routes = probe_of(problem, x)
    for kind in range(5):
        shortest = sum(
            min(
                oracle.measure(problem, *way).cost
                for way in [route, *intra_neighbours(route, kind)]
            )
            for route in routes
        )
        plan = with_names(problem, probe.intra_route_step(kind))
        assert oracle.objectives(problem, plan)[0] == pytest.approx(shortest)


@pytest.mark.parametrize("seed", range(12))
def test_rvns_ends_where_no_move_improves_all_three(seed):
    problem = random_problem(seed, 12)
    probe, _ = probe_of(problem, random_row(problem, seed), seed)
    routes = with_names(problem, probe.rvns())
    assert oracle.is_feasible(problem, routes)
    assert not any(any(dominating_neighbours(problem, routes, sizes)) for sizes in INTER_SIZES)


def perturbed_plans(instance, routes):
    problem = GVRPPCWE(instance, n_private=1)
    probe, _ = probe_of(problem, problem.encode(carrier=routes), 1)
    plans = [with_names(problem, probe.perturb(0.5)) for _ in range(300)]
    assert all(oracle.is_feasible(problem, plan) for plan in plans)
    return plans


@pytest.mark.parametrize("by_matrix", [False, True])
def test_perturbation_stays_inside_the_circles(by_matrix):
    # Two routes in the east, and one in the west whose circle meets theirs only at the depot.
    coords = [(0, 0), (10, 1), (11, 1), (10, -1), (11, -1), (-10, 1), (-11, 1)]
    instance = Instance([0, *[1] * 6], 3, coords=coords)
    if by_matrix:
        instance = Instance(instance.demands, 3, distances=instance.distances)
    plans = perturbed_plans(instance, [[1, 2], [3, 4], [5, 6]])
    groups = {frozenset(stops) for plan in plans for _, stops in plan}
    assert all(group <= {1, 2, 3, 4} or group <= {5, 6} for group in groups)
    assert {frozenset({1, 3}), frozenset({5})} <= groups
    assert any(fleet == "private" for plan in plans for fleet, _ in plan)


@pytest.mark.parametrize(
    ("depot", "first", "second", "are_near"),
    [
        # At 80 degrees north, a degree of longitude is 19 km and one of latitude 111 km.
        ((79, 10), (80, 8.5), (80, 11.5), True),
        ((80, 13), (79.5, 10), (80.5, 10), False),
        ((-16, 179.9), (-17, 179.8), (-17, -179.8), True),
        ((-17, -179.9), (-16.5, 179.9), (-17.5, 179.9), False),
    ],
)
def test_circles_lie_on_the_globe(depot, first, second, are_near):
    # As plain (x, y), each case would come out the other way.
    for metric, are_mixed in (("haversine", are_near), ("euclidean", not are_near)):
        coords = [depot, first, first, second, second]
        plans = perturbed_plans(
            Instance([0, *[1] * 4], 2, coords=coords, metric=metric), [[1, 2], [3, 4]]
        )
        assert any(min(stops) < 3 <= max(stops) for plan in plans for _, stops in plan) == are_mixed
