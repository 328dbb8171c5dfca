# The three objectives of a solution, and what it takes to predict them after a move.

from libc.math cimport INFINITY, sqrt

from .model cimport LONGEST, RANGE, Data, cost_rate
from .routes cimport Route, Solution

cdef struct Objectives:
    double cost
    double emissions
    double equity

cdef struct Summary:
    Objectives objectives
    bint feasible
    double shortest
    double longest
    double mean
    double squares            # summed squared deviations from the mean; for STD only

cdef struct Ranking:          # a move changes two routes, so one of three outlasts it
    const Route* longest[3]   # NULL where there are fewer routes
    const Route* shortest[3]


cdef inline double emissions_of(const Data* data, double length, double moment) noexcept nogil:
    return data.per_distance * length + data.per_load_distance * moment


cdef inline Objectives slack_of(const Data* data, Objectives point) noexcept nogil:
    """Return the differences that count as none."""
    return Objectives(
        data.tolerance * point.cost,
        data.tolerance * point.emissions,
        data.tolerance * (point.equity + data.typical_distance),
    )


cdef inline Objectives to_beat(const Data* data, Objectives point) noexcept nogil:
    """Return the values that an improvement on `point` must stay below."""
    cdef Objectives slack = slack_of(data, point)
    return Objectives(
        point.cost - slack.cost, point.emissions - slack.emissions, point.equity - slack.equity
    )


cdef inline bint all_below(Objectives point, Objectives bar) noexcept nogil:
    return point.cost < bar.cost and point.emissions < bar.emissions and point.equity < bar.equity


cdef inline double weigh(Objectives weights, Objectives point) noexcept nogil:
    return (
        weights.cost * point.cost
        + weights.emissions * point.emissions
        + weights.equity * point.equity
    )


cdef inline Summary summarise(Solution* solution) noexcept nogil:
    solution.work += 10 + 2 * solution.n_routes
    return summarise_routes(solution.data, solution.routes, solution.n_routes)


cdef inline Summary summarise_routes(const Data* data, Route** routes, int count) noexcept nogil:
    cdef double cost = 0, length = 0, moment = 0, squares = 0, equity
    cdef double shortest = INFINITY, longest = 0, heaviest = 0
    cdef const Route* route
    cdef int index
    for index in range(count):
        route = routes[index]
        cost += cost_rate(data, route.private) * route.length
        length += route.length
        moment += route.moment
        shortest = min(shortest, route.length)
        longest = max(longest, route.length)
        heaviest = max(heaviest, route.load)
    cdef double mean = length / count
    if data.equity == RANGE:
        equity = longest - shortest
    elif data.equity == LONGEST:
        equity = longest
    else:
        for index in range(count):
            squares += (routes[index].length - mean) * (routes[index].length - mean)
        equity = sqrt(squares / count)
    return Summary(
        Objectives(cost, emissions_of(data, length, moment), equity),
        heaviest <= data.capacity and longest <= data.max_length,
        shortest, longest, mean, squares,
    )


cdef inline void enter(const Route** podium, const Route* route, double sign) noexcept nogil:
    cdef int place = 3
    while place > 0 and (
        podium[place - 1] == NULL or sign * route.length > sign * podium[place - 1].length
    ):
        place -= 1
        if place < 2:
            podium[place + 1] = podium[place]
        podium[place] = route


cdef inline Ranking rank_routes(Solution* solution) noexcept nogil:
    cdef Ranking ranking
    cdef int index
    for index in range(3):
        ranking.longest[index] = ranking.shortest[index] = NULL
    for index in range(solution.n_routes):
        enter(ranking.longest, solution.routes[index], 1)
        enter(ranking.shortest, solution.routes[index], -1)
    solution.work += 5 * solution.n_routes
    return ranking
