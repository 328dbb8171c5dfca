"""Each move's O(1) price against the oracle's evaluation of the plan it leads to."""

import itertools

import numpy as np
import pytest

from tests import oracle
from tests.cases import random_day, random_problem, random_row
from tests.kernel.probing import probe_of, tight_row, with_names


def blocks_of(route):
    size = len(route[1])
    return [(start, end - start) for start in range(size + 1) for end in range(start, size + 1)]


def traded(route, block, other, other_block, reverse):
    """The two routes' replacements, by slicing."""
    (vehicle, stops), (start, size) = route, block
    (other_vehicle, other_stops), (other_start, other_size) = other, other_block
    given = stops[start : start + size][:: -1 if reverse else 1]
    taken = other_stops[other_start : other_start + other_size]
    if route != other:
        return [
            (vehicle, stops[:start] + taken + stops[start + size :]),
            (
                other_vehicle,
                other_stops[:other_start] + given + other_stops[other_start + other_size :],
            ),
        ]
    if start + size <= other_start:
        middle = taken + stops[start + size : other_start] + given
        return [(vehicle, stops[:start] + middle + stops[other_start + other_size :])]
    middle = given + stops[other_start + other_size : start] + taken
    return [(vehicle, stops[:other_start] + middle + stops[start + size :])]


def named(problem, route, block):
    names = [vehicle.name for vehicle in problem._spec.table]
    return (route[1][0] if route[1] else -1 - names.index(route[0]), block[0] + 1, block[1])


def assert_foreseen(problem, fits, predicted, routes):
    measured = [oracle.measure(problem, *route) for route in routes]
    assert fits == all(route.fits for route in measured)
    if all(route.schedule for route in measured):  # A late route has no figures.
        assert np.abs(np.subtract(predicted, oracle.figures(problem, routes))).max() < 1e-5


def check_trades(problem, x):
    probe, routes = probe_of(problem, x)
    spares = [(vehicle.name, ()) for vehicle in problem.vehicles]
    for route, other in itertools.product(routes, routes + spares):
        rest = [kept for kept in routes if kept not in (route, other)]
        for block, other_block in itertools.product(blocks_of(route), blocks_of(other)):
            if route == other and sum(block) > other_block[0] and sum(other_block) > block[0]:
                continue
            for reverse in (False, True)[: 1 + (block[1] > 0)]:
                changed = traded(route, block, other, other_block, reverse)
                expected = rest + [kept for kept in changed if kept[1]]
                fits, predicted, actual = probe.move(
                    named(problem, route, block), named(problem, other, other_block), reverse
                )
                assert sorted(with_names(problem, actual)) == sorted(expected)
                assert_foreseen(problem, fits, predicted, expected)


def check_neighbours(problem, x):
    probe, routes = probe_of(problem, x)
    served = sorted(stop for _, stops in routes for stop in stops)
    neighbours = [found for customer in served[::3] for found in probe.neighbours(customer)]
    assert neighbours
    for fits, predicted, numbered in neighbours:
        plan = with_names(problem, numbered)
        assert sorted(stop for _, stops in plan for stop in stops) == served
        assert fits == oracle.is_feasible(problem, plan, len(oracle.unserved(problem, routes)))
        assert_foreseen(problem, fits, predicted, plan)


@pytest.mark.parametrize("seed", range(12))
def test_every_trade_of_two_blocks(seed):
    problem = random_problem(seed, 9)
    check_trades(problem, random_row(problem, seed))


@pytest.mark.parametrize("seed", range(16))
def test_every_trade_of_two_blocks_on_any_day(seed):
    problem = random_day(seed, 8)
    check_trades(problem, tight_row(problem))


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("make", [random_problem, random_day])
def test_listed_neighbours_are_priced_right_and_respect_the_fleet(make, seed):
    problem = make(seed, 16)
    check_neighbours(problem, tight_row(problem) if seed % 2 else random_row(problem, seed))
