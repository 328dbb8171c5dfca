# The owner of the arrays that `Data` points into.

from cpython.exc cimport PyErr_CheckSignals
from libc.stdlib cimport free

from ._kernel.plans.bulk cimport Bulk
from ._kernel.plans.hours cimport Hours
from ._kernel.plans.model cimport (
    Data,
    Equity,
    Objectives,
    Parcel,
    alone_with,
    cheapest_alone,
    has_tariff,
)
from ._kernel.plans.nearest cimport list_nearest
from ._kernel.plans.tours cimport ASIDE, CUSTOMER_BITS
from ._kernel.plans.trip cimport measure
from ._kernel.plans.vehicle cimport LENGTH, MAX_VEHICLES, Figures, Vehicle, Workload
from ._kernel.support.arrays cimport floats, integers
from ._kernel.support.memory cimport allocate
from ._kernel.support.vectors cimport has_vectors

import numpy as np

cdef enum:
    MIN_NEIGHBOURS = 100
    NEIGHBOUR_PAIRS = 250000  # complete lists up to 500 customers

EQUITY_MEASURES = ("range", "longest", "std")
WORKLOADS = ("length", "duration", "load", "stops")


cdef class Model:
    """A validated problem in the kernel's form. It shares the caller's arrays.

    `Data` and `Vehicle` say what the arguments mean.
    """

    cdef Data data
    cdef list arrays
    cdef object distances, times
    cdef readonly bint may_leave_unserved

    def __cinit__(
        self, distances, demands, list vehicles, *, int n_depots, bint symmetric, coords, parcels,
        bulks, hours, opens, times, double time_scale, bint timed, str equity, str workload,
        Objectives chosen, double tolerance, double typical_workload, double least_emissions,
    ):
        cdef Data* data = &self.data
        data.size, data.first, data.n = len(demands), n_depots, len(demands) - n_depots
        if n_depots < 1 or data.n < 1 or data.size > CUSTOMER_BITS:
            raise ValueError("inconsistent model")
        self.arrays, self.distances, self.times = [], distances, times
        data.distances.outgoing = self.hold(distances, data.size)
        data.times.outgoing = self.hold(times, data.size)
        data.demands = self.hold(demands, 1)
        data.parcels = <const Parcel*>self.hold(parcels, 2)
        data.hours = <const Hours*>self.hold(hours, 3)
        data.opens = self.hold(opens, 1)
        if coords is not None:
            data.coords = self.hold(coords, 3)
        data.bulky = bulks is not None
        if data.bulky:
            data.bulks = <const Bulk*>self.hold(bulks, 3)
        data.symmetric, data.timed, data.time_scale = symmetric, timed, time_scale
        data.times_differ, data.vectorised = times is not distances, has_vectors()
        data.equity = <Equity><int>EQUITY_MEASURES.index(equity)
        data.workload = <Workload><int>WORKLOADS.index(workload)
        data.chosen, data.tolerance = chosen, tolerance
        data.typical_workload, data.least_emissions = typical_workload, least_emissions
        self.list_vehicles(vehicles)
        self.measure_single_stops()
        self.lay_out_markers()

    def __dealloc__(self):
        free(<void*>self.data.vehicles)
        free(<void*>self.data.alone)
        free(<void*>self.data.floors)
        free(<void*>self.data.markers)

    cdef const double* hold(self, array, int columns) except NULL:
        """Keep an array of so many numbers a row alive, and return its address."""
        if array.size != <Py_ssize_t>self.data.size * columns:
            raise ValueError("inconsistent model")
        self.arrays.append(array)
        return floats(array)

    cdef list_vehicles(self, list rows):
        cdef Data* data = &self.data
        cdef Vehicle* vehicles = <Vehicle*>allocate(len(rows), sizeof(Vehicle))
        cdef const Vehicle* vehicle
        cdef int number
        data.by_length = data.workload == LENGTH
        data.detailed = data.timed or data.bulky or data.workload != LENGTH
        data.vehicles, data.n_vehicles = vehicles, len(rows)
        if not 1 <= data.n_vehicles <= MAX_VEHICLES:
            raise ValueError("inconsistent model")
        for number in range(data.n_vehicles):
            vehicles[number] = dict(rows[number], number=number)
            vehicle = &vehicles[number]
            if not (0 <= vehicle.depot < data.first and 0 <= vehicle.count <= data.n):
                raise ValueError("inconsistent model")
            data.detailed |= vehicle.max_stops < data.n
            data.by_length &= vehicle.fixed_cost == vehicle.per_time == 0

    cdef measure_single_stops(self):
        cdef Data* data = &self.data
        cdef size_t entries = <size_t>data.size * data.n_vehicles
        cdef Figures* alone = <Figures*>allocate(entries, sizeof(Figures))
        cdef int customer, number
        cdef bint is_safe
        data.alone = alone
        cdef Objectives* floors = <Objectives*>allocate(data.size, sizeof(Objectives))
        cdef Objectives* floor
        data.floors = floors
        for customer in range(data.first, data.size):
            is_safe = has_tariff(data, customer)
            data.has_aside |= is_safe
            alone = <Figures*>alone_with(data, customer)
            floor = &floors[customer]
            floor.cost = min(data.parcels[customer].tariff, 1e100)
            floor.emissions = data.parcels[customer].emissions if is_safe else 1e100
            for number in range(data.n_vehicles):
                alone[number] = measure(data, &data.vehicles[number], &customer, 1)
                floor.cost = min(floor.cost, alone[number].cost)
                floor.emissions = min(floor.emissions, alone[number].emissions)
                is_safe |= alone[number].fits and data.vehicles[number].unlimited
            data.direct_cost += cheapest_alone(data, customer)
            self.may_leave_unserved |= not is_safe
        data.has_aside |= self.may_leave_unserved

    cdef lay_out_markers(self):
        cdef Data* data = &self.data
        cdef int number, _vehicle, filled = 0
        data.n_var = data.n + data.has_aside
        for number in range(data.n_vehicles):
            data.n_var += data.vehicles[number].count
        cdef int* markers = <int*>allocate(data.n_var - data.n, sizeof(int))
        data.markers = markers
        for number in range(data.n_vehicles):
            for _vehicle in range(data.vehicles[number].count):
                markers[filled] = number
                filled += 1
        markers[filled] = ASIDE  # `allocate` leaves room for one more

    @property
    def n_var(self):
        return self.data.n_var

    def use_portable_scan(self):
        """Do without the processor's vector instructions. The results stay the same."""
        self.data.vectorised = False

    def out_of_reach(self):
        """Return the customers who have no tariff, and whom no vehicle can serve alone."""
        cdef const Data* data = &self.data
        cdef int customer, number
        found = []
        for customer in range(data.first, data.size):
            for number in range(data.n_vehicles):
                if alone_with(data, customer)[number].fits:
                    break
            else:
                if not has_tariff(data, customer):
                    found.append(customer)
        return found

    def prepare_search(self):
        """Build the neighbour lists and the transposed matrices, which evaluation does without."""
        cdef Data data = self.data
        if data.neighbours != NULL:
            return
        cdef int customer
        data.n_neighbours = min(data.n - 1, max(<int>MIN_NEIGHBOURS, NEIGHBOUR_PAIRS // data.n))
        data.distances.incoming = self.hold(
            self.distances if data.symmetric else transpose(self.distances), data.size
        )
        data.times.incoming = data.distances.incoming
        if data.timed and data.times_differ:
            data.times.incoming = self.hold(transpose(self.times), data.size)
        table, gaps = np.zeros(data.size * data.n_neighbours, np.intc), np.empty(data.n_neighbours)
        cdef int* neighbours = integers(table)
        cdef double* room = floats(gaps)
        for customer in range(data.first, data.size):
            PyErr_CheckSignals()
            with nogil:  # a second at 10,000 customers, which other threads need not wait out
                list_nearest(&data, customer, neighbours + customer * data.n_neighbours, room)
        if self.data.neighbours == NULL:  # another thread may have finished first, and be searching
            self.arrays.append(table)
            self.data.distances.incoming = data.distances.incoming
            self.data.times.incoming = data.times.incoming
            self.data.neighbours, self.data.n_neighbours = neighbours, data.n_neighbours


cdef transpose(matrix):
    """Copy in strips, between which Ctrl-C is heard."""
    transposed = np.empty_like(matrix)
    for start in range(0, len(matrix), 64):
        PyErr_CheckSignals()
        transposed[:, start:start + 64] = matrix[start:start + 64].T
    return transposed
