"""A smaller problem, in which each group of neighbouring customers counts as one.

A step moves a few stops, so steps are slow to change where the routes go. On the sketch they move
whole groups, and its plans are a better start than the savings plan.
"""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass, replace
from operator import add, le
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import pdist, squareform

from pymoo_gvrppc import _core
from pymoo_gvrppc.algorithm.tuning import Tuning
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front.merging import add_rows
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.compiling import hours_of
from pymoo_gvrppc.problem.specification import Specification
from pymoo_gvrppc.problem.tours import ASIDE, Tour, stops_of, tags_of, with_tags
from pymoo_gvrppc.vehicle import capacities_of

_FEWEST = 110  # customers; below this the search needs no help
_MOST = 2000  # clustering takes time and memory in their square
_MERGES = 0.55  # for each customer
_HEAVIEST = 0.4  # a group's load, as a share of the smallest vehicle's
_LARGEST = 0.75  # a useful sketch's rows, as a share of the problem's
_WINDOW_WEIGHT = 0.05  # of a minute between two windows, against a minute's drive


@dataclass(frozen=True)
class Groups:
    """The rows of an instance, in runs of these sizes. Each depot is a group of its own."""

    rows: Tour
    sizes: NDArray[np.intp]

    def reduce(self, operation: np.ufunc, values: Floats) -> Floats:
        """Combine the values of each group's rows."""
        return operation.reduceat(values[self.rows], np.cumsum(self.sizes) - self.sizes)

    def between(self, matrix: Floats) -> Floats:
        """The mean way from group to group."""
        sums = self.reduce(np.add, self.reduce(np.add, matrix).T).T
        return sums / np.outer(self.sizes, self.sizes)

    def expand(self, tour: Tour) -> Tour:
        """The tour that visits each group's customers in turn."""
        groups, group_tags = stops_of(tour), tags_of(tour)
        sizes = self.sizes[groups]
        ends = np.cumsum(sizes)
        shifts = np.repeat(np.cumsum(self.sizes)[groups] - ends, sizes)
        tags = np.repeat(np.where(group_tags == ASIDE, ASIDE, -1), sizes)
        tags[ends - sizes] = group_tags
        return with_tags(self.rows[np.arange(len(tags)) + shifts], tags)


@dataclass(frozen=True)
class Sketch:
    """The `problem` has a row for each of the `groups`."""

    problem: GVRPPCWE
    groups: Groups

    def fill_in(self, tours: list[Tour], archive: _core.Archive) -> None:
        """Offer the sketch's plans to the whole problem's archive, repaired and straightened."""
        breeder = _core.Breeder(archive.model, 0, asdict(Tuning()))
        straight = _core.Archive(archive.model, detours=False)
        add_rows(straight, breeder.adopt(np.array([self.groups.expand(each) for each in tours])))
        archive.absorb([straight], drain=True)


def least_generations(problem: GVRPPCWE) -> float:
    """How long a sketch must be searched to make up for building it."""
    return 1.5 + (problem.instance.n_customers / 500) ** 2


def sketch_of(spec: Specification) -> Sketch | None:
    """Return None where a sketch would not help."""
    if not _FEWEST <= spec.instance.n_customers <= _MOST:
        return None
    groups = groups_of(spec)
    share = len(groups.sizes) / len(groups.rows)
    if share > _LARGEST:
        return None
    vehicles = [
        replace(each, max_stops=each.max_stops and math.ceil(share * each.max_stops))
        for each in spec.vehicles
    ]
    try:
        problem = GVRPPCWE(
            _merged(spec, groups),
            emissions=spec.emissions,
            equity=spec.equity,
            max_route_length=spec.max_route_length,
            vehicles=vehicles,
            workload=spec.workload,
            outsourced_emissions=spec.outsourced_emissions,
            objectives=spec.objectives,
            allow_unreachable=True,
        )
    except InputError:  # Sums can pass the limit on a number's size.
        return None
    return Sketch(problem, groups)


def groups_of(spec: Specification) -> Groups:
    """Make the first merges of Ward's clustering, but for those that grow too heavy."""
    first, n_customers = spec.instance.n_depots, spec.instance.n_customers
    merges = linkage(_gaps(spec), "ward")[: int(_MERGES * n_customers), :2].astype(int)
    usable = [each for each in spec.vehicles if spec.usable(each)] or spec.vehicles
    room = _HEAVIEST * np.min([capacities_of(each.capacity) for each in usable], axis=0)
    loads = spec.instance._demand_columns[first:].tolist()
    clusters = {number: [first + number] for number in range(n_customers)}
    for number, (one, other) in enumerate(merges.tolist(), start=n_customers):
        loads.append(list(map(add, loads[one], loads[other])))
        if all(map(le, loads[number], room)):
            clusters[number] = clusters.pop(one) + clusters.pop(other)
    groups = [*([depot] for depot in range(first)), *clusters.values()]
    return Groups(
        np.concatenate(groups, dtype=np.int32), np.array([len(group) for group in groups])
    )


def _gaps(spec: Specification) -> Floats:
    """How far apart each two customers are: there and back, and in their windows."""
    instance, first = spec.instance, spec.instance.n_depots
    ways = (instance._unscaled_times if spec.has_windows else instance.distances)[first:, first:]
    gaps = squareform(ways + ways.T, checks=False)
    if not spec.has_windows:
        return gaps
    windows = hours_of(instance)[first:, 1:]
    windows = np.minimum(windows, windows[np.isfinite(windows)].max())
    return instance.time_per_distance * gaps + _WINDOW_WEIGHT * pdist(windows, "cityblock")


def _merged(spec: Specification, groups: Groups) -> Instance:
    instance = spec.instance
    return Instance(
        groups.reduce(np.add, instance.demands),
        distances=groups.between(instance.distances),
        n_depots=instance.n_depots,
        tariffs=None if instance.tariffs is None else groups.reduce(np.add, instance.tariffs),
        **(_merged_hours(instance, groups) if spec.is_timed else {}),
    )


def _merged_hours(instance: Instance, groups: Groups) -> dict[str, Any]:
    """A group's window leaves time to serve its customers in any order."""
    service, opens, closes = hours_of(instance).T
    busy = groups.reduce(np.add, service)
    opens = groups.reduce(np.maximum, opens)
    closes = np.maximum(opens, groups.reduce(np.minimum, closes + service) - busy)
    return {
        "durations": groups.between(instance._unscaled_times) * instance.time_per_distance,
        "service_times": busy,
        "time_windows": np.column_stack([opens, closes]),
    }
