# A plan under search: routes with running totals, and a journal to undo changes.

from libc.string cimport memcpy, memmove

from ..support.checks cimport require
from ..support.memory cimport resize
from .model cimport Data, arc

cdef struct Visit:        # totals from the depot up to and including one stop
    double distance
    double load
    double moment         # sum of demand x distance driven before its delivery
    double back           # as `distance`, with every arc driven the other way
    double back_moment    # as `moment`, over `back`; both are set on asymmetric data only

cdef struct Route:
    double length         # with the trip home if private
    double load
    double moment
    int* stops            # 1..size are customers; 0 and size + 1 are the depot
    Visit* visits
    int size
    int room              # stops allocated
    bint private
    int gap               # the position at which stops were last unrouted
    int rank              # place in Solution.routes
    int examined          # tabu memory: a bit for each operator that found nothing here
    bint saved            # already in the journal
    long long seen        # equals Solution.stamp once met in the current scan

cdef struct SavedRoute:
    Route* route
    int* stops
    int size
    bint private
    int examined

cdef struct Solution:
    const Data* data
    Route* slots          # n + 2, so that a spare of each fleet always exists
    Route** routes        # the slots, those in use first
    int n_routes
    int n_private
    Route** route_of      # by customer; NULL while unrouted
    int* position_of
    int* unrouted         # customers waiting to be inserted
    int n_unrouted
    SavedRoute* journal   # routes as they were at the last commit
    int n_saved
    int* saved_stops
    int n_saved_stops
    int* scratch          # room for 2 (n + 2) numbers; no function expects it to survive a call
    long long stamp
    long long work        # effort so far, in about nanoseconds; a clock that seeds can repeat
    volatile bint halted  # set from another thread to end the search early


cdef inline const Visit* visit(const Route* route, int position) noexcept nogil:
    require(0 <= position <= route.size, "position out of range")
    return route.visits + position


cdef inline int stop(const Route* route, int position) noexcept nogil:
    require(0 <= position <= route.size + 1, "position out of range")
    return route.stops[position]


cdef inline Route* spare(Solution* solution, bint private) noexcept nogil:
    """Return an empty route of this fleet. It comes into use when it gets a stop."""
    require(solution.n_routes <= solution.data.n, "more routes than customers")
    cdef Route* route = solution.routes[solution.n_routes + (1 if private else 0)]
    route.private = private
    return route


cdef inline bint has_idle_vehicle(const Solution* solution) noexcept nogil:
    return solution.n_private < solution.data.max_private


cdef inline bint fits(const Data* data, double load, double length) noexcept nogil:
    return load <= data.capacity and length <= data.max_length


cdef inline int reserve(Route* route, int size) except -1 nogil:
    cdef int room = 2 * size + 2
    if size + 2 > route.room:
        route.stops = <int*>resize(route.stops, room, sizeof(int))
        route.visits = <Visit*>resize(route.visits, room - 1, sizeof(Visit))
        route.stops[0] = route.stops[route.size + 1] = 0
        route.visits[0] = Visit(0, 0, 0, 0, 0)
        route.room = room
    return 0


cdef inline void clear(Solution* solution) noexcept nogil:
    """Empty the solution, leaving no trace that could steer a later search."""
    cdef int slot
    cdef Route* route
    commit(solution)
    for slot in range(solution.n_routes):
        route = solution.routes[slot]
        route.size = route.stops[1] = 0
        route.length = route.load = route.moment = 0
    for slot in range(solution.data.n + 2):
        solution.routes[slot] = &solution.slots[slot]
        solution.slots[slot].rank = slot
        solution.route_of[slot] = NULL
    solution.n_routes = solution.n_private = solution.n_unrouted = 0
    solution.work += 3 * solution.data.n


cdef inline void set_rank(Solution* solution, Route* route, int rank) noexcept nogil:
    cdef Route* displaced = solution.routes[rank]
    displaced.rank = route.rank
    solution.routes[route.rank] = displaced
    route.rank = rank
    solution.routes[rank] = route


cdef inline void refresh(Solution* solution, Route* route, int start) noexcept nogil:
    """Recompute the totals from position `start` on, and the lists that name the route."""
    require(1 <= start <= route.size + 1 < route.room, "route overflows its buffer")
    cdef const Data* data = solution.data
    cdef Visit* visits = route.visits
    cdef double distance = visits[start - 1].distance
    cdef double load = visits[start - 1].load
    cdef double moment = visits[start - 1].moment
    cdef int position, customer, previous = route.stops[start - 1], size = route.size
    for position in range(start, size + 1):
        customer = route.stops[position]
        distance += arc(data, previous, customer)
        load += data.demands[customer]
        moment += data.demands[customer] * distance
        visits[position].distance = distance
        visits[position].load = load
        visits[position].moment = moment
        solution.route_of[customer] = route
        solution.position_of[customer] = position
        previous = customer
    if not data.symmetric:
        refresh_backward(data, route, start)
    route.stops[size + 1] = 0
    route.length = distance + arc(data, previous, 0) if route.private else distance
    route.load = load
    route.moment = moment
    route.examined = 0
    solution.work += 12 + 3 * (size + 1 - start)

    if size > 0 and route.rank >= solution.n_routes:
        set_rank(solution, route, solution.n_routes)
        solution.n_routes += 1
        solution.n_private += route.private
    elif size == 0 and route.rank < solution.n_routes:
        solution.n_routes -= 1
        solution.n_private -= route.private
        set_rank(solution, route, solution.n_routes)


