from importlib.resources import files

import numpy as np
import pytest
from pymoo_gvrppc.instances.regenerate import bundled_files, vrplib_text

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.generator import generate_day, generate_instance
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.io.loading import load_instance
from pymoo_gvrppc.problem import GVRPPCWE


def test_the_seed_decides_the_instance():
    assert generate_instance(20, seed=1) == generate_instance(20, seed=1)
    assert generate_instance(20, seed=1, name="") != generate_instance(20, seed=2, name="")


def test_clustered_customers_have_nearer_neighbours():
    def mean_gap(layout):
        distances = generate_instance(200, seed=1, layout=layout).distances
        return np.sort(distances, axis=1)[:, 1].mean()

    assert mean_gap("clustered") < 0.7 * mean_gap("uniform")


def test_shapes():
    plain = generate_instance(30, seed=1, route_size=5)
    assert plain.capacity == pytest.approx(5 * plain.demands[1:].mean(), abs=1)
    assert not np.any(plain.demands % 1)
    assert np.any(generate_instance(30, seed=1, fractional=True).demands % 1)
    assert generate_instance(30, seed=1, depot="corner").coords[0].tolist() == [0, 0]
    detours = generate_instance(30, seed=1, asymmetric=True).distances
    assert np.any(detours != detours.T)
    assert np.all((plain.distances <= detours) & (detours <= 1.5 * plain.distances + 2))


@pytest.mark.parametrize(
    "change", [{"n_customers": 0}, {"seed": -1}, {"layout": "ring"}, {"route_size": 0}]
)
def test_refusals(change):
    with pytest.raises(InputError, match=next(iter(change))):
        generate_instance(**{"n_customers": 5, "seed": 1, **change})


def test_a_days_options_leave_its_customers_alone():
    plain = generate_day(30, seed=1)
    full = generate_day(30, seed=1, n_depots=3, n_capacities=3, tariffs=True)
    assert [each.name for each in plain.vehicles] == ["van", "truck", "carrier"]
    assert [each.depot for each in full.vehicles] == [0, 1, 2, 0, 0]
    assert (plain.demands.shape, full.demands.shape, plain.tariffs) == ((31,), (33, 3), None)
    assert 0 < np.isfinite(full.tariffs).sum() < 30
    assert np.array_equal(plain.demands[1:], full.demands[3:, 0])
    for field in ("coords", "time_windows", "service_times"):
        assert np.array_equal(getattr(plain, field)[1:], getattr(full, field)[3:])


@pytest.mark.parametrize("layout", ["uniform", "clustered"])
@pytest.mark.parametrize("n_depots", [1, 2, 5])
def test_everyone_can_be_served_on_a_generated_day(layout, n_depots):
    day = generate_day(200, seed=n_depots, layout=layout, n_depots=n_depots, n_capacities=3)
    assert GVRPPCWE(day).n_ieq_constr == 0


def test_bundled_files_are_what_the_generator_writes():
    on_disk = {
        file.name: file.read_text()
        for file in files("pymoo_gvrppc.instances").iterdir()
        if file.name.endswith((".vrp", ".csv"))
    }
    assert on_disk == bundled_files()


@pytest.mark.parametrize("options", [{}, {"asymmetric": True}, {"fractional": True}])
def test_a_written_instance_reads_back(tmp_path, options):
    instance = generate_instance(12, seed=3, **options)
    (tmp_path / "copy.vrp").write_text(vrplib_text(instance))
    loaded = load_instance(tmp_path / "copy.vrp")
    for field in ("demands", "coords", "distances", "capacity", "name"):
        assert np.array_equal(getattr(loaded, field), getattr(instance, field))


def test_the_bundled_day_is_a_generated_one():
    options = {"n_depots": 2, "n_capacities": 2, "tariffs": True, "name": "day"}
    expected = generate_day(40, seed=9, **options).__getstate__() | {"ids": range(1, 43)}
    assert load_instance("day") == Instance(**expected)
