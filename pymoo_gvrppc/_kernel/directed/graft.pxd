# Transplanting routes from one plan into another.

from libc.string cimport memset

from ..local.fleet cimport house
from ..plans.aside cimport set_aside, take_back
from ..plans.model cimport has_tariff, neighbours_of
from ..plans.routes cimport queue, unroute, unroute_marked
from ..plans.solution cimport Route, Solution, is_aside
from ..plans.tours cimport ASIDE, CUSTOMER_BITS, read_route, route_end, tag_of

cdef enum:
    MAX_ROUTES = 64  # in one graft


cdef inline int graft(Solution* solution, const int* donor, int centre, int count) except -1 nogil:
    """Take over the donor tour's routes through `centre` and its `count` nearest neighbours.

    The solution must be committed. A route that loses over half of its stops is dissolved into
    unrouted customers.
    """
    cdef int n = solution.data.n, index, place, size, tag
    cdef int* stops = solution.scratch
    cdef char* marked = <char*>(solution.scratch + n)
    cdef int starts[MAX_ROUTES]
    cdef Route* route
    memset(marked, False, solution.data.size)
    marked[centre] = True
    for index in range(min(count, solution.data.n_neighbours, MAX_ROUTES - 1)):
        marked[neighbours_of(solution.data, centre)[index]] = True
    count = mark_routes(solution, donor, marked, starts)

    solution.stamp += 1
    for index in range(count):
        for place in range(starts[index], route_end(donor, starts[index], n)):
            route = solution.route_of[donor[place] & CUSTOMER_BITS]
            if route == NULL:
                take_back(solution, donor[place] & CUSTOMER_BITS)
            elif route.seen != solution.stamp:
                route.seen = solution.stamp
                unroute_marked(solution, route, marked)
    for index in range(solution.n_saved):
        route = solution.journal[index].route
        if 0 < 2 * route.size < solution.journal[index].size:
            unroute(solution, route, 1, route.size)

    for index in range(count):
        size, tag = read_route(donor, starts[index], n, stops), tag_of(donor[starts[index]])
        if tag != ASIDE:
            house(solution, &solution.data.vehicles[tag], stops, size)
        elif has_tariff(solution.data, stops[0]):
            set_aside(solution, stops[0])
        else:
            queue(solution, stops[0])
    solution.work += 100 + n
    return 0


cdef inline int mark_routes(
    const Solution* solution, const int* donor, char* marked, int* starts
) noexcept nogil:
    """List the donor's routes with a marked customer, and leave just their customers marked.

    Routes that the solution has already are left out.
    """
    cdef int start, end, place = 0, count = 0, n = solution.data.n
    cdef bint wanted
    while place < n:
        if not marked[donor[place] & CUSTOMER_BITS]:
            place += 1
            continue
        start, end = place, route_end(donor, place, n)
        while donor[start] <= CUSTOMER_BITS:
            start -= 1
        wanted = not has_route(solution, donor + start, end - start)
        for place in range(start, end):
            marked[donor[place] & CUSTOMER_BITS] = wanted
        if wanted:
            starts[count] = start
            count += 1
        place = end
    return count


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
