# The paper's intra-route operators (section 6.5) and their tabu memory (section 6.4).

from ..plans.blocks cimport Block, Move
from ..plans.model cimport Data
from ..plans.moves cimport apply_move
from ..plans.paths cimport path_within
from ..plans.solution cimport Route, Solution

cdef enum IntraOperator:
    OR_OPT_1
    OR_OPT_2
    OR_OPT_3
    TWO_OPT
    EXCHANGE
    N_INTRA


cdef struct Best:
    Move move
    double length


cdef inline int improve_routes(Solution* solution, IntraOperator kind) except -1 nogil:
    """Make this operator's best shortening move in each route. Return whether one was made."""
    cdef Route* route
    cdef Best best
    cdef double bar
    cdef int index
    cdef bint improved = False
    for index in range(solution.n_routes):
        route = solution.routes[index]
        if route.examined & (1 << kind):
            continue
        bar = best.length = route.length * (1 - solution.data.tolerance)
        scan(solution, route, kind, &best)
        if best.length < bar:
            apply_move(solution, &best.move)
        # The true length decides, so that a mispriced move cannot start a cycle.
        if route.length < bar:
            improved = True
        else:
            route.examined |= 1 << kind
    return improved


cdef inline void consider(const Data* data, Move move, Best* best) noexcept nogil:
    cdef double length = path_within(data, &move).length
    if length < best.length:
        best[0] = Best(move, length)


cdef inline void scan(
    Solution* solution, Route* route, IntraOperator kind, Best* best
) noexcept nogil:
    cdef const Data* data = solution.data
    cdef int start, other, size = 1 + kind - OR_OPT_1 if kind <= OR_OPT_3 else 1
    cdef Block block
    for start in range(1, route.size + 2 - size):
        if solution.halted:
            return
        block = Block(route, start, size)
        if kind == TWO_OPT:
            for other in range(start + 2, route.size + 2):
                block.size = other - start
                consider(data, Move(block, Block(route, other, 0), True), best)
        elif kind == EXCHANGE:
            for other in range(start + 1, route.size + 1):
                consider(data, Move(block, Block(route, other, 1), False), best)
        else:
            for other in range(1, start):
                consider(data, Move(block, Block(route, other, 0), False), best)
            for other in range(start + size + 1, route.size + 2):
                consider(data, Move(block, Block(route, other, 0), False), best)
        solution.work += 5 * route.size
