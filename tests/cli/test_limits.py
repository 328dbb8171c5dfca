"""`solve --within` and `--detours`."""

import pytest

from pymoo_gvrppc import load_front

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
