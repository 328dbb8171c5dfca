# Every operator is one kind of move: two blocks of stops trade places.
#
#   shift, Or-opt      the second block is empty
#   swap, exchange     neither is
#   2-opt              the first is reversed and the second is the empty block just after it
#   split, merge       the blocks are routes' tails, and a route may be empty before or after
#   change of vehicle  a whole route trades with a route, or a spare, of another type

from .bulk cimport Bulk, holds, minus, plus
from .model cimport Data
from .solution cimport Route, load_up_to

cdef struct Block:
    Route* route
    int start             # an empty block is the gap before this position
    int size

cdef struct Move:
    Block first
    Block second          # may lie in the same route, without overlap
    bint reverse          # the first block is driven backwards in its new place


cdef inline Block tail(Route* route, int start) noexcept nogil:
    return Block(route, start, route.size + 1 - start)


cdef inline Block head(Block block) noexcept nogil:
    return Block(block.route, 1, block.start - 1)


cdef inline Block after(Block block) noexcept nogil:
    return tail(block.route, block.start + block.size)


cdef inline Block between(Block earlier, Block later) noexcept nogil:
    cdef int start = earlier.start + earlier.size
    return Block(earlier.route, start, later.start - start)


cdef inline bint is_forward(const Move* move) noexcept nogil:
    """Say whether a move within a route takes its first block to a later place."""
    return move.first.start + move.first.size <= move.second.start


cdef inline double load_of(Block block) noexcept nogil:
    return (load_up_to(block.route, block.start + block.size - 1)
            - load_up_to(block.route, block.start - 1))


cdef inline Bulk bulk_of(Block block) noexcept nogil:
    cdef const Bulk* before = block.route.bulks + block.start - 1
    return minus(before[block.size], before[0])


cdef inline bint masses_fit(const Move* move) noexcept nogil:
    """The quick test that rules out most moves between full routes."""
    if move.first.route == move.second.route:
        return True
    cdef double shifted = load_of(move.first) - load_of(move.second)
    return (move.second.route.load + shifted <= move.second.route.vehicle.capacity
            and move.first.route.load - shifted <= move.first.route.vehicle.capacity)


cdef inline bint bulk_fits(const Data* data, Block given, Block taken) noexcept nogil:
    """Say whether the route that gives one block has the space for the other."""
    if not data.bulky:
        return True
    cdef const Route* route = given.route
    cdef Bulk rest = minus(route.bulks[route.size], bulk_of(given))
    return holds(route.vehicle.bulk, plus(rest, bulk_of(taken)))
