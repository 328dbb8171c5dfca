"""The command on a planner's two spreadsheets."""

import csv
import json
from pathlib import Path

import pytest

from pymoo_gvrppc import load_front

ORDERS = """\
Shop,x,y,Kg,Opens,Closes,Parcel price,Phone
yard,0,0,0,8:00,,,
bakery,30,40,100,9:30,10:00,,12
kiosk,0,-90,1,,,7,34
"""
FLEET = (
    "Vehicle,Count,Kg,Fixed cost (EUR),Cost per km,Litres empty,Litres full\nVan,1,200,20,1,10,20\n"
)
DAY = "orders.csv --vehicles fleet.csv --speed 60 --distance-unit km"


@pytest.fixture(autouse=True)
def files(workplace, budget):
    Path("orders.csv").write_text(ORDERS)
    Path("fleet.csv").write_text(FLEET)


def routes():
    with open("out/routes.csv", newline="") as file:
        return list(csv.DictReader(file))


def test_from_two_tables_to_timed_routes(solve, gvrppc):
    run = solve(f"{DAY} --objectives cost --service-time 15 --road-factor 1.2 --workload duration")
    assert (run.code, run.err) == (0, "")
    for fact in ("demand: 'Kg' (kg)", "Left out      'Phone'", "at 60 km/h", "open from 08:00"):
        assert fact in run.out
    # The van drives 1.2 * 50 km each way, the first half loaded, and the kiosk's parcel costs 7.
    assert float(run.row("cost (EUR)")[0]) == 20 + 120 + 7
    times = [
        [row[name] for name in ("id", "vehicle", "arrival_clock", "departure_clock")]
        for row in routes()
    ]
    assert times == [
        ["yard", "Van", "", "08:30"],
        ["bakery", "Van", "09:30", "09:45"],
        ["yard", "Van", "10:45", ""],
        ["kiosk", "", "", ""],
    ]
    shown = gvrppc("show out")
    for label in ("cost (EUR)", "emissions (kg CO2)", "equity (range of duration, min)", "Units:"):
        assert shown.row(label)[-1] == run.row(label)[-1]
    assert "yard > bakery (09:30) > yard" in shown.out
    solve(f"{DAY} --objectives cost --service-time 15 --workload duration --resume").assert_refused(
        "--road-factor was 1.2"
    )


def test_an_order_beyond_every_vehicle_leaves_the_rest_planned(solve, gvrppc):
    Path("orders.csv").write_text(ORDERS + "mill,1,1,900,,,,\nfarm,0,99,1,,9:00,,\n")
    run = solve(DAY)
    assert run.code == 3
    for reason in ("mill is out of", "(too heavy)", "closes at 09:00, and it is there at 09:39"):
        assert reason in run.err
        assert reason in gvrppc("show out").out
    fleets = {row["id"]: row["fleet"] for row in routes()}
    assert [fleets[name] for name in ("bakery", "mill", "farm")] == [
        "private",
        "unserved",
        "unserved",
    ]
    assert solve(f"{DAY} --resume").code == 3


def test_no_order_within_reach(solve):
    Path("orders.csv").write_text("id,x,y,kg\nyard,0,0,0\nmill,1,1,900\n")
    assert solve(DAY).code == 3
    assert [row["fleet"] for row in routes()] == ["unserved"]


def test_no_carrier(solve):
    assert solve("shops.csv --capacity 5 --no-carrier").code == 0
    assert {row["fleet"] for row in routes()} == {"private"}
    run = solve("shops.csv --capacity 5 --no-carrier --private 1 --overwrite")
    assert (run.code, "No vehicle had room or time left" in run.err) == (3, True)
    solve(f"{DAY} --no-carrier --overwrite")
    assert "outsourced" not in {row["fleet"] for row in routes()}


def test_options_for_a_table_reach_the_reader(solve):
    Path("list.csv").write_text("Loja,Peso da carga,Caixas,lat,lon\nA,5,1,-23.5,-46.6\n")
    options = (
        "list.csv --depot-at -23.4 -46.6 --capacity 9/2 --column demand=#2 --column demand=Caixas"
    )
    assert solve(options).code == 0
    instance = load_front("out/front.json").problem.instance
    assert (instance.demands[1].tolist(), instance.coords[0].tolist()) == ([5, 1], [-23.4, -46.6])


def test_a_front_of_version_1_records_its_units(solve, gvrppc):
    solve("towns.csv --capacity 5 --fuel 20 30")
    document = json.loads(Path("out/front.json").read_text())
    assert (document["version"], document["instance"]["units"]["emissions"]) == (1, "kg CO2")
    assert "equity (range, km)" in gvrppc("show out").out


def test_a_doubt_is_a_warning_and_the_run_goes_on(solve):
    run = solve("orders.csv --capacity 200")
    assert run.code == 0
    assert run.err.startswith("gvrppc: warning: orders.csv: the plans ignore the hours in 'Opens'")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (f"{DAY} --private 2", "leave out --private"),
        (f"{DAY} --fuel 9 12", "leave out --fuel"),
        (f"{DAY} --objectives cost,speed", "write any of cost,emissions,equity"),
        (f"{DAY} --column Kg", 'as in demand="Kg"'),
        ("shops.csv --capacity 5 --no-carrier --penalty 2", "--penalty is the carrier's"),
        ("shops.csv --capacity 5 --workload duration", "add --speed"),
        ("shops.csv --capacity 5 --service-time 5", "--speed"),
    ],
)
def test_a_refusal_writes_nothing(solve, options, message):
    solve(options).assert_refused(message)
    assert not Path("out").exists()


def test_a_result_never_replaces_the_vehicle_table(solve):
    Path("out").mkdir()
    Path("out/routes.csv").write_text(FLEET)
    solve("orders.csv --vehicles out/routes.csv --overwrite").assert_refused("replace the input")
