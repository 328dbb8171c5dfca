# The best place for one customer in some routes, at O(1) a place.

from libc.math cimport INFINITY, fabs

from ..plans.bulk cimport holds, plus
from ..plans.hours cimport Hours, join_hours
from ..plans.model cimport Data, drive_on, duration_home, row_from, row_to
from ..plans.solution cimport Route, Solution, hours_from
from ..plans.vehicle cimport DURATION, LENGTH, LOAD, STOPS, Vehicle
from ..support.numbers cimport larger, smaller
from ..support.vectors cimport BLOCKED, Rates, least_by_fours, number_in, numbered
from .direction cimport Direction, outside, weighted

cdef struct Place:
    double score
    Route* route              # NULL for a new route, or for none
    int after
    const Vehicle* vehicle    # of the new route; NULL to set the customer aside

cdef struct Stranger:         # the customer who needs a place
    int row
    const double* incoming    # distances, by row
    const double* outgoing

cdef struct Spot:             # the best place of one route
    double score              # without the band's charge as it is now
    int after


cdef inline void scan(
    Solution* solution, Route** routes, int count, const Direction* direction, int customer,
    Place* best,
) noexcept nogil:
    """Improve on `best` with a place in these routes."""
    cdef const Data* data = solution.data
    cdef Stranger stranger = Stranger(
        customer, row_to(data, data.distances, customer), row_from(data, data.distances, customer)
    )
    cdef bint counts = data.workload == LOAD or data.workload == STOPS  # whatever the place
    cdef double slope = direction.slope if data.workload == LENGTH else 0
    cdef double added = data.demands[customer] if data.workload == LOAD else 1
    cdef double charge, score, least = best.score
    cdef int index, after = 0, chosen = -1
    cdef Route* route
    cdef Rates rates
    cdef Spot spot
    for index in range(count):
        route = routes[index]
        if data.bulky and not holds(
            route.vehicle.bulk, plus(route.bulks[route.size], data.bulks[customer])
        ):
            continue
        rates = rates_of(route, direction, data.demands[customer], slope)
        charge = direction.slope * outside(direction, route.workload)
        charge += rates.slope * rates.half_width
        if data.timed:
            spot = timed_spot(solution, route, direction, &rates, stranger, least + charge)
        else:
            spot = untimed_spot(solution, route, &rates, stranger)
        if counts:
            spot.score += direction.slope * outside(direction, route.workload + added)
        score = spot.score - charge
        chosen, after = index if score < least else chosen, spot.after if score < least else after
        least = smaller(score, least)
    if chosen >= 0:
        best[0] = Place(least, routes[chosen], after, NULL)


cdef inline Rates rates_of(
    const Route* route, const Direction* direction, double demand, double slope
) noexcept nogil:
    cdef const Vehicle* vehicle = route.vehicle
    cdef double per_moment = direction.per_emission * vehicle.emits_per_load
    return Rates(
        weighted(direction, vehicle.per_distance, vehicle.emits) + per_moment * route.load,
        per_moment,
        per_moment * demand,
        slope,
        route.length - direction.middle,
        direction.half_width,
        vehicle.max_length - route.length,
    )


cdef inline double arrival_at(const Route* route, Stranger stranger, int after) noexcept nogil:
    return route.distances[after] + stranger.incoming[route.stops[after]]


cdef inline double detour_at(const Route* route, Stranger stranger, int after) noexcept nogil:
    cdef double onward = stranger.outgoing[route.stops[after + 1]]
    if after == route.size and not route.vehicle.returns:
        onward = 0
    return arrival_at(route, stranger, after) + onward - route.distances[after + 1]


cdef inline double score_at(
    const Route* route, const Rates* rates, Stranger stranger, int after
) noexcept nogil:
    cdef double detour = detour_at(route, stranger, after)
    return BLOCKED if detour > rates.room else (
        detour * (rates.full - rates.per_moment * route.loads[after])
        + rates.carry * arrival_at(route, stranger, after)
        + rates.slope * larger(fabs(rates.offset + detour), rates.half_width)
    )


cdef inline double least_score(
    const Route* route, const Rates* rates, Stranger stranger
) noexcept nogil:
    cdef double least = BLOCKED
    cdef int after
    for after in range(route.size + 1):
        least = smaller(least, numbered(score_at(route, rates, stranger, after), after))
    return least


cdef inline Spot untimed_spot(
    Solution* solution, const Route* route, const Rates* rates, Stranger stranger
) noexcept nogil:
    cdef double least
    if solution.data.vectorised:
        least = least_by_fours(
            rates, route.stops, route.distances, route.loads, stranger.incoming,
            stranger.outgoing, route.size, route.vehicle.returns,
        )
    else:
        least = least_score(route, rates, stranger)
    solution.work += 12 + route.size
    return Spot(least if least < BLOCKED / 2 else INFINITY, number_in(least))


cdef inline Spot timed_spot(
    Solution* solution, const Route* route, const Direction* direction, const Rates* rates,
    Stranger stranger, double bar,
) noexcept nogil:
    """Join the hours only where the window and the score without them may still beat `bar`."""
    cdef const Data* data = solution.data
    cdef Hours own = data.hours[stranger.row]
    cdef double closes = own.latest * (1 + data.tolerance)
    cdef double leaves = own.ready * (1 - data.tolerance)
    cdef double score, duration
    cdef int position, first = 0, last = -1, size = route.size
    cdef Spot best = Spot(INFINITY, 0)
    for position in range(size):  # counting, as both run one way and no branch would be foreseen
        first += route.behind[position].latest < leaves
        last += route.ahead[position].ready <= closes
    last += route.ahead[size].ready <= closes
    solution.work += 20 + size + 2 * max(0, last - first)
    bar = smaller(bar, BLOCKED / 2)
    for position in range(first, last + 1):
        score = score_at(route, rates, stranger, position)
        if score >= bar:
            continue
        solution.work += 12
        duration = duration_with(data, route, position, stranger.row)
        score += direction.per_cost * route.vehicle.per_time * (duration - route.duration)
        if data.workload == DURATION:
            score += direction.slope * outside(direction, duration)
        if (duration <= route.vehicle.max_duration) & (score < bar):
            best, bar = Spot(score, position), score
    return best


cdef inline double duration_with(
    const Data* data, const Route* route, int after, int customer
) noexcept nogil:
    cdef double way = row_to(data, data.times, customer)[route.stops[after]] * data.time_scale
    cdef Hours hours = join_hours(route.ahead[after], way, data.hours[customer], 1 + data.tolerance)
    if after == route.size:
        return duration_home(data, route.vehicle, hours, customer)
    hours = drive_on(data, hours, customer, route.stops[after + 1], hours_from(route, after + 1))
    return duration_home(data, route.vehicle, hours, route.stops[route.size])
