import pytest

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.loading import load_instance
from tests.io.samples import VRPLIB, edited, write

SYMMETRIC = [[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]


@pytest.fixture
def load(tmp_path):
    return lambda content, **options: load_instance(write(tmp_path, "a.vrp", content), **options)


def explicit(layout, weights):
    start, end = VRPLIB.index("NODE_COORD_SECTION"), VRPLIB.index("DEMAND_SECTION")
    head = edited(VRPLIB[:start], "EUC_2D", f"EXPLICIT\nEDGE_WEIGHT_FORMAT : {layout}")
    return f"{head}EDGE_WEIGHT_SECTION\n{weights}\n{VRPLIB[end:]}"


def with_line(line):
    return edited(VRPLIB, "EOF", f"{line}\nEOF")


def test_the_clean_file(load):
    instance = load(VRPLIB)
    assert (instance.name, instance.capacity, instance.rounding) == ("sample", 10, "nearest")
    assert instance.ids == ("1", "2", "3", "4")
    assert instance.demands.tolist() == [0, 2, 1, 4]
    assert instance.distances[1].tolist() == [3, 0, 4, 6]


FORMS = {
    "bom": VRPLIB.encode("utf-8-sig"),
    "utf-16": VRPLIB.encode("utf-16"),
    "lower case": VRPLIB.lower(),
    "crlf": edited(VRPLIB, "\n", "\r\n"),
    "cr": edited(VRPLIB, "\n", "\r"),
    "tabs and blank lines": edited(VRPLIB, " ", "\t").replace("\n", "\t\n\n "),
    "no-break spaces": edited(VRPLIB, " ", "\xa0"),
    "tight colons": edited(VRPLIB, " : ", ":"),
    "no colons": edited(VRPLIB, " : ", " "),
    "colon after a section": edited(VRPLIB, "_SECTION", "_SECTION :"),
    "header after sections": edited(with_line("CAPACITY: 10"), "CAPACITY : 10\n", ""),
    "rows out of order": edited(VRPLIB, "2 0 3\n3 4 3", "3 4 3\n2 0 3"),
    "no EOF": edited(VRPLIB, "\n-1\nEOF\n", ""),
    "no depot section": edited(VRPLIB, "DEPOT_SECTION\n1\n-1\n", ""),
    "no dimension": edited(VRPLIB, "DIMENSION : 4\n", ""),
    "keywords in a comment": "COMMENT : no DEMAND_SECTION: TIME_WINDOW, EOF\n" + VRPLIB,
    "fleet size": with_line("VEHICLES : 3"),
    "service time without a limit": with_line("SERVICE_TIME : 10"),
}


@pytest.mark.parametrize("form", FORMS)
def test_other_forms_give_the_clean_result(load, form):
    assert load(FORMS[form]) == load(VRPLIB)


def test_is_recognised_under_any_file_name(load, tmp_path):
    assert load_instance(write(tmp_path, "a.txt", VRPLIB)) == load(VRPLIB)


def test_eof_inside_a_name(load):
    assert load(edited(VRPLIB, "sample", "GEOFF EOF")).name == "GEOFF EOF"


def test_nodes_numbered_from_zero(load):
    text = "CAPACITY: 5\nNODE_COORD_SECTION\n0 0 0\n1 3 4\nDEMAND_SECTION\n1 2\n0 0\n"
    instance = load(text + "DEPOT_SECTION\n0\n-1")
    assert (instance.ids, instance.demands.tolist()) == (("0", "1"), [0, 2])


def test_a_later_depot_moves_to_the_front_with_its_distances(load):
    text = explicit("FULL_MATRIX", "0 1 2 3 4 0 5 6 7 8 0 9 10 11 12 0")
    text = edited(text, "1 0\n2 2\n3 1", "1 1\n2 2\n3 0")
    instance = load(edited(text, "1\n-1", "3\n-1"))
    assert instance.ids == ("3", "1", "2", "4")
    assert instance.demands.tolist() == [0, 1, 2, 4]
    assert instance.distances.tolist() == [
        [0, 7, 8, 9],
        [2, 0, 1, 3],
        [5, 4, 0, 6],
        [12, 10, 11, 0],
    ]
    assert load(text, depot=3) == instance


@pytest.mark.parametrize("separator", [" ", "\n"])
@pytest.mark.parametrize(
    ("layout", "weights"),
    [
        ("FULL_MATRIX", "9999 1 2 3 1 9999 4 5 2 4 9999 6 3 5 6 9999"),
        ("UPPER_ROW", "1 2 3 4 5 6"),
        ("LOWER_ROW", "1 2 4 3 5 6"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
        ("UPPER_COL", "1 2 4 3 5 6"),
        ("LOWER_COL", "1 2 3 4 5 6"),
        ("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
        ("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
    ],
)
def test_explicit_matrices(load, layout, weights, separator):
    assert load(explicit(layout, weights.replace(" ", separator))).distances.tolist() == SYMMETRIC


@pytest.mark.parametrize(
    ("weight_type", "expected"),
    [("EUC_2D", 9), ("CEIL_2D", 10), ("MAN_2D", 12), ("MAX_2D", 9), ("ATT", 3), ("GEO", 1056)],
)
def test_weight_types(load, weight_type, expected):
    assert load(edited(VRPLIB, "EUC_2D", weight_type)).distances[2, 3] == expected


def test_rounding(load):
    fractional = edited(VRPLIB, "2 0 3\n3 4 3", "2 1.5 2\n3 1.5 2")
    assert load(fractional).distances[1, :3].tolist() == [2.5, 0, 0]
    assert load(fractional, rounding="nearest").distances[0, 1] == 3
    assert load(VRPLIB, rounding="none").distances[1, 3] == pytest.approx(34**0.5)
    assert load(explicit("UPPER_ROW", "1.5 2 3 4 5 6")).distances[0, 1] == 1.5


def test_length_limit_and_capacity(load):
    instance = load(with_line("DISTANCE : 12.5\nSERVICE_TIME : 0"), capacity=7)
    assert (instance.max_route_length, instance.capacity) == (12.5, 7)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (edited(VRPLIB, "1\n-1", "1\n2\n-1"), "several depots"),
        (with_line("PICKUP_AND_DELIVERY_SECTION"), "pickups"),
        (with_line("BACKHAUL_SECTION"), "pickups"),
        (with_line("FIXED_EDGES_SECTION"), "FIXED_EDGES_SECTION is not supported"),
        (edited(VRPLIB, "CVRP", "TSP"), "TYPE 'TSP'"),
        (edited(VRPLIB, "EUC_2D", "EUC_3D"), "three-dimensional"),
        (edited(VRPLIB, "EUC_2D", "XRAY1"), "XRAY1"),
        (edited(VRPLIB, "DIMENSION : 4", "DIMENSION : 5"), "DIMENSION is 5, but .* 4 rows"),
        (edited(VRPLIB, "DIMENSION : 4", "DIMENSION : 20002"), "line 3: .*limit of 20,000"),
        (edited(VRPLIB, "3 4 3", "2 4 3"), "line 9: duplicate node 2"),
        (edited(VRPLIB, "3 1\n", ""), "node 3 is missing from DEMAND_SECTION"),
        (edited(VRPLIB, "3 1\n", "3\n"), "line 14: the demand of node 3 is missing"),
        (edited(VRPLIB, "3 1\n", "3 one\n"), "line 14: the demand of node 3 .*'one'"),
        (edited(VRPLIB, "3 1\n", "3 1 2\n"), "line 14: node 3 has more values"),
        (edited(VRPLIB, "3 1\n", "3 -1\n"), "customer 3 is negative"),
        (edited(VRPLIB, "3 1\n", "3 11\n"), "customer 3, 11, is above the capacity"),
        (edited(VRPLIB, "CAPACITY : 10\n", ""), "--capacity"),
        (with_line("CAPACITY : 11"), "CAPACITY is given twice"),
        (with_line("DISTANCE : 0"), "DISTANCE must be positive"),
        (edited(VRPLIB, "1\n-1", "9\n-1"), "node 9, which does not exist"),
        (with_line("EDGE_WEIGHT_SECTION\n1 2 3 4 5 6"), "needs the type EXPLICIT"),
        (explicit("UPPER_ROW", "1 2 3 4 5"), "has 5 numbers, but .* has 6"),
        (explicit("UPPER_ROW", "1 2 3\ninf 5 6"), "customer 2 to customer 3 .*inf"),
        (explicit("UPPER_ROW", "1 2 3\n? 5 6"), "line 9: a distance"),
        (explicit("SPIRAL", "1 2 3 4 5 6"), "SPIRAL"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_refusals_name_the_file_and_the_cause(load, text, message):
    with pytest.raises(InputError, match=rf"a\.vrp: .*{message}"):
        load(text)
