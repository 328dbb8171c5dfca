import dataclasses
import math
import pickle

import numpy as np
import pytest

from pymoo_gvrppc import InputError, VehicleType


def test_defaults():
    assert dataclasses.asdict(VehicleType("van", 5)) == {
        "name": "van",
        "capacity": 5,
        "count": None,
        "fleet": "private",
        "returns": True,
        "depot": 0,
        "fixed_cost": 0,
        "cost_per_distance": 1,
        "cost_per_time": 0,
        "emissions": None,
        "max_length": math.inf,
        "max_duration": math.inf,
        "max_stops": None,
        "shift": (0, math.inf),
    }


@pytest.mark.parametrize(
    ("fleet", "given", "returns"),
    [("carrier", None, False), ("carrier", True, True), ("private", np.False_, False)],
)
def test_who_returns(fleet, given, returns):
    assert VehicleType("van", 5, fleet=fleet, returns=given).returns is returns


def test_is_an_immutable_value_detached_from_the_callers_lists():
    capacity, shift = np.array([5, 0]), [8, 17]
    van = VehicleType("van", capacity, count=np.int64(0), shift=shift)
    capacity[0] = shift[0] = 1
    assert {van, pickle.loads(pickle.dumps(van))} == {
        VehicleType("van", (5, 0), count=0, shift=(8, 17))
    }
    assert VehicleType("van", [5]).capacity == 5
    with pytest.raises(AttributeError):
        van.count = 3


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"capacity": 0}, "capacity must be positive"),
        ({"capacity": None}, "capacity must be a number"),
        ({"capacity": "5"}, "capacity must be a number"),
        ({"capacity": (0, 1)}, "capacity 1 must be positive"),
        ({"capacity": (5, math.nan)}, "capacity 2 must be a finite number"),
        ({"capacity": ()}, "1 to 4 capacities, not 0"),
        ({"capacity": [1] * 5}, "1 to 4 capacities, not 5"),
        ({"count": -1}, "count must be at least 0"),
        ({"count": 1.5}, "count must be a whole number"),
        ({"fleet": "hired"}, "fleet must be one of 'private', 'carrier'"),
        ({"returns": "no"}, "returns must be True, False or None"),
        ({"depot": -1}, "depot must be at least 0"),
        ({"fixed_cost": -1}, "fixed_cost must be zero or more"),
        ({"cost_per_distance": math.inf}, "cost_per_distance must be a finite number"),
        ({"cost_per_time": 1e16}, "cost_per_time is too large"),
        ({"emissions": (1, 2)}, "emissions must be an EmissionModel"),
        ({"max_length": 0}, "max_length must be positive"),
        ({"max_duration": math.nan}, "max_duration must be a finite number"),
        ({"max_stops": 0}, "max_stops must be at least 1"),
        ({"shift": 8}, "shift must be a start and an end"),
        ({"shift": (17, 8)}, "shift ends at 8, before it starts at 17"),
        ({"shift": (math.inf, math.inf)}, "shift's start must be a finite number"),
        ({"shift": (0, math.nan)}, "shift's end must be a finite number"),
    ],
)
def test_refusals_name_the_type(change, message):
    with pytest.raises(InputError, match=f"vehicle type 'van': .*{message}"):
        VehicleType(**{"name": "van", "capacity": 5, **change})


@pytest.mark.parametrize("name", ["", " ", 7, None])
def test_a_name_is_text(name):
    with pytest.raises(InputError, match="name must be text"):
        VehicleType(name, 5)
