# Greedy reinsertion of the unrouted customers. The search spends half of its time here.

from libc.math cimport INFINITY, fabs

from ..plans.model cimport Data, arc, distances_from, distances_to, neighbours_of
from ..plans.routes cimport Route, Solution, Visit, has_idle_vehicle, insert, spare
from ..support.rng cimport Rng, chance, shuffle
from .direction cimport Direction, larger, outside
from .tuning cimport Tuning

cdef enum:
    NEAR = 10             # neighbours whose routes are tried
    MAX_CANDIDATES = 64

cdef struct Place:
    double score
    Route* route          # NULL for a new route
    int after
    bint private          # the new route's fleet


cdef inline int reinsert(
    Solution* solution, const Direction* direction, const Tuning* tuning, Rng* rng
) except -1 nogil:
    """In random order, put each customer at its best place in a changed, near or new route."""
    cdef Route* candidates[MAX_CANDIDATES]
    cdef Place best
    cdef int customer, index
    # A new route starts far below the band, so it would never open if it were always charged.
    cdef bint lenient = chance(rng, tuning.lenient_openings)
    shuffle(rng, solution.unrouted, solution.n_unrouted)
    while solution.n_unrouted > 0:
        solution.n_unrouted -= 1
        customer = solution.unrouted[solution.n_unrouted]
        best = best_opening(solution, direction, customer, 0 if lenient else direction.slope)
        for index in range(list_candidates(solution, customer, candidates)):
            scan(solution, candidates[index], direction, customer, &best, tuning.blinks, rng)
        if best.route == NULL:
            best.route = spare(solution, best.private)
            lenient = False
        insert(solution, best.route, best.after, customer)
    return 0


cdef inline int list_candidates(
    Solution* solution, int customer, Route** candidates
) noexcept nogil:
    """List the routes with room. Counting, not branching, since no branch here is predictable."""
    cdef const Data* data = solution.data
    cdef const int* neighbours = neighbours_of(data, customer)
    cdef double room = data.capacity - data.demands[customer]
    cdef long long stamp = solution.stamp + 1
    cdef Route* listed = solution.journal[0].route
    cdef Route* route
    cdef int index, count = 0, changed = min(solution.n_saved, MAX_CANDIDATES - NEAR - 1)
    solution.stamp = stamp
    for index in range(changed):
        route = candidates[count] = solution.journal[index].route
        count += (route.size > 0) & (route.load <= room)
        route.seen = stamp
    for index in range(min(<int>NEAR, data.n_neighbours)):
        route = solution.route_of[neighbours[index]]
        route = candidates[count] = route if route != NULL else listed
        count += (route.seen != stamp) & (route.load <= room)
        route.seen = stamp
    solution.work += 60 + 2 * changed
    return count


cdef inline Place best_opening(
    Solution* solution, const Direction* direction, int customer, double slope
) noexcept nogil:
    cdef const Data* data = solution.data
    cdef double length = arc(data, 0, customer)
    cdef double score = direction.per_moment * data.demands[customer] * length
    cdef Place best = Place(
        score + direction.per_length[0] * length + slope * outside(direction, length),
        NULL, 0, False,
    )
    if has_idle_vehicle(solution):
        length += arc(data, customer, 0)
        score += direction.per_length[1] * length + slope * outside(direction, length)
        if score < best.score and length <= data.max_length:
            best = Place(score, NULL, 0, True)
    return best


cdef inline void scan(
    Solution* solution, Route* route, const Direction* direction, int customer, Place* best,
    double blinks, Rng* rng,
) noexcept nogil:
    """Improve on `best` with a place in this route. A blink overlooks a place, for variety."""
    cdef double* scores = <double*>solution.scratch
    cdef double least
    if solution.data.max_length == INFINITY:  # its own call, compiled without the limit's test
        least = score_places(solution.data, route, direction, customer, scores, False)
    else:
        least = score_places(solution.data, route, direction, customer, scores, True)
    cdef double charged = direction.slope * larger(
        fabs(route.length - direction.middle), direction.half_width
    )
    cdef int after
    solution.work += 15 + 2 * route.size
    while least - charged < best.score:
        after = 0
        while after < route.size and scores[after] != least:
            after += 1
        if not chance(rng, blinks):
            best[0] = Place(least - charged, route, after, False)
            return
        scores[after] = least = INFINITY
        for after in range(route.size + 1):
            least = min(least, scores[after])


cdef inline double score_places(
    const Data* data, const Route* route, const Direction* direction, int customer, double* scores,
    bint limited,
) noexcept nogil:
    """Score the place after each position, and return the least. Locals keep the loop tight."""
    cdef const double* incoming = distances_to(data, customer)
    cdef const double* outgoing = distances_from(data, customer)
    cdef const Visit* visits = route.visits
    cdef const int* stops = route.stops
    cdef double per_moment = direction.per_moment, slope = direction.slope
    cdef double carry_rate = per_moment * data.demands[customer]
    cdef double full_rate = direction.per_length[route.private] + per_moment * route.load
    cdef double offset = route.length - direction.middle, half_width = direction.half_width
    cdef double room = data.max_length - route.length, least = INFINITY, score
    cdef int after = route.size
    cdef double arrival = visits[after].distance + incoming[stops[after]]
    cdef double detour = arrival + outgoing[0] * route.private - route.length
    while True:  # from the last place, which alone depends on the fleet, to the first
        score = (
            detour * (full_rate - per_moment * visits[after].load)
            + carry_rate * arrival
            + slope * larger(fabs(offset + detour), half_width)
        )
        if limited and detour > room:
            score = INFINITY
        scores[after] = score
        least = least if least < score else score
        if after == 0:
            return least
        after -= 1
        arrival = visits[after].distance + incoming[stops[after]]
        detour = arrival + outgoing[stops[after + 1]] - visits[after + 1].distance
