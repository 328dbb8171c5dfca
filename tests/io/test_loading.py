import tempfile
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.loading import load_instance
from tests.io.samples import (
    DAY,
    MATRIX,
    ORDERS,
    PAIRS,
    SOLOMON,
    TABLE,
    VALHALLA,
    VEHICLES,
    VRPLIB,
    load_day,
    load_table,
    write,
)


def test_bundled_instances_load_by_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "demo").mkdir()
    assert load_instance("demo").n_customers == 40
    assert load_instance("deliveries", capacity=1200).metric == "haversine"


def test_the_users_own_file_wins_over_a_bundled_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path, "demo", VRPLIB)
    assert load_instance("demo").name == "sample"


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("deliveries.csv", {}, "deliveries.csv: no such file; the bundled .*demo"),
        ("a\x1b[2J", {}, r"a\\x1b\[2J"),
        (".", {}, "folder"),
        (3, {}, "source must be a path"),
        ("tiny", {"matrix": "roads.csv"}, "roads.csv: cannot read"),
        ("tiny", {"matrix": np.eye(9)}, "matrix must be a path"),
        ("tiny", {"capacity": 0}, "capacity must be positive"),
        ("tiny", {"depot": 1.5}, "depot must be an id"),
        ("tiny", {"rounding": "up"}, "rounding must be one of"),
        ("tiny", {"unit_demand": True}, "no table; leave out unit_demand"),
        ("tiny", {"speed": 50}, "needs the unit of the distances.*--distance-unit km$"),
        ("tiny", {"speed": 0}, "speed must be positive"),
        ("tiny", {"speed": 50, "durations": "a"}, "--speed or .*--durations, not both"),
        ("tiny", {"service_time": 5}, "needs travel times.*--speed"),
        ("tiny", {"road_factor": 0.3}, "from 1 to 10"),
        ("asymmetric-30", {"road_factor": 1.3}, "leave out road_factor"),
        ("orders", {"columns": ["Kg"]}, "columns must be a mapping"),
        ("orders", {"columns": {"weight": "Kg"}}, "role must be one of 'id', 'demand'"),
        ("orders", {"columns": {"x": 3}}, "by its heading"),
        ("orders", {"depot_at": (1, float("nan"))}, "depot_at must be"),
        ("orders", {"sheet": "Monday"}, "no workbook"),
        ("orders", {"vehicles": "vehicles", "capacity": 9}, "--vehicles or .*--capacity"),
    ],
)
def test_bad_arguments(tmp_path, monkeypatch, source, options, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=message):
        load_instance(source, **options)


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(200_000_001)
    tracemalloc.start()
    with pytest.raises(InputError, match="limit of 200 MB"):
        load_instance(tmp_path / "big.csv", capacity=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1_000_000


@pytest.mark.parametrize(
    ("head", "row"), [("id,x,y,demand\n", "{},0,0,0\n"), ("NODE_COORD_SECTION\n", "{} 0 0\n")]
)
def test_reading_stops_at_the_customer_limit(tmp_path, head, row):
    never_reached = '1 2 3 4,,,,"'
    with pytest.raises(InputError, match="limit of 20,000"):
        load_table(tmp_path, head + "".join(map(row.format, range(20_003))) + never_reached)


def test_a_table_at_the_customer_limit_loads(tmp_path):
    rows = "".join(f"{node},{node},0,0\n" for node in range(20_001))
    assert load_table(tmp_path, "id,x,y,demand\n" + rows).n_customers == 20_000


SAMPLES = {"vrplib": VRPLIB, "day": DAY, "solomon": SOLOMON, "table": TABLE, "orders": ORDERS}
SAMPLES |= {"vehicles": VEHICLES, "matrix": MATRIX, "list": PAIRS, "json": VALHALLA}
PIECES = [
    *(bytes([byte]) for byte in b"\0\t\n\r \"',-.019:;e\x9d\xff"),
    *(b"", b"nan", b"inf", b"1e999", b"1,000", b"depot", b"Total", b"sep=", b"EOF", b"9" * 30),
    *(b"[", b"}", b"null", b"24:00", b"0860", b" pm", b" kg", b"Max km", b"2025-02-30 8:00"),
]
EDITS = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(PIECES) | st.binary(max_size=3)),
    min_size=1,
    max_size=4,
)


def load_mangled(folder, kind, data):
    if kind in ("matrix", "list", "json"):
        return load_table(folder, TABLE, matrix=write(folder, "roads.csv", data))
    if kind in ("orders", "vehicles"):
        texts = {"orders": ORDERS, "vehicles": VEHICLES, kind: data}
        return load_day(folder, **texts)
    return load_table(folder, data, None if kind == "day" else 5000)


@pytest.mark.filterwarnings("error::RuntimeWarning", "ignore::pymoo_gvrppc.InputWarning")
@pytest.mark.parametrize("kind", SAMPLES)
@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(edits=EDITS)
def test_mangled_input_gives_a_valid_instance_or_an_input_error(kind, edits):
    data = SAMPLES[kind].encode()
    for share, length, piece in edits:
        start = int(share * len(data))
        data = data[:start] + piece + data[start + length :]
    with tempfile.TemporaryDirectory() as name:
        try:
            instance = load_mangled(Path(name), kind, data)
        except InputError as error:
            message = str(error)
        else:
            message = ""
            assert instance.demands[0].max() == 0 <= instance.demands.min()
            assert instance.vehicles or instance.demands.max() <= instance.capacity
            assert instance.distances.shape == (len(set(instance.ids)),) * 2
            assert np.all(np.isfinite(instance.distances) & (instance.distances >= 0))
    assert message.isprintable()
