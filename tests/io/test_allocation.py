import pytest

from pymoo_gvrppc import GVRPPCWE, EmissionModel, Instance
from pymoo_gvrppc.generator import generate_day
from pymoo_gvrppc.io.exports.allocation import outsourced_share, route_shares
from tests import oracle
from tests.fronts import random_front


@pytest.mark.parametrize(
    ("masses", "shares"), [([3, 1], [27.5, 27.5]), ([0, 1], [0, 55]), ([0, 0], [27.5, 27.5])]
)
def test_a_round_is_shared_by_mass_times_the_direct_distance_out(masses, shares):
    instance = Instance([0, *masses], 9, distances=[[0, 10, 30], [20, 0, 5], [40, 7, 0]])
    problem = GVRPPCWE(instance, n_private=1, emissions=EmissionModel(1, 0))
    (route,) = problem.decode(problem.encode(private=[[1, 2]])).routes
    assert route_shares(instance, route) == shares


def test_the_shares_add_up_to_the_plan():
    problem = GVRPPCWE(generate_day(25, seed=1, n_depots=3, n_capacities=2, tariffs=True))
    X = random_front(problem, 30).X
    assert any(problem.decode(x).outsourced for x in X)
    for x in X:
        plan = problem.decode(x)
        driven = sum(sum(route_shares(problem.instance, route)) for route in plan.routes)
        sent = sum(outsourced_share(problem, stop) for stop in plan.outsourced)
        assert driven + sent == pytest.approx(
            oracle.figures(problem, oracle.routes_of(problem, x))[1]
        )
