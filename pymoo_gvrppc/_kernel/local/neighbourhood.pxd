# The moves worth trying for one customer: those that put it beside a near neighbour.

from ..plans.blocks cimport Block, Move, masses_fit, tail
from ..plans.model cimport Data, neighbours_of
from ..plans.routes cimport spare
from ..plans.solution cimport Route, Solution, is_idle
from ..plans.vehicle cimport Vehicle
from ..support.checks cimport require

cdef enum:
    MAX_NEAR = 24
    MAX_OPENINGS = 6      # vehicle types tried for new routes
    MAX_MOVES = 10 * MAX_NEAR + 4 * MAX_OPENINGS + 4


cdef struct Listing:
    const Data* data
    Move* moves
    int count


cdef inline int list_moves(Solution* solution, int customer, int near, Move* moves) noexcept nogil:
    """Fill `moves` with those that respect the mass limits, and return how many there are."""
    cdef Listing listing = Listing(solution.data, moves, 0)
    cdef Route* route = solution.route_of[customer]
    cdef const Vehicle* vehicle
    cdef int index, other, position = solution.position_of[customer]
    cdef int n_vehicles = solution.data.n_vehicles
    cdef int skipped = solution.work % n_vehicles if n_vehicles > MAX_OPENINGS else 0
    if route == NULL:
        return 0
    near = min(near, solution.data.n_neighbours, <int>MAX_NEAR)
    for index in range(near):
        other = neighbours_of(solution.data, customer)[index]
        if solution.route_of[other] == route:
            list_within(&listing, route, position, solution.position_of[other])
        elif solution.route_of[other] != NULL:
            list_between(
                &listing, route, position, solution.route_of[other], solution.position_of[other]
            )
    for index in range(min(n_vehicles, <int>MAX_OPENINGS)):
        vehicle = &solution.data.vehicles[(skipped + index) % n_vehicles]
        if is_idle(solution, vehicle):
            list_openings(&listing, route, position, spare(solution, vehicle))
    if position > 1:
        offer(&listing, Block(route, position, 1), Block(route, 1, 0), False)
        offer(&listing, Block(route, 1, position), Block(route, position + 1, 0), True)
    if position < route.size:
        offer(&listing, tail(route, position), tail(route, route.size + 1), True)
    solution.work += 20 * near
    return listing.count


cdef inline void offer(Listing* listing, Block first, Block second, bint reverse) noexcept nogil:
    require(listing.count < MAX_MOVES, "too many moves")
    listing.moves[listing.count] = Move(first, second, reverse)
    listing.count += masses_fit(&listing.moves[listing.count])


cdef inline bint is_cheap_to_price(const Listing* listing, int size) noexcept nogil:
    """The hours of a head, or of a reversed block, are joined stop by stop."""
    return not listing.data.timed or size <= 4


cdef inline void list_between(
    Listing* listing, Route* route, int here, Route* other, int there
) noexcept nogil:
    cdef Block one = Block(route, here, 1), two = Block(route, here, 2)
    offer(listing, one, Block(other, there, 0), False)
    offer(listing, one, Block(other, there + 1, 0), False)
    offer(listing, one, Block(other, there, 1), False)
    if here < route.size:
        offer(listing, two, Block(other, there + 1, 0), False)
        offer(listing, two, Block(other, there, 0), True)
        offer(listing, two, Block(other, there, 1), False)
        if there < other.size:
            offer(listing, two, Block(other, there, 2), False)
    offer(listing, tail(route, here), tail(other, there + 1), False)
    if is_cheap_to_price(listing, here):
        offer(listing, Block(route, 1, here), tail(other, there + 1), True)
    if route.vehicle != other.vehicle and here == 1:
        offer(listing, tail(route, 1), tail(other, 1), False)


cdef inline void list_within(Listing* listing, Route* route, int here, int there) noexcept nogil:
    cdef int early = min(here, there), late = max(here, there)
    if here != there + 1:
        offer(listing, Block(route, here, 1), Block(route, there + 1, 0), False)
    if late > early + 1:
        offer(listing, Block(route, here, 1), Block(route, there, 0), False)
        offer(listing, Block(route, here, 1), Block(route, there, 1), False)
        offer(listing, Block(route, early + 1, late - early), Block(route, late + 1, 0), True)
        if here < route.size:
            offer(listing, Block(route, here, 2), Block(route, there + 1, 0), False)


cdef inline void list_openings(
    Listing* listing, Route* route, int here, Route* empty
) noexcept nogil:
    cdef Block nothing = Block(empty, 1, 0)
    offer(listing, tail(route, here), nothing, False)
    if here < route.size:
        if is_cheap_to_price(listing, route.size + 1 - here):
            offer(listing, tail(route, here), nothing, True)
        offer(listing, Block(route, here, 1), nothing, False)
    if 1 < here < route.size and is_cheap_to_price(listing, here):
        offer(listing, Block(route, 1, here), nothing, False)
