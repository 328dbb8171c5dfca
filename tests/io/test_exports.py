import csv
import json
from pathlib import Path

import numpy as np
import pytest
import vrplib

from pymoo_gvrppc import GVRPPCWE, InputError, Instance, load_front
from pymoo_gvrppc.io.exports.csv_tables import write_front_csv, write_routes_csv
from pymoo_gvrppc.io.exports.geojson import write_geojson
from pymoo_gvrppc.io.exports.solution_file import write_solution
from tests.small_day import cheapest_plan, small_day

DATA = Path(__file__).parents[1] / "data"


@pytest.fixture
def front():
    return load_front(DATA / "front-v1.json")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "export"


def plan_of(instance, **routes):
    problem = GVRPPCWE(instance, n_private=1)
    return problem, problem.decode(problem.encode(**routes))


def table(path):
    with path.open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_front_csv(front, path):
    write_front_csv(path, front)
    assert path.read_text().splitlines() == [
        "plan,cost,emissions,equity",
        "1,22.0,21.125,7.0",
        "2,24.0,16.125,2.0",
    ]


def test_front_csv_has_all_three_figures_and_counts_the_unserved(path):
    write_front_csv(path, load_front(DATA / "front-v2.json"))
    assert path.read_text().splitlines() == [
        "plan,cost,emissions,equity,unserved",
        "1,55.0,23.625,21.0,1",
        "2,65.0,26.125,11.0,1",
    ]


def test_routes_csv_of_a_full_day(path):
    write_routes_csv(path, small_day(), cheapest_plan(small_day()), 1)
    assert path.read_text().splitlines() == [
        "plan,route,fleet,stop,id,demand,load,leg,distance,x,y,"
        "vehicle,depot,demand_2,load_2,arrival,service_start,departure,emissions_share",
        "1,1,private,0,yard,0,3,0,0,0,0,van,yard,0,2,,19,24,0",
        "1,1,private,1,bakery,2,1,3,3,0,3,van,yard,1,1,30,30,31,7.43181818182",
        "1,1,private,2,mill,1,0,4,7,4,3,van,yard,1,0,39,40,41,6.19318181818",
        "1,1,private,3,yard,0,0,5,12,0,0,van,yard,0,0,51,,,0",
        "1,2,carrier,0,dock,0,4,0,0,10,0,bike,dock,0,1,,0,0,0",
        "1,2,carrier,1,school,4,0,5,5,10,5,bike,dock,1,0,10,10,11,2.5",
        "1,,outsourced,,farm,3,,,,-6,8,,,1,,,,,7.5",
        "1,,unserved,,kiosk,1,,,,16,8,,,1,,,,,0",
    ]


def test_routes_csv_gains_only_the_columns_that_apply(path):
    instance = Instance([0, 1], 1, distances=[[0, 1], [1, 0]], durations=[[0, 7], [9, 0]])
    write_routes_csv(path, *plan_of(instance, private=[[1]]), 1)
    assert path.read_text().splitlines() == [
        "plan,route,fleet,stop,id,demand,load,leg,distance,arrival,service_start,departure,emissions_share",
        "1,1,private,0,0,0,1,0,0,,0,0,0",
        "1,1,private,1,1,1,0,1,1,7,7,7,0.139025464245",
        "1,1,private,2,0,0,0,1,2,16,,,0",
    ]


def test_no_name_in_routes_csv_is_a_formula(path):
    problem = small_day("=van", "@b\n1,2", ids=["+yard", *"abcd", "=farm", "f"])
    write_routes_csv(path, problem, cheapest_plan(problem), 1)
    rows = table(path)
    assert {row["vehicle"] for row in rows} == {"'=van", "'@b\n1,2", ""}
    assert (rows[1]["depot"], rows[6]["id"]) == ("'+yard", "'=farm")


def test_routes_csv_returns_only_private_vehicles_to_the_depot(front, path):
    write_routes_csv(path, front.problem, front.problem.decode(front.X[0]), 1)
    assert path.read_text().splitlines() == [
        "plan,route,fleet,stop,id,demand,load,leg,distance,x,y,emissions_share",
        "1,1,private,0,yard,0,3,0,0,0,0,0",
        "1,1,private,1,007,2,1,3,3,0,3,7.43181818182",
        "1,1,private,2,bakery,1,0,4,7,4,3,6.19318181818",
        "1,1,private,3,yard,0,0,5,12,0,0,0",
        "1,2,carrier,0,yard,0,4,0,0,0,0,0",
        "1,2,carrier,1,mill,4,0,5,5,-5,0,7.5",
    ]


def test_routes_csv_follows_a_one_way_matrix_and_marks_utf8_for_excel(path):
    front = load_front(DATA / "front-v1-matrix.json")
    write_routes_csv(path, front.problem, front.problem.decode(front.X[0]), 1)
    assert path.read_text(encoding="utf-8").splitlines() == [
        "\ufeffplan,route,fleet,stop,id,demand,load,leg,distance,emissions_share",
        "1,1,private,0,0,0,3,0,0,0",
        "1,1,private,1,Zürich,1,2,10,10,1.22950819672",
        "1,1,private,2,2,2,0,5,15,73.7704918033",
        "1,1,private,3,0,0,0,40,55,0",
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
    write_routes_csv(path, *plan_of(instance, carrier=[[1]]), 1)
    assert [row["id"] for row in table(path)] == ["depot", cell]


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


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("van 3.5 t", "van 3.5 t"),
        ("007", '"007"'),
        ("Route van", r'"\u0052oute van"'),
        ("a\nCost: 1\u2028", r'"a\n\u0043ost: 1\u2028"'),
    ],
)
def test_vrplib_reads_a_solution_whatever_its_vehicles_are_called(name, written, path):
    write_solution(path, cheapest_plan(small_day(name)))
    assert vrplib.read_solution(path) == {
        "routes": [[2, 3], [4]],
        **{"cost": 55, "emissions": 23.625, "equity": 21, "private": 1},
        **{"vehicle #1": written, "vehicle #2": "bike", "outsourced": 5, "unserved": 6},
    }
    assert name == written or json.loads(written) == name


