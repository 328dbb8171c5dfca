# A route measured stop by stop, outside any solution. It adds in the order that `totals` does, so
# the two agree to the last bit on what fits.

from .bulk cimport Bulk, holds, no_bulk, plus
from .hours cimport Hours, duration_of
from .model cimport Data, arc, drive_on, duration_home, way_home
from .vehicle cimport Figures, Totals, Vehicle, figures_of, is_within

cdef struct Trip:
    const Vehicle* vehicle
    int last
    Totals totals         # without the trip home
    Bulk bulk
    Hours hours


cdef inline Trip set_out(const Vehicle* vehicle) noexcept nogil:
    return Trip(vehicle, vehicle.depot, Totals(0, 0, 0, 0, 0), no_bulk(), vehicle.start)


cdef inline void extend(const Data* data, Trip* trip, int customer) noexcept nogil:
    trip.totals.size += 1
    trip.totals.length += arc(data, trip.last, customer)
    trip.totals.load += data.demands[customer]
    trip.totals.moment += data.demands[customer] * trip.totals.length
    if data.bulky:
        trip.bulk = plus(trip.bulk, data.bulks[customer])
    if data.timed:
        trip.hours = drive_on(data, trip.hours, trip.last, customer, data.hours[customer])
        trip.totals.duration = duration_of(trip.hours)
    trip.last = customer


cdef inline bint may_go_on(const Data* data, const Trip* trip) noexcept nogil:
    """Say whether the trip keeps its limits so far. If not, no longer one does."""
    return (
        is_within(trip.vehicle, trip.totals)
        and (not data.bulky or holds(trip.vehicle.bulk, trip.bulk))
    )


cdef inline Totals ended(const Data* data, const Trip* trip) noexcept nogil:
    cdef Totals totals = trip.totals
    totals.length += way_home(data, trip.vehicle, trip.last)
    if data.timed:
        totals.duration = duration_home(data, trip.vehicle, trip.hours, trip.last)
    return totals


cdef inline Figures figures_if_ended(const Data* data, const Trip* trip) noexcept nogil:
    cdef Figures figures = figures_of(trip.vehicle, data.workload, ended(data, trip))
    if data.bulky:
        figures.fits &= holds(trip.vehicle.bulk, trip.bulk)
    return figures


cdef inline Trip trip_along(
    const Data* data, const Vehicle* vehicle, const int* stops, int size
) noexcept nogil:
    cdef Trip trip = set_out(vehicle)
    cdef int index
    for index in range(size):
        extend(data, &trip, stops[index])
    return trip


cdef inline Figures measure(
    const Data* data, const Vehicle* vehicle, const int* stops, int size
) noexcept nogil:
    cdef Trip trip = trip_along(data, vehicle, stops, size)
    return figures_if_ended(data, &trip)
