# The best place for one customer in some routes, at O(1) a place. The search spends a third of its
# time here.

from libc.math cimport INFINITY, fabs

from ..plans.bulk cimport holds, plus
from ..plans.hours cimport Hours, join_hours
from ..plans.model cimport Data, drive_on, duration_home, row_from, row_to
from ..plans.solution cimport Route, Solution, Visit, hours_from
from ..plans.vehicle cimport DURATION, LENGTH, LOAD, Vehicle
from ..support.numbers cimport larger
from ..support.rng cimport Rng, chance
from .direction cimport Direction, outside, weighted

cdef struct Place:
    double score
    Route* route              # NULL for a new route, or for none
    int after
    const Vehicle* vehicle    # of the new route; NULL to set the customer aside

cdef struct Rates:            # the score of a place in one route, but for its hours
    double full               # of a detour with everything on board
    double per_moment
    double carry              # of taking the customer's own load along
    double slope              # of the band, if it is one of lengths
    double offset             # of the route's length from the band's middle
    double half_width
    double shared             # the part that is the same for every place


cdef inline void scan(
    Solution* solution, Route** routes, int count, const Direction* direction, int customer,
    Place* best, double blinks, Rng* rng,
) noexcept nogil:
    """Improve on `best` with a place in these routes. A blink overlooks a place, for variety."""
    cdef const Data* data = solution.data
    cdef Route* route
    cdef Rates rates
    cdef int index
    for index in range(count):
        route = routes[index]
        rates = rates_of(route, direction, data.demands[customer])
        if data.detailed:
            if data.bulky and not holds(
                route.vehicle.bulk, plus(route.bulks[route.size], data.bulks[customer])
            ):
                continue
            if data.workload != LENGTH:
                rates.slope, rates.shared = 0, band_change(data, route, direction, customer)
            if data.timed:
                scan_timed(solution, route, direction, rates, customer, best, blinks, rng)
                continue
        scan_untimed(solution, route, rates, customer, best, blinks, rng)


cdef inline Rates rates_of(
    const Route* route, const Direction* direction, double demand
) noexcept nogil:
    cdef const Vehicle* vehicle = route.vehicle
    cdef double per_moment = direction.per_emission * vehicle.emits_per_load
    cdef double offset = route.length - direction.middle
    return Rates(
        weighted(direction, vehicle.per_distance, vehicle.emits) + per_moment * route.load,
        per_moment,
        per_moment * demand,
        direction.slope,
        offset,
        direction.half_width,
        -direction.slope * larger(fabs(offset), direction.half_width),
    )


cdef inline double band_change(
    const Data* data, const Route* route, const Direction* direction, int customer
) noexcept nogil:
    """Return the part of the band's charge that is the same for every place."""
    cdef double change = -outside(direction, route.workload)
    if data.workload == LOAD:
        change += outside(direction, route.load + data.demands[customer])
    elif data.workload != DURATION:
        change += outside(direction, route.size + 1)
    return direction.slope * change


cdef inline double score_of(Rates rates, double detour, double arrival, double load) noexcept nogil:
    """`arrival` is the distance to the customer, and `load` what is delivered on the way."""
    return (
        detour * (rates.full - rates.per_moment * load)
        + rates.carry * arrival
        + rates.slope * larger(fabs(rates.offset + detour), rates.half_width)
    )


cdef inline void scan_untimed(
    Solution* solution, Route* route, Rates rates, int customer, Place* best, double blinks,
    Rng* rng,
) noexcept nogil:
    cdef double* scores = <double*>solution.scratch
    cdef double least
    cdef int after
    if route.vehicle.max_length == INFINITY:  # its own call, compiled without the limit's test
        least = score_places(solution.data, route, rates, customer, scores, False)
    else:
        least = score_places(solution.data, route, rates, customer, scores, True)
    solution.work += 15 + 2 * route.size
    while least + rates.shared < best.score:
        after = 0
        while after < route.size and scores[after] != least:
            after += 1
        if not chance(rng, blinks):
            best[0] = Place(least + rates.shared, route, after, NULL)
            return
        scores[after] = least = INFINITY
        for after in range(route.size + 1):
            least = min(least, scores[after])


