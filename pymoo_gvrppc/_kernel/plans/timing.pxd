# The duration of the routes that a move would give. A route's head and its tail are O(1); any
# other block is walked, so moves between routes take only short ones.

from .blocks cimport Block, Move, after, between, is_forward
from .hours cimport LATE, Hours
from .model cimport Data, drive_on, duration_home
from .solution cimport hours_from, stop

cdef struct Timing:       # a route being joined together from the depot on
    int last
    Hours hours


cdef inline Timing timing_before(Block block) noexcept nogil:
    return Timing(stop(block.route, block.start - 1), block.route.ahead[block.start - 1])


cdef inline Timing pass_through(
    const Data* data, Timing timing, Block block, bint reverse
) noexcept nogil:
    cdef int index, customer, end = block.start + block.size - 1
    if block.size > 0 and end == block.route.size and not reverse:
        customer = stop(block.route, block.start)
        return Timing(
            stop(block.route, end),
            drive_on(
                data, timing.hours, timing.last, customer, hours_from(block.route, block.start)
            ),
        )
    for index in range(block.size):
        if timing.hours.ready >= LATE:
            break
        customer = stop(block.route, end - index if reverse else block.start + index)
        timing = Timing(
            customer, drive_on(data, timing.hours, timing.last, customer, data.hours[customer])
        )
    return timing


cdef inline double duration_with(const Data* data, Timing timing, Block replaced) noexcept nogil:
    timing = pass_through(data, timing, after(replaced), False)
    return duration_home(data, replaced.route.vehicle, timing.hours, timing.last)


cdef inline double duration_after_trade(
    const Data* data, Block given, Block taken, bint reverse
) noexcept nogil:
    return duration_with(data, pass_through(data, timing_before(given), taken, reverse), given)


cdef inline double duration_within(const Data* data, const Move* move) noexcept nogil:
    cdef bint forward = is_forward(move)
    cdef Block earlier = move.first if forward else move.second
    cdef Block later = move.second if forward else move.first
    cdef Timing timing = timing_before(earlier)
    timing = pass_through(data, timing, later, move.reverse and not forward)
    timing = pass_through(data, timing, between(earlier, later), False)
    timing = pass_through(data, timing, earlier, move.reverse and forward)
    return duration_with(data, timing, later)
