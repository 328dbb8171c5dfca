# Carrying out a move. The checked build holds each against its price.

from libc.math cimport fabs

from ..support.checks cimport CHECKED, require
from .blocks cimport Block, Move, after, between, head, is_forward, masses_fit
from .hours cimport LATE
from .model cimport Data
from .pricing cimport Outcome, is_feasible, price
from .routes cimport assign
from .solution cimport Route, Solution, figures_of_route, route_fits, stop
from .totals cimport backward_to
from .vehicle cimport Figures, Totals, figures_of


cdef inline int apply_move(Solution* solution, const Move* move) except -1 nogil:
    cdef Outcome predicted
    cdef Totals scale = Totals(1, 0, 0, 0, 0)
    if CHECKED:
        predicted = price(solution.data, move)
        add_to_scale(solution.data, &scale, move.first.route)
        add_to_scale(solution.data, &scale, move.second.route)
    if move.first.route == move.second.route:
        write_within(solution.scratch, move)
        assign(solution, move.first.route, solution.scratch, move.first.route.size)
    else:
        apply_between(solution, move)
    if CHECKED:
        verify(solution.data, move.first.route, predicted.first, scale)
        if move.first.route != move.second.route:
            verify(solution.data, move.second.route, predicted.second, scale)
    return 0


cdef inline int make_if_feasible(Solution* solution, const Move* move) except -1 nogil:
    """Return whether the move was made."""
    if not (masses_fit(move) and is_feasible(solution.data, move)):
        return False
    apply_move(solution, move)
    return True


cdef inline int* copy(int* stops, Block block, bint reverse) noexcept nogil:
    """Append the block's stops, and return the new end."""
    cdef int index, last = block.start + block.size - 1
    for index in range(block.size):
        stops[index] = stop(block.route, last - index if reverse else block.start + index)
    return stops + block.size


cdef inline void write_within(int* stops, const Move* move) noexcept nogil:
    """Write the stops of the route that a move within it gives."""
    cdef bint forward = is_forward(move)
    cdef Block earlier = move.first if forward else move.second
    cdef Block later = move.second if forward else move.first
    require(earlier.start + earlier.size <= later.start, "blocks overlap")
    cdef int* end = copy(stops, head(earlier), False)
    end = copy(end, later, move.reverse and not forward)
    end = copy(end, between(earlier, later), False)
    end = copy(end, earlier, move.reverse and forward)
    copy(end, after(later), False)


cdef inline int apply_between(Solution* solution, const Move* move) except -1 nogil:
    cdef int* first = solution.scratch
    cdef int* second = copy(first, head(move.first), False)
    second = copy(copy(second, move.second, False), after(move.first), False)
    cdef int* end = copy(second, head(move.second), False)
    end = copy(copy(end, move.first, move.reverse), after(move.second), False)
    assign(solution, move.first.route, first, second - first)
    return assign(solution, move.second.route, second, end - second)


cdef inline void add_to_scale(const Data* data, Totals* scale, Route* route) noexcept nogil:
    """Prices are differences of running totals, so they round on the scale of these."""
    scale.length += route.length
    if not data.symmetric:
        scale.length += backward_to(data, route, route.size)[route.size].distance
    scale.load += route.load
    scale.moment = scale.length * scale.load
    if data.timed:
        scale.duration += route.duration + route.ahead[route.size].ready


cdef inline void verify(
    const Data* data, Route* route, Figures predicted, Totals scale
) noexcept nogil:
    """Abort unless the route has the predicted figures. A late route's mean nothing."""
    add_to_scale(data, &scale, route)
    cdef Figures size = figures_of(route.vehicle, data.workload, scale)
    cdef Figures actual = figures_of_route(data, route)
    require(predicted.used == actual.used, "a route was emptied or opened unforeseen")
    require(not predicted.fits or route.duration < LATE / 2, "a move's lateness was overlooked")
    if route_fits(data, route):
        require(fabs(predicted.cost - actual.cost) <= 1e-6 * size.cost, "cost was mispriced")
        require(fabs(predicted.emissions - actual.emissions) <= 1e-6 * size.emissions,
                "emissions were mispriced")
        require(fabs(predicted.workload - actual.workload) <= 1e-6 * size.workload,
                "workload was mispriced")