cdef inline double score_places(
    const Data* data, const Route* route, Rates rates, int customer, double* scores, bint limited
) noexcept nogil:
    """Score the place after each position, and return the least. Locals keep the loop tight."""
    cdef const double* incoming = row_to(data, data.distances, customer)
    cdef const double* outgoing = row_from(data, data.distances, customer)
    cdef const Visit* visits = route.visits
    cdef const int* stops = route.stops
    cdef double room = route.vehicle.max_length - route.length, least = INFINITY, score
    cdef int after = route.size
    cdef double arrival = visits[after].distance + incoming[stops[after]]
    cdef double detour = arrival + outgoing[stops[0]] * route.vehicle.returns - route.length
    while True:  # from the last place, which alone depends on the trip home, to the first
        score = score_of(rates, detour, arrival, visits[after].load)
        if limited and detour > room:
            score = INFINITY
        scores[after] = score
        least = least if least < score else score
        if after == 0:
            return least
        after -= 1
        arrival = visits[after].distance + incoming[stops[after]]
        detour = arrival + outgoing[stops[after + 1]] - visits[after + 1].distance


cdef inline void scan_timed(
    Solution* solution, Route* route, const Direction* direction, Rates rates, int customer,
    Place* best, double blinks, Rng* rng,
) noexcept nogil:
    """Join the hours only where the window and the score without them leave a chance."""
    cdef const Data* data = solution.data
    cdef const Vehicle* vehicle = route.vehicle
    cdef const double* incoming = row_to(data, data.distances, customer)
    cdef const double* outgoing = row_from(data, data.distances, customer)
    cdef const Visit* visits = route.visits
    cdef const int* stops = route.stops
    cdef Hours own = data.hours[customer]
    cdef double closes = own.latest * (1 + data.tolerance)
    cdef double leaves = own.ready * (1 - data.tolerance)
    cdef double arrival, detour, score, duration
    cdef int position, first = 0, last = -1, size = route.size
    for position in range(size):  # counting, as both run one way and no branch would be foreseen
        first += route.behind[position].latest < leaves
        last += route.ahead[position].ready <= closes
    last += route.ahead[size].ready <= closes
    solution.work += 20 + size + 2 * max(0, last - first)
    for position in range(first, last + 1):
        arrival = visits[position].distance + incoming[stops[position]]
        if position < size:
            detour = arrival + outgoing[stops[position + 1]] - visits[position + 1].distance
        else:
            detour = arrival + outgoing[stops[0]] * vehicle.returns - route.length
        score = rates.shared + score_of(rates, detour, arrival, visits[position].load)
        if score >= best.score:
            continue
        solution.work += 12
        duration = duration_with(data, route, position, customer)
        score += direction.per_cost * vehicle.per_time * (duration - route.duration)
        if data.workload == DURATION:
            score += direction.slope * outside(direction, duration)
        if (
            (duration <= vehicle.max_duration)
            & (route.length + detour <= vehicle.max_length)
            & (score < best.score)
            and not chance(rng, blinks)
        ):
            best[0] = Place(score, route, position, NULL)


cdef inline double duration_with(
    const Data* data, const Route* route, int after, int customer
) noexcept nogil:
    cdef double way = row_to(data, data.times, customer)[route.stops[after]] * data.time_scale
    cdef Hours hours = join_hours(route.ahead[after], way, data.hours[customer], 1 + data.tolerance)
    if after == route.size:
        return duration_home(data, route.vehicle, hours, customer)
    hours = drive_on(data, hours, customer, route.stops[after + 1], hours_from(route, after + 1))
    return duration_home(data, route.vehicle, hours, route.stops[route.size])
