# A route has a detour if moving one stop within it, or reversing one stretch, gives a feasible
# route that is no worse in length, duration and emissions, and better in length or duration.

from .blocks cimport Block, Move
from .model cimport Data, arc, way_home
from .moves cimport write_within
from .pricing cimport price_within
from .routes cimport assign
from .solution cimport Route, Solution, figures_of_route
from .trip cimport Trip, ended, figures_if_ended, trip_along
from .vehicle cimport Figures, Totals

cdef enum:
    STRAIGHT = 1 << 16  # in Route.examined


cdef inline int straighten(Solution* solution) except -1 nogil:
    """Remove every detour, and return whether there was one. A halted call may leave some."""
    cdef bint changed = False
    cdef Route* route
    for route in solution.routes[:solution.n_routes]:
        while not (route.examined & STRAIGHT or solution.halted):
            if sweep(solution, route):
                changed = True
            elif not solution.halted:
                route.examined |= STRAIGHT
    solution.work += solution.n_routes
    return changed


cdef inline void trust(Solution* solution) noexcept nogil:
    """Note that the plan is known to have no detour."""
    cdef Route* route
    for route in solution.routes[:solution.n_routes]:
        route.examined |= STRAIGHT


cdef inline int sweep(Solution* solution, Route* route) except -1 nogil:
    """Remove the detours that one pass meets. Their length alone rules out most moves."""
    cdef const Data* data = solution.data
    # Where hours can differ, a route of the same length may be quicker.
    cdef double gain = data.tolerance * (-2 if data.timed or data.times_differ else 0.5)
    cdef bint changed = False
    cdef int position
    for position in range(1, route.size + 1):
        if solution.halted:
            break
        changed |= move_stop(solution, route, position, gain * route.length)
        changed |= reverse_from(solution, route, position, gain * route.length)
        solution.work += 10 + 2 * route.size
    return changed


cdef inline double onward(
    const Data* data, const Route* route, int origin, int position
) noexcept nogil:
    """Return the way from a row to the stop at `position`, or to the route's end."""
    if position > route.size:
        return way_home(data, route.vehicle, origin)
    return arc(data, origin, route.stops[position])


cdef inline int move_stop(
    Solution* solution, Route* route, int position, double gain
) except -1 nogil:
    cdef const Data* data = solution.data
    cdef const int* stops = route.stops
    cdef int after, customer = stops[position], before = stops[position - 1]
    cdef double added, saved = (
        arc(data, before, customer) + onward(data, route, customer, position + 1)
        - onward(data, route, before, position + 1)
    )
    for after in range(route.size + 1):
        added = (
            arc(data, stops[after], customer) + onward(data, route, customer, after + 1)
            - (route.distances[after + 1] - route.distances[after])
        )
        if saved - added >= gain and not position - 1 <= after <= position and shorten(
            solution, Move(Block(route, position, 1), Block(route, after + 1, 0), False)
        ):
            return True
    return False


cdef inline int reverse_from(
    Solution* solution, Route* route, int start, double gain
) except -1 nogil:
    cdef const Data* data = solution.data
    cdef const int* stops = route.stops
    cdef double added, back = 0
    cdef int end
    for end in range(start + 1, route.size + 1):
        back += arc(data, stops[end], stops[end - 1])
        added = (
            arc(data, stops[start - 1], stops[end]) + back
            + onward(data, route, stops[start], end + 1)
        )
        if route.distances[end + 1] - route.distances[start - 1] - added >= gain and shorten(
            solution, Move(Block(route, start, end + 1 - start), Block(route, end + 1, 0), True)
        ):
            return True
    return False


cdef inline int shorten(Solution* solution, Move move) except -1 nogil:
    """Make the move if it shows a detour. Its price is a quick test, and a fresh sum decides."""
    cdef Route* route = move.first.route
    cdef double slack = 1 + solution.data.tolerance
    cdef double emissions = figures_of_route(solution.data, route).emissions
    cdef Figures figures = price_within(solution.data, &move)
    solution.work += 40
    if not figures.fits or figures.emissions > emissions * (1 + 1e-6):
        return False
    cdef Data timed = solution.data[0]
    timed.timed = True  # durations count here even where nothing else asks for them
    write_within(solution.scratch, &move)
    cdef Trip trip = trip_along(&timed, route.vehicle, route.stops + 1, route.size)
    cdef Totals old = ended(&timed, &trip)
    trip = trip_along(&timed, route.vehicle, solution.scratch, route.size)
    cdef Totals new = ended(&timed, &trip)
    figures = figures_if_ended(&timed, &trip)
    solution.work += 50 + 10 * route.size
    if not (
        figures.fits and figures.emissions <= emissions * slack
        and new.length <= old.length * slack and new.duration <= old.duration * slack
        and (new.length * slack < old.length or new.duration * slack < old.duration)
    ):
        return False
    assign(solution, route, solution.scratch, route.size)
    return True
