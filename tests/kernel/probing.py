"""Between the kernel's probe, which numbers the vehicle types, and the oracle, which names them."""

import numpy as np

from pymoo_gvrppc import _core
from tests import oracle


def probe_of(problem, x, seed=0):
    """A probe that holds the plan, and the plan's routes."""
    return _core.Probe(problem._model, seed, x), oracle.routes_of(problem, x)


def with_names(problem, routes):
    return [(problem._spec.table[number].name, stops) for number, stops in routes]


def tight_row(problem):
    """The savings plan. Under time windows, a random row has few routes of any length."""
    lane = _core.Lane(problem._model, 0)
    lane.construct()
    return lane.archive.rows(np.arange(1))[0]
