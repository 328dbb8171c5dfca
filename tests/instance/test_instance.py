import copy
import math
import pickle
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance

COORDS = [[0, 0], [0, 3], [4, 3]]
MATRIX = [[0, 1, 2], [3, 0, 4], [5, 6, 0]]


def make(**changes):
    return Instance(**{"demands": [0, 2, 1], "capacity": 5, "coords": COORDS, **changes})


def distance(origin, target, **options):
    return Instance([0, 1], 1, coords=[origin, target], **options).distances[0, 1]


def scattered(n_customers):
    coords = np.random.default_rng(1).uniform(0, 80, (n_customers + 1, 2))
    return Instance([0] + [1] * n_customers, 10, coords=coords)


def test_defaults():
    instance = make()
    assert instance.distances.tolist() == [[0, 3, 5], [3, 0, 4], [5, 4, 0]]
    assert (instance.n_customers, instance.ids) == (2, ("0", "1", "2"))
    assert instance.max_route_length is None
    assert not instance.has_matrix


@pytest.mark.parametrize(
    ("options", "target", "expected"),
    [
        ({}, (1.5, 2), 2.5),
        ({"rounding": "nearest"}, (1.5, 2), 3),
        ({"rounding": "nearest"}, (2.49, 0), 2),
        ({"metric": "manhattan"}, (-3, 4), 7),
        ({"metric": "chebyshev"}, (-3, 4), 4),
        ({"metric": "ceil"}, (1, 1), 2),
        ({"metric": "ceil"}, (3, 4), 5),
        ({"metric": "att"}, (10, 0), 4),
        ({"metric": "att"}, (30, 10), 10),
        ({"metric": "geo"}, (0, 1.30), 167),  # 1 degree 30 minutes at 111.32 km a degree.
        ({"metric": "geo"}, (0, -1.30), 167),
    ],
)
def test_metrics(options, target, expected):
    assert distance((0, 0), target, **options) == expected


@pytest.mark.parametrize(
    ("origin", "target"),
    [((52.52, 13.405), (48.857, 2.352)), ((10, 179.9), (-5, -179.9)), ((50, 8), (50.00001, 8))],
)
def test_haversine_agrees_with_the_textbook_formula(origin, target):
    lat1, lon1, lat2, lon2 = map(math.radians, origin + target)
    h = math.sin((lat2 - lat1) / 2) ** 2
    h += math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    expected = 2 * 6371.0088 * math.asin(math.sqrt(h))
    assert distance(origin, target, metric="haversine") == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("metric", ["euclidean", "haversine"])
def test_customers_at_one_spot_are_no_distance_apart(metric):
    assert distance((0.1, 0.7), (0.1, 0.7), metric=metric) == 0


def test_row_blocks_join_up_and_need_little_memory_besides_the_result():
    instance = scattered(1500)
    tracemalloc.start()
    distances = instance.distances
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    x, y = instance.coords.T
    np.testing.assert_allclose(distances, np.hypot(x[:, None] - x, y[:, None] - y))
    assert peak < 1.5 * distances.nbytes


def test_a_given_matrix_wins_over_coords_and_loses_its_diagonal():
    given = np.asfortranarray(np.array(MATRIX) + np.diag([9999, 1e30, 0]))
    instance = make(distances=given)
    assert instance.has_matrix
    assert instance.distances.tolist() == MATRIX
    assert instance.distances.flags.c_contiguous
    assert given[0, 0] == 9999


def test_rounding_applies_to_a_given_matrix():
    instance = Instance([0, 1], 1, distances=[[0, 0.5], [2.4, 0]], rounding="nearest")
    assert instance.distances.tolist() == [[0, 1], [2, 0]]


def test_is_immutable_and_detached_from_the_callers_arrays():
    coords = np.array(COORDS, dtype=float)
    instance = make(coords=coords)
    coords[1] = 99
    assert instance.distances[0, 1] == 3
    for each in (instance, pickle.loads(pickle.dumps(make(distances=MATRIX)))):
        for array in (each.demands, each.coords, each.distances):
            with pytest.raises(ValueError, match="read-only"):
                array[0] = 1
    with pytest.raises(AttributeError):
        instance.capacity = 9
    with pytest.raises(AttributeError):
        del instance.name
    assert copy.deepcopy(instance) is instance


def test_a_derived_matrix_is_not_pickled():
    instance = scattered(200)
    before = pickle.dumps(instance)
    distances = instance.distances
    assert pickle.dumps(instance) == before
    assert np.array_equal(pickle.loads(before).distances, distances)


