"""What Python puts into the page. tests/browser has what the page does with it."""

import base64
import html
import json
import re
import zlib

import numpy as np
import pytest

from pymoo_gvrppc import InputError
from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.shortlist import PREFERENCES
from pymoo_gvrppc.visualization import Explorer
from pymoo_gvrppc.visualization.explorer import explorer, records
from pymoo_gvrppc.visualization.explorer.selection import rows_by_importance
from tests.fronts import random_front, small_day_front


@pytest.fixture(scope="module")
def front(demo_problem):
    return random_front(demo_problem)


def saved(front, folder, **options):
    """The page's size, its setting and its plans."""
    Explorer(front, **options).save(folder / "plans.html")
    page = (folder / "plans.html").read_bytes()
    data = re.search(rb'id="data" type="text/plain">([^<]*)', page)[1]
    setting, *plans = map(json.loads, zlib.decompress(base64.b64decode(data)).splitlines())
    return len(page), setting, plans


def test_every_plan_keeps_its_number_figures_and_routes(front, tmp_path):
    _, setting, plans = saved(front, tmp_path)
    routes = [route for plan in plans for route in plan["newRoutes"]]
    assert setting["firstPlan"] == choose_index(front) + 1
    assert sorted(plan["number"] - 1 for plan in plans) == list(range(len(front.X)))
    for plan in plans:
        row = plan["number"] - 1
        assert [plan["cost"], plan["emissions"], plan["equity"]] == front.F[row].tolist()
        assert [tuple(filter(None, routes[at]["nodes"])) for at in plan["routes"]] == [
            route.stops for route in front.problem.decode(front.X[row]).routes
        ]


@pytest.mark.parametrize("preference", PREFERENCES)
@pytest.mark.parametrize("premium", [0.02, 0.1, 100])
def test_the_lowest_rank_within_a_limit_is_what_choose_picks(preference, premium, front):
    described = map(records.PlanRecords(front).of, range(len(front.X)))
    within = [plan for plan in described if plan["cost"] <= (1 + premium) * front.F[0, 0]]
    best = min(within, key=lambda plan: plan["ranks"][preference])
    assert best["number"] == choose_index(front, preference, within={"cost": premium}) + 1


def test_a_route_that_plans_share_is_held_once(tmp_path):
    _, _, (first, second) = saved(small_day_front(), tmp_path, plan=1)
    assert (first["routes"], second["routes"]) == ([0, 1], [0, 2])
    assert [route["nodes"] for route in second["newRoutes"]] == [[1, 6]]


def test_a_front_that_would_not_fit_is_thinned_to_the_room(front, tmp_path, monkeypatch):
    limit = saved(front, tmp_path)[0] - 1000
    monkeypatch.setattr(explorer, "_MAX_BYTES", limit)
    size, setting, plans = saved(front, tmp_path, plan=3)
    assert limit - 2000 < size <= limit
    assert len(plans) < setting["planCount"] == len(front.X)
    named = {2, *(choose_index(front, name) for name in PREFERENCES)}
    assert named <= {plan["number"] - 1 for plan in plans}


def test_after_the_named_plans_comes_the_one_in_the_widest_gap(front):
    line = np.array([[100 + 50 * at, 100 - at, 100 - at] for at in range(9)], float)
    evenly = type(front)(front.problem, np.tile(front.X[0], (9, 1)), line)
    # The compromise weighs two falling objectives against one rising.
    assert list(rows_by_importance(evenly, 1)) == [1, 0, 8, 5, 3, 2, 4, 6, 7]


def test_a_notebook_gets_the_page_in_a_frame(tmp_path):
    page = Explorer(small_day_front()).save(tmp_path / "plans.html")
    source = re.fullmatch(r'<iframe [^>]*srcdoc="([^"]*)"></iframe>', page._repr_html_())[1]
    assert source == html.escape((tmp_path / "plans.html").read_bytes().decode())


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda front: Explorer(front.F), "not ndarray"),
        (lambda front: Explorer(front, plan=3), "plan must be"),
        (lambda front: Explorer(front).save(None), "must be a file name"),
        (lambda front: Explorer(front.take(np.arange(0))), "holds no plans"),
    ],
)
def test_mistakes_are_named(mistake, message):
    with pytest.raises(InputError, match=message):
        mistake(small_day_front())
