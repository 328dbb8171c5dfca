# Every operator is one kind of move: two blocks of stops trade places.
#
#   shift, Or-opt    the second block is empty
#   swap, exchange   neither is
#   2-opt            the first is reversed and the second is the empty block just after it
#   split, merge     the blocks are routes' tails, and a route may be empty before or after
#   change of fleet  a whole route trades with a route, or a spare, of the other fleet
#
# Running totals summarise any block in O(1), so `price` is O(1) too.

from libc.math cimport INFINITY, fabs, sqrt

from ..support.checks cimport CHECKED, require
from .model cimport LONGEST, STD, Data, arc, cost_rate
from .objectives cimport Objectives, Ranking, Summary, emissions_of
from .routes cimport Route, Solution, Visit, assign, stop, visit

cdef struct Block:
    Route* route
    int start             # an empty block is the gap before this position
    int size

cdef struct Move:
    Block first
    Block second          # may lie in the same route, without overlap
    bint reverse          # the first block is driven backwards in its new place

cdef struct Path:         # a route being joined together from the depot on
    int last
    double length
    double moment

cdef struct Outcome:      # the two routes after a move; `second` is blank if they are one
    Path first
    Path second


cdef inline double load_of(Block block) noexcept nogil:
    return (visit(block.route, block.start + block.size - 1).load
            - visit(block.route, block.start - 1).load)


cdef inline Path before(Block block) noexcept nogil:
    cdef const Visit* end = visit(block.route, block.start - 1)
    return Path(stop(block.route, block.start - 1), end.distance, end.moment)


cdef inline Block tail(Route* route, int start) noexcept nogil:
    return Block(route, start, route.size + 1 - start)


cdef inline Block after(Block block) noexcept nogil:
    return tail(block.route, block.start + block.size)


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
    if replaced.route.private:
        path.length += arc(data, path.last, 0)
    return path


cdef inline bint loads_fit(const Data* data, const Move* move) noexcept nogil:
    if move.first.route == move.second.route:
        return True
    cdef double shifted = load_of(move.first) - load_of(move.second)
    return (move.second.route.load + shifted <= data.capacity
            and move.first.route.load - shifted <= data.capacity)


cdef inline bint lengths_fit(const Data* data, const Outcome* outcome) noexcept nogil:
    return outcome.first.length <= data.max_length and outcome.second.length <= data.max_length


cdef inline Outcome price_between(const Data* data, const Move* move) noexcept nogil:
    return Outcome(
        finish(data, join(data, before(move.first), move.second), move.first),
        finish(data, join_first(data, before(move.second), move), move.second),
    )


cdef inline Block between(Block earlier, Block later) noexcept nogil:
    cdef int start = earlier.start + earlier.size
    return Block(earlier.route, start, later.start - start)


cdef inline Outcome price_within(const Data* data, const Move* move) noexcept nogil:
    cdef Path path
    if move.first.start + move.first.size <= move.second.start:
        path = join(data, before(move.first), move.second)
        path = join(data, path, between(move.first, move.second))
        path = finish(data, join_first(data, path, move), move.second)
    else:
        path = join_first(data, before(move.second), move)
        path = join(data, path, between(move.second, move.first))
        path = finish(data, join(data, path, move.second), move.first)
    return Outcome(path, Path(0, 0, 0))


cdef inline Outcome price(const Data* data, const Move* move) noexcept nogil:
    if move.first.route == move.second.route:
        return price_within(data, move)
    return price_between(data, move)


cdef inline double cost_change(
    const Data* data, const Move* move, const Outcome* outcome
) noexcept nogil:
    cdef const Route* first = move.first.route
    cdef const Route* second = move.second.route
    cdef double change = cost_rate(data, first.private) * (outcome.first.length - first.length)
    if second != first:
        change += cost_rate(data, second.private) * (outcome.second.length - second.length)
    return change


cdef inline double emissions_change(
    const Data* data, const Move* move, const Outcome* outcome
) noexcept nogil:
    cdef double length = outcome.first.length - move.first.route.length
    cdef double moment = outcome.first.moment - move.first.route.moment
    if move.second.route != move.first.route:
        length += outcome.second.length - move.second.route.length
        moment += outcome.second.moment - move.second.route.moment
    return emissions_of(data, length, moment)


cdef inline double first_untouched(
    const Route* const* podium, const Move* move, double default
) noexcept nogil:
    cdef int place = 0
    while podium[place] == move.first.route or podium[place] == move.second.route:
        place += 1
    return default if podium[place] == NULL else podium[place].length


