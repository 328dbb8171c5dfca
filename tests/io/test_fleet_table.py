from math import inf

import pytest

from pymoo_gvrppc import EmissionModel, InputError, InputWarning, VehicleType, load_instance
from tests.io.samples import ORDERS, VEHICLES, edited, load_day, write

pytestmark = pytest.mark.filterwarnings("error")

PLAIN = "id,x,y,weight (kg)\nD,0,0,0\nA,3,4,10\n"


@pytest.fixture
def only_type(tmp_path):
    def load(headings, cells, orders=PLAIN, unit="km", **options):
        table = f"Vehicle,Count,Capacity,{headings}\nVan,1,100,{cells}"
        return load_day(tmp_path, orders, table, distance_unit=unit, **options).vehicles[0]

    return load


def test_capacities_depots_shifts_and_classes(tmp_path):
    day = load_day(tmp_path)
    assert (day.ids, day.n_depots) == (("North", "South", "Alder", "Cedar"), 2)
    assert day.vehicles[0] == VehicleType(
        "Van",
        (1200, 2),
        count=2,
        depot=1,
        cost_per_distance=0.35,
        emissions=EmissionModel(0.27878, 0),
        max_length=200,
        shift=(420, 930),
    )
    assert (day.vehicles[1].shift, day.vehicles[1].max_length) == ((0, inf), inf)
    assert (day.units.cost, day.units.emissions, day.units.demands) == (
        "money",
        "kg CO2e",
        ("kg", "pallets"),
    )


def test_the_vehicles_say_which_rows_are_depots(tmp_path):
    assert load_day(tmp_path, edited(ORDERS, "depot", "")) == load_day(tmp_path)


def test_orders_and_vehicles_may_share_a_workbook(tmp_path):
    sheets = {"Fleet": VEHICLES, "Day": ORDERS}
    book = write(
        tmp_path,
        "orders.xlsx",
        {title: [line.split(",") for line in text.splitlines()] for title, text in sheets.items()},
    )
    assert load_instance(book, vehicles=book, speed=50) == load_day(tmp_path)


@pytest.mark.parametrize(
    "table",
    [
        "Vehículo;Cantidad;Capacidad (kg);Coste fijo;Coste por km;Coste por hora;Horas máx.;Flota\n"
        "V;2;900;40;0,5;30;8;propia",
        "Veículo;Quantidade;Peso máximo;Custo fixo;Custo por km;Custo por hora;Jornada (h);Frota\n"
        "V;2;900;40;0,5;30;8;própria",
        "Fahrzeug;Anzahl;Nutzlast;Fixkosten;Kilometerkosten;Stundensatz;Max. Stunden;Fuhrpark\n"
        "V;2;900;40;0,5;30;8;eigen",
        "Véhicule;Quantité;Charge utile;Coût fixe;Coût par km;Coût horaire;Durée max;Flotte\n"
        "V;2;900;40;0,5;30;8:00;propre",
        "Veicolo;Quantità;Portata (t);Costo fisso;€/km;€/ora;Ore max;Flotta\n"
        "V;2;0,9;40;0,5;30;8;proprio",
        "Voertuig;Aantal;Laadvermogen;Vaste kosten;Kosten per km;Uurtarief;Max uren;Vloot\n"
        "V;2;900;40;0,5;30;8;eigen",
        "Pojazd;Liczba;Ładowność;Koszt stały;Koszt za km;Koszt za godzinę;Czas pracy (min);Flota\n"
        "V;2;900;40 zł;0,5;30;480;własny",
    ],
)
def test_other_languages(tmp_path, table):
    [vehicle] = load_day(tmp_path, PLAIN, table, distance_unit="km").vehicles
    assert vehicle == VehicleType(
        "V", 900, count=2, fixed_cost=40, cost_per_distance=0.5, cost_per_time=0.5, max_duration=480
    )


