import math

import pytest

from pymoo_gvrppc import EmissionModel, InputError


def test_paper_constants():
    model = EmissionModel.paper(100)
    assert model.per_distance == pytest.approx(0.000688244873)
    assert model.per_load_distance == pytest.approx(0.001376489745)


def test_consumption_gives_kilograms():
    model = EmissionModel.from_consumption(20, 30, 1000)
    assert 100 * model.per_distance == pytest.approx(20 * 2.68)
    assert 100 * (model.per_distance + 1000 * model.per_load_distance) == pytest.approx(30 * 2.68)


def test_metres_and_another_fuel():
    model = EmissionModel.from_consumption(20, 20, 5, co2_per_litre=2, km_per_unit=0.001)
    assert 100_000 * model.per_distance == pytest.approx(40)
    assert model.per_load_distance == 0


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: EmissionModel(-1, 0), "per_distance"),
        (lambda: EmissionModel(1, math.nan), "per_load_distance"),
        (lambda: EmissionModel("1", 0), "per_distance"),
        (lambda: EmissionModel.paper(0), "capacity"),
        (lambda: EmissionModel.from_consumption(30, 20, 5), "below empty"),
    ],
)
def test_refusals(build, cause):
    with pytest.raises(InputError, match=cause):
        build()


@pytest.mark.parametrize(
    ("name", "options", "empty", "half", "full"),
    [
        ("rigid-7.5-17t", {}, 0.55061, 0.62832, 0.70603),
        ("artic-over-33t-refrigerated", {}, 0.748, 0.99249, 1.23699),
        ("van-class-3-diesel", {"km_per_unit": 2}, 0.55756, 0.55756, 0.55756),
        ("van-class-1-electric", {"fuel_supply": True}, 0.00943, 0.00943, 0.00943),
    ],
)
def test_a_class_gives_the_published_factors(name, options, empty, half, full):
    rates = EmissionModel.for_vehicle(name, 8, **options)
    found = [rates.per_distance + load * rates.per_load_distance for load in (0, 4, 8)]
    assert found == pytest.approx([empty, half, full], abs=1e-5)


def test_an_unknown_class_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match=r"'rigid-7\.5-17t'.*not 'lorry'"):
        EmissionModel.for_vehicle("lorry", 8)
