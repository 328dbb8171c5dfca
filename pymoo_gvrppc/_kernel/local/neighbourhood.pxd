# The moves worth trying for one customer: those that put it beside a near neighbour.

from ..plans.model cimport Data, neighbours_of
from ..plans.moves cimport Block, Move, loads_fit, tail
from ..plans.routes cimport Route, Solution, has_idle_vehicle, spare
from ..support.checks cimport require

cdef enum:
    MAX_NEAR = 24
    MAX_MOVES = 16 * (MAX_NEAR + 1)


cdef struct Listing:
    const Data* data
    Move* moves
    int count


cdef inline int list_moves(Solution* solution, int customer, int near, Move* moves) noexcept nogil:
    """Fill `moves` with those that respect capacity, and return how many there are."""
    cdef Listing listing = Listing(solution.data, moves, 0)
    cdef Route* route = solution.route_of[customer]
    cdef int index, other, position = solution.position_of[customer]
    near = min(near, solution.data.n_neighbours, <int>MAX_NEAR)
    for index in range(near):
        other = neighbours_of(solution.data, customer)[index]
        if solution.route_of[other] == route:
            list_within(&listing, route, position, solution.position_of[other])
        else:
            list_between(
                &listing, route, position, solution.route_of[other], solution.position_of[other]
            )
    list_openings(&listing, route, position, spare(solution, False))
    if has_idle_vehicle(solution):
        list_openings(&listing, route, position, spare(solution, True))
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
    listing.count += loads_fit(listing.data, &listing.moves[listing.count])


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
    offer(listing, Block(route, 1, here), tail(other, there + 1), True)
    if route.private != other.private and here == 1:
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
        offer(listing, tail(route, here), nothing, True)
        offer(listing, Block(route, here, 1), nothing, False)
    if 1 < here < route.size:
        offer(listing, Block(route, 1, here), nothing, False)
