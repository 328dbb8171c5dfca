import contextlib
import inspect
import json
import math
import os
import warnings
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pymoo.optimize import minimize

from pymoo_gvrppc import (
    GVRPPCWE,
    ILS,
    EmissionModel,
    InputError,
    Instance,
    VehicleType,
    load_front,
    load_instance,
    save_front,
)
from pymoo_gvrppc.front import Front
from tests.disk import fill_disk
from tests.io.samples import edited
from tests.small_day import cheapest_plan, small_day

DATA = Path(__file__).parents[1] / "data"
VERSION_1 = DATA / "front-v1.json"
VERSION_1_MATRIX = DATA / "front-v1-matrix.json"
VERSION_2 = DATA / "front-v2.json"
SAMPLES = [VERSION_1, VERSION_1_MATRIX, VERSION_2]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "front.json"


def random_front(problem, size=20):
    """Random permutations, most of which spill customers into extra routes."""
    rng = np.random.default_rng(1)
    X = np.array([rng.permutation(problem.n_var) for _ in range(size)], dtype=np.int32)
    F, G = problem.evaluate(X, return_values_of=["F", "G"])
    return Front(problem, X, F, None, G)


def attributes(problem):
    """The value in force of each of the constructor's arguments."""
    return {name: getattr(problem, name) for name in inspect.signature(GVRPPCWE).parameters}


def test_version_1_loads():
    front = load_front(VERSION_1)
    assert front.problem.instance == Instance(
        [0, 2, 1, 4],
        5,
        coords=[(0, 0), (0, 3), (4, 3), (-5, 0)],
        ids=["yard", "007", "bakery", "mill"],
        name="three shops",
    )
    assert front.seed == 7
    assert front.problem.emissions == EmissionModel(1, 0.125)
    # Lengths 12 and 5, then 7 and 5; load times distance is 33 in both.
    assert front.F.tolist() == [[12 + 2 * 5, 17 + 33 / 8, 7], [2 * 12, 12 + 33 / 8, 2]]
    plans = [front.problem.decode(x) for x in front.X]
    assert [(plan.private, plan.carrier) for plan in plans] == [
        (((1, 2),), ((3,),)),
        ((), ((1, 2), (3,))),
    ]


def test_version_1_with_a_matrix_loads():
    problem = load_front(VERSION_1_MATRIX).problem
    assert problem.instance.distances.tolist() == [[0, 10, 300], [20, 0, 5], [40, 7, 0]]
    assert problem.instance.ids == ("0", "Zürich", "2")
    assert (problem.instance.max_route_length, problem.max_route_length) == (500, 400)
    assert (problem.n_private, problem.carrier_penalty, problem.equity) == (1, 4, "longest")


def test_version_2_loads():
    front = load_front(VERSION_2)
    assert attributes(front.problem) == attributes(small_day())
    # The van costs 10 + 12 + 32 / 2, and the farm's tariff is 7. The bike takes 11, then 21.
    assert front.F.tolist() == [[38 + 2 * 5 + 7, 32 - 11], [38 + 2 * 10 + 7, 32 - 21]]
    assert front.G.tolist() == [[1], [1]]
    assert front.problem.decode(front.X[0]) == cheapest_plan(small_day())


@pytest.mark.parametrize("fixture", SAMPLES)
def test_the_samples_are_what_is_written(fixture, path):
    save_front(load_front(fixture), path)
    assert path.read_text() == fixture.read_text()


VANS = [VehicleType("van", 5, count=2), VehicleType('"big"\n', 9, count=0)]
INSTANCE_CHANGES = [
    {"rounding": "tenths"},
    {"rounding": "tenths", "distances": np.arange(25).reshape(5, 5) * 1234.567},
    {"n_depots": 2},
    {"road_factor": 1.3},
    {"durations": np.arange(25).reshape(5, 5)},
    {"time_per_distance": 0},
    {"service_times": [0] * 5},
    {"time_windows": [(0, math.inf)] * 5},
    {"tariffs": [math.inf] * 5},
    {"tariffs": [0, 1, 2, 3, 4]},
    {"vehicles": VANS},
    {"vehicles": VANS, "capacity": None},
    {"demands": [(0, 0), (0, 2), (1, 1), (4, 0), (3, 1)], "capacity": (5, 2)},
]
PROBLEM_CHANGES = [
    {"vehicles": VANS},
    {"vehicles": VANS, "emissions": EmissionModel(1, 2)},
    {"vehicles": [VehicleType("private", 5, count=1), VehicleType("carrier", 5, fleet="carrier")]},
    {"vehicles": [VehicleType("a", 5, returns=False, max_length=9, max_duration=8, shift=(1, 20))]},
    {"workload": "stops"},
    {"outsourced_emissions": 0},
    {"objectives": ["emissions"]},
    {"objectives": ["cost", "equity"], "emissions": EmissionModel(1e15, 1e15)},
]