cdef inline void refresh_backward(const Data* data, Route* route, int start) noexcept nogil:
    cdef Visit* here
    cdef int position, customer
    for position in range(start, route.size + 1):
        customer = route.stops[position]
        here = &route.visits[position]
        here.back = (here - 1).back
        if position > 1:  # no reversed block holds the depot
            here.back += arc(data, customer, route.stops[position - 1])
        here.back_moment = (here - 1).back_moment + data.demands[customer] * here.back


cdef inline void save(Solution* solution, Route* route) noexcept nogil:
    if route.saved:
        return
    require(solution.n_saved_stops + route.size <= solution.data.n, "journal overflows")
    cdef int* stops = solution.saved_stops + solution.n_saved_stops
    memcpy(stops, route.stops + 1, route.size * sizeof(int))
    solution.journal[solution.n_saved] = SavedRoute(
        route, stops, route.size, route.private, route.examined
    )
    solution.n_saved += 1
    solution.n_saved_stops += route.size
    route.saved = True


cdef inline int assign(
    Solution* solution, Route* route, const int* stops, int size
) except -1 nogil:
    """Replace the route's stops."""
    reserve(route, size)
    save(solution, route)
    memcpy(route.stops + 1, stops, size * sizeof(int))
    route.size = size
    refresh(solution, route, 1)
    return 0


cdef inline int insert(Solution* solution, Route* route, int after, int customer) except -1 nogil:
    require(0 <= after <= route.size, "position out of range")
    reserve(route, route.size + 1)
    save(solution, route)
    memmove(route.stops + after + 2, route.stops + after + 1, (route.size - after) * sizeof(int))
    route.stops[after + 1] = customer
    route.size += 1
    refresh(solution, route, after + 1)
    return 0


cdef inline void unroute(Solution* solution, Route* route, int start, int size) noexcept nogil:
    """Move `size` stops from position `start` on to the unrouted customers."""
    require(start >= 1 and size >= 0 and start + size <= route.size + 1, "block out of range")
    cdef int position
    save(solution, route)
    for position in range(start, start + size):
        solution.route_of[route.stops[position]] = NULL
        solution.unrouted[solution.n_unrouted] = route.stops[position]
        solution.n_unrouted += 1
    route.size -= size
    route.gap = start
    memmove(route.stops + start, route.stops + start + size,
            (route.size + 1 - start) * sizeof(int))
    refresh(solution, route, start)


cdef inline void unroute_marked(
    Solution* solution, Route* route, const char* marked
) noexcept nogil:
    """Take out the customers with a mark. The caller must give them a route again."""
    cdef int position, customer, kept = 0
    save(solution, route)
    for position in range(1, route.size + 1):
        customer = route.stops[position]
        route.stops[kept + 1] = customer
        kept += not marked[customer]
    route.size = kept
    refresh(solution, route, 1)


cdef inline void relabel(Solution* solution, Route* route, bint private) noexcept nogil:
    if route.size > 0:
        solution.n_private += private - route.private
    route.private = private


cdef inline void set_fleet(Solution* solution, Route* route, bint private) noexcept nogil:
    save(solution, route)
    relabel(solution, route, private)
    refresh(solution, route, route.size + 1)


cdef inline void commit(Solution* solution) noexcept nogil:
    """Make the present routes the ones that `roll_back` returns to."""
    cdef int entry
    for entry in range(solution.n_saved):
        solution.journal[entry].route.saved = False
    solution.n_saved = solution.n_saved_stops = 0


cdef inline void roll_back(Solution* solution) noexcept nogil:
    cdef int entry, start
    cdef SavedRoute* saved
    cdef Route* route
    for entry in range(solution.n_saved):
        saved = &solution.journal[entry]
        route = saved.route
        relabel(solution, route, saved.private)
        start = 1
        while start <= min(saved.size, route.size) and route.stops[start] == saved.stops[start - 1]:
            start += 1
        memcpy(route.stops + 1, saved.stops, saved.size * sizeof(int))
        route.size = saved.size
        refresh(solution, route, start)
        route.examined = saved.examined
    solution.n_unrouted = 0
    commit(solution)
