"""Which column and row is taken for what."""

import csv
from collections import Counter
from importlib.resources import files

import numpy as np
import pytest

from pymoo_gvrppc import InputError, InputWarning
from pymoo_gvrppc.io.sheets.vocabulary import squeezed
from tests.io.samples import load_table

pytestmark = pytest.mark.filterwarnings("error")

BODY = "D;48,7;9,1;0;6:00;18:00;20\nA;48,8;9,2;5;8:00;9:30;15\n"
PLACES = "id,lat,lon,demand\nD,48.7,9.1,0\nA,48.8,9.2,1\nB,48.6,9.0,1\nC,48.7,9.3,1\n"


@pytest.mark.parametrize(
    "header",
    [
        "Consignee;Drop-off lat;Drop-off lng;Gross weight (kg);Earliest;Latest;Unloading time",
        "Tienda;Latitud;Longitud;Peso (kg);Hora de apertura;Hora de cierre;Tiempo de servicio",
        "Loja;Latitude;Longitude;Quantidade;Abertura;Fechamento;Tempo de serviço (min)",
        "Filiale;Breitengrad;Längengrad;Liefermenge;Geöffnet ab;Geöffnet bis;Standzeit",
        "Magasin;Latitude;Longitude;Poids total;Heure d'ouverture;Fermeture;Durée de service",
        "Negozio;Latitudine;Longitudine;Quantità;Dalle;Alle;Tempo di scarico",
        "Winkel;Breedtegraad;Lengtegraad;Aantal;Van;Tot;Lostijd",
        "Klient;Szerokość geograficzna;Długość geograficzna;Waga [kg];"
        "Godzina od;Godzina do;Czas obsługi",
    ],
)
def test_the_usual_headings_of_eight_languages(tmp_path, header):
    instance = load_table(tmp_path, f"{header}\n{BODY}", speed=50)
    assert (instance.ids, instance.demands.tolist()) == (("D", "A"), [0, 5])
    assert instance.coords.tolist() == [[48.7, 9.1], [48.8, 9.2]]
    assert instance.time_windows.tolist() == [[360, 1080], [480, 570]]
    assert instance.service_times.tolist() == [20, 15]


def test_no_spelling_has_two_meanings():
    text = files("pymoo_gvrppc.io.sheets").joinpath("vocabulary.csv").read_text(encoding="utf-8")
    header, *rows = csv.reader(text.splitlines())
    assert {len(row) for row in rows} == {len(header)}
    uses = {(row[0], squeezed(word), row[1]) for row in rows for word in " ".join(row[3:]).split()}
    assert [key for key, count in Counter(use[:2] for use in uses).items() if count > 1] == []


def test_columns_are_named_in_any_script(tmp_path):
    text = "配送表\n客户,重量,纬度,经度\n仓库,0,31.2,121.4\n青山,40,31.3,121.5\n"
    with pytest.raises(InputError, match=r'--column demand="重量"$'):
        load_table(tmp_path, text)
    with pytest.raises(InputError, match=r'latitude="纬度" --column longitude="经度"$'):
        load_table(tmp_path, text, columns={"demand": "重量"})
    instance = load_table(
        tmp_path, text, columns={"demand": "重量", "latitude": "纬度", "longitude": "经度"}
    )
    assert (instance.ids, instance.coords[1].tolist()) == (("仓库", "青山"), [31.3, 121.5])


def test_twin_headings_are_named_by_number(tmp_path):
    text = "id,x,y,kg,kg\nD,0,0,0,0\nA,1,1,2,3"
    with pytest.raises(InputError, match=r'--column demand="#4"$'):
        load_table(tmp_path, text)
    assert load_table(tmp_path, text, columns={"demand": "#5"}).demands[1] == 3


def test_several_demands_keep_the_order_in_which_they_are_named(tmp_path):
    text = "id,x,y,Cages,Kg\nD,0,0,,\nA,1,1,,30\nB,2,1,2,40"
    instance = load_table(tmp_path, text, [99, 9], columns={"demand": ["Kg", "Cages"]})
    assert instance.demands.tolist() == [[0, 0], [30, 0], [40, 2]]