@pytest.mark.parametrize(
    ("data", "options"),
    [
        *((data, {}) for data in INSTANCE_CHANGES),
        *(({}, options) for options in PROBLEM_CHANGES),
        ({"vehicles": VANS}, {"n_private": 1}),
    ],
)
def test_whatever_version_1_cannot_hold_loads_back_from_version_2(data, options, path):
    coords = [(0, 0), (1, 1), (0, 3), (4, 3), (-5, 0)]
    instance = Instance(**{"demands": [0, 0, 1, 4, 3], "capacity": 5, "coords": coords} | data)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "all routes start from")
        problem = GVRPPCWE(instance, **options)
    front = random_front(problem)
    save_front(front, path)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        loaded = load_front(path)
    assert json.loads(path.read_text())["version"] == 2
    assert attributes(loaded.problem) == attributes(problem)
    assert np.array_equal(loaded.F, front.F)
    assert np.array_equal(loaded.constraints()[0], front.G)
    assert list(map(loaded.problem.decode, loaded.X)) == list(map(problem.decode, front.X))


def test_defaults_that_are_spelt_out_still_give_version_1(path):
    problem = load_front(VERSION_1).problem
    defaults = {name: getattr(problem, name) for name in ("outsourced_emissions", "objectives")}
    save_front(
        random_front(GVRPPCWE(problem.instance, emissions=problem.emissions, **defaults)), path
    )
    assert json.loads(path.read_text())["version"] == 1


def test_any_permutation_of_a_full_day_loads_back_as_its_plan(path):
    front = random_front(small_day(), 200)
    save_front(front, path)
    loaded = load_front(path)
    assert list(map(loaded.problem.decode, loaded.X)) == list(map(front.problem.decode, front.X))
    assert np.array_equal(loaded.G, front.G)


def test_a_single_optimum_loads_back_as_a_front_of_one(path):
    problem = GVRPPCWE(load_instance("tiny"), objectives=["emissions"])
    res = minimize(problem, ILS(n_jobs=1), ("n_gen", 1), seed=1)
    save_front(res, path)
    front = load_front(path)
    assert (front.X.tolist(), front.F.tolist()) == ([res.X.tolist()], [res.F.tolist()])


@pytest.mark.parametrize(("fixed_cost", "equity", "loads"), [(0, 1e-15, True), (1e9, 1e-3, False)])
def test_equity_is_checked_on_the_scale_of_the_workloads(fixed_cost, equity, loads, path):
    van = VehicleType("van", 1, fixed_cost=fixed_cost, cost_per_distance=0)
    instance = Instance([0, 1, 1], coords=[(0, 0), (0, 1), (1, 0)], vehicles=[van])
    save_front(random_front(GVRPPCWE(instance, workload="load"), 1), path)
    path.write_text(edited(path.read_text(), '"equity":0.0', f'"equity":{equity}'))
    with contextlib.nullcontext() if loads else pytest.raises(InputError, match="its equity"):
        assert load_front(path).F[0, 2] == equity


@pytest.mark.parametrize("name", ["demo", "asymmetric-30", "fractional-60"])
def test_a_result_loads_back_exactly(name, path):
    problem = GVRPPCWE(load_instance(name), carrier_penalty=1 + 1 / 3, equity="std")
    res = minimize(problem, ILS(n_jobs=1, max_front=50), ("n_gen", 2), seed=5)
    save_front(res, str(path))
    front = load_front(str(path))
    assert np.array_equal(front.X, res.X)
    assert np.array_equal(front.F, res.F)
    assert np.array_equal(front.problem.evaluate(front.X), res.F)
    assert front.problem.instance == problem.instance
    assert front.seed == 5


