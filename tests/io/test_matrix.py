import json
import re

import numpy as np
import pytest

from pymoo_gvrppc.errors import InputError, InputWarning
from tests.io.samples import (
    DISTANCES,
    MATRIX,
    PAIRS,
    TABLE,
    VALHALLA,
    VRPLIB,
    edited,
    load_table,
    write,
)

BARE = "0,1,2,3.5\n4,0,5,6\n7,8,0,9\n10,11,12,0\n"
ANNOTATED = (
    "ID,Name,Süd,007,Müller,Café,Total,Note\nSüd,Yard,0,1,2,3.5,6.5,\n007,Bond,4,0,5,6,15,toll\n"
    "Müller,Mill,7,8,0,9,24,\nCafé,Bar,10,11,12,0,33,\n,,,,,,78.5,\n"
)
STANDING = (
    ",Inn,Süd,007,Müller,Café\nInn,0,1,null,1,1\nSüd,1,0,1,2,3.5\n007,1,4,0,5,6\n"
    "Müller,1,7,8,0,9\nCafé,1,10,11,12,0\n"
)
NUMBERED = "id,demand\n0,0\n1,1\n2,1"

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def load(tmp_path):
    return lambda matrix, table=TABLE, **options: load_table(
        tmp_path, table, matrix=write(tmp_path, "roads.csv", matrix), **options
    )


