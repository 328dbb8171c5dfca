# Changes that reinsertion would never make, while the ruined routes have room.

from libc.math cimport INFINITY

from ..local.direction cimport Direction, score_of
from ..local.fleet cimport draw_idle, hand_over
from ..plans.blocks cimport Block, Move, masses_fit, tail
from ..plans.forecast cimport forecast_work
from ..plans.model cimport Data, alone_with
from ..plans.moves cimport apply_move
from ..plans.pricing cimport Outcome, price
from ..plans.routes cimport insert, spare, unroute
from ..plans.solution cimport Route, Solution, figures_of_route
from ..plans.vehicle cimport Vehicle
from ..support.rng cimport Rng, below, chance

cdef enum:
    DRAWS = 4


cdef inline int reshape(Solution* solution, const Direction* direction, Rng* rng) except -1 nogil:
    """Change a ruined route's vehicle, or make the best of a few random moves at the gaps."""
    cdef Route* route = ruined_route(solution, rng)
    cdef double score, least = INFINITY
    cdef Move move, best
    cdef int _draw
    if route.size > 0 and chance(rng, 0.25):
        return change_vehicle(solution, route, rng)
    for _draw in range(DRAWS):
        route = ruined_route(solution, rng)
        move = reversal(route, rng) if chance(rng, 0.2) else crossing(solution, route, rng)
        score = worsening_by(solution, direction, &move) if route.size > 0 else INFINITY
        if score < least:
            best, least = move, score
    return 0 if least == INFINITY else apply_move(solution, &best)


cdef inline double worsening_by(
    Solution* solution, const Direction* direction, const Move* move
) noexcept nogil:
    cdef const Data* data = solution.data
    solution.work += 10
    if move.first.size + move.second.size == 0 or not masses_fit(move):
        return INFINITY
    if move.first.route == move.second.route and move.first.size < 2:
        return INFINITY
    solution.work += forecast_work(data)
    cdef Outcome outcome = price(data, move)
    if not (outcome.first.fits and outcome.second.fits):
        return INFINITY
    cdef double score = score_of(direction, outcome.first) + score_of(direction, outcome.second)
    score -= score_of(direction, figures_of_route(data, move.first.route))
    if move.first.route != move.second.route:
        score -= score_of(direction, figures_of_route(data, move.second.route))
    return score


cdef inline Route* ruined_route(Solution* solution, Rng* rng) noexcept nogil:
    return solution.journal[below(rng, solution.n_saved)].route


cdef inline Move reversal(Route* route, Rng* rng) noexcept nogil:
    """Turn the route around, or the part before or after its gap."""
    cdef int start = 1, end = route.size + 1, part = below(rng, 5)
    if part == 0:
        start = route.gap
    elif part == 1:
        end = route.gap
    return Move(Block(route, start, end - start), Block(route, end, 0), True)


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


cdef inline Move crossing(Solution* solution, Route* route, Rng* rng) noexcept nogil:
    """Trade what follows the gaps of two ruined routes, or split the route at its gap."""
    cdef Route* other = ruined_route(solution, rng)
    cdef const Vehicle* vehicle
    if other == route and chance(rng, 0.7):
        other = solution.journal[route == solution.journal[0].route and solution.n_saved > 1].route
    if other == route or other.size == 0:
        vehicle = draw_idle(solution, NULL, rng)
        if vehicle == NULL:
            return reversal(route, rng)
        return Move(tail(route, route.gap), tail(spare(solution, vehicle), 1), chance(rng, 0.5))
    if chance(rng, 0.4):
        return Move(Block(route, 1, route.gap - 1), tail(other, other.gap), True)
    return Move(tail(route, route.gap), tail(other, other.gap), False)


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
