import pytest

from pymoo_gvrppc.errors import InputError
from tests.io.samples import TABLE, edited, load_table

HEADER, BODY = TABLE.split("\n", 1)
SEMICOLONS = TABLE.replace(",", ";").replace(".", ",")


def each_line(template, text=TABLE):
    return "".join(template.format(line) + "\n" for line in text.splitlines())


def test_the_clean_file(tmp_path):
    instance = load_table(tmp_path, TABLE)
    assert instance.ids == ("Süd", "007", "Müller", "Café")
    assert instance.demands.tolist() == [0, 2, 1.25, 4]
    assert instance.coords.tolist() == [[0, 0], [0, 3.5], [4, 3], [-5, 0]]
    assert (instance.name, instance.metric, instance.rounding) == ("sample", "euclidean", "none")


FORMS = {
    **{name: TABLE.encode(name) for name in ("utf-8-sig", "utf-16", "utf-32", "cp1252")},
    **{name: TABLE.encode(name) for name in ("utf-16-le", "utf-16-be")},
    "mixed encodings": edited(TABLE.encode(), "é".encode(), b"\xe9"),
    "decomposed accents": edited(TABLE, "ü", "u\u0308"),
    "crlf": edited(TABLE, "\n", "\r\n"),
    "cr": edited(TABLE, "\n", "\r"),
    "no final line end": TABLE.rstrip(),
    "tabs": edited(TABLE, ",", "\t"),
    "bars": edited(TABLE, ",", "|"),
    "spaces": edited(TABLE, ",", "   "),
    "semicolons, decimal points": edited(TABLE, ",", ";"),
    "semicolons, decimal commas": SEMICOLONS,
    "tabs, decimal commas": edited(SEMICOLONS, ";", "\t"),
    "quoted decimal commas": each_line('"{}"', edited(SEMICOLONS, ";", '","')),
    "sep line": "sep=;\r\n" + SEMICOLONS,
    "units": "ID,X [km],Y (km),Demand (kg)\n" + BODY,
    "joined units": "customer_id,x_km,y_km,demand_kg\n" + BODY,
    "other words": "Customer No.,X-Coordinate,YCOORD.,Weight in kg\n" + BODY,
    "unknown id heading": "Filiale,x,y,Menge\n" + BODY,
    "row of units": f"{HEADER}\n,km,km,kg\n{BODY}",
    "stray spaces": each_line(" {}\xa0", edited(TABLE, ",", " , ")),
    "spaces around quotes": each_line(' "{}" ', edited(TABLE, ",", '" , "')),
    "blank rows": each_line("\n,,,\n{}"),
    "title": "Deliveries; week 3\nDepot,Quantity\n\n" + TABLE,
    "title above semicolons": "Deliveries, week 3, north\n" + SEMICOLONS,
    "extra columns": each_line(',{},"a;b\nc",'),
    "semicolons in a column": f"{HEADER},note\n" + each_line("{},a;b;c", BODY),
    "repeated header": edited(TABLE, "Müller", f"{HEADER}\nMüller"),
    "code fence": f"```csv\n{TABLE}```\n",
    "comment": TABLE + "# checked\n",
    "total": TABLE + "Total,,,7.25\n",
    "total of every column": TABLE + "Total,-1,6.5,7.25\n",
    "total among other words": TABLE + "Total (3 orders),,,7.25\n",
    "total in German": TABLE + "Gesamtsumme,,,7.25\n",
    "total without a label": TABLE + ",,,7.25\n",
    "forced text": edited(TABLE, "007", '="007"'),
    "unicode minus": edited(TABLE, "-5", "\u22125"),
    "full-width digits": edited(TABLE, "3.5", "\uff13\uff0e\uff15"),
    "blank depot demand": edited(TABLE, "0,0,0", "0,0,"),
}


@pytest.mark.parametrize("form", FORMS)
def test_other_forms_give_the_clean_result(tmp_path, form):
    assert load_table(tmp_path, FORMS[form]) == load_table(tmp_path, TABLE)


@pytest.mark.parametrize(
    ("code_page", "name"),
    [("cp1250", "Łódź"), ("cp1251", "Москва"), ("cp850", "Müller"), ("cp932", "東京支店")],
)
def test_other_code_pages_are_recognised_with_a_warning(tmp_path, code_page, name):
    with pytest.warns(UserWarning, match=code_page):
        instance = load_table(tmp_path, f"{HEADER}\nD,0,0,0\n{name},1,1,1".encode(code_page))
    assert instance.ids[1] == name


@pytest.mark.parametrize(
    "header", ["lng;lat", "Longitude (°);Latitude (°)", "X (lon);Y (lat)", "Längengrad;Breitengrad"]
)
def test_degrees_are_found_by_name_and_never_have_thousands(tmp_path, header):
    instance = load_table(tmp_path, f"id;{header};qty\nD;13.405;52.520;0\nA;2.352;48.857;1")
    assert instance.coords.tolist() == [[52.52, 13.405], [48.857, 2.352]]
    assert instance.distances[0, 1] == pytest.approx(877.5, abs=0.5)


def two_demands(delimiter, x, first, second):
    rows = [HEADER.split(","), "D000", ["A", x, "0", first], ["B", "1", "1", second]]
    return "\n".join(delimiter.join(f'"{cell}"' for cell in row) for row in rows)


