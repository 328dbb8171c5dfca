"""The command on files with hours and fleets of their own."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, load_front, load_instance, save_front
from tests.io.samples import DAY, SOLOMON, VRPLIB, edited

MIXED = edited(VRPLIB, "CVRP", "HFVRP").replace("CAPACITY : 10", "CAPACITY_SECTION\n1 3\n2 8")
# One vehicle takes the demands 2 and 1, and then has no room for the 4.
SHORT = edited(VRPLIB, "CVRP", "HFVRP").replace("CAPACITY : 10", "CAPACITY : 4\nVEHICLES : 1")
PARCELS = edited(VRPLIB, "CVRP", "PCVRP").replace("EOF", "PRIZE_SECTION\n1 0\n2 1\n3 1\n4 1")


@pytest.fixture(autouse=True)
def files(workplace):
    texts = {"day": DAY, "solomon": SOLOMON, "mixed": MIXED, "short": SHORT, "parcels": PARCELS}
    for name, text in texts.items():
        Path(f"{name}.vrp").write_text(text)


def test_it_says_what_it_read_of_a_day(solve, budget):
    run = solve("day.vrp")
    assert (run.code, run.err) == (0, "")
    for fact in (
        "Customers     2, with total demand 6 / 3",
        "Depots        1, open from 0 to 100, loading takes 1\n              3, loading takes 3",
        "travel time is 2 times the distance; service takes 2 to 4; time windows at 2 customers",
        "small van: 2 of capacity 5 / 2 at depot 3; cost 10 per route + 0.5 per unit of distance "
        "+ 0.25 per unit of time; at most length 40, duration 80, stops 2; shift from 5 to 95",
        "hired: any number of capacity 9 / 3 at depot 1, a carrier's, no trip home; cost 3 per",
        "1 order can be outsourced, each for 7",
        f"an outsourced order is assumed to emit {4 * 0.5 / 9 + 0.02:.4g} ",
    ):
        assert fact in run.out
    # The order of node 2 costs its tariff of 7, and the carrier takes 3 * 5 for node 4.
    assert float(run.row("cost")[0]) == 22
    assert (run.row("hired routes")[0], run.row("outsourced orders")[0]) == ("1", "1")
    assert "emissions (kg CO2)" in run.out


def test_show_prints_vehicles_times_and_orders_in_no_route(gvrppc):
    shutil.copy(Path(__file__).parents[1] / "data" / "front-v2.json", "front.json")
    run = gvrppc("show . --prefer cheapest")
    assert (run.code, run.err) == (0, "")
    heading, van, bike, *aside = run.out.splitlines()[-5:]
    assert dict(zip(heading.split(), van.split()[:9], strict=False)).items() >= {
        ("vehicle", "van"),
        ("start", "19"),
        ("duration", "32"),
    }
    assert van.endswith("yard > bakery (30) > mill (40) > yard")
    assert bike.endswith("dock > school (10)")
    assert aside == ["Outsourced: farm", "Unserved: kiosk"]
    assert "equity (range of duration)" in run.out
    assert "minimised only cost and equity" in run.out


@pytest.mark.parametrize("objectives", [("cost",), ("cost", "equity")])
def test_show_takes_a_front_of_fewer_objectives(gvrppc, objectives):
    problem = GVRPPCWE(load_instance("mixed.vrp"), objectives=objectives)
    result = minimize(problem, ILS(n_jobs=1), ("n_gen", 1), seed=1)
    save_front(result, "front.json")
    least = load_front("front.json").columns(["emissions"]).min()
    for choice in ("--weights 0 1 0", "--prefer greenest"):
        shown = gvrppc(f"show . {choice}").row("emissions (index)")[0]
        assert float(shown) == pytest.approx(least, rel=1e-4)


def test_a_plan_without_routes(solve, gvrppc, budget):
    assert solve("parcels.vrp").row("cost")[0] in ("3", "3.000")
    run = gvrppc("show out --prefer cheapest")
    assert run.out.endswith("The plan has no routes.\nOutsourced: 2, 3, 4\n")


def test_fuel_gives_each_type_its_own_rates(solve):
    assert "whatever the vehicle's size" in solve("mixed.vrp --fuel 20 30 --distance-unit km").out
    small, large = (each.emissions for each in load_front("out/front.json").problem.vehicles)
    for rates, capacity in ((small, 3), (large, 8)):
        full = rates.per_distance + capacity * rates.per_load_distance
        assert (rates.per_distance, full) == pytest.approx((0.2 * 2.68, 0.3 * 2.68))


def test_the_papers_fleet_replaces_the_files_only_when_asked(solve):
    assert "cut to tenths" in solve("solomon.vrp").out
    assert [each.count for each in load_front("out/front.json").problem.vehicles] == [2]
    assert "give way to --private" in solve("solomon.vrp --overwrite --penalty 2").out
    assert load_front("out/front.json").problem.carrier_penalty == 2


@pytest.mark.parametrize("options", ["", "--islands 2"])
def test_a_fleet_that_falls_short_gives_a_partial_plan(solve, gvrppc, options):
    run = solve(f"short.vrp {options}")
    assert run.code == 3
    assert run.err.startswith("gvrppc: 1 customer left unserved: 4. ")
    assert len(run.err.splitlines()) == 1
    assert (run.row("cost"), run.row("unserved orders")) == (["12"], ["1"])
    assert {"front.json", "routes.csv"} < set(os.listdir("out"))
    assert gvrppc("show out").out.endswith("\nUnserved: 4\n")
    assert solve("short.vrp --resume").code == 3


def test_progress_before_anyone_is_sure_to_be_served(solve, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "no plan serves everyone yet" in solve("short.vrp --time 0.4").err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("solomon.vrp --variant paper", "paper does not model vehicle types, time windows"),
        ("day.vrp --fuel 9 12 --distance-unit km", "leave out --fuel"),
        ("mixed.vrp --fuel 9 12", "--fuel needs --distance-unit"),
        ("mixed.vrp --private 2", "need vehicles of one capacity"),
        ("mixed.vrp --capacity 9", "differ in capacity"),
        ("solomon.vrp --capacity 3", "customer 2 is out of reach"),
    ],
)
def test_a_refusal_writes_nothing(solve, options, message):
    solve(options).assert_refused(message)
    assert not Path("out").exists()


def test_resume_compares_all_of_a_day(solve):
    solve("day.vrp")
    saved = Path("out/front.json").read_bytes()
    for old, new, message in [
        ("2 20 30", "2 20 31", "other time windows"),
        ("3 3\n4 4", "3 3\n4 5", "other service times"),
        ("2 7\n", "2 8\n", "other tariffs"),
        ("4 4 2", "4 4 1", "other demands"),
        ("DISTANCE : 2", "DISTANCE : 1", "other travel times"),
        ("1 5 95", "1 5 96", "shift of vehicle type 'small van' was (5.0, 95.0)"),
        ("2 hired", "2 lorry", "other vehicle types"),
        ("0.5 0.02", "0.5 0.03", "emission model"),
    ]:
        Path("changed.vrp").write_text(edited(DAY, old, new))
        solve("changed.vrp --resume").assert_refused(message)
    assert Path("out/front.json").read_bytes() == saved
    assert "resuming from" in solve("day.vrp --resume").out


def test_resume_tells_the_files_fleet_from_the_papers(solve):
    solve("solomon.vrp")
    solve("solomon.vrp --private 2 --resume").assert_refused("was left to the fleet and is now 2")
