"""VRPLIB files with hours, fleets, depots and prizes, and Solomon's layout."""

from dataclasses import replace
from math import inf

import pytest

from pymoo_gvrppc import GVRPPCWE, EmissionModel, InputError, Instance, VehicleType, load_instance
from tests.io.samples import DAY, SOLOMON, VRPLIB, edited, write

WINDOWS = "TIME_WINDOW_SECTION\n1 0 90\n2 5 20\n3 0 inf\n4 30 40"
MIXED = "CAPACITY_SECTION\n1 4\n2 9\n3 4"


@pytest.fixture
def load(tmp_path):
    return lambda content, **options: load_instance(write(tmp_path, "a.vrp", content), **options)


def typed(kind, *lines):
    """The sample as another TYPE, with more lines. Vehicles' capacities replace the common one."""
    text = edited(VRPLIB, "TYPE : CVRP", f"TYPE : {kind}" if kind else "")
    if any(line.startswith("CAPACITY") for line in lines):
        text = edited(text, "CAPACITY : 10", "")
    return edited(text, "EOF", "\n".join(lines))


def two_depots(*lines, kind="MDVRP"):
    return edited(edited(typed(kind, *lines), "1\n-1", "3\n1"), "3 1\n4 4", "3 0\n4 4")


def test_every_keyword(load):
    van = VehicleType(
        "small van",
        (5, 2),
        count=2,
        depot=1,
        fixed_cost=10,
        cost_per_distance=0.5,
        cost_per_time=0.25,
        emissions=EmissionModel(0.2, 0.01),
        max_length=40,
        max_duration=80,
        max_stops=2,
        shift=(5, 95),
    )
    hired = VehicleType(
        "hired", (9, 3), fleet="carrier", cost_per_distance=3, emissions=EmissionModel(0.5, 0.02)
    )
    assert load(DAY) == Instance(
        [(0, 0), (0, 0), (2, 1), (4, 2)],
        coords=[(0, 0), (4, 3), (0, 3), (-5, 0)],
        ids=[1, 3, 2, 4],
        name="day",
        n_depots=2,
        time_per_distance=2,
        service_times=[1, 3, 2, 4],
        time_windows=[(0, 100), (0, inf), (20, 30), (40, 60)],
        tariffs=[inf, inf, 7, inf],
        vehicles=[van, hired],
    )


def test_durations_follow_their_nodes(load):
    matrix = "EDGE_DURATION_SECTION\n0 1 2 3\n4 0 5 6\n7 8 0 9\n10 11 12 0"
    instance = load(edited(DAY, "DURATION_PER_DISTANCE : 2", matrix))
    assert instance.durations[:2].tolist() == [[0, 2, 1, 3], [7, 0, 8, 9]]


@pytest.mark.parametrize(
    ("kind", "lines", "distance"),
    [
        ("CVRP", [WINDOWS], 6),
        ("", [WINDOWS], 6),
        ("OVRP", [], 6),
        ("CVRPTW", [WINDOWS], 5.8),
        ("vrptw", [WINDOWS], 5.8),
        ("PC-VRPTW", [WINDOWS, "PRIZE_SECTION\n1 0\n2 1\n3 1\n4 1"], 5.8),
        ("HFVRP", [], 34**0.5),
        ("MDVRPTW", [WINDOWS], 34**0.5),
    ],
)
def test_the_type_decides_the_rounding(load, kind, lines, distance):
    text = typed(kind, *lines)
    assert load(text).distances[1, 3] == distance
    assert load(text, rounding="tenths").distances[1, 3] == 5.8
    assert load(edited(text, "EUC_2D", "EXACT_2D")).distances[1, 3] == 34**0.5


@pytest.mark.parametrize(
    ("kind", "lines", "changes"),
    [
        ("HFVRP", [], {}),
        ("VRPTW", [WINDOWS, "VEHICLES : 3"], {"count": 3}),
        ("", [WINDOWS, "VEHICLES 3"], {"count": 3}),
        ("", ["VEHICLES_FIXED_COST : 7"], {"fixed_cost": 7}),
        ("", ["Vehicles max duration : 70"], {"max_duration": 70}),
        ("HVRP", [f"VEHICLES_MAX_DURATION : {2**63 - 1}"], {}),
        ("OVRP", ["DISTANCE : 50", "SERVICE_TIME : 2"], {"returns": False, "max_duration": 50}),
    ],
)
def test_one_type_from_the_header(load, kind, lines, changes):
    instance = load(typed(kind, *lines))
    assert instance.vehicles == (VehicleType("vehicle", 10, **changes),)
    assert (instance.capacity, instance.max_route_length) == (10, None)


