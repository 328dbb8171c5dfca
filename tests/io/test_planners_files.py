"""Files of the kinds that planners keep, each with its right reading. A doubt must be expected."""

from math import inf
from pathlib import Path

import numpy as np
import pytest

from pymoo_gvrppc import EmissionModel, InputError, InputWarning, load_instance

pytestmark = pytest.mark.filterwarnings("error")

EAST_AND_NORTH = [0, 14.678, 22.239]
ROADS = [0, 5, 9, 4]


@pytest.fixture(autouse=True)
def among_the_files(monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[1] / "data" / "planners")


def load(name, **options):
    if name.startswith("matrix"):
        return load_instance(options.pop("stops", "stops.csv"), matrix=name, capacity=20, **options)
    return load_instance(name, **{"capacity": 1200, **options})


def assert_holds(instance, expected):
    for name, values in expected.items():
        if name == "ids":
            assert instance.ids == tuple(values.split(","))
        else:
            found = instance.distances[0] if name == "from_depot" else getattr(instance, name)
            assert found == pytest.approx(np.array(values), abs=1e-3)


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("amount-is-money.csv", {}, {"demands": [0, 900, 650, 1100]}),
        ("warehouse-not-first.csv", {}, {"ids": "WH,S01,S02,S03"}),
        (
            "demand-heading-unknown.csv",
            {"columns": {"demand": "peso da  carga"}},
            {"demands": [0, 200, 400]},
        ),
        ("no-demand-column.csv", {"unit_demand": True}, {"demands": [0, 1, 1]}),
        (
            "city-and-demand.csv",
            {"matrix": "matrix-plain.csv"},
            {"ids": "Depot,A,B,C", "demands": [0, 4, 3, 5]},
        ),
        (
            "no-depot-row.csv",
            {"depot_at": (48.7, 9.1)},
            {"ids": "Depot,53,54", "from_depot": EAST_AND_NORTH},
        ),
        ("repeated-customer.csv", {}, {"ids": "Depot,Alder Deli,Alder Deli (2),Birch Cafe"}),
        ("gps-in-one-column.csv", {}, {"from_depot": EAST_AND_NORTH}),
        ("unit-in-cell.csv", {}, {"demands": [0, 120]}),
        ("exact-2d.vrp", {}, {"from_depot": [0, 1.414, 5]}),
        ("matrix-bare.csv", {}, {"from_depot": ROADS}),
        ("matrix-more-stops.csv", {}, {"from_depot": ROADS}),
        ("matrix-from-to-list.csv", {}, {"from_depot": ROADS}),
        ("matrix-osrm.json", {}, {"from_depot": ROADS}),
        ("matrix-inf-diagonal.csv", {}, {"from_depot": [0, 5.5, 9, 4]}),
        ("matrix-labelled-by-name.csv", {"stops": "stops-named.csv"}, {"from_depot": ROADS}),
        (
            "matrix-triangle-blank.csv",
            {},
            {"distances": [ROADS, [5, 0, 2, 7], [9, 2, 0, 6], [4, 7, 6, 0]]},
        ),
        (
            "hours-as-hhmm.csv",
            {"speed": 50, "distance_unit": "km"},
            {"time_windows": [(420, 1140), (570, 705), (830, 920)], "time_per_distance": 1.2},
        ),
    ],
)
def test_read_without_a_doubt(name, options, expected):
    assert_holds(load(name, **options), expected)


