"""One small instance in each input format, and ways to put it on disk."""

import csv
import json

import pytest

from pymoo_gvrppc.io.loading import load_instance

VRPLIB = """\
NAME : sample
TYPE : CVRP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 0 3
3 4 3
4 -5 0
DEMAND_SECTION
1 0
2 2
3 1
4 4
DEPOT_SECTION
1
-1
EOF
"""
DAY = """\
NAME : day
TYPE : MDHFVRPTW
VEHICLES : 2
DURATION_PER_DISTANCE : 2
NODE_COORD_SECTION
1 0 0
2 0 3
3 4 3
4 -5 0
DEMAND_SECTION
1 0 0
2 2 1
3 0 0
4 4 2
SERVICE_TIME_SECTION
1 1
2 2
3 3
4 4
TIME_WINDOW_SECTION
1 0 100
2 20 30
3 0 inf
4 40 60
PRIZE_SECTION
1 0
2 7
3 0
4 0
DEPOT_SECTION
1
3
""" + "".join(
    f"{keyword}_SECTION\n1 {first}\n2 {second}\n"
    for keyword, first, second in [
        ("VEHICLES_NAME", "small van", "hired"),
        ("CAPACITY", "5 2", "9 3"),
        ("VEHICLES_COUNT", 2, "inf"),
        ("VEHICLES_FLEET", "private", "carrier"),
        ("VEHICLES_RETURNS", "yes", "no"),
        ("VEHICLES_DEPOT", 3, 1),
        ("VEHICLES_FIXED_COST", 10, 0),
        ("VEHICLES_UNIT_DISTANCE_COST", 0.5, 3),
        ("VEHICLES_UNIT_DURATION_COST", 0.25, 0),
        ("VEHICLES_EMISSIONS", "0.2 0.01", "0.5 0.02"),
        ("VEHICLES_MAX_DISTANCE", 40, "inf"),
        ("VEHICLES_MAX_DURATION", 80, "inf"),
        ("VEHICLES_MAX_STOPS", 2, "inf"),
        ("VEHICLES_SHIFT", "5 95", "0 inf"),
    ]
)
SOLOMON = """\
S3

VEHICLE
NUMBER  CAPACITY
  2  10

CUSTOMER
CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE  TIME
  0  0  0  0  0  90  0
  1  0  3  2  5  20  5
  2  -5  0  4  30  40  6
"""
TABLE = """\
id,x,y,demand
Süd,0,0,0
007,0,3.5,2
Müller,4,3,1.25
Café,-5,0,4
"""
MATRIX = """\
,Süd,007,Müller,Café
Süd,0,1,2,3.5
007,4,0,5,6
Müller,7,8,0,9
Café,10,11,12,0
"""
PAIRS = "From,To,Km\n" + "".join(
    f"{row[0]},{target},{distance}\n"
    for row in csv.reader(MATRIX.splitlines()[1:])
    for target, distance in zip(["Süd", "007", "Müller", "Café"], row[1:], strict=True)
)
DISTANCES = [[0, 1, 2, 3.5], [4, 0, 5, 6], [7, 8, 0, 9], [10, 11, 12, 0]]
VALHALLA = json.dumps(
    {
        "sources_to_targets": [[{"distance": d, "time": 90 * d} for d in row] for row in DISTANCES],
        "units": "miles",
    }
)
ORDERS = """\
Customer,Type,Lat,Lon,Kg,Pallets,Opens,Closes,Service (min),Parcel price
North,depot,48.70,9.10,,,06:00,18:00,20,
Alder,shop,48.70,9.30,900,2,8:00 AM,10:30 AM,15,
South,depot,48.50,9.10,,,,,,
Cedar,shop,48.60,9.20,12,0,,,5,9.50
"""
VEHICLES = """\
Vehicle,Count,Pallets,Payload (t),Cost per km,Emission class,Depot,Shift,Max km,Fleet
Van,2,2,1.2,0.35,van-class-3-diesel,South,07:00-15:30,200,own
Haulier,,12,5,1.60,rigid-7.5-17t,North,,,carrier
"""


def load_day(folder, orders=ORDERS, vehicles=VEHICLES, **options):
    options = {"speed": 50, "vehicles": write(folder, "fleet.csv", vehicles), **options}
    return load_instance(write(folder, "orders.csv", orders), **options)


def write(folder, name, content):
    """Write text or bytes as they are, or a dict of rows by sheet title as a workbook."""
    path = folder / name
    if isinstance(content, dict):
        workbook = pytest.importorskip("openpyxl").Workbook()
        workbook.remove(workbook.active)
        for title, rows in content.items():
            sheet = workbook.create_sheet(title)
            for row in rows:
                sheet.append(row)
        workbook.save(path)
    else:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def load_table(folder, content, capacity=5000, **options):
    return load_instance(write(folder, "sample.csv", content), capacity=capacity, **options)


def edited(text, old, new):
    """`text.replace`, which fails if it would change nothing."""
    assert old in text
    return text.replace(old, new)