@pytest.mark.parametrize("kind", ["CVRP", "VRP", "DCVRP", ""])
def test_a_plain_file_has_neither_fleet_nor_service_times(load, kind):
    text = typed(kind, "VEHICLES : 3", "VEHICLES : some", "SERVICE_TIME : 5")
    assert load(text) == load(VRPLIB)


def test_cvrp_has_no_fleet_even_with_windows(load):
    instance = load(typed("CVRP", "VEHICLES : 3", "SERVICE_TIME : 5", WINDOWS))
    assert (instance.vehicles, instance.service_times.tolist()) == (None, [0, 5, 5, 5])


def test_lines_that_are_not_read_are_named(load):
    with pytest.warns(UserWarning, match="ignored: SPEED, VEHICLES_MAX_STOPS$"):
        instance = load(typed("CVRP", "SPEED : 3", "VEHICLES_MAX_STOPS : 1", "BEST_KNOWN : 22"))
    assert instance == load(VRPLIB)


@pytest.mark.parametrize(("fleet", "length"), [("private", 12), ("carrier", 7)])
@pytest.mark.parametrize("key", ["DISTANCE", "VEHICLES_MAX_DURATION"])
def test_service_times_count_towards_a_cvrps_limit(load, fleet, length, key):
    def encode(limit):
        text = edited(typed("CVRP", f"{key} : {limit}", "SERVICE_TIME : 2"), "-5 0", "-1 0")
        routes = {"private": [[3]], "carrier": []}
        routes[fleet].append([1, 2])
        return GVRPPCWE(load(text), n_private=2).encode(**routes)

    encode(length + 4)
    with pytest.raises(InputError, match="too late"):
        encode(length + 3.99)


def test_max_distance_stays_a_length_beside_service_times(load):
    instance = load(typed("OVRP", "VEHICLES_MAX_DISTANCE : 30", "SERVICE_TIME : 2"))
    assert (instance.max_route_length, instance.vehicles[0].max_duration) == (30, inf)


def test_vehicles_that_are_alike_become_a_type(load):
    instance = load(typed("HFVRP", MIXED, "VEHICLES_FIXED_COST : 5"))
    assert instance.capacity is None
    assert instance.vehicles == (
        VehicleType("capacity-4", 4, count=2, fixed_cost=5),
        VehicleType("capacity-9", 9, count=1, fixed_cost=5),
    )


@pytest.mark.parametrize(
    ("lines", "names"),
    [
        (["VEHICLES_DEPOT_SECTION\n1 3\n2 1\n3 3"], "depot-3 depot-1"),
        (
            [MIXED, "VEHICLES_DEPOT_SECTION\n1 3\n2 1\n3 1"],
            "capacity-4-depot-3 capacity-9-depot-1 capacity-4-depot-1",
        ),
        (
            [MIXED, "VEHICLES_DEPOT : 3", "VEHICLES_MAX_DISTANCE_SECTION\n1 50\n2 50\n3 60"],
            "capacity-4-type-1 capacity-9 capacity-4-type-3",
        ),
    ],
)
def test_names_tell_the_types_apart(load, lines, names):
    assert [each.name for each in load(two_depots(*lines)).vehicles] == names.split()


@pytest.mark.parametrize(
    ("lines", "guess", "fleet"),
    [
        ([], "each has any number", [(0, None), (1, None)]),
        (["VEHICLES : 3"], "all start from node 1", [(0, 3)]),
    ],
)
def test_a_guess_at_the_vehicles_depots_is_said(load, lines, guess, fleet):
    with pytest.warns(UserWarning, match=guess):
        instance = load(two_depots(*lines))
    assert [(each.depot, each.count) for each in instance.vehicles] == fleet


