# A tour is a plan at rest: its n customers in driving order. Each route's first one carries a tag
# for its vehicle, and each customer set aside has the tag ASIDE. They stand in the order of the
# tagged customers, so a plan has exactly one tour.

from libc.string cimport memcpy

from ..support.checks cimport require
from .aside cimport set_aside
from .model cimport Objectives, Parcel, has_tariff
from .objectives cimport summarise_routes
from .routes cimport assign, clear, commit, spare
from .solution cimport Route, Solution, is_aside
from .vehicle cimport MAX_VEHICLES

cdef enum:
    TAG_SHIFT = 16
    CUSTOMER_BITS = (1 << TAG_SHIFT) - 1
    ASIDE = MAX_VEHICLES


cdef inline int tagged(int customer, int vehicle) noexcept nogil:
    return customer | (vehicle + 1) << TAG_SHIFT


cdef inline int tag_of(int entry) noexcept nogil:
    """Return the number of the entry's vehicle, ASIDE, or -1 within a route."""
    return (entry >> TAG_SHIFT) - 1


cdef inline int route_end(const int* tour, int start, int n) noexcept nogil:
    """Return where the route after the one at `start` begins."""
    start += 1
    while start < n and tour[start] <= CUSTOMER_BITS:
        start += 1
    return start


cdef inline int read_route(const int* tour, int start, int n, int* stops) noexcept nogil:
    """Copy the customers of the route at `start`, and return how many there are."""
    cdef int size = route_end(tour, start, n) - start
    memcpy(stops, tour + start, size * sizeof(int))
    stops[0] &= CUSTOMER_BITS
    return size


cdef inline Objectives pack(Solution* solution, int* tour) noexcept nogil:
    """Write the tour, and return the objectives summed in its order: the ones we report."""
    cdef Route** ordered = <Route**>solution.scratch
    cdef Route* route
    cdef Parcel parcels = Parcel(0, 0)
    cdef int customer, count = 0, filled = 0, n = solution.n_held
    require(solution.n_unrouted == 0, "a customer is unrouted")
    for customer in range(solution.data.first, solution.data.size):
        if solution.position_of[customer] > 1 or solution.position_of[customer] == 0:
            continue
        require(filled < n, "a customer has no one place")
        if is_aside(solution, customer):
            tour[filled] = tagged(customer, ASIDE)
            filled += 1
            if has_tariff(solution.data, customer):
                parcels.tariff += solution.data.parcels[customer].tariff
                parcels.emissions += solution.data.parcels[customer].emissions
            continue
        route = ordered[count] = solution.route_of[customer]
        require(filled + route.size <= n, "a customer is served twice")
        require(solution.idle[route.vehicle.number] >= 0, "too many routes of one vehicle")
        memcpy(tour + filled, route.stops + 1, route.size * sizeof(int))
        tour[filled] = tagged(customer, route.vehicle.number)
        filled += route.size
        count += 1
    require(filled == n, "a customer is missing")
    solution.work += n + 20 * count
    return summarise_routes(solution.data, ordered, count, parcels).objectives


cdef inline int unpack(Solution* solution, const int* tour) except -1 nogil:
    return unpack_part(solution, tour, solution.data.n)


cdef inline int unpack_part(Solution* solution, const int* tour, int n) except -1 nogil:
    """Load whole routes that hold `n` customers. A search then passes the others by."""
    cdef int size, tag, start = 0
    cdef int* stops = solution.scratch
    clear(solution)
    solution.n_held = n
    while start < n:
        size, tag = read_route(tour, start, n, stops), tag_of(tour[start])
        if tag == ASIDE:
            set_aside(solution, stops[0])
        else:
            assign(solution, spare(solution, &solution.data.vehicles[tag]), stops, size)
        start += size
    commit(solution)
    return 0