cdef inline double deviation_after(
    int count, const Summary* now, const Move* move, const Outcome* outcome
) noexcept nogil:
    cdef double offset, total = 0, squares = now.squares
    cdef const Route* route
    cdef const Path* path
    cdef int side
    for side in range(1 if move.first.route == move.second.route else 2):
        route = move.second.route if side else move.first.route
        path = &outcome.second if side else &outcome.first
        if route.size > 0:
            offset = route.length - now.mean
            count, total, squares = count - 1, total - offset, squares - offset * offset
        if path.last != 0:
            offset = path.length - now.mean
            count, total, squares = count + 1, total + offset, squares + offset * offset
    return sqrt(max(0.0, (squares - total * total / count) / count))


cdef inline double equity_after(
    const Solution* solution, const Summary* now, const Ranking* ranking, const Move* move,
    const Outcome* outcome,
) noexcept nogil:
    if solution.data.equity == STD:
        return deviation_after(solution.n_routes, now, move, outcome)
    cdef double longest = max(
        first_untouched(ranking.longest, move, 0), outcome.first.length, outcome.second.length
    )
    if solution.data.equity == LONGEST:
        return longest
    cdef double shortest = first_untouched(ranking.shortest, move, INFINITY)
    if outcome.first.last != 0:
        shortest = min(shortest, outcome.first.length)
    if outcome.second.last != 0:
        shortest = min(shortest, outcome.second.length)
    return longest - shortest


cdef inline Objectives objectives_after(
    const Solution* solution, const Summary* now, const Ranking* ranking, const Move* move,
    const Outcome* outcome,
) noexcept nogil:
    return Objectives(
        now.objectives.cost + cost_change(solution.data, move, outcome),
        now.objectives.emissions + emissions_change(solution.data, move, outcome),
        equity_after(solution, now, ranking, move, outcome),
    )


cdef inline int* copy(int* stops, Block block, bint reverse) noexcept nogil:
    """Append the block's stops, and return the new end."""
    cdef int index, last = block.start + block.size - 1
    for index in range(block.size):
        stops[index] = stop(block.route, last - index if reverse else block.start + index)
    return stops + block.size


cdef inline Block head(Block block) noexcept nogil:
    return Block(block.route, 1, block.start - 1)


cdef inline int apply_move(Solution* solution, const Move* move) except -1 nogil:
    cdef Outcome predicted
    cdef double magnitude = 0
    if CHECKED:
        predicted = price(solution.data, move)
        magnitude = largest_total(solution.data, move.first.route)
        magnitude += largest_total(solution.data, move.second.route)
    if move.first.route == move.second.route:
        apply_within(solution, move)
    else:
        apply_between(solution, move)
    if CHECKED:
        verify(solution.data, move.first.route, predicted.first, magnitude)
        if move.first.route != move.second.route:
            verify(solution.data, move.second.route, predicted.second, magnitude)
    return 0


cdef inline int apply_within(Solution* solution, const Move* move) except -1 nogil:
    cdef bint forward = move.first.start + move.first.size <= move.second.start
    cdef Block earlier = move.first if forward else move.second
    cdef Block later = move.second if forward else move.first
    require(earlier.start + earlier.size <= later.start, "blocks overlap")
    cdef int* end = copy(solution.scratch, head(earlier), False)
    end = copy(end, later, move.reverse and not forward)
    end = copy(end, between(earlier, later), False)
    end = copy(end, earlier, move.reverse and forward)
    copy(end, after(later), False)
    return assign(solution, earlier.route, solution.scratch, earlier.route.size)


cdef inline int apply_between(Solution* solution, const Move* move) except -1 nogil:
    cdef int* first = solution.scratch
    cdef int* second = copy(first, head(move.first), False)
    second = copy(copy(second, move.second, False), after(move.first), False)
    cdef int* end = copy(second, head(move.second), False)
    end = copy(copy(end, move.first, move.reverse), after(move.second), False)
    assign(solution, move.first.route, first, second - first)
    return assign(solution, move.second.route, second, end - second)


cdef inline double largest_total(const Data* data, const Route* route) noexcept nogil:
    """Prices are differences of running totals, so they round on this scale."""
    return route.length + (0 if data.symmetric else visit(route, route.size).back)


cdef inline void verify(
    const Data* data, const Route* route, Path predicted, double magnitude
) noexcept nogil:
    cdef double slack = 1e-6 * (magnitude + route.length + data.typical_distance)
    require(predicted.last == stop(route, route.size), "a move ends at the wrong stop")
    require(fabs(predicted.length - route.length) <= slack, "a move's length was mispriced")
    require(fabs(predicted.moment - route.moment) <= slack * data.capacity,
            "a move's load-distance was mispriced")
