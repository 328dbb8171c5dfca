# The paper's savings construction (section 6.1), for any fleet. It minimises cost alone.
#
# Each vehicle type in turn, limited and large ones first, takes the customers still aside, one a
# route. These move into the routes of earlier types where that pays, and the rest are merged by
# savings. The type keeps the routes that later ones would make dearest. Whoever is left after
# a dozen types is inserted greedily, as each type costs a pass over all customers.

from libc.math cimport INFINITY
from libc.stdlib cimport free, qsort

from ..plans.aside cimport set_aside, take_back
from ..plans.blocks cimport Block, Move, masses_fit
from ..plans.model cimport Data, Objectives, alone_with, arc, neighbours_of, way_home
from ..plans.moves cimport apply_move
from ..plans.pricing cimport Outcome, price
from ..plans.routes cimport assign, clear, commit, roll_back, spare, unroute
from ..plans.solution cimport Route, Solution, figures_of_route, is_aside, route_fits, stop
from ..plans.trip cimport measure
from ..plans.vehicle cimport Figures, Vehicle
from ..support.memory cimport resize
from ..support.numbers cimport larger, smaller
from ..support.rng cimport Rng
from .descent cimport descend
from .recreate cimport place_cheaply

cdef extern from *:
    const double UNSERVED "1e100"  # dearer than any plan

cdef enum:
    MOST_PASSES = 12
    SAMPLES = 8

cdef struct Saving:
    double amount
    int first
    int second


cdef inline int build_by_savings(Solution* solution) except -1 nogil:
    """Replace the solution with the savings plan. A halted run leaves it unfinished."""
    cdef const Data* data = solution.data
    cdef Saving* savings = <Saving*>resize(
        NULL, <size_t>data.n * (data.n_neighbours + 1), sizeof(Saving)
    )
    cdef Rng rng = 0
    cdef int customer, number, passes = 0
    try:
        clear(solution)
        for customer in range(data.first, data.size):
            set_aside(solution, customer)
        for number in range(data.n_vehicles - 1, -1, -1):
            if data.vehicles[number].count > 0 and passes < MOST_PASSES and not solution.halted:
                add_routes(solution, &data.vehicles[number], savings)
                passes += 1
        commit(solution)
        for customer in range(data.first, data.size):
            if is_aside(solution, customer) and not solution.halted:
                place_cheaply(solution, customer)
        descend(solution, Objectives(1, 0, 0), &rng)
    finally:
        free(savings)
    return 0


cdef inline int add_routes(
    Solution* solution, const Vehicle* vehicle, Saving* savings
) except -1 nogil:
    cdef const Data* data = solution.data
    cdef bint is_first = solution.n_routes == 0
    cdef int customer
    for customer in range(data.first, data.size):
        if is_aside(solution, customer) and alone_with(data, customer)[vehicle.number].fits:
            take_back(solution, customer)
            assign(solution, spare(solution, vehicle), &customer, 1)
    commit(solution)
    if not is_first:
        fill_earlier_routes(solution, vehicle, 0)
        fill_earlier_routes(solution, vehicle, 1)
    merge_routes(solution, savings, list_savings(solution, vehicle, savings))
    keep_best_routes(solution, vehicle, savings)
    return 0


cdef inline int largest_first(const void* left, const void* right) noexcept nogil:
    """Break ties too, since C libraries differ in how they order equals."""
    cdef const Saving* a = <const Saving*>left
    cdef const Saving* b = <const Saving*>right
    if a.amount != b.amount:
        return -1 if a.amount > b.amount else 1
    return a.first - b.first if a.first != b.first else a.second - b.second


cdef inline bint rides_with(
    const Solution* solution, int customer, const Vehicle* vehicle
) noexcept nogil:
    return solution.route_of[customer] != NULL and solution.route_of[customer].vehicle == vehicle


cdef inline double gain_of(const Data* data, const Move* move) noexcept nogil:
    """Return what a move between routes saves, or 0 if it is infeasible."""
    if not masses_fit(move):
        return 0
    cdef Outcome outcome = price(data, move)
    if not (outcome.first.fits and outcome.second.fits):
        return 0
    return (
        (figures_of_route(data, move.first.route).cost - outcome.first.cost)
        + (figures_of_route(data, move.second.route).cost - outcome.second.cost)
    )


cdef inline int make(Solution* solution, const Move* move) except -1 nogil:
    apply_move(solution, move)
    if route_fits(solution.data, move.first.route) and route_fits(solution.data, move.second.route):
        commit(solution)
    else:
        roll_back(solution)
    return 0


cdef inline int fill_earlier_routes(
    Solution* solution, const Vehicle* vehicle, int displaced
) except -1 nogil:
    """Give this vehicle's lone customers a stop elsewhere, by insertion (0) or exchange (1)."""
    cdef Route* route
    cdef Move move, best
    cdef double gain, best_gain
    cdef int customer, index, other, side
    for customer in range(solution.data.first, solution.data.size):
        if not rides_with(solution, customer, vehicle) or solution.halted:
            continue
        best_gain = 0
        for index in range(solution.data.n_neighbours):
            other = neighbours_of(solution.data, customer)[index]
            route = solution.route_of[other]
            if route == NULL or route.vehicle == vehicle:
                continue
            for side in range(2 - displaced):
                move = Move(
                    Block(solution.route_of[customer], 1, 1),
                    Block(route, solution.position_of[other] + side, displaced),
                    False,
                )
                gain = gain_of(solution.data, &move)
                if gain > best_gain:
                    best, best_gain = move, gain
        if best_gain > 0:
            make(solution, &best)
    return 0