@pytest.mark.parametrize(
    ("headings", "cells", "unit", "expected"),
    [
        (
            "Cost per km,Max miles",
            "2,10",
            "m",
            {"cost_per_distance": 0.002, "max_length": 16093.44},
        ),
        ("$/mile", "1.609344", "km", {"cost_per_distance": 1}),
        ("Cost per 100 km", "50", "km", {"cost_per_distance": 0.5}),
        ("Driver cost per hour", "30", "km", {"cost_per_time": 0.5}),
        ("Cost per day", "€80", "km", {"fixed_cost": 80, "cost_per_distance": 0}),
        ("Max stops,Returns", "12,no", "km", {"max_stops": 12, "returns": False}),
        ("Carrier,Returns", "x,yes", "km", {"fleet": "carrier", "returns": True}),
        ("Kind", "Hired", "km", {"fleet": "carrier", "cost_per_distance": 1}),
        ("Start,End", "6:30 AM,", "km", {"shift": (390, inf)}),
        ("Working hours", "7.5", "km", {"max_duration": 450}),
        ("Hours", "6-14", "km", {"shift": (360, 840)}),
    ],
)
def test_rates_and_limits(only_type, headings, cells, unit, expected):
    vehicle = only_type(headings, cells, unit=unit)
    for name, value in expected.items():
        assert getattr(vehicle, name) == pytest.approx(value)


@pytest.mark.parametrize(
    ("headings", "cells", "options", "empty", "full"),
    [
        ("Fuel empty (l/100km),Fuel full (l/100km)", "10,20", {}, 0.268, 0.536),
        ("Consumption,Fuel", "10,petrol", {"unit": "m"}, 0.000233984, 0.000233984),
        ("l/100 km", "10", {"fuel_supply": True}, 0.330409, 0.330409),
        ("CO2 (kg/100km)", "18", {}, 0.18, 0.18),
        ("CO2 (g/km)", "180", {}, 0.18, 0.18),
        ("Emission class", "Rigid 7.5-17t", {"fuel_supply": True}, 0.68268, 0.87584),
    ],
)
def test_emissions(only_type, headings, cells, options, empty, full):
    rates = only_type(headings, cells, **options).emissions
    assert rates.per_distance == pytest.approx(empty)
    assert rates.per_distance + 100 * rates.per_load_distance == pytest.approx(full)


def test_any_heading_in_both_tables_is_a_capacity(only_type):
    orders = "id,x,y,Roll cages,weight\nD,0,0,,\nA,3,4,2,10\n"
    assert only_type("Max roll cages", "6", orders).capacity == (100, 6)


def test_kilograms_do_not_limit_orders_that_count_one_each(tmp_path):
    options = {"unit_demand": True, "depot": "D", "distance_unit": "km"}
    with pytest.warns(InputWarning, match="figures in 'Kg'"):
        day = load_day(tmp_path, PLAIN, "Vehicle,Count,Kg,Max stops\nVan,1,0.5,9", **options)
    assert (day.vehicles[0].capacity, day.vehicles[0].max_stops) == (1, 9)


def test_vans_of_one_name_at_two_depots(tmp_path):
    day = load_day(tmp_path, vehicles=edited(VEHICLES, "Haulier", "Van"))
    assert [each.name for each in day.vehicles] == ["Van (South)", "Van (North)"]