@pytest.mark.parametrize(
    ("name", "doubt", "expected", "settled_by", "then"),
    [
        (
            "pallets-and-kg.csv",
            "'Pallets' .* 'Kg' .*--column demand=\"Kg\"$",
            {"demands": [0, 2, 1, 3]},
            {"columns": {"demand": "Kg"}},
            {"demands": [0, 900, 650, 1100]},
        ),
        (
            "xy-are-degrees.csv",
            "look like degrees",
            {"from_depot": [0, 0.3, 0.2]},
            {"columns": {"latitude": "Y", "longitude": "X"}},
            {"from_depot": [0, 16.730, 22.239]},
        ),
        (
            "store-and-drop-coordinates.csv",
            "'Drop lat' and 'Drop lon', not by 'Store lat'",
            {"from_depot": EAST_AND_NORTH},
            {"columns": {"latitude": "Drop lat", "longitude": "Drop lon"}},
            {"from_depot": EAST_AND_NORTH},
        ),
        (
            "house-number-as-id.csv",
            "house numbers",
            {"ids": "1,14,7,22"},
            {"columns": {"id": "Customer"}},
            {"ids": "Depot,Alder Deli,Birch Cafe,Cedar Shop"},
        ),
        (
            "pickups-and-hours-ignored.csv",
            "'Open from' and 'Open until'.*'Pickup qty'",
            {"demands": [0, 100, 400]},
            {"speed": 50, "columns": {"demand": "Delivery qty"}},
            {"time_windows": [(0, inf), (480, 540), (840, 900)]},
        ),
        (
            "filtered-rows.xlsx",
            "1 hidden row, from row 4",
            {"ids": "Depot,A,B,C"},
            {"hidden_rows": "skip"},
            {"ids": "Depot,A,C"},
        ),
        (
            "whole-coordinates-with-decimals.vrp",
            "17% shorter",
            {"from_depot": [0, 1, 2]},
            {"rounding": "none"},
            {"from_depot": [0, 1.414, 2]},
        ),
    ],
)
def test_a_doubt_names_the_option_that_settles_it(name, doubt, expected, settled_by, then):
    with pytest.warns(InputWarning, match=f"^{name}: .*{doubt}") as caught:
        assert_holds(load(name), expected)
    assert [warning.filename for warning in caught] == [__file__]
    assert_holds(load(name, **settled_by), then)


@pytest.mark.parametrize(
    ("name", "options", "doubt", "expected"),
    [
        (
            "thousands-with-pasted-coordinates.csv",
            {},
            "'1.150', is read as 1.15, but may mean 1150",
            {},
        ),
        ("geocode-failed-zero.csv", {}, "far from all other stops: 'B',", {}),
        ("matrix-no-road-sentinel.csv", {}, "from 'Depot' to 'B' .* is 2147483647", {}),
        ("matrix-triangle-zeros.csv", {}, "half of the matrix is 0", {"from_depot": ROADS}),
        ("matrix-small-negative.csv", {}, "from 'A' to 'B' is slightly negative", {}),
        (
            "hours-in-one-cell.csv",
            {"speed": 50},
            "'B' passes midnight",
            {"time_windows": [(0, inf), (480, 720), (1320, 1560)]},
        ),
    ],
)
def test_a_doubt_about_the_data(name, options, doubt, expected):
    with pytest.warns(InputWarning, match=doubt):
        assert_holds(load(name, **options), expected)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("demand-heading-unknown.csv", {}, "'Loja', .*--column demand=\"Peso da carga\"$"),
        ("demand-heading-unknown.csv", {"columns": {"demand": "Peso"}}, 'demand="Peso da carga"$'),
        ("no-demand-column.csv", {}, "--unit-demand$"),
        ("no-depot-row.csv", {}, "--depot-at LATITUDE LONGITUDE"),
        ("matrix-numbered-from-0.csv", {"stops": "stops-named.csv"}, "run 0.3 and the ids 1.4"),
        ("matrix-null.csv", {}, "from 'A' to 'B'"),
        ("demand-above-capacity.csv", {"capacity": 20}, "split the order into several rows"),
        ("day.csv", {"columns": {"opens": "Opens"}}, "no travel times; add .*--speed"),
        ("day.csv", {"capacity": None, "vehicles": "day-vehicles.csv"}, "'Max hours' need travel"),
    ],
)
def test_refusals(name, options, message):
    with pytest.raises(InputError, match=message):
        load(name, **options)


def test_a_whole_day():
    day = load_instance("day.csv", vehicles="day-vehicles.csv", speed=50)
    expected = {
        "demands": [(0, 0), (900, 2), (650, 1), (12, 0)],
        "time_windows": [(360, 1080), (480, 630), (780, 1020), (0, inf)],
        "service_times": [20, 15, 10, 5],
        "tariffs": [inf, inf, inf, 9.5],
    }
    assert_holds(day, expected)
    van, haulier = day.vehicles
    assert (van.count, van.capacity, van.max_duration, van.returns) == (2, (1000, 2), 480, True)
    assert (van.fixed_cost, van.cost_per_distance, van.cost_per_time) == (40, 0.35, 22 / 60)
    assert van.emissions == EmissionModel.from_consumption(9, 12, 1000)
    assert (haulier.count, haulier.fleet, haulier.returns) == (None, "carrier", False)


def test_a_known_benchmark_file_gets_its_sets_rounding(cvrplib):
    if not (cvrplib / "Golden_9.vrp").exists():
        pytest.skip("GVRPPC_DATA does not hold Golden_9")
    assert load_instance(cvrplib / "Golden_9.vrp").rounding == "none"
