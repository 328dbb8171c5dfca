"""The cost objective as a PyVRP model. Its plans are checked and priced again by `GVRPPCWE`."""

import math
import time
import warnings
from typing import NamedTuple

import numpy as np
import pyvrp
from pyvrp.search import NeighbourhoodParams
from pyvrp.stop import MaxRuntime

from benchmarks.harness.yardstick import Points
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.compiling import hours_of
from pymoo_gvrppc.vehicle import VehicleType, capacities_of


class Parameters(NamedTuple):
    """PyVRP's settings that matter in short runs. Its defaults are 100,000, 500, 300 and 50."""

    max_penalty: float
    solutions_between_updates: int
    history_length: int
    n_neighbours: int


class _Scales(NamedTuple):
    """PyVRP takes whole numbers. A unit of each excess weighs about as much as a unit of cost."""

    distance: int
    rate: int
    time: int
    load: int


class _BestPlans(pyvrp.IteratedLocalSearchCallbacks):
    def __init__(self) -> None:
        self.found: list[tuple[float, pyvrp.Solution]] = []

    def on_best(self, best: pyvrp.Solution) -> None:
        self.found.append((time.perf_counter(), best))


def parameters_for(problem: GVRPPCWE, seconds: float) -> Parameters:
    """The best that we found: quick penalties, and a history that the run's few iterations can
    fill many times over. Only plain CVRP gains by fewer neighbours."""
    history = 1000 * seconds / problem.instance.n_customers
    spec, (first, *others) = problem._spec, _used_types(problem)
    is_plain = first.returns and not (others or spec.is_timed or spec.has_tariffs)
    return Parameters(100, 50, round(min(max(history, 5), 300)), 20 if is_plain else 50)


def solve(
    problem: GVRPPCWE, seconds: float, seed: int, parameters: Parameters
) -> list[tuple[float, Points]]:
    """The time and objectives of each feasible plan that was PyVRP's best."""
    scales = _scales(problem)
    data, plans = _model(problem, scales), _BestPlans()
    params = pyvrp.SolveParams(
        ils=pyvrp.IteratedLocalSearchParams(
            history_length=parameters.history_length, callbacks=plans
        ),
        penalty=pyvrp.PenaltyParams(
            parameters.solutions_between_updates, max_penalty=parameters.max_penalty
        ),
        neighbourhood=NeighbourhoodParams(num_neighbours=parameters.n_neighbours),
    )
    start = time.perf_counter()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", pyvrp.exceptions.PenaltyBoundWarning)
        result = pyvrp.solve(data, MaxRuntime(seconds), seed, collect_stats=False, params=params)
    plans.on_best(result.best)
    return [
        (moment - start, _objectives(problem, solution, scales))
        for moment, solution in plans.found
        if solution.is_feasible()
    ]


def _scales(problem: GVRPPCWE) -> _Scales:
    instance = problem.instance
    rates = np.array([vehicle.cost_per_distance for vehicle in problem.vehicles])
    distance, rate = _least_scale(instance.distances), _least_scale(rates)
    dearest = rate * rates.max()
    fixed = rate * max(vehicle.fixed_cost for vehicle in problem.vehicles)
    per_load = distance * (dearest * instance.distances.max() + fixed) / instance.demands.max()
    return _Scales(distance, rate, distance * math.ceil(dearest), math.ceil(per_load))


def _least_scale(values: Points) -> int:
    exact = (s for s in (1, 10, 100) if np.allclose(values * s, np.round(values * s), 0, 1e-6))
    return next(exact, 10_000)