def test_a_rarer_heading_never_displaces_a_usual_one(tmp_path):
    text = "x,y,Long name,Loja,Masa,units\n0,0,Yard,a,0,0\n1,1,Deli,b,7,2"
    with pytest.warns(InputWarning, match="'units' is taken .* 'Masa' is left out"):
        instance = load_table(tmp_path, text.replace("1,1,D", "0,1,D"))
    assert (instance.ids, instance.demands[1]) == (("0", "1"), 2)


@pytest.mark.parametrize(
    "cells",
    [
        'GPS\nD,0,"48.7, -9.1"\nA,1,"(48.5,-9.25)"',
        'Coordenadas\nD,0,"48,7; -9,1"\nA,1,"48,5 -9,25"',
        "lon/lat\nD,0,-9.1 48.7\nA,1,-9.25 48.5",
        "WKT\nD,0,POINT (-9.1 48.7)\nA,1,POINT(-9.25 48.5)",
        "lat,lon\nD,0,48.7° N,9.1° W\nA,1,48°30'N,9°15'00''W",
    ],
)
def test_positions_as_maps_give_them(tmp_path, cells):
    coords = load_table(tmp_path, f"id,demand,{cells}").coords
    assert coords == pytest.approx(np.array([(48.7, -9.1), (48.5, -9.25)]))


@pytest.mark.parametrize(
    ("text", "options", "ids", "n_depots"),
    [
        ("id,x,y,kg\nA,0,0,1\nAlmacén central,1,1,0", {}, "Almacén central,A", 1),
        ("id,x,y,kg\nDepot N,0,0,0\nA,1,1,1\nDepot S,2,2,", {}, "Depot N,Depot S,A", 2),
        ("id,x,y,kg,type\nP,0,0,0,plant\nA,1,1,1,hub\nB,2,2,0,hub", {}, "P,A,B", 1),
        ("id,x,y,kg\nD,0,0,0\nA,1,1,4\nTotal,,,4", {"unit_demand": True}, "D,A", 1),
        ("id,x,y,kg\nA,0,0,0\nB,1,1,1", {"depot_at": (2, 2)}, "Depot,A,B", 1),
        ("name,x,y,kg\nD,0,0,0\nA,1,1,1\nA (2),2,2,1\nA,1,1,2", {}, "D,A,A (2),A (3)", 1),
    ],
)
def test_depots_and_ids(tmp_path, text, options, ids, n_depots):
    instance = load_table(tmp_path, text, **options)
    assert (instance.ids, instance.n_depots) == (tuple(ids.split(",")), n_depots)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (PLACES + "E,9.2,48.7,1", "far from all other stops: 'E',"),
        (PLACES + "E,0,0,1\nF,0,0,1\nG,0,0,1\nH,0,0,1\nI,0,0,1", "stops: 'E', 'F', 'G'"),
        (PLACES.replace("D,48.7", "D,-48.7"), "stops: 'D',"),
        (PLACES + "C,48.7,9.3,1", "line 6 repeats line 5 exactly"),
        (PLACES.replace("id", "name") + "C,48.6,9.3,1", "'C' stands at several places"),
        ("id,x,y,kg\nD,5,5,0\nA,5,5,1", "all rows are at one place"),
        ("id,x,y,amount\nD,0,0,0\nA,1,1,€9.50", "looks like money"),
        ("id,x,y,kg\nD,0,0,0\nA,1,1,1.150\nB,2,2,800", "may mean 1150"),
        ("id,x,y,kg\nA,0,0,0\nHub,1,1,0\nB,2,2,1", "first is taken.*--depot Hub$"),
        ("id,x,y,kg,type\nA,0,0,0,hub\nB,1,1,0,hub\nC,2,2,1,", "'A' .* and 'B' .* first is taken"),
        ("id,x,y,kg,Wunschtermin\nD,0,0,0,\nA,1,1,1,8:00-9:00", "hours in 'Wunschtermin'"),
    ],
)
def test_doubts(tmp_path, text, doubt):
    with pytest.warns(InputWarning, match=doubt):
        load_table(tmp_path, text)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("id,x,y,weight\nD,0,0,0\nA,1,1,5 kg\nB,2,2,1 t", {}, "line 4: '1 t' .* line 3 in kg"),
        ("id,x,y,weight (kg)\nD,0,0,0\nA,1,1,5 lb", {}, "in lb, but its heading in kg"),
        ("Klient,x,y,Waga\nD,0,0,0\nA,1,1,1\nB,,,", {}, "line 4: the demand of 'B' is missing"),
        ('id,Location,kg\nD,"48.7,9.1",0\nA,"48.8,9.1",1', {}, '--column position="Location"$'),
        (PLACES.replace("D,", "Depot,"), {"depot_at": (48, 9)}, "line 2 is the depot already"),
    ],
)
def test_refusals(tmp_path, text, options, message):
    with pytest.raises(InputError, match=message):
        load_table(tmp_path, text, **options)