def test_capacity_replaces_a_common_one(load):
    text = typed("HFVRP", "VEHICLES_FIXED_COST_SECTION\n1 5\n2 6")
    for given in (text, edited(text, "CAPACITY : 10", "")):
        instance = load(given, capacity=7)
        assert [instance.capacity, *(each.capacity for each in instance.vehicles)] == [7, 7, 7]
    with pytest.raises(InputError, match="differ in capacity"):
        load(typed("HFVRP", MIXED), capacity=7)


def test_several_columns_of_demand_in_a_cvrp(load):
    text = edited(VRPLIB, "1 0\n2 2\n3 1\n4 4", "1 0 0\n2 2 1\n3 1 1\n4 4 3")
    assert load(edited(text, ": 10", ": 10 3")) == load(text, capacity=[10, 3])
    with pytest.raises(InputError, match="a capacity for each column"):
        load(text)


def test_depot_moves_the_fleet_unless_there_are_several(load):
    text = edited(
        typed("VRPTW", WINDOWS, "SERVICE_TIME : 5", "VEHICLES_DEPOT : 1"), "3 1\n4 4", "3 0\n4 4"
    )
    instance = load(text, depot=3)
    assert (instance.ids[0], instance.vehicles[0].depot) == ("3", 0)
    assert instance.service_times.tolist() == [0, 5, 5, 5]
    assert instance.time_windows[:2].tolist() == [[0, inf], [0, 90]]
    with pytest.raises(InputError, match="DEPOT_SECTION lists 2"):
        load(DAY, depot=1)


def test_a_matrix_gives_unrounded_distances_and_times(load, tmp_path):
    matrix = write(tmp_path, "m.csv", "0,6.25,1,1\n1,0,1,1\n1,1,0,1\n1,1,1,0\n")
    problem = GVRPPCWE(load(typed("VRPTW", WINDOWS), matrix=matrix))
    (route,) = problem.decode(problem.encode(private=[[1, 2, 3]])).routes
    assert (route.length, route.service_starts[0] - route.start) == (9.25, 6.25)


SOLOMON_FORMS = {
    "as published": SOLOMON,
    "tabs": edited(SOLOMON, "  ", "\t"),
    "crlf in lower case": edited(SOLOMON, "\n", "\r\n").lower().replace("s3", "S3"),
    "values beside their headings": edited(
        SOLOMON, "VEHICLE\nNUMBER  CAPACITY\n  2  10", "VEHICLE NUMBER 2\nCAPACITY 10"
    ),
}


@pytest.mark.parametrize("form", SOLOMON_FORMS)
def test_solomons_layout(tmp_path, form):
    assert load_instance(write(tmp_path, "a.txt", SOLOMON_FORMS[form])) == Instance(
        [0, 2, 4],
        10,
        coords=[(0, 0), (0, 3), (-5, 0)],
        rounding="tenths",
        name="S3",
        service_times=[0, 5, 6],
        time_windows=[(0, 90), (5, 20), (30, 40)],
        vehicles=[VehicleType("vehicle", 10, count=2)],
    )