cdef inline int list_savings(
    const Solution* solution, const Vehicle* vehicle, Saving* savings
) noexcept nogil:
    """List what joining neighbours among this vehicle's customers saves, and count the pairs."""
    cdef const Data* data = solution.data
    cdef int first, second, index, count = 0
    cdef double amount, home
    for first in range(data.first, data.size):
        if solution.halted or not rides_with(solution, first, vehicle):
            continue
        home = way_home(data, vehicle, first)
        for index in range(data.n_neighbours):
            second = neighbours_of(data, first)[index]
            amount = arc(data, vehicle.depot, second) - arc(data, first, second) + home
            if (amount > 0 or vehicle.fixed_cost > 0) and rides_with(solution, second, vehicle):
                savings[count] = Saving(amount, first, second)
                count += 1
    return count


cdef inline int merge_routes(Solution* solution, Saving* savings, int count) except -1 nogil:
    """Join routes end to start, largest saving first."""
    cdef int index, batch, rest
    # Each batch of links rules out most of the smaller savings, which then need no sorting.
    while count > 0 and not solution.halted:
        batch = lead_with_largest(savings, count)
        qsort(savings, batch, sizeof(Saving), largest_first)
        for index in range(batch):
            if not solution.halted:
                link(solution, savings[index].first, savings[index].second)
        rest, count = count, 0
        for index in range(batch, rest):
            savings[count] = savings[index]
            count += are_ends(solution, savings[index].first, savings[index].second)
    return 0


cdef inline int lead_with_largest(Saving* savings, int count) noexcept nogil:
    """Move those to the front that reach the largest of a few samples, and count them."""
    cdef int index, batch = 0
    cdef double bar = -INFINITY
    for index in range(SAMPLES):
        bar = larger(bar, savings[(2 * index + 1) * <long long>count // (2 * SAMPLES)].amount)
    for index in range(count):
        if not savings[index].amount < bar:
            savings[batch], savings[index] = savings[index], savings[batch]
            batch += 1
    return batch


cdef inline bint are_ends(const Solution* solution, int first, int second) noexcept nogil:
    return (
        solution.route_of[first] != solution.route_of[second]
        and solution.position_of[first] in (1, solution.route_of[first].size)
        and solution.position_of[second] in (1, solution.route_of[second].size)
    )


cdef inline int link(Solution* solution, int first, int second) except -1 nogil:
    """Make the two customers adjacent, if both end different routes and it pays."""
    cdef Route* host = solution.route_of[first]
    cdef Route* guest = solution.route_of[second]
    cdef bint may_turn = host.vehicle.returns and solution.data.symmetric
    cdef bint starts = stop(guest, 1) == second, ends = stop(guest, guest.size) == second
    cdef Block whole = Block(guest, 1, guest.size)
    cdef Move move
    if host == guest or not (starts or (ends and may_turn)):
        return 0
    if stop(host, host.size) == first:
        move = Move(whole, Block(host, host.size + 1, 0), not starts)
    elif stop(host, 1) == first and may_turn:
        move = Move(whole, Block(host, 1, 0), not ends)
    else:
        return 0
    return make(solution, &move) if gain_of(solution.data, &move) > 0 else 0


cdef inline void keep_best_routes(
    Solution* solution, const Vehicle* vehicle, Saving* extras
) noexcept nogil:
    cdef Route* route
    cdef double own
    cdef int index, count = 0
    for index in range(solution.n_routes):
        route = solution.routes[index]
        if route.vehicle == vehicle:
            own = figures_of_route(solution.data, route).cost
            extras[count] = Saving(cost_otherwise(solution.data, route) - own, stop(route, 1), 0)
            count += 1
    qsort(extras, count, sizeof(Saving), largest_first)
    for index in range(count):
        if index >= vehicle.count or extras[index].amount <= 0:
            route = solution.route_of[extras[index].first]
            unroute(solution, route, 1, route.size)
    for index in range(solution.n_unrouted):
        set_aside(solution, solution.unrouted[index])
    solution.n_unrouted = 0
    commit(solution)


cdef inline double cost_otherwise(const Data* data, const Route* route) noexcept nogil:
    """Return the route's cost by tariffs or with later types: whole if one fits, else split."""
    cdef double piece, pieces = 0, tariffs = 0, whole = INFINITY
    cdef Figures figures
    cdef int number, position
    for number in range(route.vehicle.number):
        figures = measure(data, &data.vehicles[number], route.stops + 1, route.size)
        if figures.fits and data.vehicles[number].count > 0:
            whole = smaller(whole, figures.cost)
    for position in range(1, route.size + 1):
        piece = smaller(data.parcels[stop(route, position)].tariff, UNSERVED)
        tariffs += piece
        for number in range(route.vehicle.number):
            figures = alone_with(data, stop(route, position))[number]
            if figures.fits and data.vehicles[number].count > 0:
                piece = smaller(piece, figures.cost)
        pieces += piece
    return smaller(tariffs, whole if whole < INFINITY else pieces)
