"""Between a row of X and its routes as byte strings.

`decode` and `encode` make a Python object of every stop, which is too slow for saving and loading
a large front. Here plainly feasible plans take a short cut, and they judge the others.
"""

import math
from itertools import compress, pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pymoo_gvrppc.problem import GVRPPCWE

_STOP = np.dtype(np.int32)


def packed(stops: ArrayLike) -> bytes:
    """A route of customer numbers, as bytes."""
    return np.asarray(stops, _STOP).tobytes()


def unpacked(route: bytes) -> list[int]:
    """The customer numbers of a packed route."""
    return np.frombuffer(route, _STOP).tolist()


def split_row(problem: GVRPPCWE, x: NDArray[np.int32]) -> tuple[list[bytes], list[bytes]]:
    """The private and the carrier routes of the permutation `x`."""
    # Entries below n are customers. Each other one starts a route, a private one from 2n up.
    n = problem.instance.n_customers
    places = np.flatnonzero(x < n)
    stops = x[places].astype(_STOP) + 1
    starts = np.flatnonzero(np.diff(places, prepend=-2) > 1)
    private = (places[starts] > 0) & (x[places[starts] - 1] >= 2 * n)
    if not _all_fit(problem, stops, starts, private):
        plan = problem.decode(x)
        return list(map(packed, plan.private)), list(map(packed, plan.carrier))
    data, bounds = packed(stops), np.append(starts, n) * _STOP.itemsize
    routes = [data[start:end] for start, end in pairwise(bounds.tolist())]
    return list(compress(routes, private.tolist())), list(compress(routes, (~private).tolist()))


def join_row(problem: GVRPPCWE, own: list[bytes], hired: list[bytes]) -> NDArray[np.int32]:
    """What `encode` gives for these routes, which must hold customer numbers and not be empty."""
    n, routes = problem.instance.n_customers, own + hired
    sizes = np.array(list(map(len, routes)), np.intp) // _STOP.itemsize
    if sizes.sum() == n and len(own) <= problem.n_private:
        first_stops = np.frombuffer(b"".join(routes), _STOP)[sizes.cumsum() - sizes]
        order = first_stops.argsort()
        stops = np.frombuffer(b"".join(map(routes.__getitem__, order.tolist())), _STOP)
        starts, private = sizes[order].cumsum() - sizes[order], order < len(own)
        if np.bincount(stops).max() == 1 and _all_fit(problem, stops, starts, private):
            used = np.where(private, 2 * n + private.cumsum(), n + (~private).cumsum()) - 1
            unused = np.r_[n + len(hired) : 2 * n, 2 * n + len(own) : problem.n_var]
            return np.append(np.insert(stops - 1, starts, used), unused).astype(np.int32)
    return problem.encode(map(unpacked, own), map(unpacked, hired))


def _all_fit(
    problem: GVRPPCWE,
    stops: NDArray[np.int32],
    starts: NDArray[np.intp],
    private: NDArray[np.bool_],
) -> bool:
    """Whether every route keeps its limits even without the decoder's tolerance."""
    instance = problem.instance
    if np.add.reduceat(instance.demands[stops], starts).max() > instance.capacity:
        return False
    if problem.max_route_length == math.inf:
        return True
    previous = np.roll(stops, 1)
    last_stops = np.roll(previous[starts], -1)
    previous[starts] = 0
    lengths = np.add.reduceat(instance.distances[previous, stops], starts)
    lengths += private * instance.distances[last_stops, 0]
    return bool(lengths.max() <= problem.max_route_length)
