# Checking, evaluating and describing permutations.

from ._kernel.plans.encoding cimport decode
from ._kernel.plans.model cimport cost_rate
from ._kernel.plans.objectives cimport Objectives, emissions_of
from ._kernel.plans.routes cimport Route, Solution
from ._kernel.plans.tours cimport pack

import numpy as np


def first_non_permutation(const int[:, ::1] rows):
    """Return the first row that repeats a value or holds one out of range, or -1."""
    cdef Py_ssize_t row, column, width = rows.shape[1]
    cdef Py_ssize_t[::1] last_seen = np.full(width, -1, dtype=np.intp)
    cdef int value
    for row in range(rows.shape[0]):
        for column in range(width):
            value = rows[row, column]
            if not 0 <= value < width or last_seen[value] == row:
                return row
            last_seen[value] = row
    return -1


def evaluate(Model model not None, const int[:, ::1] rows):
    """Return the objectives of each permutation."""
    cdef Workspace workspace = Workspace(model)
    cdef Solution* solution = &workspace.solution
    result = np.empty((rows.shape[0], 3))
    cdef double[:, ::1] points = result
    cdef int[::1] tour = np.empty(model.data.n, dtype=np.intc)
    cdef Py_ssize_t row
    with nogil:
        for row in range(rows.shape[0]):
            decode(solution, &rows[row, 0], rows.shape[1])
            (<Objectives*>&points[row, 0])[0] = pack(solution, &tour[0])
    return result


def describe(Model model not None, const int[::1] row):
    """Return the objectives of one permutation, and its routes."""
    cdef Workspace workspace = Workspace(model)
    cdef int[::1] tour = np.empty(model.data.n, dtype=np.intc)
    decode(&workspace.solution, &row[0], row.shape[0])
    cdef Objectives point = pack(&workspace.solution, &tour[0])
    return (point.cost, point.emissions, point.equity), routes_of(&workspace.solution)


cdef list routes_of(const Solution* solution):
    """Return each route's fleet, stops, length, load, cost and emissions."""
    cdef Route* route
    return [
        (
            "private" if route.private else "carrier",
            tuple([customer for customer in route.stops[1:route.size + 1]]),
            route.length,
            route.load,
            cost_rate(solution.data, route.private) * route.length,
            emissions_of(solution.data, route.length, route.moment),
        )
        for route in solution.routes[:solution.n_routes]
    ]
