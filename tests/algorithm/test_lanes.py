"""The number of lanes, and a large plan shared out between them."""

import copy
from collections import Counter

import numpy as np
import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS
from pymoo_gvrppc.algorithm.parts import parts_of
from pymoo_gvrppc.generator import generate_day
from pymoo_gvrppc.problem.tours import ASIDE, split_tour
from tests.cases import assert_sound
from tests.kernel.probing import tight_row


@pytest.fixture
def day(monkeypatch):
    """A day that counts as large."""
    monkeypatch.setattr("pymoo_gvrppc.algorithm.parts._LEAST_CUSTOMERS", 20)
    monkeypatch.setattr("pymoo_gvrppc.algorithm.parts._LEAST_ROUTES", 2)
    return GVRPPCWE(generate_day(100, seed=1, n_depots=2, tariffs=True), objectives=["cost"])


@pytest.mark.parametrize("n_searches", [1, 3, 20])
def test_any_number_of_lanes_gives_one_front_whatever_the_threads(demo_problem, n_searches):
    one, many = (
        minimize(demo_problem, ILS(n_searches=n_searches, n_jobs=n), ("n_eval", 4000), seed=1)
        for n in (1, 5)
    )
    assert len(one.algorithm._search.lanes) == n_searches
    assert np.array_equal(one.X, many.X)
    assert one.F[:, 2].min() < 0.5 * one.F[0, 2]


@pytest.mark.parametrize("most", [1, 2, 3, 8])
def test_parts_share_out_the_routes_and_the_idle_vehicles(day, most):
    tour = day._measure(tight_row(day)[None])[1][0]
    parts = parts_of(day, tour, most, np.random.default_rng(most))
    assert min(most, 3) <= len(parts) <= most
    routes = [(tag, *stops) for part in parts for tag, stops in split_tour(part.tour)]
    assert sorted(routes) == sorted((tag, *stops) for tag, stops in split_tour(tour))
    used = Counter(tag for tag, *_ in routes if tag != ASIDE)
    fleet = [day._spec.usable(vehicle) - used[tag] for tag, vehicle in enumerate(day._spec.table)]
    assert sum(part.idle for part in parts).tolist() == fleet


@pytest.mark.usefixtures("short_generations")
@pytest.mark.parametrize("detours", [True, False])
def test_a_walk_in_parts_is_sound_repeatable_and_survives_copying(day, detours):
    whole = minimize(day, ILS(n_jobs=1, detours=detours), ("n_gen", 8), seed=1)
    assert_sound(day, whole.X, whole.F)
    assert whole.F < minimize(day, ILS(), ("n_gen", 1)).F
    algorithm = ILS(n_jobs=3, detours=detours).setup(day, termination=("n_gen", 8), seed=1)
    while algorithm.has_next():
        algorithm.next()
        algorithm = copy.deepcopy(algorithm)
    assert np.array_equal(algorithm.result().X, whole.X)
