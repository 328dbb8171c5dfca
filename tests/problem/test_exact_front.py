import os
from pathlib import Path

import moocore
import numpy as np
import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, EmissionModel, Instance, fetch_instance
from pymoo_gvrppc.generator import generate_instance
from pymoo_gvrppc.problem.exact_front import content_digest


@pytest.fixture(scope="module")
def p16():
    if not Path(os.environ.get("GVRPPC_DATA", ""), "P-n16-k8.vrp").exists():
        pytest.skip("P-n16-k8.vrp is not in $GVRPPC_DATA")
    return fetch_instance("P-n16-k8")


def test_the_front_starts_at_the_known_optimum_and_no_search_beats_it(p16):
    problem = GVRPPCWE(p16)
    exact = problem.pareto_front()
    assert exact.shape == (89, 3)
    assert exact[:, 0].min() == 450
    assert moocore.is_nondominated(exact).all()
    for found in minimize(problem, ILS(n_jobs=1), ("n_gen", 3), seed=1).F:
        assert (exact <= found * (1 + 1e-9)).all(axis=1).any()


def test_the_same_content_under_another_name_has_the_front(p16):
    copy = Instance(p16.demands, p16.capacity, distances=p16.distances, name="mine")
    assert len(GVRPPCWE(copy, n_private=5, carrier_penalty=2).pareto_front()) == 89


@pytest.mark.parametrize(
    "change",
    [
        {"n_private": 4},
        {"carrier_penalty": 1.5},
        {"emissions": EmissionModel(1, 0.1)},
        {"equity": "std"},
        {"max_route_length": 70},
    ],
)
def test_any_other_parameter_has_none(p16, change):
    assert GVRPPCWE(p16, **change).pareto_front() is None


def test_unrounded_distances_have_none(p16):
    unrounded = Instance(p16.demands, p16.capacity, coords=p16.coords, name=p16.name)
    assert GVRPPCWE(unrounded).pareto_front() is None


def test_the_name_alone_earns_no_front():
    namesake = generate_instance(15, seed=1, name="P-n16-k8")
    assert GVRPPCWE(namesake, n_private=5).pareto_front() is None


def test_the_digest_follows_capacity_demands_and_distances_only():
    def digest(demands=(0, 1), capacity=2, there=3, **rest):
        matrix = np.array([[0, there], [3, 0]])
        return content_digest(Instance(demands, capacity, distances=matrix, **rest))

    assert digest() == digest(name="other", ids=["a", "b"])
    assert len({digest(), digest(demands=(0, 2)), digest(capacity=3), digest(there=4)}) == 4
