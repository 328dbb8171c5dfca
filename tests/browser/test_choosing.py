"""Finding a plan on the front. A page is slow to open, so each test takes several steps."""

import numpy as np
import pytest
from playwright.sync_api import expect

from pymoo_gvrppc import GVRPPCWE, load_instance
from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.shortlist import PREFERENCES
from pymoo_gvrppc.visualization.explorer import explorer
from tests.browser.actions import chosen, click, downloaded, exported, go_to, hover, pixel
from tests.browser.driver import PHONE
from tests.fronts import random_front


@pytest.fixture(scope="module")
def front(demo_problem):
    return random_front(demo_problem)


def shortlist(page):
    return [int(page.inner_text(f"#{name}").split()[2]) - 1 for name in PREFERENCES]


def test_clicking_stepping_and_limiting(front, open_page):
    page, F = open_page(front), front.F
    assert chosen(page) == choose_index(front) + 1
    assert shortlist(page) == [choose_index(front, name) for name in PREFERENCES]
    expect(page.locator("#hours")).to_be_hidden()
    expect(page.locator("#thinned")).to_be_hidden()

    assert hover(page, "front", *F[-1, :2])[0] == f"Plan {len(F)}"
    click(page, "front", *F[-1, :2])
    expect(page.locator("#number")).to_have_value(str(len(F)))
    expect(page.locator("#next")).to_be_disabled()
    page.keyboard.press("ArrowLeft")
    assert chosen(page) == len(F) - 1
    cost, emissions, _ = F[-2] / F[0] - 1
    words = f"{cost:+.1%} cost, {emissions:+.1%} emissions".replace("-", "\N{MINUS SIGN}")
    expect(page.locator("#verdict")).to_contain_text(words)
    centre, ring = pixel(page, "front", *F[-2, :2]), page.locator("#ring").bounding_box()
    assert [ring["x"] + 11, ring["y"] + 11] == pytest.approx(centre, abs=1)

    page.click("#greenest")
    page.get_by_role("button", name="+5%", exact=True).click()
    best = [choose_index(front, name, within={"cost": 0.05}) for name in PREFERENCES]
    assert shortlist(page) == best
    assert chosen(page) == best[1] + 1
    within = np.flatnonzero(F[:, 0] <= 1.05 * F[0, 0])
    assert 1 < len(within) < len(F)
    expect(page.locator("#admitted")).to_contain_text(f"of {len(within)} plans within")
    expect(page.locator("#front .trace")).to_have_count(3)
    traces = page.evaluate("document.getElementById('front').data.map((trace) => trace.x)")
    _, coloured, marked = map(set, traces)
    assert (coloured, marked) == (set(F[within, 0]), set(F[best, 0]))
    page.keyboard.press("Shift+ArrowRight")
    assert chosen(page) == within[-1] + 1

    page.click("#reset")
    page.locator("#limit-equity").press("Home")
    assert chosen(page) == F[:, 2].argmin() + 1
    page.locator("#limit-cost").press("Home")
    expect(page.locator("#admitted")).to_contain_text("No plan is within")
    expect(page.locator("#verdict")).to_contain_text("outside your limits")
    expect(page.locator("#front .trace")).to_have_count(1)


def test_a_day_of_two_objectives_on_a_phone(open_page, tmp_path):
    instance = load_instance("orders", vehicles="vehicles", speed=50)
    front = random_front(GVRPPCWE(instance, objectives=["cost", "equity"]))
    page = open_page(front, PHONE, plan=1)
    expect(page.locator("#summary")).to_contain_text("minimised only cost and equity")
    expect(page.locator("#front .ytitle")).to_have_text("equity (km), lower is fairer")
    page.touchscreen.tap(*pixel(page, "front", *front.F[-1]))
    expect(page.locator("#number")).to_have_value(str(len(front.F)))
    page.locator("#workloads button").first.tap()
    expect(page.locator("#stops h2")).to_contain_text("Route 1")
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
    assert downloaded(page) == exported(front, len(front.F), tmp_path)


def test_a_thinned_front_says_so_and_keeps_its_numbers(front, open_page, monkeypatch, tmp_path):
    monkeypatch.setattr(explorer, "_MAX_BYTES", 0)
    page = open_page(front, plan=len(front.F))
    expect(page.locator("#thinned")).to_contain_text(f"holds 2 of the {len(front.F)} plans")
    go_to(page, 2)
    assert chosen(page) == len(front.F)
    assert downloaded(page) == exported(front, len(front.F), tmp_path)
