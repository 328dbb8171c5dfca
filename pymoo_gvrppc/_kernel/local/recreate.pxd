# Greedy reinsertion of the unrouted customers.

from libc.math cimport INFINITY
from libc.string cimport memset

from ..plans.aside cimport LEFT, set_aside, take_back
from ..plans.model cimport Data, Parcel, alone_with, arc, has_tariff, neighbours_of
from ..plans.routes cimport commit, insert, recall, roll_back, spare
from ..plans.solution cimport Route, Solution, route_fits
from ..plans.vehicle cimport Figures
from ..support.rng cimport Rng, below, chance, shuffle, sometimes
from .direction cimport Direction, outside, weighted
from .insertion cimport Place, scan
from .tuning cimport Tuning

cdef enum:
    MAX_CANDIDATES = 96
    MAX_SORTED = 64


cdef inline int reinsert(
    Solution* solution, const Direction* direction, const Tuning* tuning, Rng* rng
) except -1 nogil:
    """Put each customer at its best place: in a changed, near or new route, or aside."""
    cdef Route* candidates[MAX_CANDIDATES]
    cdef Place best
    cdef int customer, count
    # A new route starts far below the band, so it would never open if it were always charged.
    cdef bint lenient = chance(rng, tuning.lenient_openings)
    put_in_order(solution, tuning, rng)
    while solution.n_unrouted > 0:
        solution.n_unrouted -= 1
        customer = solution.unrouted[solution.n_unrouted]
        best = best_alone(solution, direction, customer, 0 if lenient else direction.slope)
        count = list_candidates(solution, customer, tuning.near, candidates)
        scan(solution, candidates, count, direction, customer, &best, tuning.blinks, rng)
        if best.score == INFINITY:
            count = list_far_routes(solution, customer, candidates)
            scan(solution, candidates, count, direction, customer, &best, 0, rng)
        lenient &= best.vehicle == NULL
        put(solution, customer, best)
    return 0


cdef inline int put(Solution* solution, int customer, Place place) except -1 nogil:
    if place.vehicle != NULL:
        place.route = spare(solution, place.vehicle)
    if place.route != NULL:
        return insert(solution, place.route, place.after, customer)
    set_aside(solution, customer)
    return 0


cdef inline int place_cheaply(Solution* solution, int customer) except -1 nogil:
    """Give a customer who is aside its cheapest place in a committed solution, and commit."""
    cdef Direction direction = Direction(1, 0, 0, 0, 0)
    cdef Tuning plain
    cdef Rng rng = 0
    memset(&plain, 0, sizeof(Tuning))
    plain.near = MAX_CANDIDATES
    recall(solution, customer)
    reinsert(solution, &direction, &plain, &rng)
    cdef const Route* route = solution.route_of[customer]
    if route != NULL and not route_fits(solution.data, route):
        roll_back(solution)  # the scan was misled by rounding, which a route alone never is
        take_back(solution, customer)
        put(solution, customer, best_alone(solution, &direction, customer, 0))
    commit(solution)
    return 0


cdef inline void put_in_order(Solution* solution, const Tuning* tuning, Rng* rng) noexcept nogil:
    """Shuffle the unrouted customers. Sometimes the hardest to place then go first."""
    cdef const Data* data = solution.data
    cdef double hardness[MAX_SORTED]
    cdef int* customers = solution.unrouted
    cdef int index, place, customer, kind
    cdef double value
    shuffle(rng, customers, solution.n_unrouted)
    if solution.n_unrouted > MAX_SORTED or not sometimes(rng, tuning.sorted_insertions):
        return
    kind = below(rng, 5 if data.timed else 3)
    for index in range(solution.n_unrouted):
        customer = customers[index]
        if solution.aside.was[customer] == LEFT and not has_tariff(data, customer):
            value = INFINITY
        elif kind < 2:
            value = data.demands[customer]
        elif kind == 2:
            value = arc(data, 0, customer)
        else:
            value = data.hours[customer].ready - data.hours[customer].latest
        place = index
        while place > 0 and hardness[place - 1] > value:
            hardness[place], customers[place] = hardness[place - 1], customers[place - 1]
            place -= 1
        hardness[place], customers[place] = value, customer
    solution.work += 15 * solution.n_unrouted


cdef inline int list_candidates(
    Solution* solution, int customer, int near, Route** candidates
) noexcept nogil:
    """List the routes with room. Counting, not branching, since no branch here is predictable."""
    cdef const Data* data = solution.data
    cdef const int* neighbours = neighbours_of(data, customer)
    cdef double demand = data.demands[customer]
    cdef long long stamp = solution.stamp + 1
    # Stands in for a neighbour without a route. It is empty, and counts as seen.
    cdef Route* listed = solution.routes[solution.n_routes]
    cdef Route* route
    near = min(near, data.n_neighbours, MAX_CANDIDATES // 2)
    cdef int index, count = 0, changed = min(solution.n_saved, MAX_CANDIDATES // 2 - 1)
    solution.stamp = listed.seen = stamp
    for index in range(changed):
        route = candidates[count] = solution.journal[index].route
        count += (route.size > 0) & (demand <= route.space)
        route.seen = stamp
    for index in range(near):
        route = solution.route_of[neighbours[index]]
        route = candidates[count] = route if route != NULL else listed
        count += (route.seen != stamp) & (demand <= route.space)
        route.seen = stamp
    solution.work += 30 + 3 * max(near, 10) + 2 * changed
    return count


cdef inline int list_far_routes(
    Solution* solution, int customer, Route** candidates
) noexcept nogil:
    """List further routes with room, after `list_candidates`."""
    cdef double demand = solution.data.demands[customer]
    cdef Route* route
    cdef int index, count = 0
    for index in range(solution.n_routes):
        route = candidates[count] = solution.routes[index]
        count += (route.seen != solution.stamp) & (demand <= route.space)
        if count == MAX_CANDIDATES:
            break
    solution.work += 2 * solution.n_routes
    return count


cdef inline Place best_alone(
    Solution* solution, const Direction* direction, int customer, double slope
) noexcept nogil:
    """Return the best of the tariff and a new route. With neither, the customer goes unserved."""
    cdef const Data* data = solution.data
    cdef const Figures* alone = alone_with(data, customer)
    cdef Parcel parcel = data.parcels[customer]
    cdef Place best = Place(INFINITY, NULL, 0, NULL)
    cdef double score
    cdef int number
    if parcel.tariff < INFINITY:
        best.score = weighted(direction, parcel.tariff, parcel.emissions)
    for number in range(data.n_vehicles):
        if solution.idle[number] > 0 and alone[number].fits:
            score = weighted(direction, alone[number].cost, alone[number].emissions)
            score += slope * outside(direction, alone[number].workload)
            if score < best.score:
                best.score, best.vehicle = score, &data.vehicles[number]
    solution.work += 3 * (data.n_vehicles - 2)
    return best
