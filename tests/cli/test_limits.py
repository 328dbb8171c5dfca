"""`solve --within` and `--detours`."""

from pathlib import Path

import pytest

from pymoo_gvrppc import load_front
from pymoo_gvrppc.visualization.explorer.setting import setting_of

pytestmark = pytest.mark.usefixtures("budget")


@pytest.mark.parametrize(
    ("options", "allowed"), [("", False), ("--detours", True), ("--variant paper", True)]
)
def test_detours_are_left_out_unless_asked_for_and_a_resumed_run_follows(solve, options, allowed):
    said = "allowed" if allowed else "left"
    for more in (options, "--resume"):
        assert solve(f"shops.csv --capacity 5 {more}").row("Detours")[0].strip(":,") == said
        assert load_front("out/front.json").detours is allowed


@pytest.mark.parametrize("islands", ["", "--islands 2"])
def test_within_is_searched_said_and_saved(solve, islands):
    run = solve(f"demo --within equity=50% --within cost=5% {islands}")
    assert "cost within 5% of the best, equity within 50% of the best" in run.out
    front = load_front("out/front.json")
    assert front.within == {"cost": 0.05, "equity": 0.5}
    assert front.F[:, 0].max() <= 1.05001 * front.F[:, 0].min()


def test_a_limit_on_what_is_not_searched_is_refused(solve):
    solve("demo --objectives cost --within equity=5%").assert_refused("not 'equity'")
    solve("demo --variant paper --within cost=5%").assert_refused("has no within")


def test_narrowing_a_saved_front_keeps_a_copy_of_it(solve):
    solve("demo")
    whole = Path("out/front.json").read_bytes()
    run = solve("demo --resume --within cost=2%")
    assert "earlier-front-1.json" in run.out
    assert Path("out/earlier-front-1.json").read_bytes() == whole
    assert "earlier-front" not in solve("demo --resume --within cost=2%").out
    assert "earlier-front-2.json" in solve("demo --resume --within cost=1%").out


def test_reports_do_not_speak_of_costs_that_were_not_searched(solve):
    run = solve("demo --within cost=5%")
    reach = "The search kept only plans within 5% of the lowest cost."
    assert reach in run.out
    page = setting_of(load_front("out/front.json"), 0)
    assert (page["reach"], page["premiums"]) == (reach, [0.01, 0.02, 0.05])
    assert ("up to 5%" in run.out, "up to 10%" in run.out) == (True, False)
