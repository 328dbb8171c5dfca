# The problem as the kernel sees it. Read-only, so threads share it.

from libc.math cimport INFINITY

from ..support.checks cimport require
from .bulk cimport Bulk
from .hours cimport Hours, duration_of, join_hours
from .vehicle cimport Figures, Vehicle, Workload

cdef enum Equity:
    RANGE
    LONGEST
    STD

cdef struct Objectives:
    double cost
    double emissions
    double equity

cdef struct Parcel:           # an order that goes with no route
    double tariff             # infinite where nobody takes it
    double emissions

cdef struct Matrix:
    const double* outgoing    # row i: from i
    const double* incoming    # row i: to i; set by Model.prepare_search

cdef struct Data:
    int n                     # customers
    int first                 # the first customer's row; the depots come before
    int size                  # rows
    Matrix distances
    bint symmetric
    bint times_differ         # travel times have a matrix of their own
    const double* demands
    const Parcel* parcels
    const double* coords      # three a row, or NULL

    const Vehicle* vehicles   # unlimited ones first, then by capacity
    int n_vehicles
    const Figures* alone      # row c: of a route with customer c alone, for each vehicle
    const Objectives* floors  # row c: the least of those figures, and of its parcel's
    bint has_aside            # a plan may leave customers out of its routes
    const int* markers        # the vehicle that each value of X from n on stands for
    int n_var

    bint detailed             # a route has totals beyond its length, load and load-distance
    bint by_length            # costs and workloads follow from lengths alone
    bint bulky                # there are further capacities
    const Bulk* bulks
    bint timed                # hours bear on feasibility or on an objective
    const Hours* hours        # of each row's service
    const double* opens
    Matrix times              # to be multiplied by `time_scale`
    double time_scale

    Equity equity
    Workload workload
    Objectives chosen         # 1 for each objective that counts, else 0
    double tolerance          # relative
    double typical_workload   # the scale on which an equity near zero is compared
    double direct_cost        # of serving each customer alone, where a vehicle can
    double least_emissions    # that the loads cause even on the direct way

    const int* neighbours     # row c: other customers, nearest first; set by Model.prepare_search
    int n_neighbours
    bint vectorised           # the insertion scan takes four places at a time


cdef inline const double* row_from(const Data* data, Matrix matrix, int node) noexcept nogil:
    require(0 <= node < data.size, "node out of range")
    return matrix.outgoing + <size_t>node * data.size


cdef inline const double* row_to(const Data* data, Matrix matrix, int node) noexcept nogil:
    require(0 <= node < data.size and matrix.incoming != NULL, "node out of range")
    return matrix.incoming + <size_t>node * data.size


cdef inline double arc(const Data* data, int origin, int destination) noexcept nogil:
    require(0 <= destination < data.size, "node out of range")
    return row_from(data, data.distances, origin)[destination]


cdef inline double way_home(const Data* data, const Vehicle* vehicle, int last) noexcept nogil:
    return arc(data, last, vehicle.depot) if vehicle.returns else 0


cdef inline double travel(const Data* data, int origin, int destination) noexcept nogil:
    require(0 <= destination < data.size, "node out of range")
    return row_from(data, data.times, origin)[destination] * data.time_scale


cdef inline Hours drive_on(
    const Data* data, Hours before, int origin, int destination, Hours after
) noexcept nogil:
    """Join a stretch that ends at `origin` to one that starts at `destination`."""
    return join_hours(before, travel(data, origin, destination), after, 1 + data.tolerance)


cdef inline double duration_home(
    const Data* data, const Vehicle* vehicle, Hours route, int last
) noexcept nogil:
    """Return the duration of a route that ends after this stretch."""
    cdef double way = travel(data, last, vehicle.depot) if vehicle.returns else 0
    return duration_of(join_hours(route, way, vehicle.end, 1 + data.tolerance))


cdef inline const int* neighbours_of(const Data* data, int customer) noexcept nogil:
    require(data.first <= customer < data.size and data.neighbours != NULL, "not a customer")
    return data.neighbours + <size_t>customer * data.n_neighbours


cdef inline const Figures* alone_with(const Data* data, int customer) noexcept nogil:
    require(data.first <= customer < data.size, "not a customer")
    return data.alone + <size_t>customer * data.n_vehicles


cdef inline double cheapest_alone(const Data* data, int customer) noexcept nogil:
    """Return the cost of a route for this customer alone, or 0 if none fits."""
    cdef const Figures* alone = alone_with(data, customer)
    cdef double least = INFINITY
    cdef int number
    for number in range(data.n_vehicles):
        if alone[number].fits and alone[number].cost < least:
            least = alone[number].cost
    return least if least < INFINITY else 0


cdef inline bint has_tariff(const Data* data, int customer) noexcept nogil:
    return data.parcels[customer].tariff < INFINITY
