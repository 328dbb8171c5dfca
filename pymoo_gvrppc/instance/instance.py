"""The data of one routing task: a depot, customers, demands and distances."""

from __future__ import annotations

import math
import threading
from collections.abc import Iterable
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from pymoo_gvrppc.checks import one_of, real_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import checks
from pymoo_gvrppc.instance.metrics import (
    METRICS,
    ROUNDINGS,
    Floats,
    distance_matrix,
    round_in_place,
)


class Instance:
    """A depot (row 0) and its customers (rows 1..n). Immutable, and compared by value.

    Parameters
    ----------
    demands
        What each node receives; 0 for the depot.
    capacity
        What one vehicle carries, in the unit of the demands.
    coords
        One (x, y) or (latitude, longitude) pair for each node.
    distances
        `distances[i, j]` leads from i to j and may be asymmetric. The diagonal is set to 0.
        With a matrix, `coords` are optional and only say where the nodes are.
    metric
        How `coords` give distances: "euclidean", "haversine" (degrees in, km out), or TSPLIB's
        "manhattan", "chebyshev", "ceil", "att" and "geo".
    rounding
        "none", or "nearest" for whole distances with halves rounded up.
    max_route_length
        The longest route allowed; None for no limit.
    ids
        A distinct name for each node, the depot's first. By default, the row numbers.
    name
        A title for reports.
    """

    demands: Floats
    capacity: float
    coords: Floats | None
    metric: str
    rounding: str
    max_route_length: float | None
    ids: tuple[str, ...]
    name: str
    _given: Floats | None
    _derived: Floats | None
    _lock: threading.Lock

    def __init__(
        self,
        demands: ArrayLike,
        capacity: float,
        *,
        coords: ArrayLike | None = None,
        distances: ArrayLike | None = None,
        metric: str = "euclidean",
        rounding: str = "none",
        max_route_length: float | None = None,
        ids: Iterable[str | int] | None = None,
        name: str = "",
    ) -> None:
        metric = one_of("metric", metric, METRICS)
        rounding = one_of("rounding", rounding, ROUNDINGS)
        if not isinstance(name, str):
            raise InputError(f"name must be a string, not {name!r}")
        capacity = real_number("capacity", capacity)
        if capacity > checks.MAX_MAGNITUDE:
            raise InputError(f"capacity is too large: the limit is {checks.MAX_MAGNITUDE:g}")
        if max_route_length is not None:
            max_route_length = real_number("max_route_length", max_route_length, infinite=True)

        demands = checks.as_floats("demands", demands)
        if demands.ndim != 1:
            raise InputError(f"demands must hold one number a node, not shape {demands.shape}")
        checks.check_customer_count(len(demands) - 1)
        node_ids = checks.checked_ids(ids, len(demands))
        checks.check_demands(demands, capacity, node_ids)

        if coords is None and distances is None:
            raise InputError("an instance needs coords, distances or both")
        if coords is not None:
            coords = _read_only(checks.checked_coords(coords, metric, node_ids))
        if distances is not None:
            distances = checks.checked_distances(distances, node_ids)
            round_in_place(distances, rounding)
            distances = _read_only(distances)

        vars(self).update(
            demands=_read_only(demands),
            capacity=capacity,
            coords=coords,
            metric=metric,
            rounding=rounding,
            max_route_length=None if max_route_length == math.inf else max_route_length,
            ids=node_ids,
            name=name,
            _given=distances,
            _derived=None,
            _lock=threading.Lock(),
        )

    @property
    def n_customers(self) -> int:
        """The number of nodes besides the depot."""
        return len(self.demands) - 1

    @property
    def has_matrix(self) -> bool:
        """Whether `distances` were given, rather than derived from `coords`."""
        return self._given is not None

    @property
    def distances(self) -> Floats:
        """The read-only matrix; one derived from `coords` is computed on first use."""
        if self._given is not None:
            return self._given
        with self._lock:
            if self._derived is not None:
                return self._derived
            assert self.coords is not None
            matrix = _read_only(distance_matrix(self.coords, self.metric, self.rounding))
            vars(self)["_derived"] = matrix
            return matrix

    def __getstate__(self) -> dict[str, Any]:
        """The constructor's arguments, which leave a derived matrix out."""
        public = {key: value for key, value in vars(self).items() if not key.startswith("_")}
        return {**public, "distances": self._given}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Instance.__init__(self, **state)

    def __copy__(self) -> Instance:
        return self

    def __deepcopy__(self, memo: dict[int, Any]) -> Instance:
        return self

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot set {name!r}: an Instance is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"cannot delete {name!r}: an Instance is immutable")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        theirs = other.__getstate__()
        return all(_same(value, theirs[key]) for key, value in self.__getstate__().items())

    def __hash__(self) -> int:
        return hash((self.name, self.capacity, self.ids))

    def __repr__(self) -> str:
        distances = "given" if self.has_matrix else self.metric
        return (
            f"<Instance {self.name!r}: {self.n_customers} customers, "
            f"capacity {self.capacity:g}, {distances} distances>"
        )


def _read_only(array: Floats) -> Floats:
    array.flags.writeable = False
    return array.view()  # Unlike its owner, a view cannot be made writeable again.


def _same(first: Any, second: Any) -> bool:
    if isinstance(first, np.ndarray) or isinstance(second, np.ndarray):
        return first is second or np.array_equal(first, second)
    return first == second
