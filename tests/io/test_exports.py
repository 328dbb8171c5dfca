import csv
import json
from pathlib import Path

import pytest

from pymoo_gvrppc import GVRPPCWE, InputError, Instance, load_front
from pymoo_gvrppc.io.exports.csv_tables import write_front_csv, write_routes_csv
from pymoo_gvrppc.io.exports.geojson import write_geojson
from pymoo_gvrppc.io.exports.solution_file import write_solution

DATA = Path(__file__).parents[1] / "data"


@pytest.fixture
def front():
    return load_front(DATA / "front-v1.json")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "export"


def plan_of(instance, **routes):
    problem = GVRPPCWE(instance, n_private=1)
    return problem.decode(problem.encode(**routes))


def test_front_csv(front, path):
    write_front_csv(path, front)
    assert path.read_text().splitlines() == [
        "plan,cost,emissions,equity",
        "1,22.0,21.125,7.0",
        "2,24.0,16.125,2.0",
    ]


def test_routes_csv_returns_only_private_vehicles_to_the_depot(front, path):
    write_routes_csv(path, front.problem.instance, front.problem.decode(front.X[0]), 1)
    assert path.read_text().splitlines() == [
        "plan,route,fleet,stop,id,demand,load,leg,distance,x,y",
        "1,1,private,0,yard,0,3,0,0,0,0",
        "1,1,private,1,007,2,1,3,3,0,3",
        "1,1,private,2,bakery,1,0,4,7,4,3",
        "1,1,private,3,yard,0,0,5,12,0,0",
        "1,2,carrier,0,yard,0,4,0,0,0,0",
        "1,2,carrier,1,mill,4,0,5,5,-5,0",
    ]


def test_routes_csv_follows_a_one_way_matrix_and_marks_utf8_for_excel(path):
    front = load_front(DATA / "front-v1-matrix.json")
    write_routes_csv(path, front.problem.instance, front.problem.decode(front.X[0]), 1)
    assert path.read_text(encoding="utf-8").splitlines() == [
        "\ufeffplan,route,fleet,stop,id,demand,load,leg,distance",
        "1,1,private,0,0,0,3,0,0",
        "1,1,private,1,Zürich,1,2,10,10",
        "1,1,private,2,2,2,0,5,15",
        "1,1,private,3,0,0,0,40,55",
    ]


@pytest.mark.parametrize(
    ("label", "cell"),
    [
        ("=1+1", "'=1+1"),
        ("@home", "'@home"),
        ("+A1", "'+A1"),
        ("-1-1", "'-1-1"),
        ("-12", "-12"),
        ('a,"b"\nc', 'a,"b"\nc'),
    ],
)
def test_an_id_is_never_a_formula(label, cell, path):
    instance = Instance([0, 1], 1, coords=[(0, 0), (1, 0)], ids=["depot", label])
    write_routes_csv(path, instance, plan_of(instance, carrier=[[1]]), 1)
    with path.open(newline="") as file:
        assert [row["id"] for row in csv.DictReader(file)] == ["depot", cell]


def test_solution_file(front, path):
    write_solution(path, front.problem.decode(front.X[0]))
    assert path.read_text().splitlines() == [
        "Route #1: 1 2",
        "Route #2: 3",
        "Cost 22",
        "Emissions 21.125",
        "Equity 7",
        "Private 1",
    ]


def test_geojson_puts_longitude_first(path):
    coords = [(50, 8), (51, 8), (50, 9)]
    instance = Instance([0, 1, 2], 2, coords=coords, metric="haversine", ids=["D", "a", "b"])
    write_geojson(path, instance, plan_of(instance, private=[[1]], carrier=[[2]]))
    collection = json.loads(path.read_text())
    assert collection["type"] == "FeatureCollection"
    loop, _, _, _, last = features = collection["features"]
    assert [feature["geometry"] for feature in features] == [
        {"type": "LineString", "coordinates": [[8, 50], [8, 51], [8, 50]]},
        {"type": "LineString", "coordinates": [[8, 50], [9, 50]]},
        *({"type": "Point", "coordinates": [lon, lat]} for lat, lon in coords),
    ]
    assert loop["properties"]["length"] == pytest.approx(2 * 111.195, abs=0.01)
    visit = {"kind": "customer", "route": 2, "fleet": "carrier", "stop": 1, "id": "b", "demand": 2}
    assert last["properties"] == visit


def test_geojson_turns_tsplib_minutes_into_degrees(path):
    instance = Instance([0, 1], 1, coords=[(48.30, -11.45), (49, 11.15)], metric="geo")
    write_geojson(path, instance, plan_of(instance, carrier=[[1]]))
    start, end = json.loads(path.read_text())["features"][0]["geometry"]["coordinates"]
    assert [*start, *end] == pytest.approx([-11.75, 48.5, 11.25, 49])


def test_geojson_refuses_plane_coordinates(front, path):
    with pytest.raises(InputError, match="no latitudes"):
        write_geojson(path, front.problem.instance, front.problem.decode(front.X[0]))
    assert not path.exists()
