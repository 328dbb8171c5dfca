# Random changes that reinsertion would never make, while the ruined routes have room.

from ..local.fleet cimport draw_idle, hand_over
from ..plans.blocks cimport Block, Move, tail
from ..plans.model cimport alone_with
from ..plans.moves cimport make_if_feasible
from ..plans.routes cimport insert, spare, unroute
from ..plans.solution cimport Route, Solution
from ..plans.vehicle cimport Vehicle
from ..support.rng cimport Rng, below, chance


cdef inline int reshape(Solution* solution, Rng* rng) except -1 nogil:
    cdef Route* route = ruined_route(solution, rng)
    cdef int kind = below(rng, 4)
    if route.size == 0:
        return 0
    if kind == 0:
        return reverse(solution, route, rng)
    if kind == 1:
        return change_vehicle(solution, route, rng)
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
    return make_if_feasible(solution, &move)


cdef inline int change_vehicle(Solution* solution, Route* route, Rng* rng) except -1 nogil:
    """Trade vehicles with a random route or, if that has the same type, take an idle one."""
    cdef Route* other = solution.routes[below(rng, solution.n_routes)]
    if chance(rng, 0.5):
        other = ruined_route(solution, rng)
    cdef const Vehicle* vehicle = other.vehicle
    if vehicle != route.vehicle and other.size > 0:
        hand_over(solution, other, route.vehicle)
    else:
        vehicle = draw_idle(solution, route.vehicle, rng)
    return 0 if vehicle == NULL else hand_over(solution, route, vehicle)


cdef inline int cross(Solution* solution, Route* route, Rng* rng) except -1 nogil:
    """Trade what follows the gaps of two ruined routes, or split the route at its gap."""
    cdef Route* other = ruined_route(solution, rng)
    cdef const Vehicle* vehicle
    if other == route and chance(rng, 0.7):
        other = solution.journal[route == solution.journal[0].route and solution.n_saved > 1].route
    if other == route or other.size == 0:
        vehicle = draw_idle(solution, NULL, rng)
        if vehicle == NULL:
            return 0
        other = spare(solution, vehicle)
    cdef Move move = Move(
        tail(route, route.gap), tail(other, other.gap if other.size > 0 else 1), False
    )
    if chance(rng, 0.2):
        move.first, move.reverse = Block(route, 1, route.gap - 1), True
    return make_if_feasible(solution, &move)


cdef inline void close_route(Solution* solution, Rng* rng) noexcept nogil:
    """Empty the shorter of two ruined routes: no string alone would save its vehicle."""
    cdef Route* route = ruined_route(solution, rng)
    cdef Route* other = ruined_route(solution, rng)
    if 0 < other.size < route.size:
        route = other
    unroute(solution, route, 1, route.size)


cdef inline int open_route(Solution* solution, Rng* rng) except -1 nogil:
    """Start a route with one unrouted customer, who alone might never pay for the vehicle."""
    cdef const Vehicle* vehicle = draw_idle(solution, NULL, rng)
    if vehicle == NULL or solution.n_unrouted == 0:
        return 0
    cdef int index = below(rng, solution.n_unrouted), customer = solution.unrouted[index]
    if alone_with(solution.data, customer)[vehicle.number].fits:
        solution.n_unrouted -= 1
        solution.unrouted[index] = solution.unrouted[solution.n_unrouted]
        insert(solution, spare(solution, vehicle), 0, customer)
    return 0
