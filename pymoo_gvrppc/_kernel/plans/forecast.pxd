# The objectives after a move, without making it. Few moves are good enough to ask whether they fit.

from libc.math cimport INFINITY, sqrt

from ..support.numbers cimport larger, smaller
from .blocks cimport Move
from .model cimport LONGEST, STD, Data, Objectives
from .objectives cimport Ranking, Summary
from .paths cimport Path, Paths, path_within, paths_between
from .pricing cimport Outcome, price
from .solution cimport Route, Solution, figures_of_route
from .vehicle cimport Figures, emissions_of

cdef struct Change:       # of one route
    double cost
    double emissions
    double workload       # the new one, not a difference
    bint used

cdef struct Changes:      # `second` is unused if the move has one route
    Change first
    Change second


cdef inline int forecast_work(const Data* data) noexcept nogil:
    return 25 if data.by_length else 90 if data.timed else 45


cdef inline void forecast(
    const Solution* solution, const Summary* now, const Ranking* ranking, const Move* moves,
    int count, Objectives* points,
) noexcept nogil:
    cdef const Data* data = solution.data
    cdef Changes changes
    cdef int index
    for index in range(count):
        if data.by_length:
            changes = changes_by_length(data, &moves[index])
        else:
            changes = changes_in_full(data, &moves[index])
        points[index] = Objectives(
            now.objectives.cost + (changes.first.cost + changes.second.cost),
            now.objectives.emissions + (changes.first.emissions + changes.second.emissions),
            equity_after(solution, now, ranking, &moves[index], changes),
        )


cdef inline Changes changes_by_length(const Data* data, const Move* move) noexcept nogil:
    cdef Paths paths
    if move.first.route == move.second.route:
        return Changes(
            change_to_path(data, move.first.route, path_within(data, move)), Change(0, 0, 0, False)
        )
    paths = paths_between(data, move)
    return Changes(
        change_to_path(data, move.first.route, paths.first),
        change_to_path(data, move.second.route, paths.second),
    )


cdef inline Change change_to_path(const Data* data, const Route* route, Path path) noexcept nogil:
    cdef double longer = path.length - route.length
    return Change(
        route.vehicle.per_distance * longer,
        emissions_of(route.vehicle, longer, path.moment - route.moment),
        path.length,
        path.last >= data.first,
    )


cdef inline Changes changes_in_full(const Data* data, const Move* move) noexcept nogil:
    cdef Outcome outcome = price(data, move)
    cdef Changes changes = Changes(
        change_to(data, move.first.route, outcome.first), Change(0, 0, 0, False)
    )
    if move.second.route != move.first.route:
        changes.second = change_to(data, move.second.route, outcome.second)
    return changes


cdef inline Change change_to(const Data* data, const Route* route, Figures fresh) noexcept nogil:
    cdef Figures old = figures_of_route(data, route)
    return Change(
        fresh.cost - old.cost, fresh.emissions - old.emissions, fresh.workload, fresh.used
    )


cdef inline double first_untouched(
    const Route* const* podium, const Move* move, double default
) noexcept nogil:
    cdef int place = 0
    while podium[place] == move.first.route or podium[place] == move.second.route:
        place += 1
    return default if podium[place] == NULL else podium[place].workload


cdef inline double equity_after(
    const Solution* solution, const Summary* now, const Ranking* ranking, const Move* move,
    Changes changes,
) noexcept nogil:
    if solution.data.equity == STD:
        return deviation_after(solution.n_routes, now, move, changes)
    cdef double longest = larger(changes.first.workload, changes.second.workload)
    longest = larger(longest, first_untouched(ranking.longest, move, 0))
    if solution.data.equity == LONGEST:
        return longest
    cdef double shortest = first_untouched(ranking.shortest, move, INFINITY)
    if changes.first.used:
        shortest = smaller(shortest, changes.first.workload)
    if changes.second.used:
        shortest = smaller(shortest, changes.second.workload)
    return longest - shortest


cdef inline double deviation_after(
    int count, const Summary* now, const Move* move, Changes changes
) noexcept nogil:
    cdef double offset, total = 0, squares = now.squares
    cdef const Route* route
    cdef Change change
    cdef int side
    for side in range(1 if move.first.route == move.second.route else 2):
        route = move.second.route if side else move.first.route
        change = changes.second if side else changes.first
        if route.size > 0:
            offset = route.workload - now.mean
            count, total, squares = count - 1, total - offset, squares - offset * offset
        if change.used:
            offset = change.workload - now.mean
            count, total, squares = count + 1, total + offset, squares + offset * offset
    return sqrt(larger(0.0, (squares - total * total / count) / count))