def test_a_depot_that_is_passed_over_is_doubted(tmp_path):
    text = "id,type,x,y,kg\nN,depot,0,0,0\nS,depot,1,1,0\nA,,2,2,1"
    with pytest.warns(InputWarning, match="'N' is labelled depot, but is visited"):
        assert load_table(tmp_path, text, depot="S").ids == ("S", "N", "A")


def test_a_sheet_is_chosen_by_its_title(tmp_path):
    book = {day: [["id", "x", "y", "kg"], ["D", 0, 0, 0], [day, 1, 1, 1]] for day in ("Mon", "Tue")}
    assert load_table(tmp_path, book, sheet="tue").ids == ("D", "Tue")
    with pytest.raises(InputError, match=r"'Mon' and 'Tue'\. .*--sheet Mon$"):
        load_table(tmp_path, book, sheet="Wed")


def test_a_stop_called_total_is_kept_where_nothing_adds_up(tmp_path):
    instance = load_table(tmp_path, "id,x,y\nDepot,0,0\nA,1,1\nTotal,5,2", unit_demand=True)
    assert instance.ids == ("Depot", "A", "Total")


@pytest.mark.parametrize("heading", ["Gewicht/kg", "Quantity / pallets"])
def test_a_stroke_before_the_demands_unit_makes_no_rate(tmp_path, heading):
    text = f"id,x,y,{heading}\nD,0,0,0\nA,3,4,2"
    assert load_table(tmp_path, text, columns={"demand": heading}).demands.tolist() == [0, 2]


def test_a_unit_for_each_row_is_doubted(tmp_path):
    text = "id,x,y,Quantity,Unit\nD,0,0,0,\nA,1,1,500,kg\nB,2,2,2,t"
    with pytest.warns(InputWarning, match="'Unit' has 'kg' and 't'"):
        assert load_table(tmp_path, text).demands.tolist() == [0, 500, 2]
    load_table(tmp_path, text.replace(",t", ",KG"))


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Coordinates (lon, lat)", "[8.5, 50.5]"), ("GPS lng/lat", "8.5 50.5"), ("GPS", "8.5E 50.5N")],
)
def test_a_position_may_have_its_longitude_first(tmp_path, heading, cell):
    text = f"id;{heading};kg\nD;{cell};0\nA;{cell.replace('8', '9')};1"
    assert load_table(tmp_path, text).coords.tolist() == [[50.5, 8.5], [50.5, 9.5]]


@pytest.mark.parametrize(
    ("text", "options", "doubt"),
    [
        ("id;GPS;kg\nD;[8.1, 50];0\nA;[8.2, 50];1", {}, "latitude first, though GeoJSON"),
        ("id,x (m),y (km),kg\nD,0,0,0\nA,300,4,1", {}, "both km and m"),
        ("id,x (m),y (m),kg\nD,0,0,0\nA,300,4,1", {"distance_unit": "km"}, "both km and m"),
        ("id,x,y,Weight (kg per pallet)\nD,0,0,0\nA,3,4,1", {}, "not multiplied by its pallets"),
        ("id,x,y,kg,€/kg\nD,0,0,0,\nA,3,4,1,2", {"columns": {"tariff": "€/kg"}}, "by its kg"),
    ],
)
def test_doubts_about_what_a_heading_says(tmp_path, text, options, doubt):
    with pytest.warns(InputWarning, match=doubt):
        load_table(tmp_path, text, **options)
