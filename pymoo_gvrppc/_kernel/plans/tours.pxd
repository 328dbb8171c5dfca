# A tour is a plan at rest: its n customers in driving order, each route's first one flagged.
# Routes stand in the order of their first customers, so a plan has exactly one tour.

from libc.string cimport memcpy

from ..support.checks cimport require
from .objectives cimport Objectives, summarise_routes
from .routes cimport Route, Solution, assign, clear, commit, spare

cdef enum:
    STARTS_PRIVATE = 1 << 30
    STARTS_CARRIER = 1 << 29
    CUSTOMER_BITS = (1 << 29) - 1


cdef inline int route_end(const int* tour, int start, int n) noexcept nogil:
    """Return where the route after the one at `start` begins."""
    start += 1
    while start < n and tour[start] <= CUSTOMER_BITS:
        start += 1
    return start


cdef inline Objectives pack(Solution* solution, int* tour) noexcept nogil:
    """Write the tour, and return the objectives summed in its order: the ones we report."""
    cdef Route** ordered = <Route**>solution.scratch
    cdef Route* route
    cdef int customer, count = 0, filled = 0
    require(solution.n_unrouted == 0, "a customer is unrouted")
    for customer in range(1, solution.data.n + 1):
        if solution.position_of[customer] == 1:
            route = solution.route_of[customer]
            require(filled + route.size <= solution.data.n, "a customer is served twice")
            memcpy(tour + filled, route.stops + 1, route.size * sizeof(int))
            tour[filled] |= STARTS_PRIVATE if route.private else STARTS_CARRIER
            filled += route.size
            ordered[count] = route
            count += 1
    require(filled == solution.data.n, "a customer is missing")
    require(solution.n_private <= solution.data.max_private, "too many private routes")
    solution.work += solution.data.n + 20 * count
    return summarise_routes(solution.data, ordered, count).objectives


cdef inline int unpack(Solution* solution, const int* tour) except -1 nogil:
    cdef int end, start = 0, n = solution.data.n
    cdef int* stops = solution.scratch
    clear(solution)
    memcpy(stops, tour, n * sizeof(int))
    while start < n:
        end = route_end(tour, start, n)
        stops[start] &= CUSTOMER_BITS
        assign(solution, spare(solution, tour[start] >= STARTS_PRIVATE), stops + start, end - start)
        start = end
    commit(solution)
    return 0
