# The three objectives of a solution, and what it takes to predict them after a move.

from libc.math cimport INFINITY, sqrt

from ..support.numbers cimport larger, smaller
from .model cimport LONGEST, RANGE, Data, Objectives, Parcel
from .solution cimport Route, Solution, route_fits, totals_of
from .vehicle cimport cost_of, emissions_of

cdef struct Summary:
    Objectives objectives
    bint feasible             # every route keeps its limits; customers may still be unserved
    double shortest           # workload, here and below
    double longest
    double mean
    double squares            # summed squared deviations from the mean; for STD only

cdef struct Ranking:          # a move changes two routes, so one of three outlasts it
    const Route* longest[3]   # NULL where there are fewer routes
    const Route* shortest[3]


cdef inline Objectives slack_of(const Data* data, Objectives point) noexcept nogil:
    """Return the differences that count as none."""
    return Objectives(
        data.tolerance * point.cost,
        data.tolerance * point.emissions,
        data.tolerance * (point.equity + data.typical_workload),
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


cdef inline Objectives only_chosen(const Data* data, Objectives point) noexcept nogil:
    """Return the point, or weights, with 0 for each objective that does not count."""
    return Objectives(
        data.chosen.cost * point.cost,
        data.chosen.emissions * point.emissions,
        data.chosen.equity * point.equity,
    )


cdef inline Summary summarise(Solution* solution) noexcept nogil:
    solution.work += 10 + 2 * solution.n_routes
    cdef Summary summary = summarise_routes(
        solution.data, solution.routes, solution.n_routes, solution.aside.sums
    )
    cdef int entry
    for entry in range(solution.n_saved):  # only routes that fit are ever committed
        summary.feasible &= route_fits(solution.data, solution.journal[entry].route)
    return summary


cdef inline Summary summarise_routes(
    const Data* data, Route** routes, int count, Parcel parcels
) noexcept nogil:
    cdef double cost = parcels.tariff, emissions = parcels.emissions, total = 0, squares = 0
    cdef double equity, offset, shortest = INFINITY, longest = 0
    cdef const Route* route
    cdef int index
    if count == 0:
        return Summary(Objectives(cost, emissions, 0), True, 0, 0, 0, 0)
    for index in range(count):
        route = routes[index]
        cost += cost_of(route.vehicle, totals_of(route))
        emissions += emissions_of(route.vehicle, route.length, route.moment)
        total += route.workload
        shortest = smaller(shortest, route.workload)
        longest = larger(longest, route.workload)
    cdef double mean = total / count
    if data.equity == RANGE:
        equity = longest - shortest
    elif data.equity == LONGEST:
        equity = longest
    else:
        for index in range(count):
            offset = routes[index].workload - mean
            squares += offset * offset
        equity = sqrt(squares / count)
    return Summary(Objectives(cost, emissions, equity), True, shortest, longest, mean, squares)


cdef inline void enter(const Route** podium, const Route* route, double sign) noexcept nogil:
    cdef int place = 3
    while place > 0 and (
        podium[place - 1] == NULL
        or sign * route.workload > sign * podium[place - 1].workload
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