def _model(problem: GVRPPCWE, scales: _Scales) -> pyvrp.ProblemData:
    instance, n_depots = problem.instance, problem.instance.n_depots
    if instance.durations is not None or any(each.cost_per_time for each in problem.vehicles):
        raise ValueError("this model takes times from distances, and does not price them")
    closed = np.round(instance.distances * scales.distance).astype(np.int64)
    # Rounded up, so that what is in time for PyVRP is in time for us.
    times = np.ceil(instance.distances * instance.time_per_distance * scales.time - 1e-6)
    times = times.astype(np.int64) * problem._spec.is_timed
    one_way = np.arange(len(closed)) >= n_depots
    profiles = 1 if all(vehicle.returns for vehicle in problem.vehicles) else 2
    tariffs = np.full(len(closed), math.inf) if instance.tariffs is None else instance.tariffs
    hours = [
        {
            "service_duration": _whole(service, scales.time) * problem._spec.is_timed,
            "tw_early": _whole(opens, scales.time),
            "tw_late": _whole(closes, scales.time),
        }
        for service, opens, closes in hours_of(instance)
    ]
    clients = [
        pyvrp.Client(
            row,
            [_whole(demand, scales.load) for demand in instance._demand_columns[row]],
            prize=_whole(tariffs[row], scales.distance * scales.rate) * (tariffs[row] < math.inf),
            required=tariffs[row] == math.inf,
            **hours[row],
        )
        for row in range(n_depots, len(closed))
    ]
    return pyvrp.ProblemData(
        [pyvrp.Location(x, y) for x, y in instance.coords],
        clients,
        [pyvrp.Depot(row, **hours[row]) for row in range(n_depots)],
        [_vehicle_type(problem, vehicle, scales) for vehicle in _used_types(problem)],
        [closed, closed * one_way][:profiles],
        [times, times * one_way][:profiles],
    )


def _used_types(problem: GVRPPCWE) -> list[VehicleType]:
    return [vehicle for vehicle in problem.vehicles if vehicle.count != 0]


def _vehicle_type(problem: GVRPPCWE, vehicle: VehicleType, scales: _Scales) -> pyvrp.VehicleType:
    capacities = capacities_of(vehicle.capacity)
    # Enough to carry all demand twice over; idle vehicles beyond that only slow PyVRP down.
    ample = 2 * math.ceil(problem.instance._demand_columns[:, 0].sum() / capacities[0]) + 2
    count = vehicle.count or ample
    return pyvrp.VehicleType(
        count if problem._spec.is_timed else min(count, ample),
        [_whole(capacity, scales.load) for capacity in capacities],
        start_depot=vehicle.depot,
        end_depot=vehicle.depot,
        fixed_cost=_whole(vehicle.fixed_cost, scales.distance * scales.rate),
        tw_early=_whole(vehicle.shift[0], scales.time),
        tw_late=_whole(vehicle.shift[1], scales.time),
        shift_duration=_whole(vehicle.max_duration, scales.time),
        max_distance=_whole(min(vehicle.max_length, problem.max_route_length), scales.distance),
        unit_distance_cost=_whole(vehicle.cost_per_distance, scales.rate),
        profile=int(not vehicle.returns),
    )


def _whole(value: float, scale: int) -> int:
    return np.iinfo(np.int64).max if value == math.inf else round(value * scale)


def _objectives(problem: GVRPPCWE, solution: pyvrp.Solution, scales: _Scales) -> Points:
    instance, types = problem.instance, _used_types(problem)
    routes = [
        (
            types[route.vehicle_type()].name,
            [stop.idx + instance.n_depots for stop in route if stop.is_client()],
        )
        for route in solution.routes()
    ]
    left = set(range(instance.n_depots, len(instance.ids))).difference(*(r for _, r in routes))
    x = problem.encode(routes=routes, outsourced=left)
    theirs = solution.distance_cost() + solution.fixed_vehicle_cost()
    theirs = (theirs + solution.uncollected_prizes()) / (scales.distance * scales.rate)
    if not math.isclose(ours := problem.decode(x).cost, theirs, rel_tol=1e-4):
        raise RuntimeError(f"PyVRP prices a plan at {theirs}, we at {ours}")
    return problem.evaluate(x[None], return_values_of=["F"])
