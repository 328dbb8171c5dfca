"""Hours as people write them."""

from datetime import datetime, time, timedelta
from math import inf

import pytest

from pymoo_gvrppc import InputError, InputWarning
from tests.io.samples import load_table

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def load(tmp_path):
    def with_cells(headings, cells, depot="", **options):
        text = f"id;lat;lon;kg;{headings}\nD;50;8;0;{depot}\nA;50;9;1;{cells}"
        return load_table(tmp_path, text, speed=50, **options)

    return with_cells


@pytest.mark.parametrize(
    ("cells", "window"),
    [
        ("8:00;17:30", (480, 1050)),
        ("08:00:30;24:00", (480.5, 1440)),
        ("12:15 AM;12:15 p.m.", (15, 735)),
        ("8am;noon", (480, 720)),
        ("0800;1730", (480, 1050)),
        ("0830;17", (510, 1020)),
        ("8h30;17h", (510, 1020)),
        ("8.30 Uhr;17 Uhr", (510, 1020)),
        ("8.30;17.00", (510, 1020)),
        ("8;17:30", (480, 1050)),
        ("0,3333333;0,75", (480, 1080)),
        ("480;1050", (480, 1050)),
        ("18:00;00:00", (1080, 1440)),
        ("22:00;26:00", (1320, 1560)),
        ("2025-03-04 08:00;2025-03-04T09:00:00", (480, 540)),
        (";10:00", (0, 600)),
        ("10:00;any", (600, inf)),
    ],
)
def test_two_columns(load, cells, window):
    assert load("opens;closes", cells).time_windows.tolist() == [[0, inf], list(window)]


@pytest.mark.parametrize(
    ("cell", "window"),
    [
        ("08:00 \N{EN DASH} 12:00", (480, 720)),
        ("8-12", (480, 720)),
        ("0800-1200", (480, 720)),
        ("9-5pm", (540, 1020)),
        ("1 to 5 PM", (780, 1020)),
        ("von 8:00 bis 12:00 Uhr", (480, 720)),
        ("de 8h à 12h30", (480, 750)),
        ("before 10:00", (0, 600)),
        ("antes de las 10:00", (0, 600)),
        ("à partir de 14h", (840, inf)),
        ("zwischen 8 und 12 Uhr", (480, 720)),
        ("after 2 pm", (840, inf)),
    ],
)
def test_one_cell(load, cell, window):
    assert tuple(load("Time window", cell).time_windows[1]) == window


@pytest.mark.parametrize(
    ("unit", "cells"), [("h", "10;12.50"), ("min", "600;750"), ("hhmm", "1000;1230")]
)
def test_a_heading_settles_bare_numbers(load, unit, cells):
    assert load(f"opens ({unit});closes ({unit})", cells).time_windows[1].tolist() == [600, 750]


@pytest.mark.parametrize(
    ("cells", "depot", "doubt", "window"),
    [
        ("800;1700", "", "look like clock times.*1700 is 28:20", (800, 1700)),
        ("8;17", "", "look like clock times", (8, 17)),
        ("8:00;1210", "", "look like clock times", (480, 1210)),
        ("28800;43200", "", "43200 is 30 days away", (28800, 43200)),
        ("8,3;12:00", "", "8.3 is 08:18", (pytest.approx(498), 720)),
        ("11 PM;1 AM", "", "'A' passes midnight", (1380, 1500)),
        ("1:00;3:00", "22:00;30:00", "'A' is taken to be on the next day", (1500, 1620)),
        ("2025-03-04 22:00;2025-03-05 01:00", "", "several dates", (1320, 1500)),
    ],
)
def test_doubts(load, cells, depot, doubt, window):
    with pytest.warns(InputWarning, match=doubt):
        assert tuple(load("opens;closes", cells, depot).time_windows[1]) == window


@pytest.mark.parametrize(
    ("headings", "cells", "message"),
    [
        ("opens;closes", "8:60;9:00", "line 3: .*'8:60'.*--column opens= --column closes=$"),
        ("opens;closes", "0800;0975", "975 is none"),
        ("opens;closes", "13:00 pm;", "no time of day"),
        ("opens (h);closes (min)", "8;720", "in different units"),
        ("window", "8:00-12:00, 14:00-18:00", "must be one period"),
        ("service time", "5 kg", "is no time"),
        ("service time", "-5", "is negative"),
    ],
)
def test_refusals(load, headings, cells, message):
    with pytest.raises(InputError, match=message):
        load(headings, cells)


def test_a_role_can_be_left_out(load):
    assert load("From;To", "Ulm;Bonn", columns={"opens": None, "closes": None}).time_windows is None


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Service", "90"),
        ("Service", "1:30"),
        ("Service", "1h30"),
        ("Service", "1,5 h"),
        ("Service (h)", "1,5"),
        ("Service", "1 hour 30 mins"),
        ("service_time_s", "5400"),
    ],
)
def test_service_times(load, heading, cell):
    assert load(heading, cell).service_times.tolist() == [0, 90]


def test_service_times_in_minutes_and_seconds(load):
    assert load("Service (mm:ss)", "7:30").service_times.tolist() == [0, 7.5]
    assert load("Service (hh:mm:ss)", "0:10").service_times.tolist() == [0, 10]


@pytest.mark.parametrize(("cell", "minutes"), [("15:00", 900), ("600", 600), ("0,25", 0.25)])
def test_service_times_that_suggest_another_unit_are_doubted(load, cell, minutes):
    with pytest.warns(InputWarning, match=f"usually takes {minutes} minutes"):
        assert load("Service", cell).service_times.tolist() == [0, minutes]


def test_one_service_time_for_all_leaves_the_loading(load):
    assert load("Service", "9", "20", service_time=4).service_times.tolist() == [20, 4]


def test_a_spreadsheets_time_cells(tmp_path):
    rows = [
        ["id", "lat", "lon", "kg", "opens", "closes", "service"],
        ["D", 50, 8, 0, time(6), timedelta(hours=26), time(0, 20)],
        ["A", 50, 9, 1, time(7, 59, 59, 999000), datetime(2025, 3, 4, 9, 30), timedelta(minutes=5)],
    ]
    instance = load_table(tmp_path, {"Day": rows}, speed=50)
    assert instance.time_windows.tolist() == [[360, 1560], [480, 570]]
    assert instance.service_times.tolist() == [20, 5]
