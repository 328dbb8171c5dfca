"""Seeded problems of every kind, and the checks that every front must pass."""

import math

import numpy as np
import pytest

from pymoo_gvrppc import GVRPPCWE, EmissionModel, Instance, VehicleType
from tests import oracle

EQUITIES = ("range", "longest", "std")
VARIANTS = ("directed", "paper")
WORKLOADS = ("length", "duration", "load", "stops")


def worked_example(**options):
    """The example of docs/model.md."""
    instance = Instance([0, 2, 1, 4], 5, coords=[(0, 0), (0, 3), (4, 3), (-5, 0)])
    return GVRPPCWE(instance, **{"n_private": 1, "emissions": EmissionModel(1, 0.1), **options})


def worked_day(van=(), **options):
    """The day with hours of docs/model.md."""
    instance = Instance(
        [0, 2, 1, 4],
        coords=[(0, 0), (0, 3), (4, 3), (-5, 0)],
        time_per_distance=2,
        service_times=[10, 5, 5, 5],
        time_windows=[(0, 200), (30, 60), (90, 120), (0, 200)],
        tariffs=[math.inf, math.inf, math.inf, 25],
    )
    settings = {"count": 1, "fixed_cost": 20, "cost_per_time": 0.5, **dict(van)}
    defaults = {"vehicles": [VehicleType("van", 5, **settings)], "emissions": EmissionModel(1, 0.1)}
    return GVRPPCWE(instance, **{**defaults, **options})


def changed(instance, **changes):
    return Instance(**{**instance.__getstate__(), **changes})