def test_solomons_table_alone_needs_a_capacity(load):
    table = SOLOMON[SOLOMON.index("CUST NO") :]
    assert load(table, capacity=10).vehicles == (replace(load(SOLOMON).vehicles[0], count=None),)
    with pytest.raises(InputError, match="--capacity"):
        load(table)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (typed("VRPB"), "line 2: .*backhauls"),
        (typed("VRPSPD"), "pickups"),
        (typed("PDPTW"), "pickups"),
        (typed("MTVRPTW"), "second trips"),
        (typed("SDVRPTW"), "site dependencies"),
        (typed("CCVRP"), "TYPE 'CCVRP' is not supported"),
        (typed("PVRP"), "TYPE 'PVRP' is not supported"),
        (typed("", "VEHICLES_RELOAD_DEPOT_SECTION"), "line 19: .*second trips"),
        (typed("", "VEHICLES_MAX_RELOADS : 2"), "second trips"),
        (typed("", "RELEASE_TIME_SECTION"), "release times"),
        (typed("", "VEHICLES_ALLOWED_CLIENTS_SECTION"), "site dependencies"),
        (typed("", "MUTUALLY_EXCLUSIVE_GROUP_SECTION"), "groups of customers"),
        (typed("", "MAX_TIME : 3"), "MAX_TIME is not supported"),
        (typed("OVRP", "VEHICLES_MAX_OVERTIME : 3"), "line 19: VEHICLES_MAX_OVERTIME is not"),
        (typed("VRPTW"), "needs a TIME_WINDOW_SECTION"),
        (typed("CPTP"), "needs a PRIZE_SECTION"),
        (typed("", "TIME_WINDOW_SECTION"), "TIME_WINDOW_SECTION has 0 rows"),
        (typed("", "VEHICLES_DEPOT_SECTION"), "VEHICLES_DEPOT_SECTION has no rows"),
        (typed("CVRP", MIXED), "CAPACITY_SECTION needs a fleet.*HFVRP"),
        (typed("CVRP", "VEHICLES_FIXED_COST : 1"), "VEHICLES_FIXED_COST needs a fleet"),
        (typed("CVRP", WINDOWS, "VEHICLES_MAX_DURATION : 9"), "duration .* needs a fleet"),
        (typed("CVRP", "DISTANCE : 9", "SERVICE_TIME : 10"), "node 2 is above the limit of 9"),
        (typed("OVRP", "VEHICLES : 2.5"), "line 19: VEHICLES must be a whole number"),
        (typed("OVRP", "VEHICLES : 0"), "line 19: VEHICLES must be at least 1"),
        (typed("OVRP", "VEHICLES : 2", "VEHICLES : 3"), "line 20: VEHICLES is given twice"),
        (typed("OVRP", "SERVICE_TIME : -1"), "line 19: SERVICE_TIME must be zero or more"),
        (typed("", MIXED, "VEHICLES : 4"), "VEHICLES is 4, but CAPACITY_SECTION has 3 rows"),
        (typed("", MIXED, "CAPACITY : 4"), "CAPACITY and CAPACITY_SECTION are both given"),
        (typed("", MIXED, "VEHICLES_DEPOT_SECTION\n1 1"), "vehicle 2 is missing from VEHICLES_D"),
        (typed("", MIXED, "3 5"), "line 23: duplicate vehicle 3"),
        (typed("", MIXED, "4 0"), "vehicle 4, .*capacity must be positive"),
        (typed("", MIXED, "4 5 5"), "line 23: vehicle 4 has more values"),
        (typed("", "VEHICLES_DEPOT_SECTION\n1 2"), "vehicle 1 starts from node 2, which is not a"),
        (edited(DAY, "2 20 30", "2 30 20"), "customer 2 closes at 20, before it opens"),
        (edited(DAY, "2 20 30", "2 nan 30"), r"line \d+: the opening time of node 2"),
        (edited(DAY, "2 7\n", "2 -7\n"), "tariff of customer 2 is negative"),
        (edited(DAY, "1 10\n", "1 -10\n"), r"line \d+: the fixed cost of vehicle 1"),
        (edited(DAY, "1 5 95", "1 95 5"), "vehicle 1, .*'small van': the shift ends"),
        (edited(DAY, "2 hired", "2 small van"), "2 vehicle types have the name"),
        (edited(DAY, "2 no", "2 maybe"), "vehicle 2 must be yes or no"),
        (edited(DAY, "COUNT_SECTION\n1 2", "COUNT_SECTION\n1 -2"), "count of vehicle 1"),
        (DAY + "SERVICE_TIME : 1", "SERVICE_TIME and SERVICE_TIME_SECTION are both"),
        (DAY + "EDGE_DURATION_SECTION", "DURATION_PER_DISTANCE and EDGE_DURATION_SECTION"),
        (edited(SOLOMON, "  40  6", ""), "line 11: a row needs 7 values"),
        (edited(SOLOMON, "  40  6", "  late  6"), "line 11: the closing time of node 2"),
        (edited(SOLOMON, "  2  10", "  2"), "CAPACITY is missing"),
        (edited(SOLOMON, "  2  10", "  two  10"), "line 5: VEHICLES must be"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_refusals_name_the_cause_and_the_place(load, text, message):
    with pytest.raises(InputError, match=rf"a\.vrp: .*{message}"):
        load(text)
