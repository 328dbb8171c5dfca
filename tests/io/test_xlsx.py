import datetime
import sys
import zipfile

import pytest

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.loading import load_instance
from tests.io.samples import TABLE, edited, load_table, write

openpyxl = pytest.importorskip("openpyxl")

ROWS = [
    ["id", "x", "y", "demand"],
    ["Süd", 0, 0, None],
    ["007", 0, 3.5, 2],
    ["Müller", 4, 3, 1.25],
    ["Café", -5, 0, 4],
]
SHEET = "xl/worksheets/sheet1.xml"


def with_sheet_xml(path, change):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, change(content) if name == SHEET else content)
    return path


@pytest.mark.parametrize(
    "sheets",
    [
        {"Customers": ROWS},
        {"Notes": [["Read me"]], "Empty": [], "Customers": ROWS},
        {"Customers": [["Week 3", datetime.date(2024, 1, 15)], [], *([None, *r] for r in ROWS)]},
        {"Numbers as text": [*ROWS[:3], [" Müller ", "4", "3", "1,25"], ROWS[4]]},
    ],
)
def test_a_workbook_gives_the_csv_result(tmp_path, sheets):
    instance = load_instance(write(tmp_path, "sample.xlsx", sheets), capacity=5000)
    assert instance == load_table(tmp_path, TABLE)


def test_numeric_ids_read_as_they_are_shown(tmp_path):
    workbook = openpyxl.Workbook()
    for row in (ROWS[0], [10, 0, 0, 0], [7, 1, 1, 1.125]):
        workbook.active.append(row)
    workbook.active["A3"].number_format = "000"
    workbook.save(tmp_path / "a.xlsx")
    instance = load_instance(tmp_path / "a.xlsx", capacity=2)
    assert (instance.ids, instance.demands[1]) == (("10", "007"), 1.125)


def test_a_wrongly_stated_extent_loses_no_rows(tmp_path):
    path = write(tmp_path, "a.xlsx", {"Customers": ROWS})
    with_sheet_xml(path, lambda xml: edited(xml, b"A1:D5", b"A1:D3"))
    assert load_instance(path, capacity=9).n_customers == 3


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ({"Monday": ROWS, "Tuesday": ROWS}, "'Monday' and 'Tuesday'"),
        ({"A": [*ROWS, ["E", 1, 1, datetime.date(2024, 5, 1)]]}, "row 6: the demand of 'E'"),
        ({"A": [*ROWS, ["E", 1, 1, True]]}, "row 6: the demand of 'E'"),
        (b"PK\x03\x04 cut short", "not a readable xlsx"),
        (b"\xd0\xcf\x11\xe0", r"old \.xls"),
    ],
)
def test_refusals(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        load_instance(write(tmp_path, "a.xlsx", content), capacity=9)


def test_a_damaged_sheet_is_refused(tmp_path):
    path = with_sheet_xml(write(tmp_path, "a.xlsx", {"A": ROWS}), lambda xml: xml[:-150])
    with pytest.raises(InputError, match="not a readable xlsx"):
        load_instance(path, capacity=9)


def test_without_openpyxl_the_message_names_the_extra(tmp_path, monkeypatch):
    path = write(tmp_path, "a.xlsx", {"A": ROWS})
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(InputError, match=r"pymoo-gvrppc\[excel\]"):
        load_instance(path, capacity=9)


@pytest.mark.parametrize(
    ("padding", "message"),
    [
        (b" " * 3_000_000, "unpacked workbook is larger"),
        (b"<row><c><v>1</v></c><c><v>1</v></c></row>" * 20_002, "limit of 20,000"),
    ],
    ids=["size", "rows"],
)
def test_limits_are_checked_before_the_workbook_is_opened(tmp_path, monkeypatch, padding, message):
    path = with_sheet_xml(write(tmp_path, "a.xlsx", {"A": ROWS}), lambda xml: xml + padding)
    monkeypatch.setattr("pymoo_gvrppc.io.text.MAX_FILE_BYTES", 2_000_000)
    monkeypatch.delattr(openpyxl, "load_workbook")
    with pytest.raises(InputError, match=message):
        load_instance(path, capacity=9)