@pytest.mark.parametrize(
    ("old", "new", "doubt"),
    [
        ("Max km", "Height", "ignore the figures in 'Height'"),
        (",South,", ",,", "'Van' starts from 'North', the first of 2"),
        ("0.35", "", "'Van' costs nothing"),
    ],
)
def test_doubts(tmp_path, old, new, doubt):
    with pytest.warns(InputWarning, match=rf"fleet\.csv: .*{doubt}"):
        load_day(tmp_path, vehicles=edited(VEHICLES, old, new))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Van,2", "Van,1.5", "line 2: the count of 'Van' must be a whole number"),
        ("2,1.2", "2,", "line 2: the capacity for 'Kg' of 'Van' is missing"),
        ("2,1.2", "2,0", "line 2: vehicle type 'Van': capacity 1 must be positive"),
        ("0.35", "-0.35", "line 2: the cost per distance of 'Van' is negative"),
        ("0.35", "0.35 kg", "not in a unit that suits"),
        ("own", "mine", "must be own or carrier, not 'mine'"),
        ("South", "East", "'East', is no row of the orders; the depots there are 'North' and"),
        ("van-class-3-diesel", "van-3-diesel", "The nearest is van-class-3-diesel$"),
        ("van-class-3-diesel", "", "line 2: .*'Van': its emissions are unknown"),
        ("Max km", "Price per km", "both 'Cost per km' and 'Price per km'"),
        ("Max km", "mpg", "not in litres per 100 km"),
        ("Pallets,Payload (t)", "Height,Width", "no column gives the capacity for the orders'"),
        (VEHICLES, "a,b\n1,2", "no header row"),
    ],
)
def test_refusals(tmp_path, old, new, message):
    with pytest.raises(InputError, match=rf"fleet\.csv: .*{message}"):
        load_day(tmp_path, vehicles=edited(VEHICLES, old, new))


def test_a_rate_needs_the_unit_of_the_distances(only_type):
    with pytest.raises(InputError, match=r"'Cost per km' needs the unit.*--distance-unit km$"):
        only_type("Cost per km", "1", unit=None, speed=None)


@pytest.mark.parametrize("heading", ["km/h", "Max km/h", "Cost/ton/km", "€/t km"])
def test_a_compound_unit_is_neither_a_limit_nor_a_cost(only_type, heading):
    with pytest.warns(InputWarning, match="ignore the figures"):
        assert only_type(heading, "80") == VehicleType("Van", 100, count=1)


@pytest.mark.parametrize("heading", ["Consumption (l/km)", "Consumption (l/h)", "CO2 (g/t km)"])
def test_emissions_for_anything_but_a_distance_are_refused(only_type, heading):
    with pytest.raises(InputError, match=r"litres per 100 km|a mass for a distance"):
        only_type(heading, "7")


@pytest.fixture
def sizes(tmp_path):
    def load(table, orders=PLAIN):
        vehicles = load_day(tmp_path, orders, table, distance_unit="km").vehicles
        return [(each.count, each.capacity) for each in vehicles]

    return load


@pytest.mark.parametrize("total", ["Total,4800,3", "Total fleet,3900,3", "Gesamt,4800,", ",3900,3"])
def test_totals_are_no_vehicle(sizes, total):
    assert sizes(f"Vehicle,Kg,Count\nVan,900,2\nTruck,3000,1\n{total}") == [(2, 900), (1, 3000)]


def test_a_row_for_each_vehicle_may_tick_those_available(sizes):
    assert sizes("Vehicle,Available,Kg\nA,yes,900\nB,no,800") == [(1, 900), (0, 800)]


@pytest.mark.parametrize(
    ("table", "load", "doubt", "expected"),
    [
        ("Type,Count,Weight (kg),Payload\nA,1,2100,900", "kg", "in 'Weight", [(1, 900)]),
        ("Type,Count,Payload\nA,1,1.2", "kg", "unit in both headings", [(1, 1.2)]),
        ("Type,Count,Payload\nA,1,24000", "t", "unit in both headings", [(1, 24000)]),
        ("Type,Count,Kg\nA,-,90", "kg", "'A' has no figure in 'Count'", [(None, 90)]),
        ("Number,Type,Kg\n7,A,90\n8,B,90", "kg", "number the vehicles", [(7, 90), (8, 90)]),
    ],
)
def test_doubts_about_counts_and_capacities(sizes, table, load, doubt, expected):
    with pytest.warns(InputWarning, match=doubt):
        assert sizes(table, PLAIN.replace("kg", load)) == expected


def test_a_first_row_that_no_vehicle_names_is_doubted(tmp_path):
    with pytest.warns(InputWarning, match="'D' comes first .* visited as a customer"):
        day = load_day(tmp_path, PLAIN + "E,1,1,0", "Type,Count,Kg,Base\nA,1,90,E", speed=None)
    assert (day.ids, day.n_depots) == (("E", "D", "A"), 1)
