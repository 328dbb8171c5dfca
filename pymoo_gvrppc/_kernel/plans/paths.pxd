# The length and load-distance of the routes that a move would give. Running totals summarise any
# block in O(1), on asymmetric data too.

from .blocks cimport Block, Move, after, between, is_forward
from .model cimport Data, arc, way_home
from .solution cimport Visit, stop, visit

cdef struct Path:         # a route being joined together from the depot on
    int last
    double length
    double moment

cdef struct Paths:        # the two routes after a move between them
    Path first
    Path second


cdef inline Path before(Block block) noexcept nogil:
    cdef const Visit* end = visit(block.route, block.start - 1)
    return Path(stop(block.route, block.start - 1), end.distance, end.moment)


cdef inline Path join(const Data* data, Path path, Block block) noexcept nogil:
    if block.size == 0:
        return path
    cdef int end = block.start + block.size - 1
    cdef const Visit* first = visit(block.route, block.start)
    cdef const Visit* last = visit(block.route, end)
    # Each stop of the block is reached this much later than it was.
    cdef double delay = (
        path.length + arc(data, path.last, stop(block.route, block.start)) - first.distance
    )
    return Path(
        stop(block.route, end),
        last.distance + delay,
        path.moment + last.moment - (first - 1).moment + delay * (last.load - (first - 1).load),
    )


cdef inline Path join_reversed(const Data* data, Path path, Block block) noexcept nogil:
    if block.size == 0:
        return path
    cdef int end = block.start + block.size - 1
    cdef const Visit* first = visit(block.route, block.start)
    cdef const Visit* last = visit(block.route, end)
    cdef double reach = path.length + arc(data, path.last, stop(block.route, end))
    cdef double length, moment
    if data.symmetric:
        reach += last.distance
        length, moment = reach - first.distance, last.moment - (first - 1).moment
    else:
        reach += last.back
        length, moment = reach - first.back, last.back_moment - (first - 1).back_moment
    return Path(
        stop(block.route, block.start),
        length,
        path.moment + reach * (last.load - (first - 1).load) - moment,
    )


cdef inline Path join_first(const Data* data, Path path, const Move* move) noexcept nogil:
    if move.reverse:
        return join_reversed(data, path, move.first)
    return join(data, path, move.first)


cdef inline Path finish(const Data* data, Path path, Block replaced) noexcept nogil:
    path = join(data, path, after(replaced))
    path.length += way_home(data, replaced.route.vehicle, path.last)
    return path


cdef inline Paths paths_between(const Data* data, const Move* move) noexcept nogil:
    return Paths(
        finish(data, join(data, before(move.first), move.second), move.first),
        finish(data, join_first(data, before(move.second), move), move.second),
    )


cdef inline Path path_within(const Data* data, const Move* move) noexcept nogil:
    cdef Path path
    if is_forward(move):
        path = join(data, before(move.first), move.second)
        path = join(data, path, between(move.first, move.second))
        path = finish(data, join_first(data, path, move), move.second)
    else:
        path = join_first(data, before(move.second), move)
        path = join(data, path, between(move.second, move.first))
        path = finish(data, join(data, path, move.second), move.first)
    return path
