"""Sharing a large plan out between lanes, each of which then improves its own routes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.tours import ASIDE, Tour, stops_of, tags_of

# In smaller parts, too many customers lie at a border.
_LEAST_CUSTOMERS = 400
_LEAST_ROUTES = 10


class Part(NamedTuple):
    """Neighbouring routes as a tour, and how many further vehicles of each type they may use."""

    tour: Tour
    idle: NDArray[np.int32]


def parts_of(problem: GVRPPCWE, tour: Tour, most: int, rng: np.random.Generator) -> list[Part]:
    """Split the plan into at most so many parts of about one size, along random borders."""
    tags, spec = tags_of(tour), problem._spec
    starts = np.flatnonzero(tags >= 0)
    used = np.bincount(tags[starts], minlength=ASIDE + 1)[: len(spec.table)]
    idle = np.array([spec.usable(vehicle) for vehicle in spec.table]) - used
    count = max(1, min(most, len(tour) // _LEAST_CUSTOMERS, used.sum() // _LEAST_ROUTES))
    sizes = np.diff(starts, append=len(tour))
    owners = _owners(problem, stops_of(tour[starts + sizes // 2]), sizes, count, rng)
    owner_of_stop, numbers = np.repeat(owners, sizes), np.unique(owners)
    turns = rng.permutation(len(numbers))
    return [
        Part(tour[owner_of_stop == number], ((idle + turn) // len(numbers)).astype(np.int32))
        for number, turn in zip(numbers, turns, strict=True)
    ]


def _owners(
    problem: GVRPPCWE, middles: Tour, sizes: NDArray[np.intp], count: int, rng: np.random.Generator
) -> NDArray[np.intp]:
    """Halve the routes again and again, by which of two random ones they lie nearer to."""
    owners = np.zeros(len(middles), dtype=np.intp)
    if count == 1 or len(middles) == 1:
        return owners
    one, other = rng.choice(middles, 2, replace=False)
    distances = problem.instance.distances
    order = np.argsort(distances[one, middles] - distances[other, middles], kind="stable")
    half = count // 2
    cut = np.searchsorted(np.cumsum(sizes[order]), sizes.sum() * half / count)
    near, far = np.split(order, [np.clip(cut, 1, len(order) - 1)])
    owners[near] = _owners(problem, middles[near], sizes[near], half, rng)
    owners[far] = half + _owners(problem, middles[far], sizes[far], count - half, rng)
    return owners
