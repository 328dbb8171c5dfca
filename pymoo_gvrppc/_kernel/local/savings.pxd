# The paper's four-stage savings construction (section 6.1). It minimises cost alone.

from libc.stdlib cimport free, qsort

from ..plans.model cimport Data, arc, neighbours_of
from ..plans.moves cimport (
    Block,
    Move,
    Outcome,
    apply_move,
    cost_change,
    lengths_fit,
    loads_fit,
    price,
)
from ..plans.objectives cimport Objectives
from ..plans.routes cimport (
    Route,
    Solution,
    assign,
    clear,
    commit,
    fits,
    insert,
    roll_back,
    spare,
    stop,
    unroute,
    visit,
)
from ..support.memory cimport resize
from ..support.rng cimport Rng
from .descent cimport descend

cdef struct Saving:
    double amount
    int first
    int second


cdef inline int build_by_savings(Solution* solution) except -1 nogil:
    """Replace the solution with the savings plan. A halted run leaves a poorer, feasible one."""
    cdef const Data* data = solution.data
    cdef Saving* savings = <Saving*>resize(
        NULL, <size_t>data.n * (data.n_neighbours + 1), sizeof(Saving)
    )
    cdef Rng rng = 0
    cdef int customer
    cdef bint closed
    try:
        clear(solution)
        for customer in range(1, data.n + 1):
            closed = arc(data, 0, customer) + arc(data, customer, 0) <= data.max_length
            assign(solution, spare(solution, closed), &customer, 1)
        commit(solution)
        merge_routes(solution, savings, True)
        choose_private_routes(solution, savings)
        fill_private_routes(solution, 0)
        fill_private_routes(solution, 1)
        merge_routes(solution, savings, False)
        descend(solution, Objectives(1, 0, 0), &rng)
    finally:
        free(savings)
    return 0


cdef inline int largest_first(const void* left, const void* right) noexcept nogil:
    """Break ties too, since C libraries differ in how they order equals."""
    cdef const Saving* a = <const Saving*>left
    cdef const Saving* b = <const Saving*>right
    if a.amount != b.amount:
        return -1 if a.amount > b.amount else 1
    return a.first - b.first if a.first != b.first else a.second - b.second


cdef inline double gain_of(const Data* data, const Move* move) noexcept nogil:
    """Return what the move saves, or 0 if it is infeasible."""
    if not loads_fit(data, move):
        return 0
    cdef Outcome outcome = price(data, move)
    return -cost_change(data, move, &outcome) if lengths_fit(data, &outcome) else 0


cdef inline int make(Solution* solution, const Move* move) except -1 nogil:
    apply_move(solution, move)
    if (
        fits(solution.data, move.first.route.load, move.first.route.length)
        and fits(solution.data, move.second.route.load, move.second.route.length)
    ):
        commit(solution)
    else:
        roll_back(solution)
    return 0


cdef inline int merge_routes(Solution* solution, Saving* savings, bint private) except -1 nogil:
    """Stages 1 and 3: join the routes of one fleet end to start, largest saving first."""
    cdef const Data* data = solution.data
    cdef int first, second, index, count = 0
    cdef double amount
    for first in range(1, data.n + 1):
        if solution.halted or solution.route_of[first].private != private:
            continue
        for index in range(data.n_neighbours):
            second = neighbours_of(data, first)[index]
            amount = arc(data, 0, second) - arc(data, first, second)
            if private:
                amount += arc(data, first, 0)
            if amount > 0 and solution.route_of[second].private == private:
                savings[count] = Saving(amount, first, second)
                count += 1
    qsort(savings, count, sizeof(Saving), largest_first)
    for index in range(count):
        if solution.halted:
            break
        link(solution, savings[index].first, savings[index].second)
    return 0


cdef inline int link(Solution* solution, int first, int second) except -1 nogil:
    """Make the two customers adjacent, if both end different routes and it pays."""
    cdef Route* host = solution.route_of[first]
    cdef Route* guest = solution.route_of[second]
    cdef bint may_turn = host.private and solution.data.symmetric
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


cdef inline int choose_private_routes(Solution* solution, Saving* extras) except -1 nogil:
    """Stage 1: keep the routes that the carrier would make dearest; set the others aside."""
    cdef Route* route
    cdef int index, count = solution.n_routes
    for index in range(count):
        route = solution.routes[index]
        extras[index] = Saving(
            solution.data.penalty * visit(route, route.size).distance - route.length
            if route.private else 0,
            stop(route, 1), 0,
        )
    qsort(extras, count, sizeof(Saving), largest_first)
    for index in range(count):
        if index >= solution.data.max_private or extras[index].amount <= 0:
            route = solution.route_of[extras[index].first]
            unroute(solution, route, 1, route.size)
    for index in range(solution.n_unrouted):
        insert(solution, spare(solution, False), 0, solution.unrouted[index])
    solution.n_unrouted = 0
    commit(solution)
    return 0


cdef inline int fill_private_routes(Solution* solution, int displaced) except -1 nogil:
    """Stage 2: give set-aside customers a private stop, by insertion (0) or exchange (1)."""
    cdef Route* alone
    cdef Route* route
    cdef Move move, best
    cdef double gain, best_gain
    cdef int customer, index, other, side
    for customer in range(1, solution.data.n + 1):
        alone = solution.route_of[customer]
        if alone.private or solution.halted:
            continue
        best_gain = 0
        for index in range(solution.data.n_neighbours):
            other = neighbours_of(solution.data, customer)[index]
            route = solution.route_of[other]
            for side in range(2 - displaced if route.private else 0):
                move = Move(
                    Block(alone, 1, 1),
                    Block(route, solution.position_of[other] + side, displaced),
                    False,
                )
                gain = gain_of(solution.data, &move)
                if gain > best_gain:
                    best, best_gain = move, gain
        if best_gain > 0:
            make(solution, &best)
    return 0
