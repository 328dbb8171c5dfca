"""A plan's routes on the screen, in a file and on paper, against a day worked out by hand."""

import re

from playwright.sync_api import expect

from pymoo_gvrppc import GVRPPCWE, Instance
from pymoo_gvrppc.visualization import Explorer
from tests.browser.actions import click, downloaded, exported, go_to, hover, printed, rows
from tests.browser.driver import watched_page
from tests.fronts import front_of, small_day_front
from tests.small_day import small_day

UNITS = {"distance": "km", "time": "min", "emissions": "kg CO2", "demands": ["kg", "crates"]}


def picked(page):
    """The routes that are marked among the bars and on the timeline."""
    return page.locator(".route[aria-pressed=true] > .name").all_inner_texts()


def test_a_day_is_shown_downloaded_and_printed(open_page, tmp_path):
    front = small_day_front(units=UNITS, service_times=[5, 0, 1, 1, 1, 1, 15])
    page = open_page(front, plan=2)
    # The bike's day is 20 minutes to the kiosk and 15 there; the van's is 32.
    verdict = "+18.2% cost, +10.6% CO2, longest day 3 minutes longer against the cheapest"
    expect(page.locator("#verdict")).to_have_text(verdict)
    expect(page.locator("#unserved")).to_contain_text("1 customer unserved")
    assert downloaded(page) == exported(front, 2, tmp_path)

    go_to(page, 1)
    expect(page.locator("#workloads button")).to_have_text(["1 van32 min", "2 bike11 min"])
    assert hover(page, "map", 4, 3) == [
        "mill",
        "Route 1: van, stop 2",
        "Order 1 kg / 1 crates",
        "On board after it 0 kg / 0 crates",
        "Window from 00:40",
        "Arrives 00:39, waits 1 min, leaves 00:41",
        "Its share: 6.193 kg CO2",  # 13.625 x 5 / 11
    ]
    click(page, "map", 4, 3)
    expect(page.locator("#stops h2")).to_have_text("Route 1: van")
    assert picked(page) == ["1 van"] * 2
    assert rows(page, "#stops")[2:4] == [
        ["1", "bakery", "00:20\N{EN DASH}00:30", "00:30", "", "00:31", *"21113", "7.43"],
        ["2", "mill", "from 00:40", "00:39", "1 min", "00:41", *"11004", "6.19"],
    ]
    assert rows(page, "#aside")[1] == ["farm", "outsourced", "3", "1", "7", "7.50"]
    # The wait lasts one minute and the bakery's window ten.
    wait, window = (
        float(re.search(r"h([\d.]+)", page.get_attribute(f"#timeline .{kind}", "d"))[1])
        for kind in ("wait", "window")
    )
    assert round(window / wait, 1) == 10

    page.locator("#timeline button").nth(1).click()
    assert picked(page) == ["2 bike"] * 2
    bold = "document.getElementById('map').data.filter(t => t.line?.width > 3).map(t => t.y)"
    assert page.evaluate(bold) == [[0, 5, None]]
    height = "(([low, high]) => high - low)(document.getElementById('map').layout.yaxis.range)"
    whole = page.evaluate(height)
    page.locator("#map-panel").get_by_label("Zoom in").click()
    assert round(whole / page.evaluate(height), 2) == 2

    page.evaluate("window.print = () => { window.asked = (window.asked ?? 0) + 1 }; 0")
    page.get_by_text("Print this sheet").click()
    (only,) = printed(page)
    page.click("#print")
    van, bike, aside = printed(page)
    assert page.evaluate("asked") == 2
    assert only == bike
    assert re.search(r"Route 1: van .*from 00:19 to 00:51.* bakery .* mill .* yard", van)
    assert re.search(r"Route 2: bike .*ends at its last stop.* dock .* school", bike)
    assert re.search(r"2 orders in no route .* farm outsourced .* kiosk unserved", aside)
    assert "cheapest" not in van + bike + aside


def test_names_stay_text(open_page, tmp_path):
    ids = ["</script><!--", "=1+1", "<b>a</b>&amp;", '<img src="x">', 'Zürich, "1"\n', "$data", "7"]
    units = {"cost": "<i>€</i>"}
    front = small_day_front(van="<u>van", bike="__proto__", ids=ids, name="<s>day", units=units)
    page = open_page(front, plan=1)
    assert page.title() == page.inner_text("h1") == "Plans for <s>day"
    expect(page.locator("#front .xtitle")).to_have_text("cost (<i>€</i>)")
    assert {ids[2], ids[3]} <= set(page.locator("#map text").all_text_contents())
    assert hover(page, "map", 4, 3)[:2] == [ids[3], "Route 1: <u>van, stop 2"]
    page.locator("#workloads button").first.click()
    assert [row[1] for row in rows(page, "#stops")[1:]] == [ids[0], ids[2], ids[3], ids[0]]
    assert ids[3] in printed(page)[0]
    assert page.locator("img, u, s, i").count() == 0
    assert downloaded(page) == exported(front, 1, tmp_path)


def test_one_plan_without_a_map_in_a_notebook(browser, tmp_path):
    instance = Instance([0, 1, 2], 3, distances=[[0, 10, 30], [20, 0, 5], [40, 7, 0]])
    problem = GVRPPCWE(instance, n_private=1, objectives="cost")
    front = front_of(problem, [problem.encode(private=[[1, 2]])])
    notebook = tmp_path / "notebook.html"
    notebook.write_text(f"<meta charset=utf-8>{Explorer(front)._repr_html_()}", encoding="utf-8")
    with watched_page(browser, notebook) as page:
        frame = page.frames[1]
        expect(frame.locator("#verdict")).to_contain_text("The only plan: cost 55,")
        expect(frame.locator("#alternatives")).to_be_hidden()
        expect(frame.locator("#map-key")).to_contain_text("There is no map")
        assert downloaded(page, frame) == exported(front, 1, tmp_path)


def test_a_plan_without_routes(open_page):
    problem = small_day(tariffs=[1] * 7)
    page = open_page(front_of(problem, [problem.encode(outsourced=range(2, 7))]))
    expect(page.locator("#stops")).to_have_text("This plan has no routes.")
    (sheet,) = printed(page)
    assert "5 orders in no route" in sheet