def test_threads_share_one_matrix():
    instance = scattered(1000)
    with ThreadPoolExecutor(4) as pool:
        matrices = list(pool.map(lambda _: instance.distances, range(4)))
    assert all(matrix is matrices[0] for matrix in matrices)


@pytest.mark.parametrize(
    "change",
    [
        {"demands": [0, 2, 2]},
        {"capacity": 6},
        {"coords": [[0, 0], [0, 3], [4, 4]]},
        {"distances": MATRIX},
        {"metric": "manhattan"},
        {"rounding": "nearest"},
        {"max_route_length": 20},
        {"ids": ["d", "a", "b"]},
        {"name": "other"},
    ],
)
def test_equality_is_by_value(change):
    assert make(**change) != make()
    assert len({make(**change), pickle.loads(pickle.dumps(make(**change)))}) == 1


def test_edge_values_are_accepted():
    assert make(demands=[0, 0.1 + 0.2, 0], capacity=0.3).n_customers == 2
    assert make(max_route_length=math.inf).max_route_length is None
    assert make(ids=np.array([7, 8, 9])).ids == ("7", "8", "9")
    assert scattered(20_000).n_customers == 20_000


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"demands": [0, 2, 6]}, "customer 2, 6, is above the capacity of 5"),
        ({"demands": [0, 6, 1], "ids": ["d", "a\x1b", "b"]}, r"customer 'a\\x1b'"),
        ({"demands": [0, -1, 1]}, "customer 1 is negative"),
        ({"demands": [0, 1, math.nan]}, "customer 2 must be a finite number, not NaN"),
        ({"demands": [1, 1, 1]}, "depot .* must have demand 0"),
        ({"demands": ["0", "1", "1"]}, "array of numbers"),
        ({"demands": [[0, 1, 1]]}, "one number a node"),
        ({"demands": [0]}, "no customers"),
        ({"demands": np.zeros(20_002)}, "limit of 20,000"),
        ({"capacity": 0}, "capacity must be positive"),
        ({"capacity": 1e16}, "capacity is too large"),
        ({"coords": None}, "coords, distances or both"),
        ({"coords": COORDS[:2]}, r"shape \(3, 2\)"),
        ({"coords": [[0, 0], [1], [2, 2]]}, "equal length"),
        ({"coords": [[0, 0], [1, math.inf], [2, 2]]}, "coordinate of customer 1"),
        ({"coords": [[0, 0], [1, 1], [-1e200, 2]]}, "customer 2 is too large"),
        ({"coords": [[0, 0], [120, 1], [2, 2]], "metric": "haversine"}, "customer 1.*swapped"),
        ({"coords": [[0, 0], [1, 1], [2, 181]], "metric": "haversine"}, "longitude of customer 2"),
        ({"distances": [[0, 1], [1, 0]]}, r"shape \(3, 3\)"),
        ({"distances": [[0, 1, 2], [3, 0, -4], [5, 6, 0]]}, "customer 1 to customer 2 is neg"),
        ({"distances": [[0, 1, 2], [3, 0, 4], [math.inf, 6, 0]]}, "customer 2 to the depot"),
        ({"ids": ["d", "a", "a"]}, "duplicate id 'a'"),
        ({"ids": ["d", "a"]}, "3 entries"),
        ({"ids": "dab"}, "sequence of strings"),
        ({"ids": ["d", None, "b"]}, "row 1"),
        ({"metric": "taxi"}, "metric must be one of"),
        ({"rounding": "auto"}, "rounding must be one of"),
        ({"max_route_length": -1}, "max_route_length must be positive"),
        ({"name": 3}, "name must be a string"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(InputError, match=message):
        make(**change)


def test_a_road_factor_stretches_distances_before_they_are_rounded():
    instance = Instance([0, 1], 1, coords=[(0, 0), (3, 4)], road_factor=1.3, rounding="nearest")
    assert instance.distances[0, 1] == 7


def test_units_are_labels_that_do_not_tell_instances_apart():
    plain, labelled = (
        Instance([0, 1], 1, coords=[(0, 0), (3, 4)], units=units)
        for units in (None, {"distance": "mi"})
    )
    assert (labelled.units.distance, labelled) == ("mi", plain)
    with pytest.raises(InputError, match="unit of distance must be one of"):
        Instance([0, 1], 1, coords=[(0, 0), (3, 4)], units={"distance": "furlong"})


def test_a_lack_of_memory_says_how_much_was_needed(monkeypatch):
    def exhaust(shape):
        raise MemoryError

    instance = Instance(np.zeros(20_000), 1, coords=np.zeros((20_000, 2)))
    monkeypatch.setattr(np, "empty", exhaust)
    with pytest.raises(MemoryError, match=r"3\.2 GB .* 20,000 places"):
        _ = instance.distances