@pytest.mark.parametrize("limit", [math.inf, 2.5, 1.5])
@pytest.mark.parametrize("capacity", [0.6, 100])
def test_any_permutation_is_stored_as_the_plan_it_decodes_to(capacity, limit, path):
    rng = np.random.default_rng(2)
    instance = Instance([0, 0.1, 0.2, 0.3, 0.3, 0, 0.6], capacity, distances=rng.random((7, 7)))
    problem = GVRPPCWE(instance, n_private=3, max_route_length=limit)
    front = random_front(problem, 300)
    save_front(front, path)
    loaded = load_front(path)
    assert np.array_equal(loaded.F, front.F)
    for before, after in zip(front.X, loaded.X, strict=True):
        plan = problem.decode(before)
        assert np.array_equal(after, problem.encode(plan.private, plan.carrier))


@pytest.mark.parametrize(
    ("entry", "kind"),
    [(65535, "uint16"), (65536, "uint32"), (2**32, "float64"), (0.1, "float64")],
)
def test_a_matrix_is_stored_exactly_in_the_smallest_type(entry, kind, path):
    instance = Instance([0, 1], 1, distances=[[0, 3], [entry, 0]], coords=[(0, 0), (1, 1)])
    save_front(random_front(GVRPPCWE(instance)), path)
    assert json.loads(path.read_text())["instance"]["distances"]["type"] == kind
    assert load_front(path).problem.instance == instance


def test_a_lifted_limit_stays_lifted_and_text_stays_text(path):
    ids = ['"quoted"', "line\nbreak", "東京"]
    coords = [(48.1, 11.6), (48.2, 11.5), (48.3, 11.4)]
    instance = Instance(
        [0, 1, 1], 2, coords=coords, metric="haversine", max_route_length=1, ids=ids, name="\udcff"
    )
    save_front(random_front(GVRPPCWE(instance, max_route_length=math.inf)), path)
    problem = load_front(path).problem
    assert problem.instance == instance
    assert problem.max_route_length == math.inf


def test_rescaled_objectives_do_not_reach_the_file(path):
    front = load_front(VERSION_1)
    save_front(Front(front.problem, front.X, front.F / 100), path)
    assert np.array_equal(load_front(path).F, front.F)


def test_a_full_disk_keeps_the_previous_save(path, monkeypatch):
    save_front(load_front(VERSION_1), path)
    fill_disk(monkeypatch)
    with pytest.raises(OSError, match=r"No space left.*front\.json"):
        save_front(load_front(VERSION_1_MATRIX), path)
    assert path.read_text() == VERSION_1.read_text()
    assert os.listdir(path.parent) == ["front.json"]


def test_swapped_arguments_are_refused(path):
    with pytest.raises(InputError, match="expected the result"):
        save_front(path, load_front(VERSION_1))


@pytest.mark.parametrize(
    ("old", "new"), [("{\n", "\ufeff{\n"), ("\n", "\r\n"), ('"seed"', '"later": [], "seed"')]
)
def test_an_editor_or_a_later_release_may_add_to_the_file(old, new, path):
    path.write_bytes(VERSION_1.read_text().replace(old, new, 1).encode())
    assert len(load_front(path).F) == 2


