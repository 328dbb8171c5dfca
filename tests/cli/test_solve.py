import csv
import os
import sys
from pathlib import Path

import numpy as np
import pytest
from matplotlib.image import imread
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, load_front, load_instance
from pymoo_gvrppc.cli import search

SHOPS = "shops.csv --capacity 5"


def read_csv(path):
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_from_the_sample_spreadsheet_to_routes(gvrppc):
    run = gvrppc("solve deliveries --capacity 1000 --private 3 --fuel 12 18 --time 0.1 --out a/b")
    assert (run.code, run.err) == (0, "")
    assert sorted(os.listdir("a/b")) == [
        *("front.csv", "front.json", "front.png", "plans.html"),
        *("routes.csv", "routes.geojson", "routes.png"),
    ]
    front = load_front("a/b/front.json")
    table = [
        [float(row[name]) for name in ("cost", "emissions", "equity")]
        for row in read_csv("a/b/front.csv")
    ]
    assert table == front.F.tolist()

    stops = read_csv("a/b/routes.csv")
    depot, *customers = front.problem.instance.ids
    assert sorted(stop["id"] for stop in stops if stop["id"] != depot) == sorted(customers)
    compromise = run.row("plan")[3]
    assert {stop["plan"] for stop in stops} == {compromise}
    cost = sum(float(stop["leg"]) * (2 if stop["fleet"] == "carrier" else 1) for stop in stops)
    assert cost == pytest.approx(front.F[int(compromise) - 1, 0])
    shares = sum(float(stop["emissions_share"]) for stop in stops)
    assert shares == pytest.approx(front.F[int(compromise) - 1, 1])
    for picture in ("front.png", "routes.png"):
        assert imread(f"a/b/{picture}").std() > 0


def test_it_says_what_it_read_and_compares_four_plans(solve, budget):
    run = solve(SHOPS)
    assert run.row("Customers")[0] == "3,"
    assert run.row("Depot") == ["yard"]
    for fact in ("k = 1 vehicle of capacity 5 (k assumed", "P = 2", "index, not kilograms"):
        assert fact in run.out
    assert run.row(" ") == ["cheapest", "greenest", "fairest", "compromise"]
    # The loop yard, 007, bakery is 12 long, and the carrier takes 2 * 5 for the mill.
    assert float(run.row("cost")[0]) == 22
    assert not Path("out/routes.geojson").exists()


@pytest.mark.parametrize(
    ("source", "km"),
    [
        ("towns.csv", 111.195),
        ("one.csv --distance-unit km", 500),
        ("one.csv --distance-unit m", 0.5),
        ("one.csv --distance-unit mi", 804.672),
    ],
)
def test_fuel_gives_kilograms(source, km, solve):
    Path("one.csv").write_text("id,x,y,demand\ndepot,0,0,0\na,300,400,2\n")
    run = solve(f"{source} --capacity 4 --private 0 --fuel 20 30")
    litres = km * 25 / 100  # Half loaded.
    assert float(run.row("emissions (kg CO2)")[0]) == pytest.approx(litres * 2.68, rel=1e-4)
    assert "index" not in run.out


def test_options_reach_the_problem(solve):
    Path("late.csv").write_text("id,x,y,demand\na,0,1.4,1\nhub,0,0,0\n")
    run = solve(
        "late.csv --capacity 5 --depot hub --rounding nearest --private 2 --penalty 1.5 "
        "--equity longest --max-route-length 9 --seed 8 --variant paper"
    )
    assert run.row("Search")[0] == "paper"
    front = load_front("out/front.json")
    problem = front.problem
    assert (problem.n_private, problem.carrier_penalty, problem.equity) == (2, 1.5, "longest")
    assert (problem.max_route_length, problem.instance.ids, front.seed) == (9, ("hub", "a"), 8)
    assert front.F.tolist()[0][::2] == [1.5, 1]


def test_the_printed_seed_repeats_the_run_in_python(solve, budget, monkeypatch):
    monkeypatch.setattr("secrets.randbelow", lambda _: 31)
    assert solve("demo").row("Search")[-1] == "31"
    res = minimize(GVRPPCWE(load_instance("demo")), ILS(n_jobs=1, detours=False), budget, seed=31)
    assert np.array_equal(load_front("out/front.json").F, res.F)


def test_a_matrix_alone_gives_everything_but_a_map(solve):
    run = solve("bare.csv --matrix roads.csv --capacity 3")
    assert run.code == 0
    assert "no routes.png: a map needs coordinates" in run.out
    assert sorted(os.listdir("out")) == [
        "front.csv",
        "front.json",
        "front.png",
        "plans.html",
        "routes.csv",
    ]


def test_progress_shows_only_on_a_terminal(solve, monkeypatch):
    assert solve(SHOPS).err == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "lowest cost" in solve(f"{SHOPS} --overwrite --time 0.4").err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("nowhere.csv", "nowhere.csv: no such file"),
        ("shops.csv", "--capacity"),
        ("shops.csv --capacity 3", "mill"),
        ("shops.csv --capacity many", "--capacity: 'many' is not a number"),
        (f"{SHOPS} --max-route-length 4", "bakery"),
        (f"{SHOPS} --time 0", "--time: the value must be positive"),
        (f"{SHOPS} --time nan", "--time: the value must be a finite number"),
        (f"{SHOPS} --private 1.5", "--private: '1.5' is not a whole number"),
        (f"{SHOPS} --seed -1", "--seed: the value must be at least 0"),
        (f"{SHOPS} --jobs 0", "--jobs: the value must be at least 1"),
        (f"{SHOPS} --equity gini", "--equity: invalid choice"),
        (f"{SHOPS} --out=", "--out: must not be empty"),
        (f"{SHOPS} --over", "unrecognized arguments: --over"),
        (f"{SHOPS} --resume --overwrite", "not allowed with"),
        (f"{SHOPS} --fuel 20 30", "--fuel needs --distance-unit"),
        (f"{SHOPS} --fuel 30 20 --distance-unit km", "below empty consumption"),
        ("towns.csv --capacity 5 --distance-unit mi", "are in km"),
        ("towns.csv --capacity 5 --matrix pair.csv --fuel 20 30", "what the matrix is in"),
    ],
)
def test_bad_input_gets_one_line_and_no_files(options, message, solve):
    Path("pair.csv").write_text("0,111000\n112000,0\n")
    solve(options).assert_refused(message)
    assert not Path("out").exists()


def test_a_command_is_needed(gvrppc):
    gvrppc("").assert_refused("see gvrppc --help")


def test_running_out_of_memory_is_no_traceback(solve, monkeypatch):
    def exhaust(*_, **__):
        raise MemoryError

    monkeypatch.setattr(search, "minimize", exhaust)
    run = solve(SHOPS)
    assert run.code == 1
    assert run.err.startswith("gvrppc: error: out of memory: at least 1 MB ")
    assert "of 4 stops" in run.err
