"""Earlier results, resuming, and writes that fail."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, load_front, load_instance, save_front
from tests.disk import fill_disk

SHOPS = "shops.csv --capacity 5"


def contents():
    return {path.name: path.read_bytes() for path in Path("out").iterdir()}


def test_earlier_results_are_not_replaced_unasked(solve):
    solve(SHOPS)
    before = contents()
    solve("demo").assert_refused("--overwrite")
    solve("nowhere.csv --overwrite").assert_refused("no such file")
    assert contents() == before


def test_overwrite_leaves_nothing_stale_and_other_files_alone(solve):
    solve("towns.csv --capacity 5")
    Path("out/notes.txt").write_text("mine")
    Path("out/.gvrppc-draft-0.json").write_text("{")
    assert solve("bare.csv --matrix roads.csv --capacity 3 --overwrite").code == 0
    assert set(contents()) == {
        *("front.json", "front.csv", "front.png"),
        *("plans.html", "routes.csv", "notes.txt"),
    }
    assert load_front("out/front.json").problem.instance.name == "bare"


@pytest.mark.usefixtures("solve")
def test_without_out_each_run_gets_a_new_folder(gvrppc):
    for folder in ("shops-plans", "shops-plans-2"):
        assert f"Saved in {folder}:" in gvrppc(f"solve {SHOPS} --time 0.01").out
        assert Path(folder, "front.json").exists()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (f"{SHOPS} --out towns.csv", "is not a folder"),
        (f"{SHOPS} --out towns.csv/plans", "cannot write to"),
        (f"{SHOPS} --out odd --overwrite", "is a folder, where a result must go"),
        ("routes.csv --capacity 5 --out . --overwrite", "would replace the input"),
        (f"{SHOPS} --resume", "nothing to resume"),
    ],
)
def test_the_folder_is_checked_before_the_search(options, message, solve):
    os.makedirs("odd/front.png")
    shutil.copy("shops.csv", "routes.csv")
    solve(options).assert_refused(message)


def test_resume_needs_a_folder(gvrppc):
    gvrppc("solve demo --resume").assert_refused("--resume needs --out")


@pytest.mark.parametrize("options", ["", "--islands 2", "--variant paper"])
def test_resume_keeps_what_was_found(options, solve):
    problem = GVRPPCWE(load_instance("clustered-100"))
    before = minimize(problem, ILS(n_jobs=1, max_front=20), ("n_gen", 4), seed=1)
    os.mkdir("out")
    save_front(before, "out/front.json")
    run = solve(f"clustered-100 --resume --seed 2 {options}")
    assert f"resuming from {len(before.F)} plans" in run.out
    after = load_front("out/front.json")
    assert after.seed == 2
    assert np.all(after.F.min(axis=0) <= before.F.min(axis=0))


def test_resume_takes_a_renamed_file(solve):
    solve(SHOPS)
    os.rename("shops.csv", "monday.csv")
    assert solve("monday.csv --capacity 5 --resume").code == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (f"{SHOPS} --private 2", "--private was 1 and is now 2"),
        (f"{SHOPS} --penalty 3", "--penalty was 2.0 and is now 3.0"),
        (f"{SHOPS} --equity std", "--equity was range and is now std"),
        (f"{SHOPS} --max-route-length 50", "--max-route-length was inf"),
        (f"{SHOPS} --rounding nearest", "--rounding was none"),
        (f"{SHOPS} --fuel 1 2 --distance-unit km", "emission model"),
        (f"{SHOPS} --matrix ones.csv", "other distances"),
        ("shops.csv --capacity 5.5", "--capacity was 5.0"),
        ("towns.csv --capacity 5", "other customers"),
        ("moved.csv --capacity 5", "other coordinates"),
        ("lighter.csv --capacity 5", "other demands"),
    ],
)
def test_resume_refuses_another_problem(options, message, solve):
    shops = Path("shops.csv").read_text()
    Path("moved.csv").write_text(shops.replace("-5,0,4", "-6,0,4"))
    Path("lighter.csv").write_text(shops.replace("-5,0,4", "-5,0,3.9"))
    Path("ones.csv").write_text("0,1,1,1\n1,0,1,1\n1,1,0,1\n1,1,1,0\n")
    solve(SHOPS)
    before = contents()
    solve(f"{options} --resume").assert_refused(message)
    assert contents() == before


def test_a_full_disk_keeps_the_earlier_results_and_still_prints_the_new(solve, monkeypatch):
    solve("towns.csv --capacity 5")
    before = contents()
    fill_disk(monkeypatch)
    run = solve(f"{SHOPS} --overwrite")
    assert run.code == 1
    for level in ("warning", "error"):
        assert f"{level}: could not save {Path('out/front.json')}: No space left" in run.err
    assert len(run.row("cost")) == 4
    assert contents() == before


def test_a_disk_that_fills_after_the_save_says_where_the_plans_are(solve, monkeypatch):
    fill_disk(monkeypatch, after=2)
    run = solve(SHOPS)
    assert run.code == 1
    assert f"the plans are safe in {Path('out/front.json')}" in run.err
    assert set(contents()) == {"front.json"}
