# A route's running totals. Bulk and hours are kept only where the problem has them.

from ..support.checks cimport require
from .bulk cimport plus
from .hours cimport Hours
from .model cimport Data, arc, drive_on, duration_home, way_home
from .solution cimport OVERHANG, Backward, Route, Solution, totals_of
from .vehicle cimport Vehicle, workload_of


cdef inline void total_up(Solution* solution, Route* route, int start, int kept) noexcept nogil:
    """Recompute what the stops from position `start` on change; the last `kept` are as before."""
    require(1 <= start <= route.size + 1 <= route.room - OVERHANG, "route overflows its buffer")
    cdef const Data* data = solution.data
    cdef const Vehicle* vehicle = route.vehicle
    cdef const double* matrix = data.distances.outgoing
    cdef const double* demands = data.demands
    cdef Route** route_of = solution.route_of
    cdef int* position_of = solution.position_of
    cdef Route arrays = route[0]  # locals, as the stores below might alias anything else
    cdef double distance = arrays.distances[start - 1]
    cdef double load = arrays.loads[start - 1]
    cdef double moment = arrays.moments[start - 1]
    cdef Py_ssize_t position, customer, previous = arrays.stops[start - 1], rows = data.size
    for position in range(start, arrays.size + 1):
        customer = arrays.stops[position]
        require(data.first <= customer < rows, "not a customer")
        distance += matrix[previous * rows + customer]
        load += demands[customer]
        moment += demands[customer] * distance
        arrays.distances[position] = distance
        arrays.loads[position] = load
        arrays.moments[position] = moment
        route_of[customer] = route
        position_of[customer] = position
        previous = customer
    solution.work += 12 + 3 * (arrays.size + 1 - start)
    distance += way_home(data, vehicle, previous)
    route.length = route.workload = arrays.distances[arrays.size + 1] = distance
    arrays.stops[arrays.size + 1] = vehicle.depot
    route.load = load
    route.moment = moment
    route.space = vehicle.capacity - load
    route.n_backward = min(route.n_backward, start - 1)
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


cdef inline const Backward* backward_to(const Data* data, Route* route, int end) noexcept nogil:
    """Return the route's backward totals, brought up to date as far as `end`."""
    cdef Backward* here
    cdef int position, customer
    for position in range(route.n_backward + 1, end + 1):
        customer = route.stops[position]
        here = &route.backward[position]
        here.distance = (here - 1).distance
        if position > 1:  # no reversed block holds the depot
            here.distance += arc(data, customer, route.stops[position - 1])
        here.moment = (here - 1).moment + data.demands[customer] * here.distance
        route.n_backward = position
    return route.backward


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