def random_problem(seed, n_customers, **options):
    """Seeds cycle through the equity measures, asymmetry, fractions and length limits."""
    rng = np.random.default_rng(seed)
    coords = rng.uniform(0, 100, (n_customers + 1, 2))
    demands = (
        rng.uniform(0.1, 3, n_customers + 1) if seed % 4 < 2 else rng.integers(1, 4, len(coords))
    )
    demands[0] = 0
    capacity = float(rng.integers(4, 13))
    instance = Instance(
        demands, capacity, coords=coords, rounding="nearest" if seed % 4 else "none"
    )
    if seed % 2:  # asymmetric, and without the triangle inequality
        distances = instance.distances * rng.uniform(0.5, 1.5, instance.distances.shape)
        instance = Instance(demands, capacity, distances=distances)
    defaults = {
        "n_private": int(rng.integers(0, 2 + n_customers // 3)),
        "carrier_penalty": rng.uniform(1, 3),
        "emissions": EmissionModel(1, rng.choice([0.3, 20]) / capacity),
        "equity": EQUITIES[seed % 3],
        "max_route_length": 1.6 * instance.distances[0].max() if seed % 5 < 2 else None,
    }
    return GVRPPCWE(instance, **{**defaults, **options})


def random_day(seed, n_customers, *, metric=False, scarce=False, **options):
    """A day in which each feature of the general model is present or not, by chance.

    A `metric` one keeps the triangle inequality. A `scarce` one has one vehicle of each type.
    """
    rng = np.random.default_rng([seed, n_customers])
    draft = _random_instance(rng, n_customers, metric)
    fleet = [
        _random_vehicle(rng, draft, number, scarce) for number in range(int(rng.integers(1, 5)))
    ]
    settings = {
        "vehicles": fleet,
        "emissions": EmissionModel(1, rng.choice([0.03, 1])),
        "equity": EQUITIES[seed % 3],
        "workload": WORKLOADS[seed % 4],
        "max_route_length": 260 if rng.random() < 0.2 else None,
        "outsourced_emissions": rng.uniform(0, 1) if rng.random() < 0.5 else None,
        **options,
    }
    # Whoever is out of reach keeps a tariff, or the day would be refused.
    trial, share = GVRPPCWE(draft, **settings), 0 if scarce else rng.choice([0, 0, 0.5, 1])
    tariffs = np.full(len(draft.ids), math.inf)
    for stop in oracle.customers_of(trial):
        is_in_reach = any(oracle.measure(trial, v.name, (stop,)).fits for v in trial.vehicles)
        if rng.random() < share or not is_in_reach:
            tariffs[stop] = draft.tariffs[stop]
    return GVRPPCWE(
        changed(draft, tariffs=tariffs if min(tariffs) < math.inf else None), **settings
    )


def _random_instance(rng, n_customers, metric):
    n_depots = int(rng.choice([1, 1, 2, 3]))
    size = n_depots + n_customers
    demands = rng.uniform(0.1, 3, (size, rng.choice([1, 1, 2, 3, 4])))
    if rng.random() < 0.5:  # so that loads tie, and fill a vehicle exactly
        demands = demands.round()
    demands[:n_depots] = 0
    coords = rng.uniform(0, 100, (size, 2))
    straight = np.linalg.norm(coords[:, None] - coords, axis=2)

    def matrix():
        if not metric:
            return (straight * rng.uniform(0.5, 1.5, straight.shape)).round(rng.choice([0, 6]))
        heights = rng.uniform(0, 30, size)  # Only the way up takes longer.
        return straight + np.maximum(heights - heights[:, None], 0)

    opens = rng.uniform(0, 300, size).round() * (rng.random(size) < 0.8)
    closes = np.maximum(opens, 100) + rng.choice([0, 40, 120, 300, math.inf], size)
    opens[:n_depots] = rng.choice([0, 30], n_depots)
    closes[:n_depots] = rng.choice([450, 600, math.inf], n_depots)
    features = {
        "distances": matrix(),
        "service_times": rng.uniform(0, 20, size).round(),
        "time_windows": np.c_[opens, closes],
        **({"durations": matrix()} if rng.random() < 0.6 else {"time_per_distance": 0.7}),
    }
    return Instance(
        demands,
        coords=coords,
        n_depots=n_depots,
        tariffs=rng.uniform(20, 200, size),
        **{name: value for name, value in features.items() if rng.random() < 0.65},
    )


def _random_vehicle(rng, instance, number, scarce):
    capacities = rng.integers(3, 8 if scarce else 12, instance.demands[0].size).tolist()
    counts = [1] if scarce else [None, 1, 2, instance.n_customers // 3, *[0] * (number > 0)]
    features = {
        "fleet": "carrier",
        "returns": bool(rng.random() < 0.5),
        "fixed_cost": rng.uniform(0, 80),
        "cost_per_time": rng.uniform(0, 1),
        "emissions": EmissionModel(rng.uniform(0.3, 2), rng.uniform(0, 0.3)),
        "max_length": rng.uniform(150, 300),
        "max_duration": rng.uniform(200, 400),
        "max_stops": int(rng.integers(1, 5)),
        "shift": (rng.choice([0, 20, 80]), rng.choice([350, 500, math.inf])),
    }
    return VehicleType(
        f"type {number}",
        capacities,
        count=counts[rng.integers(len(counts))],
        depot=int(rng.integers(instance.n_depots)),
        cost_per_distance=rng.uniform(0.5, 2),
        **{name: value for name, value in features.items() if rng.random() < 0.35},
    )


def random_row(problem, seed):
    """A permutation with few separators among its customers, so that routes are long."""
    rng = np.random.default_rng(seed)
    n = problem.instance.n_customers
    if problem.n_private is None:
        markers = rng.permutation(range(n, problem.n_var))
        first, *used = markers[: 2 + n // 3]
        return np.array(
            [first, *rng.permutation([*range(n), *used]), *markers[2 + n // 3 :]], dtype=np.int32
        )
    used = [*range(n + n // 6), *range(2 * n, problem.n_var)]
    return np.array([*rng.permutation(used), *range(n + n // 6, 2 * n)], dtype=np.int32)


def assert_priced_right(problem, X, F, G=None):
    """The fleet can drive these plans, and the oracle gives them the same F and G."""
    X, F = np.atleast_2d(X, F)
    assert len(X) > 0
    for index in range(0, len(X), 1 + len(X) // 25):
        routes = oracle.routes_of(problem, X[index])
        n_unserved = 0 if G is None else np.atleast_2d(G)[index].sum()
        assert oracle.is_feasible(problem, routes, n_unserved)
        assert F[index] == pytest.approx(oracle.objectives(problem, routes), rel=1e-9, abs=1e-9)


def assert_sound(problem, X, F, G=None):
    """The plans are priced right, sorted, and do not dominate each other."""
    assert_priced_right(problem, X, F, G)
    X, F = np.atleast_2d(X, F)
    assert np.array_equal(F, problem.evaluate(X, return_values_of=["F"]))
    at_least_as_good = (F[:, None] <= F[None]).all(axis=2)
    assert at_least_as_good.sum() == len(F)
    assert (np.diff(F[:, 0]) >= 0).all()