FORMS = {
    "labelled": MATRIX,
    "bare": BARE,
    "named corner": "from/to" + MATRIX,
    "no corner": MATRIX[1:],
    "column labels only": "Café,007,Müller,Süd\n0,11,12,10\n6,0,5,4\n9,8,0,7\n3.5,1,2,0",
    "row labels only": "Café,0,11,12,10\n007,6,0,5,4\nMüller,9,8,0,7\nSüd,3.5,1,2,0",
    "rows and columns in different orders": (
        ",Café,Süd,007,Müller\nMüller,9,7,8,0\nSüd,3.5,0,1,2\nCafé,0,10,11,12\n007,6,4,0,5"
    ),
    "labels as a spreadsheet leaves them": edited(MATRIX, "007", "7").upper(),
    "decimal commas": MATRIX.replace(",", ";").replace(".", ",").encode("cp1252"),
    "bare with decimal commas": BARE.replace(",", "\t").replace(".", ",").encode("utf-16"),
    "spaces": edited(BARE, ",", "  "),
    "exponents": "\n".join(" ".join(f"{value:.18e}" for value in row) for row in DISTANCES),
    "title and margins": "Road km\n\n" + "".join(f",{line},\n" for line in MATRIX.splitlines()),
    "extra columns": ANNOTATED,
    "blank diagonal": re.sub(r"\b0\b", "", MATRIX),
    "bare with a blank diagonal": re.sub(r"\b0\b", "", BARE),
    "dashes on the diagonal": re.sub(r"\b0\b", "-", MATRIX),
    "standing": STANDING,
    "standing, no corner": STANDING[1:],
    "standing, named corner": "km" + STANDING,
    "standing, row labels only": STANDING.split("\n", 1)[1],
    "null diagonal": re.sub(r"\b0\b", "null", BARE),
    "list": PAIRS,
    "list without a header": PAIRS.split("\n", 1)[1],
    "list with other stops": PAIRS + "Inn,Süd,n/a\nSüd,Inn,?\n",
    "list in German": PAIRS.replace("From,To,Km", "Von,Nach,Entfernung").replace(",", ";"),
    "list of a GIS": PAIRS.replace("From,To,Km", "InputID,TargetID,total_cost"),
    "list in a workbook": {"Km": [line.split(",") for line in PAIRS.splitlines()]},
    "totals row": MATRIX + "Total,21,20,19,18.5\n",
    "totals row and column": edited(ANNOTATED, ",,,,,,78.5,", "Summe,,21,20,19,18.5,78.5,"),
    "standing, totals row": STANDING + "Total,4,22,21,20,19.5\n",
    "corner like a total": "Total km" + MATRIX,
    "crosses on the diagonal": re.sub(r"\b0\b", "x", MATRIX),
    "array": json.dumps(DISTANCES),
    "workbook": {"Notes": [["Road km"]], "Km": DISTANCES},
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(load, form):
    assert load(FORMS[form]).distances.tolist() == DISTANCES


@pytest.mark.parametrize(
    ("matrix", "expected"),
    [
        ("0,1,2\n1,0,1\n2,1,0", [[0, 1, 2], [1, 0, 1], [2, 1, 0]]),
        ("2,1,0\n0,6,5\n4,0,3\n2,1,0", [[0, 1, 2], [3, 0, 4], [5, 6, 0]]),
        (",2,1,0\n0,2,1,0\n1,4,0,3\n2,0,6,5", [[0, 1, 2], [3, 0, 4], [5, 6, 0]]),
    ],
)
def test_numeric_ids_are_told_from_distances(load, matrix, expected):
    instance = load(matrix, NUMBERED)
    assert instance.distances.tolist() == expected
    assert instance.coords is None


def test_a_bare_matrix_follows_the_tables_rows_wherever_the_depot_is(load):
    instance = load("0,1,2\n3,0,4\n5,6,0", "id,demand\nA,1\ndepot,0\nB,1")
    assert instance.distances.tolist() == [[0, 3, 4], [1, 0, 2], [6, 5, 0]]


def test_a_matrix_replaces_vrplib_distances_and_is_not_rounded(load):
    assert load(BARE, VRPLIB).distances.tolist() == DISTANCES


@pytest.mark.parametrize(
    ("matrix", "table", "message"),
    [
        ("0,1\n1,0", TABLE, "2 columns. Its size must be 4 by 4"),
        (BARE + BARE, TABLE, "goes on to line 6"),
        (edited(MATRIX, "Café,10,11,12,0\n", ""), TABLE, "4 rows"),
        (edited(MATRIX, "12,0", "12,0,1"), TABLE, "line 5 has 6 values"),
        (edited(ANNOTATED, "3.5,", "3,5,"), TABLE, "line 2 has 9 values"),
        (ANNOTATED + "Inn,Inn,1,1,1,1,4,", TABLE, "goes on to line 7"),
        (",0,1\n0,0,5\n1,5,0", NUMBERED, "besides its labels it has 2 columns"),
        ("0,1,2\n0,5,6\n5,0,7", NUMBERED, "3 rows"),
        (edited(MATRIX, "\nCafé", "\nBar"), TABLE, "line 5 the row label 'Bar'"),
        (edited(MATRIX, ",Café", ",007"), TABLE, "duplicate column label '007'"),
        (edited(MATRIX, "8,0", ",0"), TABLE, "gap: the distance from 'Müller' to '007' is"),
        (edited(BARE, "11,", ""), TABLE, "line 4: the matrix has a gap"),
        (edited(MATRIX, "7,8", ","), TABLE, r"gap: .* 'Müller' to 'Süd' \(and 1 more"),
        (edited(MATRIX, "8", "inf"), TABLE, "from 'Müller' to '007' has no value"),
        (edited(MATRIX, "8", "far"), TABLE, "line 4: the distance in column 3 .*'far'"),
        (edited(MATRIX, "8", "-1"), TABLE, "customer 007 is negative"),
        (MATRIX, TABLE + "Inn,1,1,1", "It lacks 'Inn'"),
        (edited(MATRIX, "8", "-8"), TABLE, "customer 'Müller' to customer 007 is negative"),
        (PAIRS + "Süd,007,2\n", TABLE, "from 'Süd' to '007' is listed twice"),
        (PAIRS, TABLE + "Inn,1,1,1", "no pair with 'Inn'"),
        (edited(PAIRS, "Süd,007,1", "Süd,007,far"), TABLE, "line 3: the distance .*'far'"),
        ("from,to,km\nSüd,007,1\nMüller,Café,1", TABLE, "lacks pairs .*'Süd' and 'Müller'"),
        (edited(PAIRS, "Km", "Minutes"), TABLE, "only travel times; .*--durations"),
        ('{"code": "NoTable", "message": "No route"}', TABLE, "an error, 'No route'"),
        ('{"distances": [[0, 1], [1, 0]]}', TABLE, "2 by 2, but there are 4 stops"),
        ('{"distances": [[0, 1, 2, 3]]}', TABLE, "both source and destination"),
        ('{"distances": [[0, true], [1, 0]]}', TABLE, "row 1 of 'distances' holds"),
        (edited(VALHALLA, '"distance": 8', '"distance": null'), TABLE, "'Müller' to '007' has no"),
        (VALHALLA[:-9], TABLE, "not whole JSON"),
        pytest.param('{"a": ' + "[" * 100_000, TABLE, "deeper than the limit of 32", id="deep"),
        ({"Km": DISTANCES, "Minutes": DISTANCES}, TABLE, "'Km' and 'Minutes'"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_refusals_name_the_file_and_the_cause(load, matrix, table, message):
    with pytest.raises(InputError, match=rf"roads\.csv: .*{message}"):
        load(matrix, table)


@pytest.mark.parametrize(
    "triangle",
    [
        "0\n1,0\n2,5,0\n3,6,9,0",
        "0,1,2,3\n,0,5,6\n,,0,9\n,,,0",
        "Süd,0\n007,1,0\nMüller,2,5,0\nCafé,3,6,9,0",
        "from,to,km\nSüd,007,1\nSüd,Müller,2\nCafé,Süd,3\n007,Müller,5\n007,Café,6\nMüller,Café,9",
    ],
)
def test_a_triangle_is_mirrored(load, triangle):
    assert load(triangle).distances.tolist() == [
        [0, 1, 2, 3],
        [1, 0, 5, 6],
        [2, 5, 0, 9],
        [3, 6, 9, 0],
    ]


def test_a_way_that_a_list_lacks_is_taken_from_the_way_back(load):
    with pytest.warns(InputWarning, match="from '007' to 'Süd' is not listed"):
        assert load(edited(PAIRS, "007,Süd,4\n", "")).distances[1, 0] == 1


def test_stops_may_have_the_names_of_a_lists_headings(load):
    instance = load(",Start,A,B\nStart,0,1,2\nA,3,0,4\nB,5,6,0", "id,demand\nStart,0\nA,1\nB,1")
    assert instance.distances.tolist() == [[0, 1, 2], [3, 0, 4], [5, 6, 0]]


def test_orders_at_one_place_share_its_row(load):
    instance = load(MATRIX, TABLE + "007,0,3.5,1")
    assert (instance.ids[4], instance.distances[4].tolist()) == ("007 (2)", [4, 0, 5, 6, 0])


SECONDS = (90 * np.array(DISTANCES)).tolist()
BOTH = {"distances": DISTANCES, "durations": SECONDS}
TIMED_PAIRS = "Origin ID,Destination ID,Distance (m),Travel time (s)\n" + "".join(
    f"{line},{90 * float(line.split(',')[2])}\n" for line in PAIRS.splitlines()[1:]
)


@pytest.mark.parametrize(
    ("answer", "unit"),
    [
        (json.dumps({"code": "Ok", **BOTH}), "m"),
        (json.dumps({"metadata": {"query": {"units": "km"}}, **BOTH}), "km"),
        (json.dumps({"distances": DISTANCES, "times": SECONDS}), "m"),
        (json.dumps({"sources_to_targets": BOTH}), "km"),
        (VALHALLA, "mi"),
        (TIMED_PAIRS, "m"),
    ],
    ids=["osrm", "openrouteservice", "graphhopper", "concise valhalla", "valhalla", "list"],
)
def test_one_file_gives_distances_and_times_with_their_units(load, answer, unit):
    instance = load(answer)
    assert (instance.distances.tolist(), instance.units.distance) == (DISTANCES, unit)
    assert instance.durations == pytest.approx(1.5 * np.array(DISTANCES))


def test_a_speed_is_converted_to_the_services_unit(load):
    instance = load(json.dumps({"code": "Ok", **BOTH}), speed=30)
    assert (instance.durations, instance.time_per_distance) == (None, pytest.approx(0.002))
    with pytest.raises(InputError, match=r"are in m; drop .*--distance-unit km"):
        load(json.dumps({"code": "Ok", **BOTH}), distance_unit="km")


def test_an_answer_for_other_places_is_doubted(load):
    answer = {
        "distances": [[0, 120_000], [120_000, 0]],
        "sources": [{"location": [8, 51]}, {"location": [8, 50]}],
    }
    with pytest.warns(InputWarning, match=r"row for 'D' is for \(51, 8\)"):
        load(json.dumps(answer), "id,lat,lon,demand\nD,50,8,0\nA,51,8,1")


ON_A_MERIDIAN = "id,lat,lon,demand\nD,50,8,0\nA,50.1,8,1\nB,50.2,8,1"
ROADS = [[0, 12, 24], [12, 0, 12], [24, 12, 0]]
SWAPPED = [{"lat": lat, "lon": 8} for lat in (50, 50.2, 50.1)]


@pytest.mark.parametrize(
    ("matrix", "options", "doubt"),
    [
        ({"distances": ROADS}, {}, r"read in m, .* 0\.00108 times .*--distance-unit km$"),
        ((1000 * np.array(ROADS)).tolist(), {"distance_unit": "km"}, "--distance-unit m$"),
        ([[0, 12, 0], *ROADS[1:]], {}, "from 'D' to 'B' is 0, but they lie 22 km apart"),
        ({"sources_to_targets": {"distances": ROADS}, "targets": SWAPPED}, {}, "column for 'A'"),
    ],
)
def test_coordinates_speak_against_a_matrix(load, matrix, options, doubt):
    load(json.dumps(ROADS), ON_A_MERIDIAN, distance_unit="km")
    with pytest.warns(InputWarning, match=doubt):
        load(json.dumps(matrix), ON_A_MERIDIAN, **options)


def test_travel_times_are_minutes_unless_said_otherwise(load, tmp_path):
    def minutes(times, **options):
        path = write(tmp_path, "times.csv", times)
        return load(
            "0,10\n10,0", "id,demand\nD,0\nA,1", durations=path, distance_unit="km", **options
        ).durations[0, 1]

    assert minutes("0,12\n13,0") == 12
    assert minutes("0:00,0:12:30\n0:13,0:00") == 12.5
    assert minutes("0,720\n780,0", duration_unit="s") == 12
    with pytest.warns(InputWarning, match=r"0\.833 km/h.*--duration-unit s$"):
        assert minutes("0,720\n780,0") == 720


TWO = "id,demand\nD,0\nA,1"


@pytest.mark.parametrize(
    ("matrix", "unit"),
    [
        ("km,D,A\nD,0,5\nA,0.9,0", "km"),
        ("Distances in miles\n,D,A\nD,0,5\nA,0.9,0", "mi"),
        ("Shortest ways (m)\n0,5\n0.9,0", "m"),
        ("Tour M\n,D,A\nD,0,5\nA,0.9,0", None),
        (",D,A\nUnit,km,km\nD,0,5\nA,0.9,0", "km"),
        (",D,A\nD,0 km,5 km\nA,900 m,0 km", "km"),
        ("from,to,distance\n,,km\nD,A,5\nA,D,0.9", "km"),
        ("from,to,km\nD,A,5\nA,D,900 m", "km"),
        ("from,to,Speed (km/h),km\nD,A,50,5\nA,D,60,0.9", "km"),
        ("from,to,Cost per km,Distance\nD,A,2,5\nA,D,2,0.9", None),
        ("from,to,Air distance (km),Road distance (km)\nD,A,4,5\nA,D,0.7,0.9", "km"),
    ],
)
def test_distances_and_their_unit_among_other_words(load, matrix, unit):
    instance = load(matrix, TWO)
    assert (instance.distances.tolist(), instance.units.distance) == ([[0, 5], [0.9, 0]], unit)


@pytest.mark.parametrize(
    "times",
    [
        "Seconds,D,A\nD,0,360\nA,3900,0",
        "from,to,time\n,,s\nD,A,360\nA,D,3900",
        "from,to,time (h)\nD,A,0.1\nA,D,1:05",
        "from,to,duration\nD,A,6 mins\nA,D,1 hour 5 mins",
        "from,to,Departure time,Travel time\nD,A,8:00,6\nA,D,9:00,65",
    ],
)
def test_times_and_their_unit_among_other_words(load, tmp_path, times):
    instance = load("0,1\n1,0", TWO, durations=write(tmp_path, "times.csv", times))
    assert instance.durations == pytest.approx(np.array([[0, 6], [65, 0]]))


@pytest.mark.parametrize(
    ("matrix", "doubt"),
    [
        ("Minutes,D,A\nD,0,5\nA,6,0", "headed 'min', which is no length"),
        ("To/From,D,A\nD,0,5\nA,6,0", "leading from its stop, though it says 'To/From'"),
        ("from,to,Car km,Truck km\nD,A,5,7\nA,D,6,8", "'Car km' is taken .* 'Truck km' is left"),
        ("from,to,km,time\nD,A,5,6:30\nA,D,6,7:10", r"hours:minutes, .* 0\.769 km/h"),
    ],
)
def test_doubts_about_headings(load, matrix, doubt):
    with pytest.warns(InputWarning, match=doubt):
        assert load(matrix, TWO).distances.tolist() == [[0, 5], [6, 0]]