def test_a_file_cut_anywhere_is_called_truncated(path):
    whole = VERSION_1_MATRIX.read_bytes().rstrip()
    for size in range(0, len(whole), 7):
        path.write_bytes(whole[:size])
        with pytest.raises(InputError, match=r"front\.json is truncated"):
            load_front(path)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 3', "version 3, newer than version 2.*upgrade"),
        ('"version": 1', '"version": "1"', "format version .* must be a whole number"),
        ("pymoo-gvrppc front", "other", "not a front saved by"),
        ('"n_private": 1', '"n_private": null', "n_private must be a whole number"),
        ('"carrier_penalty": 4.0', '"carrier_penalty": null', "carrier_penalty must be a number"),
        ('"n_private": 1', '"n_private": 0', "plan 1: 1 private routes exceed"),
        ('"capacity": 3.0', '"capacity": 2.5', "plan 1: private route 1 carries 3"),
        ("[1,2]", "[2,1]", "plan 1: its cost is given as 55, but .* 327"),
        ("[1,2]", "[1,1]", "plan 1: customer 1 is visited 2 times"),
        ("[1,2]", "[1,3]", "route 0 must list customer numbers from 1 to 2"),
        ('"demands"', '"weights"', "'demands' is missing"),
        ("[1,2]", "[1]", "plan 1: customer 2 is visited 0 times"),
        ('"carrier":[0]', '"carrier":[-1]', "plan 2: 'carrier' must hold positions"),
        ('"cost":60.0', '"cost":59.0', "plan 2: its cost is given as 59, but .* 60"),
        ('"cost":60.0', '"cost":NaN', "plan 2: cost must be a finite number"),
        ("uint16", "int8", "type of distances"),
        ("AAAKACwB", "AAAKAA==", "row 0 of the distances does not have 3 entries"),
        ("AAAKACwB", "AAA?", "row 0 of the distances is not base64"),
    ],
)
def test_a_fault_is_named(old, new, message, path):
    path.write_text(VERSION_1_MATRIX.read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        load_front(path)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"tariffs"', '"prices"', "'tariffs' is missing"),
        ('"max_stops":1,', "", "vehicle type 2: 'max_stops' is missing"),
        ('"depot":1', '"depot":2', "'bike' has the unknown depot 2"),
        ('"n_private": null', '"n_private": 1', "cannot go with vehicles"),
        ("[20.0,30.0]", "[null,30.0]", "opening time of customer 'bakery'"),
        ("[20.0,30.0]", "[0,10]", "'bakery' is out of reach"),
        ("[2,3]", "[3,2]", "plan 1: van route 1 comes too late"),
        ("[2,3]", "[1,3]", "route 0 must list customer numbers from 2 to 6"),
        ('"bike":[1]', '"lorry":[1]', "plan 1: there is no vehicle type 'lorry'"),
        ('[0],"bike":[1]', "[0,1]", "plan 1: 2 van routes exceed the fleet of 1"),
        ('[5],"unserved":[6]', '[5,6],"unserved":[]', "plan 1: customer 'kiosk' has no tariff"),
        ('[5],"unserved":[6]', '[],"unserved":[5,6]', "plan 1: customer 'farm' has a tariff"),
        ('"unserved":[4]', '"unserved":[6]', "plan 2: customer 4 is visited 0 times"),
        ('"unserved":[4]', '"unserved":[0]', "plan 2: 'unserved' must list customer numbers"),
        ('"emissions":23.625', '"emissions":23', "plan 1: its emissions is given as 23, .* 23.625"),
    ],
)
def test_a_fault_in_version_2_is_named(old, new, message, path):
    path.write_text(edited(VERSION_2.read_text(), old, new))
    with pytest.raises(InputError, match=message):
        load_front(path)


@pytest.mark.parametrize("heavy", [1, 2])
def test_a_customer_whom_an_unlimited_type_can_take_is_not_unserved(heavy, path):
    fleet = [VehicleType("bike", 1), VehicleType("van", 2, count=1)]
    problem = GVRPPCWE(Instance([0, 1, heavy], coords=np.eye(3, 2), vehicles=fleet))
    X = problem.encode(routes=[("bike", [1]), ("van", [2])])[None]
    save_front(Front(problem, X, np.zeros((1, 3))), path)
    document = json.loads(path.read_text())
    document["plans"][0] |= {"routes": {"van": [1]}, "unserved": [1]}
    path.write_text(json.dumps(document))
    with pytest.raises(InputError, match="customer 1 cannot be unserved: 'bike' can take it"):
        load_front(path)


@pytest.mark.parametrize("content", [b"plan,cost\n1,2\n", b"[]", b"\x80\x04pickle", b"{}"])
def test_another_kind_of_file_is_refused(content, path):
    path.write_bytes(content)
    with pytest.raises(InputError, match="not a front saved by"):
        load_front(path)


def test_a_missing_file_is_refused(path):
    with pytest.raises(InputError, match=r"cannot read .*front\.json"):
        load_front(path)


def slots(value):
    """Every container in a parsed document, with each of its keys."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from slots(value[key])


JSON_VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner),
    max_leaves=4,
)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(fixture=st.sampled_from(SAMPLES), value=st.integers(0, 7) | JSON_VALUES, data=st.data())
def test_a_mangled_file_gives_a_true_front_or_an_input_error(
    tmp_path_factory, fixture, value, data
):
    document = json.loads(fixture.read_text())
    owner, key = data.draw(st.sampled_from(list(slots(document))))
    owner[key] = value
    path = tmp_path_factory.getbasetemp() / "mangled.json"
    path.write_text(json.dumps(document))
    with contextlib.suppress(InputError):
        front = load_front(path)
        F, G = front.problem.evaluate(front.X, return_values_of=["F", "G"])
        assert np.allclose(F, front.F)
        assert np.array_equal(G, front.constraints()[0])
