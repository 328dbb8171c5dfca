# The paper's multiple-shift and multiple-swap, under its centroid restriction (section 6.6).

from libc.math cimport INFINITY, ceil

from ..plans.blocks cimport Block, Move, masses_fit
from ..plans.model cimport Data, arc
from ..plans.moves cimport make_if_feasible
from ..plans.routes cimport spare
from ..plans.solution cimport Route, Solution, stop
from ..support.rng cimport Rng, below, chance

cdef enum:
    TRIES = 10  # random draws for one exchange, most of which break capacity or the restriction

cdef struct Circle:       # around a route's centre, through the depot
    int medoid            # the centre, if there are no coordinates
    double centre[3]      # places on Earth are points of a sphere, so chords rank as arcs do


cdef inline int perturb(Solution* solution, double share, Rng* rng) except -1 nogil:
    """Exchange customers between enough random pairs to touch this share of the routes."""
    cdef bint swapping = chance(rng, 0.5)
    cdef int _pair, _try
    for _pair in range(<int>ceil(share * solution.n_routes / 2)):
        for _try in range(TRIES):
            if solution.halted or exchange(solution, swapping, rng):
                break
    return 0


cdef inline int exchange(Solution* solution, bint swapping, Rng* rng) except -1 nogil:
    """Try one random pair of routes, and return whether they changed."""
    cdef Route* source = solution.routes[below(rng, solution.n_routes)]
    cdef Route* target = draw_partner(solution, source, not swapping, rng)
    if target == NULL:
        return False
    cdef Block given = Block(source, 1 + below(rng, source.size), 1)
    cdef Move move = Move(given, Block(target, 1, 0), False)
    solution.work += 30 + 2 * (source.size + target.size)
    if target.size == 0:
        return make_if_feasible(solution, &move)
    move.second = Block(target, 1 + below(rng, target.size), 1)
    if not (
        masses_fit(&move)
        and admits(solution, target, stop(source, given.start))
        and admits(solution, source, stop(target, move.second.start))
    ):
        return False
    if swapping:
        return make_if_feasible(solution, &move)
    return shift_both(solution, given, move.second, rng)


cdef inline Route* draw_partner(
    Solution* solution, Route* source, bint may_open, Rng* rng
) noexcept nogil:
    """The paper's model has two vehicle types, of which the first is unlimited."""
    cdef int others = solution.n_routes - 1
    cdef int choices = others + (1 + (solution.idle[1] > 0) if may_open else 0)
    if choices == 0:
        return NULL
    cdef int index = below(rng, choices)
    if index >= others:
        return spare(solution, &solution.data.vehicles[index - others])
    return solution.routes[index + (index >= source.rank)]


cdef inline int shift_both(Solution* solution, Block one, Block other, Rng* rng) except -1 nogil:
    """Trade the two customers, then send each to a random place in its new route."""
    cdef Move trade = Move(one, other, False)
    if not make_if_feasible(solution, &trade):
        return False
    displace(solution, one, rng)
    displace(solution, other, rng)
    return True


cdef inline int displace(Solution* solution, Block block, Rng* rng) except -1 nogil:
    cdef int gap = 1 + below(rng, block.route.size)
    cdef Move move = Move(block, Block(block.route, gap + (gap > block.start), 0), False)
    return make_if_feasible(solution, &move)


cdef inline bint admits(Solution* solution, const Route* route, int customer) noexcept nogil:
    cdef const Data* data = solution.data
    cdef Circle circle
    cdef int position, axis
    circle.medoid = 0
    if data.coords == NULL:
        circle.medoid = medoid_of(data, route)
        solution.work += route.size * min(route.size, 32)
    else:
        circle.centre = [0, 0, 0]
        for position in range(1, route.size + 1):
            for axis in range(3):
                circle.centre[axis] += data.coords[3 * stop(route, position) + axis]
        for axis in range(3):
            circle.centre[axis] /= route.size
    return remoteness(data, &circle, customer) <= remoteness(data, &circle, 0)


cdef inline double remoteness(const Data* data, const Circle* circle, int node) noexcept nogil:
    """Return a number that grows with the node's distance from the centre."""
    if data.coords == NULL:
        return arc(data, circle.medoid, node)
    cdef double gap, squares = 0
    cdef int axis
    for axis in range(3):
        gap = data.coords[3 * node + axis] - circle.centre[axis]
        squares += gap * gap
    return squares


cdef inline int medoid_of(const Data* data, const Route* route) noexcept nogil:
    """Return the stop nearest to the others; on long routes, to an even sample of them."""
    cdef double total, least = INFINITY
    cdef int position, other, medoid = 0, stride = 1 + route.size // 64
    for position in range(1, route.size + 1):
        total, other = 0, 1
        while other <= route.size:
            total += arc(data, stop(route, position), stop(route, other))
            other += stride
        if total < least:
            medoid, least = stop(route, position), total
    return medoid
