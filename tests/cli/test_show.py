import json
import shutil
from pathlib import Path

import pytest

DATA = Path(__file__).parents[1] / "data"


@pytest.fixture(autouse=True)
def saved_fronts(workplace):
    shutil.copy(DATA / "front-v1.json", "front.json")
    shutil.copy(DATA / "front-v1-matrix.json", "matrix.json")


def test_routes_are_printed_under_the_users_ids(gvrppc):
    run = gvrppc("show . --plan 1")
    assert (run.code, run.err) == (0, "")
    assert run.out.splitlines()[-3:] == [
        "route    fleet  length  load  cost  emissions  stops",
        "    1  private      12     3    12     13.625  yard > 007 > bakery > yard",
        "    2  carrier       5     4    10      7.500  yard > mill",
    ]


@pytest.mark.parametrize(
    ("options", "number"),
    [
        ("", 2),
        ("--prefer cheapest", 1),
        ("--prefer emissions", 2),
        ("--weights 5 1 1", 1),
        ("--prefer greenest --within cost=5%", 1),
        ("--prefer greenest --within cost=0.1", 2),
    ],
)
def test_picking(options, number, gvrppc):
    assert gvrppc(f"show front.json {options}").out.startswith(f"Plan {number} of 2 ")


def test_exports_go_by_suffix(gvrppc):
    starts = {"a.sol": b"Route #1: 1 2", "a.CSV": b"plan,", "a.png": b"\x89PNG", "a.pdf": b"%PDF"}
    starts["a.html"] = b"<!doctype html>"
    run = gvrppc("show front.json --plan 1", *(f"--export={name}" for name in starts))
    assert run.code == 0
    for name, start in starts.items():
        assert Path(name).read_bytes().startswith(start)


def test_an_export_replaces_a_file_only_when_asked(gvrppc):
    Path("a.sol").write_text("mine")
    gvrppc("show front.json --export a.sol").assert_refused("--overwrite")
    assert Path("a.sol").read_text() == "mine"
    assert gvrppc("show front.json --export a.sol --overwrite").code == 0
    assert "Cost 24" in Path("a.sol").read_text()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("front.json --plan 3", "no plan 3: the last is 2"),
        ("front.json --plan 0", "at least 1"),
        ("front.json --plan 1 --within cost=1%", "cannot go with --plan"),
        ("front.json --within price=1%", "write cost=5%"),
        ("front.json --within cost=1% --within equity=1%", "no plan has"),
        ("front.json --weights 0 0 0", "must be positive"),
        ("front.json --export a.doc", "must end in"),
        ("front.json --export a.geojson", "needs latitudes"),
        ("front.json --export nowhere/a.csv", "no folder nowhere"),
        ("front.json --export front.json --overwrite", "it is the saved front"),
        ("matrix.json --export a.png", "a map needs coordinates"),
        ("shops.csv", "not a front"),
        ("nowhere", "cannot read nowhere"),
    ],
)
def test_a_refusal_writes_nothing(options, message, gvrppc):
    gvrppc(f"show --export first.sol {options}").assert_refused(message)
    assert not Path("first.sol").exists()


def test_control_characters_in_names_are_spelt_out(gvrppc):
    document = json.loads(Path("front.json").read_text())
    document["instance"]["ids"][3] = "mill\x1b[2J\n"
    Path("front.json").write_text(json.dumps(document))
    assert gvrppc("show front.json").out.endswith("yard > mill\\x1b[2J\\n\n")
