"""The scan for a customer's best place, against trying each place with the oracle."""

import itertools
import math

import numpy as np
import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import ILS
from tests import oracle
from tests.cases import random_day, random_problem, random_row
from tests.kernel.probing import probe_of, tight_row


def score_of(route, direction):
    outside = max(abs(route.workload - direction["middle"]) - direction["half_width"], 0)
    weighted = direction["per_cost"] * route.cost + direction["per_emission"] * route.emissions
    return weighted + direction["slope"] * outside


def scans(problem, seed):
    """Yield the kernel's score and those of all feasible places, for each customer and route."""
    rng = np.random.default_rng(seed)
    for x in (tight_row(problem), random_row(problem, seed)):
        probe, routes = probe_of(problem, x)
        for (_, customers), (name, stops) in itertools.permutations(routes, 2):
            before = oracle.measure(problem, name, stops)
            direction = {
                "per_cost": rng.random(),
                "per_emission": rng.random(),
                "middle": before.workload * rng.uniform(0.5, 2),
                "half_width": before.workload * rng.uniform(0, 0.4),
                "slope": rng.choice([0, 1, 20]),
            }
            for customer in customers:
                ways = [
                    oracle.measure(problem, name, (*stops[:place], customer, *stops[place:]))
                    for place in range(len(stops) + 1)
                ]
                ways = [way for way in ways if way.fits]
                scores = np.array([score_of(way, direction) for way in ways])
                found = probe.best_place(customer, stops[0], direction)
                yield found, scores - score_of(before, direction)


@pytest.mark.parametrize("make", [random_problem, lambda *size: random_day(*size, metric=True)])
def test_the_scan_finds_the_best_place(make):
    found, scores = zip(
        *(s for seed in range(16) for s in scans(make(seed, 10), seed)), strict=True
    )
    assert found == pytest.approx([min(each, default=math.inf) for each in scores], abs=1e-6)
    assert sum(len(each) > 1 for each in scores) > 50
    assert sum(len(each) == 0 for each in scores) > 50


@pytest.mark.parametrize("seed", range(6))
def test_the_portable_scan_gives_the_same_front(seed):
    plain, portable = (random_problem(seed, 40) for _ in range(2))
    portable._model.use_portable_scan()
    X, other = (minimize(each, ILS(), ("n_eval", 3000), seed=1).X for each in (plain, portable))
    assert np.array_equal(X, other)


def test_where_a_stop_can_save_time_the_scan_still_finds_a_place_and_its_true_score():
    placed = 0
    for seed in range(16):
        for found, scores in scans(random_day(seed, 10), seed):
            assert np.isclose(found, scores, atol=1e-6).any() if len(scores) else found == math.inf
            placed += len(scores) > 0
    assert placed > 50