def test_a_plan_without_routes_is_exported(path):
    problem = small_day(tariffs=[1] * 7)
    plan = problem.decode(problem.encode(outsourced=range(2, 7)))
    write_routes_csv(path, problem, plan, 1)
    assert [row["fleet"] for row in table(path)] == ["outsourced"] * 5
    write_solution(path, plan)
    solution = vrplib.read_solution(path)
    assert (solution["routes"], solution["outsourced"]) == ([], "2 3 4 5 6")


def test_geojson_of_a_full_day(path):
    plane = small_day().instance
    problem = small_day(distances=plane.distances, metric="haversine")
    write_geojson(path, problem, cheapest_plan(problem))
    features = json.loads(path.read_text())["features"]
    van, _, yard, dock, _, mill, _, farm, kiosk = (each["properties"] for each in features)
    whose = {"route": 1, "fleet": "private", "vehicle": "van", "depot": "yard"}
    assert van == whose | {
        **{"kind": "route", "length": 12, "load": 3, "load_2": 2, "cost": 38},
        **{"emissions": 13.625, "start": 19, "duration": 32},
    }
    assert mill == whose | {
        **{"kind": "customer", "stop": 2, "id": "mill", "demand": 1, "demand_2": 1},
        **{"arrival": 39, "service_start": 40, "departure": 41},
        "emissions_share": pytest.approx(13.625 * 5 / 11),
    }
    assert [yard, dock] == [{"kind": "depot", "id": name} for name in ("yard", "dock")]
    assert farm == {"kind": "outsourced", "id": "farm", "demand": 3, "demand_2": 1} | {
        "emissions_share": 7.5,
        "tariff": 7,
    }
    assert kiosk == {"kind": "unserved", "id": "kiosk", "demand": 1, "demand_2": 1} | {
        "emissions_share": 0
    }
    _, bike, *points = (each["geometry"]["coordinates"] for each in features)
    assert (bike, points) == ([[0, 10], [5, 10]], np.fliplr(plane.coords).tolist())


def test_geojson_puts_longitude_first(path):
    coords = [(50, 8), (51, 8), (50, 9)]
    instance = Instance([0, 1, 2], 2, coords=coords, metric="haversine", ids=["D", "a", "b"])
    write_geojson(path, *plan_of(instance, private=[[1]], carrier=[[2]]))
    collection = json.loads(path.read_text())
    assert collection["type"] == "FeatureCollection"
    loop, line, _, _, last = features = collection["features"]
    assert [feature["geometry"] for feature in features] == [
        {"type": "LineString", "coordinates": [[8, 50], [8, 51], [8, 50]]},
        {"type": "LineString", "coordinates": [[8, 50], [9, 50]]},
        *({"type": "Point", "coordinates": [lon, lat]} for lat, lon in coords),
    ]
    assert loop["properties"]["length"] == pytest.approx(2 * 111.195, abs=0.01)
    visit = {"kind": "customer", "route": 2, "fleet": "carrier", "stop": 1, "id": "b", "demand": 2}
    assert last["properties"] == visit | {"emissions_share": line["properties"]["emissions"]}


@pytest.mark.parametrize(
    ("coords", "parts"),
    [
        (
            [(0, 179), (4, -177)],
            [[[179, 0], [180, 1]], [[-180, 1], [-177, 4], [-180, 1]], [[180, 1], [179, 0]]],
        ),
        ([(0, 180), (4, -177)], [[[-180, 0], [-177, 4], [-180, 0]]]),
        ([(0, 179), (4, -180)], [[[179, 0], [180, 4]], [[180, 4], [179, 0]]]),
        ([(0, 180), (0, -180)], [[[180, 0], [180, 0]]]),
        ([(0, -90), (4, 89)], [[[-90, 0], [89, 4], [-90, 0]]]),
    ],
)
def test_geojson_lines_are_cut_at_the_antimeridian(coords, parts, path):
    instance = Instance([0, 1], 1, coords=coords, metric="haversine")
    write_geojson(path, *plan_of(instance, private=[[1]]))
    shape, lines = ("LineString", parts[0]) if len(parts) == 1 else ("MultiLineString", parts)
    geometry = json.loads(path.read_text())["features"][0]["geometry"]
    assert geometry == {"type": shape, "coordinates": lines}


def test_geojson_turns_tsplib_minutes_into_degrees(path):
    instance = Instance([0, 1], 1, coords=[(48.30, -11.45), (49, 11.15)], metric="geo")
    write_geojson(path, *plan_of(instance, carrier=[[1]]))
    start, end = json.loads(path.read_text())["features"][0]["geometry"]["coordinates"]
    assert [*start, *end] == pytest.approx([-11.75, 48.5, 11.25, 49])


def test_geojson_refuses_plane_coordinates(front, path):
    with pytest.raises(InputError, match="no latitudes"):
        write_geojson(path, front.problem, front.problem.decode(front.X[0]))
    assert not path.exists()
