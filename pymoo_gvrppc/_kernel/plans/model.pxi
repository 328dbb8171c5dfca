# The owner of the arrays that `Data` points into.

from cpython.exc cimport PyErr_CheckSignals

from ._kernel.plans.model cimport Data, Equity, distances_from

import numpy as np

cdef enum:
    MIN_NEIGHBOURS = 100
    NEIGHBOUR_PAIRS = 250000  # complete lists up to 500 customers

EQUITY_MEASURES = ("range", "longest", "std")


cdef class Model:
    """A validated problem in the kernel's form. It shares the caller's arrays."""

    cdef Data data
    cdef object distances, demands, coords, transposed, neighbours

    def __cinit__(
        self, distances, demands, coords, *, bint symmetric, double capacity, double max_length,
        int max_private, double penalty, double per_distance, double per_load_distance,
        str equity, double tolerance,
    ):
        cdef int n = len(demands) - 1
        if n < 1 or distances.shape != (n + 1, n + 1) or not 0 <= max_private <= n:
            raise ValueError("inconsistent model")
        self.distances, self.demands = distances.ravel(), demands
        self.data.n = n
        self.data.max_private = max_private
        self.data.equity = <Equity><int>EQUITY_MEASURES.index(equity)
        self.data.tolerance = tolerance
        # Every repair falls back on a carrier route for one customer, so that must fit.
        self.data.capacity = max(capacity * (1 + tolerance), demands.max())
        self.data.max_length = max(max_length * (1 + tolerance), distances[0].max())
        self.data.penalty = penalty
        self.data.per_distance = per_distance
        self.data.per_load_distance = per_load_distance
        self.data.typical_distance = np.median(distances[0, 1:])
        self.data.direct_moment = (distances[0] * demands).sum()
        self.data.symmetric = symmetric
        self.data.demands = address(self.demands)
        self.data.outgoing = address(self.distances)
        if coords is not None:
            self.coords = coords.reshape(2 * (n + 1))
            self.data.coords = address(self.coords)

    @property
    def n_var(self):
        return 2 * self.data.n + self.data.max_private

    def prepare_search(self):
        """Build the neighbour lists and the transposed matrix, which evaluation does without."""
        if self.neighbours is not None:
            return
        cdef int n = self.data.n, customer
        cdef int count = min(n - 1, max(<int>MIN_NEIGHBOURS, NEIGHBOUR_PAIRS // n))
        transposed = self.distances
        if not self.data.symmetric:
            transposed = transpose(self.distances.reshape(n + 1, n + 1)).ravel()
        cdef const double* incoming = address(transposed)
        cdef int[::1] neighbours = np.zeros((n + 1) * count + 1, dtype=np.intc)
        cdef double[::1] gaps = np.empty(count + 1)
        for customer in range(1, n + 1):
            PyErr_CheckSignals()
            list_nearest(&self.data, incoming, customer, count, &neighbours[customer * count],
                         &gaps[0])
        if self.neighbours is None:  # another thread may have finished first, and be searching
            self.transposed, self.neighbours = transposed, neighbours
            self.data.incoming = incoming
            self.data.neighbours = &neighbours[0]
            self.data.n_neighbours = count


cdef const double* address(const double[::1] values):
    return &values[0]


cdef transpose(matrix):
    """Copy in strips, between which Ctrl-C is heard."""
    transposed = np.empty_like(matrix)
    for start in range(0, len(matrix), 64):
        PyErr_CheckSignals()
        transposed[:, start:start + 64] = matrix[start:start + 64].T
    return transposed


cdef void list_nearest(
    const Data* data, const double* incoming, int customer, int count, int* nearest, double* gaps
) noexcept nogil:
    """Keep the `count` nearest in order, by insertion: few of n candidates get that far."""
    cdef const double* away = distances_from(data, customer)
    cdef const double* back = incoming + <size_t>customer * (data.n + 1)
    cdef int step, other, place, filled = 0
    cdef double gap
    for step in range(1, 2 * data.n):
        # Outwards from the customer's own row: a sorted file then offers the nearest first.
        other = customer + step // 2 + 1 if step & 1 else customer - step // 2
        if not 1 <= other <= data.n:
            continue
        gap = away[other] + back[other]
        if filled == count and gap >= gaps[count - 1]:
            continue
        filled = min(filled + 1, count)
        place = filled - 1
        while place > 0 and gaps[place - 1] > gap:
            gaps[place], nearest[place] = gaps[place - 1], nearest[place - 1]
            place -= 1
        gaps[place], nearest[place] = gap, other
