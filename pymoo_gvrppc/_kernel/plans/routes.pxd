# Editing routes, and undoing the edits.

from libc.string cimport memcpy, memmove

from ..support.checks cimport require
from ..support.memory cimport resize, widen
from .aside cimport clear_aside, commit_aside, roll_back_aside, take_back
from .bulk cimport Bulk
from .hours cimport Hours
from .model cimport Data
from .solution cimport OVERHANG, Backward, Route, SavedRoute, Solution, figures_of_route
from .totals cimport total_up
from .vehicle cimport Vehicle


cdef inline int reserve(const Data* data, Route* route, int size) except -1 nogil:
    return grow(data, route, 2 * size + 1 + OVERHANG) if size + OVERHANG >= route.room else 0


cdef inline int grow(const Data* data, Route* route, int room) except -1 nogil:
    route.stops = <int*>widen(route.stops, route.room, room, sizeof(int))
    route.distances = <double*>widen(route.distances, route.room, room, sizeof(double))
    route.loads = <double*>widen(route.loads, route.room, room, sizeof(double))
    route.moments = <double*>widen(route.moments, route.room, room, sizeof(double))
    if not data.symmetric:
        route.backward = <Backward*>widen(route.backward, route.room, room, sizeof(Backward))
    if data.bulky:
        route.bulks = <Bulk*>widen(route.bulks, route.room, room, sizeof(Bulk))
    if data.timed:
        route.ahead = <Hours*>resize(route.ahead, room, sizeof(Hours))
        route.behind = <Hours*>resize(route.behind, room, sizeof(Hours))
    route.room = room
    return 0


cdef inline void clear(Solution* solution) noexcept nogil:
    """Empty the solution, leaving no trace that could steer a later search."""
    cdef const Data* data = solution.data
    cdef int index
    cdef Route* route
    commit(solution)
    for index in range(solution.n_routes):
        route = solution.routes[index]
        route.size = 0
        route.length = route.load = route.moment = route.duration = route.workload = 0
    for index in range(data.n + data.n_vehicles):
        solution.routes[index] = &solution.slots[index]
        solution.slots[index].rank = index
    for index in range(data.size):
        solution.route_of[index] = NULL
        solution.position_of[index] = 0
    for index in range(data.n_vehicles):
        solution.idle[index] = data.vehicles[index].count
    clear_aside(&solution.aside)
    solution.n_routes = solution.n_unrouted = 0
    solution.n_held = data.n
    solution.work += 3 * data.n


cdef inline Route* spare(Solution* solution, const Vehicle* vehicle) noexcept nogil:
    """Return an empty route for this vehicle. It comes into use when it gets a stop."""
    require(solution.n_routes <= solution.data.n, "more routes than customers")
    cdef Route* route = solution.routes[solution.n_routes + vehicle.number]
    label(route, vehicle)
    return route


cdef inline void label(Route* route, const Vehicle* vehicle) noexcept nogil:
    route.vehicle = vehicle
    route.stops[0] = vehicle.depot
    if route.ahead != NULL:
        route.ahead[0] = vehicle.start


cdef inline void set_rank(Solution* solution, Route* route, int rank) noexcept nogil:
    cdef Route* displaced = solution.routes[rank]
    displaced.rank = route.rank
    solution.routes[route.rank] = displaced
    route.rank = rank
    solution.routes[rank] = route


cdef inline void refresh(Solution* solution, Route* route, int start, int kept) noexcept nogil:
    """As `total_up`, and bring the route into use or out of it."""
    total_up(solution, route, start, kept)
    route.examined = 0
    if route.size > 0 and route.rank >= solution.n_routes:
        set_rank(solution, route, solution.n_routes)
        solution.n_routes += 1
        solution.idle[route.vehicle.number] -= 1
    elif route.size == 0 and route.rank < solution.n_routes:
        solution.n_routes -= 1
        solution.idle[route.vehicle.number] += 1
        set_rank(solution, route, solution.n_routes)


cdef inline void save(Solution* solution, Route* route) noexcept nogil:
    if route.saved:
        return
    require(solution.n_saved_stops + route.size <= solution.data.n, "journal overflows")
    cdef int* stops = solution.saved_stops + solution.n_saved_stops
    memcpy(stops, route.stops + 1, route.size * sizeof(int))
    solution.journal[solution.n_saved] = SavedRoute(
        route, route.vehicle, stops, route.size, route.examined,
        figures_of_route(solution.data, route),
    )
    solution.n_saved += 1
    solution.n_saved_stops += route.size
    route.saved = True


