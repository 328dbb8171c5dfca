# Finding vehicles for routes.

from ..plans.blocks cimport Block, Move, tail
from ..plans.model cimport Data
from ..plans.pricing cimport Outcome, price
from ..plans.routes cimport assign, queue, set_vehicle, spare
from ..plans.solution cimport Route, Solution, figures_of_route, is_idle, route_fits
from ..plans.trip cimport Trip, extend, figures_if_ended, measure, set_out
from ..plans.vehicle cimport MAX_VEHICLES, Vehicle
from ..support.rng cimport Rng, below
from .direction cimport Direction, score_of


cdef inline const Vehicle* draw_idle(
    const Solution* solution, const Vehicle* excluded, Rng* rng
) noexcept nogil:
    """Return a random other type that has a vehicle idle, or NULL."""
    cdef const Vehicle* vehicles = solution.data.vehicles
    cdef int idle[MAX_VEHICLES]
    cdef int number, count = 0
    for number in range(solution.data.n_vehicles - 1, -1, -1):
        idle[count] = number
        count += solution.idle[number] > 0 and &vehicles[number] != excluded
    if count == 0:
        return NULL
    return &vehicles[idle[below(rng, count) if count > 1 else 0]]


cdef inline int drive_what_fits(
    Solution* solution, Route* route, int* stops, int size
) except -1 nogil:
    """Give the route each of the stops that still fits, in turn. The others become unrouted."""
    cdef Trip longer, trip = set_out(route.vehicle)
    cdef int index, kept = 0
    for index in range(size):
        longer = trip
        extend(solution.data, &longer, stops[index])
        if figures_if_ended(solution.data, &longer).fits:
            trip, stops[kept] = longer, stops[index]
            kept += 1
        else:
            queue(solution, stops[index])
    solution.work += 15 * size
    return assign(solution, route, stops, kept)


cdef inline int house(
    Solution* solution, const Vehicle* wanted, int* stops, int size
) except -1 nogil:
    """Open a route for customers who have no place, with the `wanted` vehicle if one is idle.

    Else any that can drive it whole will do. Stops that do not fit become unrouted.
    """
    cdef const Data* data = solution.data
    cdef const Vehicle* vehicle
    cdef int index
    if wanted == NULL or not is_idle(solution, wanted):
        wanted = NULL
        for index in range(data.n_vehicles):
            vehicle = &data.vehicles[index]
            if is_idle(solution, vehicle):
                wanted = vehicle
                if measure(data, vehicle, stops, size).fits:
                    break
    if wanted == NULL:
        for index in range(size):
            queue(solution, stops[index])
        return 0
    cdef Route* route = spare(solution, wanted)
    assign(solution, route, stops, size)
    return 0 if route_fits(data, route) else drive_what_fits(solution, route, stops, size)


cdef inline int hand_over(Solution* solution, Route* route, const Vehicle* vehicle) except -1 nogil:
    """Change the route's vehicle, and unroute the stops that then no longer fit."""
    cdef int index
    set_vehicle(solution, route, vehicle)
    if route_fits(solution.data, route):
        return 0
    for index in range(route.size):
        solution.scratch[index] = route.stops[index + 1]
    drive_what_fits(solution, route, solution.scratch, route.size)
    route.gap = route.size + 1
    return 0


cdef inline void refit(Solution* solution, Route* route, const Direction* direction) noexcept nogil:
    """Hand the route to the idle vehicle that drives it best, if that is not its own."""
    cdef const Data* data = solution.data
    cdef const Vehicle* best = route.vehicle
    cdef const Vehicle* vehicle
    cdef double score, least = score_of(direction, figures_of_route(data, route))
    cdef Outcome outcome
    cdef Move move
    cdef int number
    for number in range(data.n_vehicles):
        vehicle = &data.vehicles[number]
        if vehicle == route.vehicle or route.load > vehicle.capacity or solution.idle[number] <= 0:
            continue
        move = Move(tail(route, 1), Block(spare(solution, vehicle), 1, 0), False)
        outcome = price(data, &move)
        score = score_of(direction, outcome.second)
        solution.work += 40
        if outcome.second.fits and score < least:
            best, least = vehicle, score
    if best != route.vehicle:
        set_vehicle(solution, route, best)
