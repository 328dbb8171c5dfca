# A route's running totals. Bulk and hours are kept only where the problem has them.

from ..support.checks cimport require
from .bulk cimport plus
from .hours cimport Hours
from .model cimport Data, arc, drive_on, duration_home, way_home
from .solution cimport Route, Solution, Visit, totals_of
from .vehicle cimport Vehicle, workload_of


cdef inline void total_up(Solution* solution, Route* route, int start, int kept) noexcept nogil:
    """Recompute what the stops from position `start` on change; the last `kept` are as before."""
    require(1 <= start <= route.size + 1 <= route.room, "route overflows its buffer")
    cdef const Data* data = solution.data
    cdef const Vehicle* vehicle = route.vehicle
    cdef Visit* visits = route.visits
    cdef double distance = visits[start - 1].distance
    cdef double load = visits[start - 1].load
    cdef double moment = visits[start - 1].moment
    cdef int position, customer, previous = route.stops[start - 1], size = route.size
    for position in range(start, size + 1):
        customer = route.stops[position]
        distance += arc(data, previous, customer)
        load += data.demands[customer]
        moment += data.demands[customer] * distance
        visits[position].distance = distance
        visits[position].load = load
        visits[position].moment = moment
        solution.route_of[customer] = route
        solution.position_of[customer] = position
        previous = customer
    solution.work += 12 + 3 * (size + 1 - start)
    route.length = route.workload = distance + way_home(data, vehicle, previous)
    route.load = load
    route.moment = moment
    route.space = vehicle.capacity - load
    if not data.symmetric:
        total_backward(data, route, start)
    if data.detailed:
        total_details(solution, route, start, kept)


cdef inline void total_details(
    Solution* solution, Route* route, int start, int kept
) noexcept nogil:
    cdef const Data* data = solution.data
    if data.timed:
        total_hours(solution, route, start, kept)
    if data.bulky:
        total_bulk(data, route, start)
    if route.size >= route.vehicle.max_stops:
        route.space = -1
    route.workload = workload_of(data.workload, totals_of(route))


cdef inline void total_backward(const Data* data, Route* route, int start) noexcept nogil:
    cdef Visit* here
    cdef int position, customer
    for position in range(start, route.size + 1):
        customer = route.stops[position]
        here = &route.visits[position]
        here.back = (here - 1).back
        if position > 1:  # no reversed block holds the depot
            here.back += arc(data, customer, route.stops[position - 1])
        here.back_moment = (here - 1).back_moment + data.demands[customer] * here.back


cdef inline void total_bulk(const Data* data, Route* route, int start) noexcept nogil:
    cdef int position
    for position in range(start, route.size + 1):
        route.bulks[position] = plus(route.bulks[position - 1], data.bulks[route.stops[position]])


cdef inline void total_hours(Solution* solution, Route* route, int start, int kept) noexcept nogil:
    cdef const Data* data = solution.data
    cdef const int* stops = route.stops
    cdef int position, size = route.size
    cdef Hours hours = route.ahead[start - 1]
    for position in range(start, size + 1):
        hours = route.ahead[position] = drive_on(
            data, hours, stops[position - 1], stops[position], data.hours[stops[position]]
        )
    route.duration = duration_home(data, route.vehicle, hours, stops[size]) if size else 0
    if size == 0:
        return
    if kept == 0:
        route.behind[0], kept = data.hours[stops[size]], 1
    hours = route.behind[kept - 1]
    for position in range(size - kept, 0, -1):
        hours = route.behind[size - position] = drive_on(
            data, data.hours[stops[position]], stops[position], stops[position + 1], hours
        )
    solution.work += 10 + 3 * (2 * size - start - kept)
