# The routes in which a customer's place is sought. These loops count and do not branch, as no
# branch here would be foreseen.

from ..plans.model cimport Data, neighbours_of
from ..plans.solution cimport Route, Solution

cdef enum:
    MAX_HOSTS = 96
    SAMPLES = 2    # customers whose neighbours' routes are listed


cdef inline int list_hosts(Solution* solution, int near, Route** hosts) noexcept nogil:
    """List the changed routes and those near the next unrouted customers. Return how many."""
    cdef const Data* data = solution.data
    cdef const int* neighbours
    # Stands in for a neighbour without a route. It is empty, and counts as seen.
    cdef Route* nowhere = solution.routes[solution.n_routes]
    cdef Route* route
    cdef long long stamp = solution.stamp + 1
    cdef int index, turn, count = 0, samples = min(<int>SAMPLES, solution.n_unrouted)
    near = min(near, data.n_neighbours, MAX_HOSTS // 2 // samples)
    solution.stamp = nowhere.seen = stamp
    for index in range(min(solution.n_saved, MAX_HOSTS // 2 - 1)):
        route = hosts[count] = solution.journal[index].route
        count += route.size > 0
        route.seen = stamp
    for turn in range(samples):
        neighbours = neighbours_of(data, solution.unrouted[solution.n_unrouted - 1 - turn])
        for index in range(near):
            route = solution.route_of[neighbours[index]]
            route = hosts[count] = route if route != NULL else nowhere
            count += route.seen != stamp
            route.seen = stamp
    solution.work += 20 + 2 * near * samples
    return count


cdef inline int list_with_room(
    Solution* solution, Route** routes, int n_routes, int customer, Route** roomy
) noexcept nogil:
    """List those of the routes that can carry the customer's mass. Return how many."""
    cdef double demand = solution.data.demands[customer]
    cdef int index, count = 0
    for index in range(n_routes):
        roomy[count] = routes[index]
        count += demand <= routes[index].space
        if count == MAX_HOSTS:
            break
    solution.work += 25 + n_routes
    return count
