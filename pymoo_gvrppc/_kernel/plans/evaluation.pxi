# Checking, evaluating and describing permutations.

from ._kernel.plans.encoding cimport decode, encode
from ._kernel.plans.hours cimport Hours
from ._kernel.plans.model cimport Data, Objectives, drive_on, duration_home, travel
from ._kernel.plans.solution cimport Route, Solution, is_aside, totals_of
from ._kernel.plans.tours cimport ASIDE, TAG_SHIFT, pack
from ._kernel.plans.trip cimport measure
from ._kernel.plans.vehicle cimport Vehicle, cost_of, emissions_of
from ._kernel.support.arrays cimport Rows, floats, integers, row_at, rows_in

import numpy as np

TOUR_SHIFT, ASIDE_TAG = TAG_SHIFT, ASIDE


def first_non_permutation(X):
    """Return the first row that repeats a value or holds one out of range, or -1."""
    cdef Rows rows = rows_in(X)
    marks = np.full(rows.width, -1, dtype=np.intc)
    cdef int* last_seen = integers(marks)
    cdef int row, value
    for row in range(rows.count):
        for value in row_at(rows, row)[:rows.width]:
            if not 0 <= value < rows.width or last_seen[value] == row:
                return row
            last_seen[value] = row
    return -1


def evaluate(Model model not None, X):
    """Return each permutation's three objectives and number of unserved customers, and its tour."""
    cdef Workspace workspace = Workspace(model)
    cdef Solution* solution = &workspace.solution
    values, tours = np.empty((len(X), 4)), np.empty((len(X), model.data.n), dtype=np.intc)
    cdef double* points = floats(values)
    cdef Rows rows = rows_in(X), packed = rows_in(tours)
    cdef Py_ssize_t row
    with nogil:
        for row in range(rows.count):
            decode(solution, row_at(rows, row), rows.width)
            (<Objectives*>&points[4 * row])[0] = pack(solution, row_at(packed, row))
            points[4 * row + 3] = solution.aside.n_unserved
    return values, tours


def row_of(Model model not None, tour):
    """Return the permutation of a tour that holds each customer once and keeps the fleet's size."""
    row = np.empty(model.n_var, dtype=np.intc)
    encode(&model.data, integers(tour), integers(row))
    return row


def fits(Model model not None, int vehicle, stops):
    """Say whether the vehicle of this number can drive these customers."""
    return measure(&model.data, &model.data.vehicles[vehicle], integers(stops), len(stops)).fits


def describe(Model model not None, row):
    """Return the objectives of one permutation, its routes and the customers set aside."""
    cdef Workspace workspace = Workspace(model)
    cdef Solution* solution = &workspace.solution
    cdef int customer
    decode(solution, integers(row), len(row))
    cdef Objectives point = pack(solution, solution.unrouted)
    aside = [
        customer for customer in range(model.data.first, model.data.size)
        if is_aside(solution, customer)
    ]
    return (point.cost, point.emissions, point.equity), routes_of(solution), aside


cdef list routes_of(const Solution* solution):
    """Return each route's vehicle, stops, length, load, cost and emissions, then its schedule."""
    cdef Route* route
    return [
        (
            route.vehicle.number,
            tuple([customer for customer in route.stops[1:route.size + 1]]),
            route.length,
            route.load,
            cost_of(route.vehicle, totals_of(route)),
            emissions_of(route.vehicle, route.length, route.moment),
            schedule_of(solution.data, route),
        )
        for route in solution.routes[:solution.n_routes]
    ]


cdef tuple schedule_of(const Data* data, Route* route):
    """Return the route's duration, its start, and when each service starts."""
    cdef const int* stops = route.stops
    cdef const Vehicle* vehicle = route.vehicle
    cdef Hours hours = vehicle.start
    cdef double start = vehicle.first_start
    cdef int position, customer
    for position in range(1, route.size + 1):
        customer = stops[position]
        start = max(start, data.opens[customer] - hours.busy - leg_to(data, route, position))
        hours = drive_on(data, hours, stops[position - 1], customer, data.hours[customer])
    cdef double home = travel(data, stops[route.size], vehicle.depot) if vehicle.returns else 0
    start = min(start, hours.latest, vehicle.end.latest - hours.busy - home)
    start = max(start, vehicle.first_start)  # which rounding may have passed
    cdef double clock = start + vehicle.start.busy
    starts = []
    for position in range(1, route.size + 1):
        clock = max(clock + leg_to(data, route, position), data.opens[stops[position]])
        starts.append(clock)
        clock += data.hours[stops[position]].busy
    return duration_home(data, vehicle, hours, stops[route.size]), start, tuple(starts)


cdef double leg_to(const Data* data, Route* route, int position) noexcept:
    return travel(data, route.stops[position - 1], route.stops[position])
