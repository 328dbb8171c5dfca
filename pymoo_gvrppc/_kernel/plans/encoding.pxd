# pymoo's X is a permutation. Values below n are the customers in their order. Each later value is
# a marker that starts a route of one vehicle type, which has a marker for each of its vehicles.
# Where customers may be set aside, the last marker does that. What no marker takes spills over.

from .aside cimport set_aside
from .model cimport Data, alone_with, has_tariff
from .routes cimport assign, clear, commit, spare
from .solution cimport Solution, is_idle
from .tours cimport ASIDE, CUSTOMER_BITS, tag_of
from .trip cimport Trip, extend, figures_if_ended, may_go_on, set_out
from .vehicle cimport MAX_VEHICLES, Vehicle

cdef enum:
    UNMARKED = -1


cdef inline int decode(Solution* solution, const int* row, int width) except -1 nogil:
    """Load any permutation as a plan. Values beyond this model's count as its last marker."""
    cdef const Data* data = solution.data
    cdef int index, size = 0, marker = UNMARKED
    cdef int* stops = solution.scratch
    clear(solution)
    for index in range(width):
        if row[index] < data.n:
            stops[size] = row[index] + data.first
            size += 1
            continue
        if size > 0:
            place(solution, stops, size, marker)
        size, marker = 0, data.markers[min(row[index], data.n_var - 1) - data.n]
    place(solution, stops, size, marker)
    commit(solution)
    return 0


cdef inline int place(Solution* solution, const int* stops, int size, int marker) except -1 nogil:
    """Give the marker's vehicle the longest start of `stops` that fits, and spill the rest."""
    cdef const Vehicle* vehicle
    cdef int offered, taken = 0
    if marker != UNMARKED and marker != ASIDE:
        taken = open_route(solution, &solution.data.vehicles[marker], stops, size)
    while taken < size:
        vehicle = spill_vehicle(solution, stops[taken], marker == ASIDE)
        if vehicle == NULL:
            set_aside(solution, stops[taken])
            taken += 1
        else:
            offered = 1 if marker == ASIDE else size - taken
            taken += open_route(solution, vehicle, stops + taken, offered)
    return 0


cdef inline const Vehicle* spill_vehicle(
    const Solution* solution, int customer, bint wants_aside
) noexcept nogil:
    """Return a vehicle that can serve the customer alone, or NULL to set it aside.

    Only a customer who has no other way takes a limited vehicle, which a later marker may want.
    """
    cdef const Data* data = solution.data
    cdef const Vehicle* vehicle
    cdef int number
    if wants_aside and has_tariff(data, customer):
        return NULL
    for number in range(data.n_vehicles):
        vehicle = &data.vehicles[number]
        if not vehicle.unlimited and (wants_aside or has_tariff(data, customer)):
            break
        if alone_with(data, customer)[number].fits and is_idle(solution, vehicle):
            return vehicle
    return NULL


cdef inline int open_route(
    Solution* solution, const Vehicle* vehicle, const int* stops, int size
) except -1 nogil:
    """Start a route with as many of the stops as fit, and return how many that is."""
    cdef Trip trip = set_out(vehicle)
    cdef int index, kept = 0
    for index in range(size if is_idle(solution, vehicle) else 0):
        extend(solution.data, &trip, stops[index])
        # Without the triangle inequality, a later stop may be nearer home by more than its arc.
        if figures_if_ended(solution.data, &trip).fits:
            kept = index + 1
        elif not may_go_on(solution.data, &trip):
            break
    if kept > 0:
        assign(solution, spare(solution, vehicle), stops, kept)
    return kept


cdef inline void encode(const Data* data, const int* tour, int* row) noexcept nogil:
    """Write the routes, then those set aside, then the unused markers."""
    cdef int unused[MAX_VEHICLES]  # each vehicle's next marker
    cdef int index, tag, value, filled = 0, end = data.n
    for tag in range(data.n_vehicles):
        unused[tag] = end
        end += data.vehicles[tag].count
    for index in range(data.n):
        tag = tag_of(tour[index])
        if tag == ASIDE:
            continue
        if tag >= 0:
            row[filled] = unused[tag]
            unused[tag] += 1
            filled += 1
        row[filled] = (tour[index] & CUSTOMER_BITS) - data.first
        filled += 1
    if data.has_aside:
        row[filled] = end
        filled += 1
        for index in range(data.n):
            if tag_of(tour[index]) == ASIDE:
                row[filled] = (tour[index] & CUSTOMER_BITS) - data.first
                filled += 1
    end = data.n
    for tag in range(data.n_vehicles):
        end += data.vehicles[tag].count
        for value in range(unused[tag], end):
            row[filled] = value
            filled += 1
