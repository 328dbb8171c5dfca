# Taking a plan apart around one customer, after Christiaens and Vanden Berghe's SISR.

from ..plans.model cimport Data, neighbours_of
from ..plans.moves cimport Block, Move, apply_move, loads_fit, tail
from ..plans.routes cimport Route, Solution, has_idle_vehicle, set_fleet, spare, unroute
from ..support.rng cimport Rng, below, chance, uniform
from .tuning cimport Tuning

cdef extern from *:
    const double MEAN_REMOVED "5.5"
    const double FEWEST_STRINGS "1.8"  # rounded down after a random addition, so rarely one
    const double SHORT_STRING "5.0"
    const double LONG_STRING "15.0"


cdef inline void remove_strings(
    Solution* solution, int centre, const Tuning* tuning, Rng* rng
) noexcept nogil:
    """Unroute a string of stops from each of a few routes near `centre`."""
    cdef const Data* data = solution.data
    cdef double longest = LONG_STRING if chance(rng, tuning.long_strings) else SHORT_STRING
    longest = min(longest, <double>data.n / solution.n_routes)
    cdef double spread = 4 * MEAN_REMOVED / (1 + longest) + 1 - 2 * FEWEST_STRINGS
    cdef int strings = <int>(FEWEST_STRINGS + uniform(rng) * max(1.0, spread))
    cdef int size, kept, index = 0, customer = centre
    cdef Route* route
    solution.stamp += 1
    while True:
        route = solution.route_of[customer]
        if route != NULL and route.seen != solution.stamp:
            route.seen = solution.stamp
            size = min(route.size, <int>(1 + uniform(rng) * min(<double>route.size, longest)))
            kept = 0
            if 1 < size < route.size and chance(rng, tuning.split_strings):
                kept = 1 + below(rng, route.size - size)
            remove_string(solution, customer, size, kept, rng)
            strings -= 1
        if strings == 0 or index == data.n_neighbours:
            break
        customer = neighbours_of(data, centre)[index]
        index += 1
    solution.work += 3 * index


cdef inline void remove_string(
    Solution* solution, int customer, int size, int kept, Rng* rng
) noexcept nogil:
    """Unroute `size` stops of a string around the customer, leaving `kept` in its middle."""
    cdef Route* route = solution.route_of[customer]
    cdef int position = solution.position_of[customer], span = size + kept, part = 0
    cdef int earliest = max(1, position + 1 - span), latest = min(position, route.size + 1 - span)
    cdef int start = earliest + below(rng, latest - earliest + 1)
    if kept > 0:
        part = 1 + below(rng, size - 1)
        unroute(solution, route, start + span - part, part)
    unroute(solution, route, start, size - part)


cdef inline int reshape(Solution* solution, Rng* rng) except -1 nogil:
    """Make a random change that reinsertion never would, while the ruined routes have room."""
    cdef Route* route = ruined_route(solution, rng)
    cdef int kind = below(rng, 4)
    if route.size == 0:
        return 0
    if kind == 0:
        return reverse(solution, route, rng)
    if kind == 1:
        change_fleet(solution, route, rng)
        return 0
    return cross(solution, route, rng)


cdef inline Route* ruined_route(Solution* solution, Rng* rng) noexcept nogil:
    return solution.journal[below(rng, solution.n_saved)].route


cdef inline int reverse(Solution* solution, Route* route, Rng* rng) except -1 nogil:
    """Turn the route around, or the part before or after its gap."""
    cdef int start = 1, end = route.size + 1, part = below(rng, 5)
    if part == 0:
        start = route.gap
    elif part == 1:
        end = route.gap
    cdef Move move = Move(Block(route, start, end - start), Block(route, end, 0), True)
    return apply_move(solution, &move)


cdef inline void change_fleet(Solution* solution, Route* route, Rng* rng) noexcept nogil:
    """Flip the route's fleet, trading with a random route if that is of the other fleet."""
    cdef Route* other = solution.routes[below(rng, solution.n_routes)]
    if chance(rng, 0.5):
        other = ruined_route(solution, rng)
    if other.private != route.private and other.size > 0:
        set_fleet(solution, other, route.private)
    if route.private or has_idle_vehicle(solution):
        set_fleet(solution, route, not route.private)


cdef inline int cross(Solution* solution, Route* route, Rng* rng) except -1 nogil:
    """Trade what follows the gaps of two ruined routes, or split the route at its gap."""
    cdef Route* other = ruined_route(solution, rng)
    if other == route and chance(rng, 0.7):
        other = solution.journal[route == solution.journal[0].route and solution.n_saved > 1].route
    if other == route or other.size == 0:
        other = spare(solution, has_idle_vehicle(solution) and chance(rng, 0.5))
    cdef Move move = Move(
        tail(route, route.gap), tail(other, other.gap if other.size > 0 else 1), False
    )
    if chance(rng, 0.2):
        move.first, move.reverse = Block(route, 1, route.gap - 1), True
    return apply_move(solution, &move) if loads_fit(solution.data, &move) else 0
