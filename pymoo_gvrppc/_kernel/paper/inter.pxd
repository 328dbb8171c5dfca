# The paper's inter-route operators (section 6.5) under its improve-all-three rule.

from ..plans.blocks cimport Block, Move, load_of, masses_fit
from ..plans.forecast cimport forecast
from ..plans.model cimport RANGE, STD, Objectives
from ..plans.objectives cimport Ranking, Summary, all_below, rank_routes, to_beat
from ..plans.pricing cimport is_feasible
from ..plans.routes cimport spare
from ..plans.solution cimport Route, Solution, is_idle
from ..plans.vehicle cimport Vehicle
from .offer cimport Offer, change_in_cost, offer_of

cdef enum InterOperator:
    SHIFT_1_0
    SHIFT_2_0
    SWAP_1_1
    SWAP_2_1
    SWAP_2_2
    K_SHIFT
    N_INTER


cdef struct Scan:
    Solution* solution
    const Summary* now
    Ranking ranking
    Objectives bar        # its cost falls to that of the best move so far
    double cutoff         # a change in cost that surely misses the bar, however it is rounded
    Move* best
    bint found


cdef inline bint find_dominating_move(
    Solution* solution, const Summary* now, InterOperator kind, Move* move
) noexcept nogil:
    """Find this operator's cheapest move among those that improve all three objectives."""
    cdef Scan scan = Scan(
        solution, now, rank_routes(solution), to_beat(solution.data, now.objectives), 0, move, False
    )
    cdef Route* longest = <Route*>scan.ranking.longest[0]
    cdef Route* shortest = <Route*>scan.ranking.shortest[0]
    cdef int index, other
    if scan.bar.equity <= 0:
        return False
    if solution.data.equity == STD:
        for index in range(solution.n_routes):
            scan_openings(&scan, solution.routes[index], kind)
            for other in range(index):
                scan_pair(&scan, solution.routes[index], solution.routes[other], kind)
            if solution.halted:
                break
        return scan.found
    # Equity falls only if the move touches the longest route or, for the range, the shortest.
    scan_route(&scan, longest, longest, kind)
    if solution.data.equity == RANGE and shortest != longest:
        scan_route(&scan, shortest, longest, kind)
    return scan.found


cdef inline void scan_route(
    Scan* scan, Route* route, Route* done, InterOperator kind
) noexcept nogil:
    cdef Route* other
    cdef int index
    scan_openings(scan, route, kind)
    for index in range(scan.solution.n_routes):
        other = scan.solution.routes[index]
        if other != route and other != done:
            scan_pair(scan, route, other, kind)


cdef inline void scan_openings(Scan* scan, Route* route, InterOperator kind) noexcept nogil:
    cdef const Vehicle* vehicle
    cdef Route* empty
    cdef int number
    for number in range(scan.solution.data.n_vehicles):
        vehicle = &scan.solution.data.vehicles[number]
        if is_idle(scan.solution, vehicle):
            empty = spare(scan.solution, vehicle)
            empty.stops[1], empty.distances[1] = vehicle.depot, empty.length  # an offer reads them
            scan_directed(scan, route, empty, kind)


cdef inline void scan_pair(Scan* scan, Route* one, Route* other, InterOperator kind) noexcept nogil:
    scan_directed(scan, one, other, kind)
    if kind != SWAP_1_1 and kind != SWAP_2_2:  # these two read the same from either side
        scan_directed(scan, other, one, kind)


cdef inline void scan_directed(
    Scan* scan, Route* source, Route* target, InterOperator kind
) noexcept nogil:
    if kind == SHIFT_1_0:
        scan_blocks(scan, source, 1, target, 0)
    elif kind == SHIFT_2_0:
        scan_blocks(scan, source, 2, target, 0)
    elif kind == SWAP_1_1:
        scan_blocks(scan, source, 1, target, 1)
    elif kind == SWAP_2_1:
        scan_blocks(scan, source, 2, target, 1)
    elif kind == SWAP_2_2:
        scan_blocks(scan, source, 2, target, 2)
    else:
        scan_k_shifts(scan, source, target)


cdef inline void scan_blocks(
    Scan* scan, Route* source, int given, Route* target, int taken
) noexcept nogil:
    cdef Block block, place
    cdef Offer offer
    cdef int start, other
    for start in range(1, source.size + 2 - given):
        block = Block(source, start, given)
        if taken == 0 and target.load + load_of(block) > target.vehicle.capacity:
            continue
        if scan.solution.halted:
            return
        offer = offer_of(scan.solution.data, block, target, taken == 0)
        for other in range(1, target.size + 2 - taken):
            place = Block(target, other, taken)
            if change_in_cost(&offer, place) < scan.cutoff:
                consider(scan, Move(block, place, False))
        scan.solution.work += 6 * target.size
    scan.solution.work += 10 + 2 * source.size


cdef inline void scan_k_shifts(Scan* scan, Route* source, Route* target) noexcept nogil:
    cdef Move move = Move(Block(source, 1, 1), Block(target, target.size + 1, 0), False)
    cdef Offer offer
    cdef int start, size
    for start in range(1, source.size + 1):
        if scan.solution.halted:
            return
        for size in range(1, source.size + 2 - start):
            move.first = Block(source, start, size)
            if not masses_fit(&move):
                break
            offer = offer_of(scan.solution.data, move.first, target, True)
            if change_in_cost(&offer, move.second) < scan.cutoff:
                consider(scan, move)
        scan.solution.work += 8 * move.first.size


cdef inline void consider(Scan* scan, Move move) noexcept nogil:
    cdef Objectives after
    if not masses_fit(&move):
        return
    forecast(scan.solution, scan.now, &scan.ranking, &move, 1, &after)
    if all_below(after, scan.bar) and is_feasible(scan.solution.data, &move):
        scan.bar.cost = after.cost
        scan.cutoff = after.cost - (1 - scan.solution.data.tolerance) * scan.now.objectives.cost
        scan.best[0] = move
        scan.found = True
