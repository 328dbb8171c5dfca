# Transplanting routes from one plan into another.
#
# For each route taken from the donor, the plan's own route that it overlaps most gives way. That
# route's other customers are orphans, and lead to the next route to take. Few orphans are left
# where both plans serve the same customers with as many routes.

from libc.string cimport memset

from ..local.fleet cimport house
from ..plans.aside cimport set_aside, take_back
from ..plans.model cimport has_tariff, neighbours_of
from ..plans.routes cimport queue, unroute, unroute_marked
from ..plans.solution cimport Route, Solution, is_aside
from ..plans.tours cimport ASIDE, CUSTOMER_BITS, read_route, route_end, tag_of
from ..support.rng cimport Rng, below

cdef enum:
    MAX_TAKEN = 32    # routes
    MAX_TOUCHED = 128
    NEAR = 20         # neighbours among which a route that differs is sought

cdef struct Donor:
    const int* tour
    int* start_of                  # by customer: where its route starts in the tour

cdef struct Graft:
    const int* donor
    const int* start_of
    char* marked                   # by customer: in a route that is taken
    int starts[MAX_TAKEN]
    int n_taken
    Route* touched[MAX_TOUCHED]    # own routes that lose customers; those that give way are first
    int n_touched
    int n_yielding


cdef inline void read_donor(Solution* solution, Donor* donor, const int* tour) noexcept nogil:
    cdef int* start_of = donor.start_of
    cdef int place, start = 0
    donor.tour = tour
    for place in range(solution.data.n):
        start = place if tour[place] > CUSTOMER_BITS else start
        start_of[tour[place] & CUSTOMER_BITS] = start
    solution.work += 50 + solution.data.n


cdef inline int graft(
    Solution* solution, const Donor* donor, int centre, int most, Rng* rng
) except -1 nogil:
    """Take over up to `most` of the donor's routes, from one near `centre` on.

    The solution must be committed, and is left with unrouted customers. Return whether it differed.
    """
    cdef int rows = solution.data.size, start, orphans
    cdef Graft chosen
    chosen.donor, chosen.start_of = donor.tour, donor.start_of
    chosen.marked = <char*>solution.scratch
    chosen.n_taken = chosen.n_touched = chosen.n_yielding = 0
    cdef int customer = first_difference(solution, &chosen, centre)
    if customer < 0:
        return False
    memset(chosen.marked, False, rows)
    solution.stamp += 1
    while chosen.n_taken < min(most, <int>MAX_TAKEN):
        take(solution, &chosen, chosen.start_of[customer])
        orphans = list_orphans(solution, &chosen, solution.unrouted)
        if orphans <= 1:
            break
        customer = solution.unrouted[below(rng, orphans)]
    make_way(solution, &chosen)
    for start in chosen.starts[:chosen.n_taken]:
        plant(solution, donor.tour, start)
    return True


cdef inline int first_difference(
    const Solution* solution, const Graft* chosen, int centre
) noexcept nogil:
    """Return the nearest customer whose route in the donor the solution lacks, or -1."""
    cdef int index, start, customer = centre, same = -1
    for index in range(min(solution.data.n_neighbours, <int>NEAR) + 1):
        if index > 0:
            customer = neighbours_of(solution.data, centre)[index - 1]
        start = chosen.start_of[customer]
        if start != same and not has_route(
            solution, chosen.donor + start, route_end(chosen.donor, start, solution.data.n) - start
        ):
            return customer
        same = start
    return -1


cdef inline void take(Solution* solution, Graft* chosen, int start) noexcept nogil:
    """Mark a route of the donor, and let one more own route give way."""
    cdef int place, customer, best = chosen.n_yielding
    cdef Route** touched = chosen.touched
    cdef Route* route
    chosen.starts[chosen.n_taken] = start
    chosen.n_taken += 1
    for place in range(start, route_end(chosen.donor, start, solution.data.n)):
        customer = chosen.donor[place] & CUSTOMER_BITS
        chosen.marked[customer] = True
        route = solution.route_of[customer]
        if route == NULL:
            continue
        if route.seen != solution.stamp:
            route.seen, route.lost = solution.stamp, 0
            if chosen.n_touched < MAX_TOUCHED:
                touched[chosen.n_touched] = route
                chosen.n_touched += 1
        route.lost += 1
        solution.work += 4
    if best == chosen.n_touched or tag_of(chosen.donor[start]) == ASIDE:
        return
    for place in range(best + 1, chosen.n_touched):
        if touched[place].lost * touched[best].size > touched[best].lost * touched[place].size:
            best = place
    touched[chosen.n_yielding], touched[best] = touched[best], touched[chosen.n_yielding]
    chosen.n_yielding += 1


cdef inline int list_orphans(Solution* solution, const Graft* chosen, int* orphans) noexcept nogil:
    cdef int index, customer, count = 0
    cdef Route* route
    for index in range(chosen.n_yielding):
        route = chosen.touched[index]
        for customer in route.stops[1:1 + route.size * (route.lost < route.size)]:
            orphans[count] = customer
            count += not chosen.marked[customer]
        solution.work += 5 + route.size // 2
    return count


cdef inline void make_way(Solution* solution, const Graft* chosen) noexcept nogil:
    """Take the marked customers from their places, and dissolve the routes that give way."""
    cdef int index, place, start
    cdef Route* route
    for index in range(chosen.n_taken):
        start = chosen.starts[index]
        for place in range(start, route_end(chosen.donor, start, solution.data.n)):
            route = solution.route_of[chosen.donor[place] & CUSTOMER_BITS]
            if route == NULL:
                take_back(solution, chosen.donor[place] & CUSTOMER_BITS)
            elif not route.saved:
                unroute_marked(solution, route, chosen.marked)
    for index in range(chosen.n_yielding):
        unroute(solution, chosen.touched[index], 1, chosen.touched[index].size)


cdef inline int plant(Solution* solution, const int* donor, int start) except -1 nogil:
    cdef int* stops = solution.scratch
    cdef int size = read_route(donor, start, solution.data.n, stops), tag = tag_of(donor[start])
    if tag != ASIDE:
        return house(solution, &solution.data.vehicles[tag], stops, size)
    if has_tariff(solution.data, stops[0]):
        set_aside(solution, stops[0])
    else:
        queue(solution, stops[0])
    return 0


cdef inline bint has_route(const Solution* solution, const int* stops, int size) noexcept nogil:
    cdef const Route* route = solution.route_of[stops[0] & CUSTOMER_BITS]
    cdef int index
    if is_aside(solution, stops[0] & CUSTOMER_BITS):
        return tag_of(stops[0]) == ASIDE
    if route.size != size or route.vehicle.number != tag_of(stops[0]):
        return False
    for index in range(size):
        if route.stops[index + 1] != stops[index] & CUSTOMER_BITS:
            return False
    return True
