# Genetic operators on permutations. Each draws its own weights, which keeps a population wide.

cimport cython
from libc.math cimport INFINITY

from ._kernel.directed.aim cimport draw_weights
from ._kernel.directed.exploration cimport kick
from ._kernel.directed.graft cimport Donor, graft, read_donor
from ._kernel.directed.ruin cimport ruin
from ._kernel.local.descent cimport descend
from ._kernel.local.direction cimport Direction, unbanded
from ._kernel.local.fleet cimport house
from ._kernel.local.recreate cimport place_cheaply, reinsert
from ._kernel.local.tuning cimport Tuning
from ._kernel.plans.aside cimport set_aside
from ._kernel.plans.encoding cimport decode, encode
from ._kernel.plans.model cimport Data, Objectives, has_tariff
from ._kernel.plans.objectives cimport Summary, summarise
from ._kernel.plans.routes cimport clear, commit, queue, roll_back
from ._kernel.plans.tours cimport ASIDE, read_route, route_end, tag_of
from ._kernel.support.arrays cimport Rows, row_at, rows_in
from ._kernel.support.rng cimport below, chance, uniform

import numpy as np


@cython.final
cdef class Breeder(Lane):
    """Each method takes validated rows and returns new ones, the same row for the same plan."""

    cdef Tuning tuning

    def __cinit__(self, model, seed, Tuning tuning):
        self.tuning = tuning

    def mutate(self, X, int rounds):
        """Change each plan up to `rounds` times, by a random move or by ruin and recreate."""
        result = self.blank(X)
        cdef Rows rows = rows_in(X), children = rows_in(result)
        cdef Direction direction
        cdef Py_ssize_t row
        cdef int _round
        with nogil:
            for row in range(rows.count):
                decode(&self.solution, row_at(rows, row), rows.width)
                direction = self.draw_direction()
                for _round in range(1 + below(&self.rng, rounds)):
                    self.change(&direction)
                self.write(row_at(children, row))
        return result

    def cross(self, X, others):
        """Give each plan its donor's routes around a random customer."""
        if len(others) != len(X):
            raise ValueError("expected one donor a row")
        result = self.blank(X)
        cdef Rows rows = rows_in(X), children = rows_in(result)
        cdef Direction direction
        cdef Py_ssize_t row
        cdef Rows donors = rows_in(others)
        cdef Donor donor = Donor(NULL, self.index)
        cdef int centre, n = self.model.data.n
        with nogil:
            for row in range(rows.count):
                decode(&self.solution, row_at(donors, row), donors.width)
                self.park()
                decode(&self.solution, row_at(rows, row), rows.width)
                direction = self.draw_direction()
                centre = self.model.data.first + below(&self.rng, n)
                read_donor(&self.solution, &donor, self.parked)
                graft(&self.solution, &donor, centre, 1 + below(&self.rng, 6), &self.rng)
                self.complete(&direction)
                self.write(row_at(children, row))
        return result

    def settle(self, X, bint local_search):
        """Rewrite each plan in its one canonical row, after a descent if `local_search`."""
        result = self.blank(X)
        cdef Rows rows = rows_in(X), children = rows_in(result)
        cdef Summary summary
        cdef Py_ssize_t row
        with nogil:
            for row in range(rows.count):
                decode(&self.solution, row_at(rows, row), rows.width)
                if local_search:
                    summary = summarise(&self.solution)
                    descend(&self.solution, self.weights_near(&summary), &self.rng)
                self.write(row_at(children, row))
        return result

    def adopt(self, X):
        """Make plans of rows that are tours and hold each customer once, repairing them.

        A tag beyond this model's vehicles stands for any.
        """
        result = self.blank(X)
        cdef Rows rows = rows_in(X), children = rows_in(result)
        cdef Py_ssize_t row
        with nogil:
            for row in range(rows.count):
                self.take_in(row_at(rows, row))
                self.write(row_at(children, row))
        return result

    cdef int take_in(self, const int* tour) except -1 nogil:
        cdef const Data* data = self.solution.data
        cdef int* stops = self.solution.scratch
        cdef int size, tag, start, customer
        cdef bint is_own
        clear(&self.solution)
        for is_own in range(1, -1, -1):  # routes that have their own vehicle go first
            start = 0
            while start < data.n:
                size, tag = read_route(tour, start, data.n, stops), tag_of(tour[start])
                start = route_end(tour, start, data.n)
                if is_own != (tag < data.n_vehicles):
                    continue
                if tag != ASIDE:
                    house(&self.solution, &data.vehicles[tag] if is_own else NULL, stops, size)
                elif has_tariff(data, stops[0]):
                    set_aside(&self.solution, stops[0])
                else:
                    queue(&self.solution, stops[0])
        size, self.solution.n_unrouted = self.solution.n_unrouted, 0
        for start in range(size):
            self.parked[start] = self.solution.unrouted[start]
            set_aside(&self.solution, self.parked[start])
        commit(&self.solution)
        for customer in self.parked[:size]:
            place_cheaply(&self.solution, customer)
        return 0

    cdef blank(self, rows):
        return np.empty((len(rows), self.model.n_var), dtype=np.intc)

    cdef void write(self, int* row) noexcept nogil:
        self.park()
        encode(self.solution.data, self.parked, row)

    cdef Objectives weights_near(self, const Summary* summary) noexcept nogil:
        """An operator sees no front, so the plan's own figures stand in for its extent."""
        return draw_weights(
            self.solution.data,
            Objectives(
                max(summary.objectives.cost, 1e-100),
                max(0.5 * summary.objectives.emissions, 1e-100),
                max(1.5 * summary.mean, 1e-100),
            ),
            &self.rng,
        )

    cdef Direction draw_direction(self) noexcept nogil:
        cdef Summary summary = summarise(&self.solution)
        cdef Objectives weights = self.weights_near(&summary)
        cdef Direction direction = unbanded(weights)
        direction.middle = (summary.longest + summary.shortest) / 2
        direction.half_width = (summary.longest - direction.middle) * uniform(&self.rng)
        direction.slope = self.tuning.band_slope * weights.equity
        return direction

    cdef int change(self, const Direction* direction) except -1 nogil:
        cdef int centre = self.solution.data.first + below(&self.rng, self.solution.data.n)
        if chance(&self.rng, 0.25):
            return kick(&self.solution, 1, &self.rng)
        ruin(&self.solution, centre, direction, &self.tuning, &self.rng)
        return self.complete(direction)

    cdef int complete(self, const Direction* direction) except -1 nogil:
        reinsert(&self.solution, direction, &self.tuning, INFINITY, &self.rng)
        if summarise(&self.solution).feasible:
            commit(&self.solution)
        else:
            roll_back(&self.solution)
        return 0
