"""One small instance in each input format, and ways to put it on disk."""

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