@pytest.mark.filterwarnings("ignore:.*may mean 1250")
@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ((",", "1", "1.250", "8"), 1.25),
        ((";", "1", "1,250", "8"), 1.25),
        ((";", "1.5", "1.250", "8"), 1.25),
        ((";", "1,5", "1.250", "8"), 1250),
        ((",", "1.5", "1,250", "8"), 1250),
        (("\t", "1", "1.250", "2,5"), 1250),
        (("\t", "1", "1.250", "2.125"), 1.25),
        ((",", "1", "1,250.5", "8"), 1250.5),
        ((";", "1", "1.250,5", "8"), 1250.5),
        ((";", "1", "1\u202f250,5", "8"), 1250.5),
        ((";", "1", "1'250.5", "8"), 1250.5),
        ((";", "1", "1,25E+03", "8"), 1250),
    ],
)
def test_decimal_marks_and_thousands(tmp_path, cells, expected):
    assert load_table(tmp_path, two_demands(*cells)).demands[1] == expected


@pytest.mark.parametrize(
    "cells",
    [
        (",", "1", "1,250", "8"),
        (";", "1", "1.250", "8"),
        (";", "1.5", "1,250", "8"),
        ("\t", "1", "1.250", "800"),
    ],
)
def test_a_number_with_two_readings_is_refused(tmp_path, cells):
    with pytest.raises(InputError, match=r"line 3: the demand of 'A', '1.250', is ambiguous"):
        load_table(tmp_path, two_demands(*cells))


@pytest.mark.filterwarnings("ignore:.*is visited as a customer")
@pytest.mark.parametrize(
    ("text", "depot", "ids"),
    [
        (f"{HEADER}\nA,0,0,0\nB,1,1,0\nC,2,2,1", None, "A B C"),
        (f"{HEADER}\nA,0,0,0\nDEPOT,1,1,\nC,2,2,1", None, "DEPOT A C"),
        (f"{HEADER}\nA,0,0,0\ndepot,1,1,0\n007,2,2,0", "007", "007 A depot"),
        (f"{HEADER}\nA,0,0,1\n007,2,2,0", 7, "007 A"),
        (f"{HEADER},type\nA,0,0,0,shop\nB,1,1,0,Depot", None, "B A"),
        (f"{HEADER},is_depot\nA,0,0,0,no\nB,1,1,0,yes", None, "B A"),
        (f"{HEADER},name\nA,0,0,2,Tool Depot\nB,1,1,,Main depot", None, "B A"),
        ("x,y,demand\n5,5,0\n6,6,1", None, "0 1"),
        ("name,id,x,y,demand\nA,7,5,5,0\nB,8,6,6,1", None, "7 8"),
        (f"{HEADER}\nD,0,0,0\nA,1,1,2\nTotal,2,2,5", None, "D A Total"),
        (f"{HEADER}\nD,0,0,0\nA,1,1,2\nTotal-Wine,2,2,2", None, "D A Total-Wine"),
    ],
)
def test_depot_and_ids(tmp_path, text, depot, ids):
    assert load_table(tmp_path, text, depot=depot).ids == tuple(ids.split())


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (TABLE, {"capacity": None}, "capacity= / --capacity"),
        (TABLE, {"capacity": 3}, "customer 'Café', 4, is above the capacity"),
        (TABLE, {"depot": "Nord"}, "no row has the id 'Nord'"),
        (TABLE, {"depot": "007"}, "must have demand 0"),
        (edited(TABLE, "0,0,0", "0,0,1"), {}, "which row is the depot.*--depot"),
        (TABLE + "Depot North,1,1,0", {}, "both 'Süd' .* and 'Depot North'"),
        (TABLE + "007,1,1,1", {}, "line 6: duplicate id '007'.*line 3"),
        (TABLE + ",1,1,1", {}, "line 6: the id .* is missing"),
        (TABLE + "E,1,1", {}, "line 6: the demand of 'E' is missing"),
        (TABLE + "E,1,,1", {}, "line 6: the y of 'E' is missing"),
        (TABLE + "E,1,1,-1", {}, "customer 'E' is negative"),
        (TABLE + "E,1,1,two", {}, "line 6: the demand of 'E' .*'two'"),
        (TABLE + "E,1,1,nan", {}, "line 6: the demand of 'E' .*'nan'"),
        (TABLE + "E,1,1,1_0", {}, "line 6: the demand of 'E' .*'1_0'"),
        (TABLE + "E,1,1,1,5", {}, "line 6 has 5 values"),
        (edited(TABLE, "Müller", '"Müller'), {}, "line 4: a quote"),
        ("id,lat,lon,demand\nD,35,139,0\nA,139,35,1", {}, "latitude of customer 'A'.*swapped"),
        ("id,x,y,weight,volume\nD,0,0,0,0", {}, "both 'weight' and 'volume'"),
        ("id,x,y,lat,lon,demand\nD,0,0,0,0,0", {}, "remove one pair"),
        ("id,x,y,colour\n" + BODY, {}, "line 1: no column is called demand.*'colour'"),
        ("id,x,z,demand\n" + BODY, {}, "--matrix .*x and y"),
        (BODY, {}, "no header row"),
        (HEADER, {}, "no customers"),
        (" \n", {}, "empty"),
        (b"\x89PNG\0\0\0\x0d", {}, "not a text file"),
        (TABLE.encode("utf-16")[:-1], {}, "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_refusals_name_the_file_and_the_cause(tmp_path, text, options, message):
    with pytest.raises(InputError, match=rf"sample\.csv: .*{message}"):
        load_table(tmp_path, text, **options)