cdef inline int assign(
    Solution* solution, Route* route, const int* stops, int size
) except -1 nogil:
    """Replace the route's stops."""
    reserve(solution.data, route, size)
    save(solution, route)
    memcpy(route.stops + 1, stops, size * sizeof(int))
    route.size = size
    refresh(solution, route, 1, 0)
    return 0


cdef inline int insert(Solution* solution, Route* route, int after, int customer) except -1 nogil:
    require(0 <= after <= route.size, "position out of range")
    cdef int kept = route.size - after
    reserve(solution.data, route, route.size + 1)
    save(solution, route)
    memmove(route.stops + after + 2, route.stops + after + 1, kept * sizeof(int))
    route.stops[after + 1] = customer
    route.size += 1
    refresh(solution, route, after + 1, kept)
    return 0


cdef inline void queue(Solution* solution, int customer) noexcept nogil:
    """Make a customer who has just lost its place wait for another."""
    require(solution.n_unrouted < solution.data.n, "too many are unrouted")
    solution.route_of[customer] = NULL
    solution.unrouted[solution.n_unrouted] = customer
    solution.n_unrouted += 1


cdef inline void recall(Solution* solution, int customer) noexcept nogil:
    """Move a customer from aside to the unrouted ones."""
    take_back(solution, customer)
    queue(solution, customer)


cdef inline void unroute(Solution* solution, Route* route, int start, int size) noexcept nogil:
    """Move `size` stops from position `start` on to the unrouted customers."""
    require(start >= 1 and size >= 0 and start + size <= route.size + 1, "block out of range")
    cdef int position, kept = route.size + 1 - start - size
    save(solution, route)
    for position in range(start, start + size):
        queue(solution, route.stops[position])
    route.size -= size
    route.gap = start
    memmove(route.stops + start, route.stops + start + size, kept * sizeof(int))
    refresh(solution, route, start, kept)


cdef inline void unroute_marked(
    Solution* solution, Route* route, const char* marked
) noexcept nogil:
    """Take out the customers with a mark. The caller must give them a place again."""
    cdef int position, customer, kept = 0
    save(solution, route)
    for position in range(1, route.size + 1):
        customer = route.stops[position]
        route.stops[kept + 1] = customer
        kept += not marked[customer]
    route.size = kept
    refresh(solution, route, 1, 0)


cdef inline void relabel(Solution* solution, Route* route, const Vehicle* vehicle) noexcept nogil:
    if route.size > 0:
        solution.idle[route.vehicle.number] += 1
        solution.idle[vehicle.number] -= 1
    label(route, vehicle)


cdef inline void set_vehicle(
    Solution* solution, Route* route, const Vehicle* vehicle
) noexcept nogil:
    save(solution, route)
    relabel(solution, route, vehicle)
    refresh(solution, route, 1, route.size)


cdef inline void commit(Solution* solution) noexcept nogil:
    """Make the present plan the one that `roll_back` returns to."""
    cdef int entry
    for entry in range(solution.n_saved):
        solution.journal[entry].route.saved = False
    solution.n_saved = solution.n_saved_stops = 0
    if solution.aside.n_toggled > 0:
        commit_aside(&solution.aside)


cdef inline void roll_back(Solution* solution) noexcept nogil:
    cdef int entry, start, common, kept
    cdef SavedRoute* saved
    cdef Route* route
    if solution.aside.n_toggled > 0:
        roll_back_aside(solution)
    for entry in range(solution.n_saved):
        saved = &solution.journal[entry]
        route = saved.route
        start, common = 1, min(saved.size, route.size)
        if route.vehicle != saved.vehicle:
            relabel(solution, route, saved.vehicle)
            common = 0
        while start <= common and route.stops[start] == saved.stops[start - 1]:
            start += 1
        kept = 0
        while solution.data.timed and kept <= common - start and (
            route.stops[route.size - kept] == saved.stops[saved.size - 1 - kept]
        ):
            kept += 1
        memcpy(route.stops + 1, saved.stops, saved.size * sizeof(int))
        route.size = saved.size
        refresh(solution, route, start, kept)
        route.examined = saved.examined
    solution.n_unrouted = 0
    commit(solution)
