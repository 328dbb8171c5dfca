"""Depots, further capacities, hours, tariffs and fleets in an instance."""

import math
import pickle

import numpy as np
import pytest

from pymoo_gvrppc import InputError, Instance, VehicleType
from tests.instance.test_instance import MATRIX, distance, make

VAN = VehicleType("van", 5)
TWO_COLUMNS = [[0, 0], [2, 1], [1, 3]]
ADDITIONS = [
    {"n_depots": 2, "demands": [0, 0, 1]},
    {"demands": TWO_COLUMNS, "capacity": (5, 3)},
    {"capacity": None},
    {"durations": MATRIX},
    {"time_per_distance": 2},
    {"service_times": [1, 2, 3]},
    {"time_windows": [[0, math.inf], [1, 1], [0, 9]]},
    {"tariffs": [0, math.inf, 7]},
    {"vehicles": [VAN]},
]


def test_defaults():
    instance = make()
    assert (instance.n_depots, instance.time_per_distance) == (1, 1)
    absent = ("durations", "service_times", "time_windows", "tariffs", "vehicles")
    assert [getattr(instance, name) for name in absent] == [None] * 5


@pytest.mark.parametrize("addition", ADDITIONS)
def test_each_addition_is_kept_read_only_compared_and_pickled(addition):
    instance = pickle.loads(pickle.dumps(make(**addition)))
    assert len({instance, make(**addition)}) == 1
    assert instance != make()
    for name, given in addition.items():
        kept = getattr(instance, name)
        assert np.array_equal(kept, given)
        assert not isinstance(kept, list)
        assert not (isinstance(kept, np.ndarray) and kept.flags.writeable)


def test_depots_are_not_customers():
    instance = Instance([0] * 500 + [1], 1, coords=np.zeros((501, 2)), n_depots=500)
    assert instance.n_customers == 1


def test_one_column_of_demands_is_as_none():
    assert make(demands=[[0], [2], [1]], capacity=[5]) == make()


@pytest.mark.parametrize(
    ("target", "cut"), [((1, 1), 1.4), ((0.39, 0), 0.3), ((0.7 - 0.4, 0), 0.3)]
)
def test_tenths_are_cut(target, cut):
    assert distance((0, 0), target, rounding="tenths") == cut


def test_durations_are_not_rounded():
    assert make(durations=np.divide(MATRIX, 8), rounding="nearest").durations[0, 1] == 0.125


@pytest.mark.parametrize("way", [{"tariffs": [0, 0, 9]}, {"vehicles": [VehicleType("truck", 9)]}])
def test_a_demand_above_the_capacity_may_go_another_way(way):
    assert make(demands=[0, 1, 8], **way).demands[2] == 8


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"n_depots": 0}, "n_depots must be at least 1"),
        ({"n_depots": 501}, "n_depots must be at most 500"),
        ({"n_depots": 3}, "no customers"),
        ({"n_depots": 2}, "depot 1 must have demand 0"),
        ({"demands": np.zeros((3, 5))}, "up to 4 columns"),
        ({"demands": TWO_COLUMNS}, "a capacity for each column of the demands: 2, not 1"),
        ({"capacity": (5, 5)}, "a capacity for each column of the demands: 1, not 2"),
        ({"demands": TWO_COLUMNS, "capacity": (5, 2)}, "customer 2, 3, is above the capacity of 2"),
        ({"demands": [[0, 0], [1, math.nan], [1, 1]]}, "demand of customer 1 .* not NaN"),
        ({"demands": [[0, 1], [1, 1], [1, 1]]}, "depot .* must have demand 0"),
        ({"demands": [0, 8, 1], "tariffs": [0, math.inf, 1]}, "customer 1, 8, is above"),
        ({"durations": [[0, 1], [1, 0]]}, r"durations must have shape \(3, 3\)"),
        ({"durations": [[0, 1, 2], [3, 0, math.nan], [5, 6, 0]]}, "duration from customer 1 to"),
        ({"durations": MATRIX, "time_per_distance": 2}, "durations or time_per_distance"),
        ({"time_per_distance": -1}, "time_per_distance must be zero or more"),
        ({"service_times": 5}, r"service_times must have shape \(3,\)"),
        ({"service_times": [0, -1, 0]}, "service time of customer 1 is negative"),
        ({"service_times": [math.inf, 1, 0]}, "service time of the depot"),
        ({"time_windows": [0, 9]}, r"time_windows must have shape \(3, 2\)"),
        (
            {"time_windows": [[0, 9], [0, 9], [5, 4]], "ids": ["d", "a", "bakery"]},
            "window of customer 'bakery' closes at 4, before it opens at 5",
        ),
        ({"time_windows": [[0, 9], [0, math.nan], [0, 9]]}, "closing time of customer 1 .* NaN"),
        ({"time_windows": [[0, 9], [math.inf] * 2, [0, 9]]}, "opening time of customer 1"),
        ({"time_windows": [[-1, 9], [0, 9], [0, 9]]}, "opening time of the depot .* negative"),
        ({"tariffs": [0, 1]}, r"tariffs must have shape \(3,\)"),
        ({"tariffs": [0, 1, math.nan]}, "tariff of customer 2 .* not NaN"),
        ({"tariffs": [0, -1, 1]}, "tariff of customer 1 is negative"),
        ({"tariffs": [0, 1e16, 1]}, "tariff of customer 1 is too large"),
        ({"vehicles": VAN}, "must be a list of VehicleType"),
        ({"vehicles": ["van"]}, "holds 'van'"),
        ({"vehicles": []}, "1 to 500 vehicle types, not 0"),
        ({"vehicles": [VAN] * 501}, "1 to 500 vehicle types, not 501"),
        ({"vehicles": [VAN, VehicleType("van", 9)]}, "2 vehicle types have the name 'van'"),
        ({"vehicles": [VehicleType("van", 5, depot=1)]}, "'van' has the unknown depot 1"),
        ({"vehicles": [VehicleType("van", (5, 5))]}, "'van' needs a capacity for each column"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(InputError, match=message):
        make(**change)
