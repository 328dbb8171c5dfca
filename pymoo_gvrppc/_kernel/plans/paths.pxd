# The length and load-distance of the routes that a move would give. Running totals summarise any
# block in O(1), on asymmetric data too.

from .blocks cimport Block, Move, after, between, is_forward, load_of
from .model cimport Data, arc, way_home
from .solution cimport Backward, Route, stop
from .totals cimport backward_to

cdef struct Path:         # a route being joined together from the depot on
    int last
    double length
    double moment

cdef struct Paths:        # the two routes after a move between them
    Path first
    Path second


cdef inline Path before(Block block) noexcept nogil:
    cdef int end = block.start - 1
    return Path(stop(block.route, end), block.route.distances[end], block.route.moments[end])


cdef inline Path join(const Data* data, Path path, Block block) noexcept nogil:
    if block.size == 0:
        return path
    cdef const Route* route = block.route
    cdef int start = block.start, end = start + block.size - 1
    # Each stop of the block is reached this much later than it was.
    cdef double delay = (
        path.length + arc(data, path.last, stop(route, start)) - route.distances[start]
    )
    return Path(
        stop(route, end),
        route.distances[end] + delay,
        path.moment + route.moments[end] - route.moments[start - 1] + delay * load_of(block),
    )


cdef inline Path join_reversed(const Data* data, Path path, Block block) noexcept nogil:
    if block.size == 0:
        return path
    cdef Route* route = block.route
    cdef int start = block.start, end = start + block.size - 1
    cdef double reach = path.length + arc(data, path.last, stop(route, end))
    cdef double length, moment
    cdef const Backward* backward
    if data.symmetric:
        reach += route.distances[end]
        length = reach - route.distances[start]
        moment = route.moments[end] - route.moments[start - 1]
    else:
        backward = backward_to(data, route, end)
        reach += backward[end].distance
        length = reach - backward[start].distance
        moment = backward[end].moment - backward[start - 1].moment
    return Path(stop(route, start), length, path.moment + reach * load_of(block) - moment)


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
