# Genetic operators on permutations. Each draws its own weights, which keeps a population wide.

cimport cython
from ._kernel.directed.aim cimport draw_weights
from ._kernel.directed.direction cimport Direction, unbanded
from ._kernel.directed.exploration cimport kick
from ._kernel.directed.graft cimport graft
from ._kernel.directed.recreate cimport reinsert
from ._kernel.directed.ruin cimport remove_strings, reshape
from ._kernel.directed.tuning cimport Tuning
from ._kernel.local.descent cimport descend
from ._kernel.plans.encoding cimport decode, encode
from ._kernel.plans.objectives cimport Objectives, Summary, summarise
from ._kernel.plans.routes cimport commit, roll_back
from ._kernel.support.rng cimport below, chance, uniform

import numpy as np


@cython.final
cdef class Breeder(Lane):
    """Each method takes validated rows and returns new ones, the same row for the same plan."""

    cdef Tuning tuning

    def __cinit__(self, model, seed, Tuning tuning):
        self.tuning = tuning

    def mutate(self, const int[:, ::1] rows, int rounds):
        """Change each plan up to `rounds` times, by a random move or by ruin and recreate."""
        result = self.blank(rows)
        cdef int[:, ::1] children = result
        cdef Direction direction
        cdef Py_ssize_t row
        cdef int _round
        with nogil:
            for row in range(rows.shape[0]):
                decode(&self.solution, &rows[row, 0], rows.shape[1])
                direction = self.draw_direction()
                for _round in range(1 + below(&self.rng, rounds)):
                    self.change(&direction)
                self.write(&children[row, 0])
        return result

    def cross(self, const int[:, ::1] rows, const int[:, ::1] donors):
        """Give each plan its donor's routes around a random customer."""
        if donors.shape[0] != rows.shape[0]:
            raise ValueError("expected one donor a row")
        result = self.blank(rows)
        cdef int[:, ::1] children = result
        cdef Direction direction
        cdef Py_ssize_t row
        cdef int centre, n = self.model.data.n
        with nogil:
            for row in range(rows.shape[0]):
                decode(&self.solution, &donors[row, 0], donors.shape[1])
                self.park()
                decode(&self.solution, &rows[row, 0], rows.shape[1])
                direction = self.draw_direction()
                centre = 1 + below(&self.rng, n)
                graft(&self.solution, self.parked, centre, below(&self.rng, 1 + min(n // 3, 30)))
                self.complete(&direction)
                self.write(&children[row, 0])
        return result

    def settle(self, const int[:, ::1] rows, bint local_search):
        """Rewrite each plan in its one canonical row, after a descent if `local_search`."""
        result = self.blank(rows)
        cdef int[:, ::1] children = result
        cdef Summary summary
        cdef Py_ssize_t row
        with nogil:
            for row in range(rows.shape[0]):
                decode(&self.solution, &rows[row, 0], rows.shape[1])
                if local_search:
                    summary = summarise(&self.solution)
                    descend(&self.solution, self.weights_near(&summary), &self.rng)
                self.write(&children[row, 0])
        return result

    cdef blank(self, rows):
        return np.empty((len(rows), self.model.n_var), dtype=np.intc)

    cdef void write(self, int* row) noexcept nogil:
        self.park()
        encode(self.solution.data, self.parked, row)

    cdef Objectives weights_near(self, const Summary* summary) noexcept nogil:
        """An operator sees no front, so the plan's own figures stand in for its extent."""
        return draw_weights(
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
        cdef Direction direction = unbanded(self.solution.data, weights)
        direction.middle = (summary.longest + summary.shortest) / 2
        direction.half_width = (summary.longest - direction.middle) * uniform(&self.rng)
        direction.slope = self.tuning.band_slope * weights.equity
        return direction

    cdef int change(self, const Direction* direction) except -1 nogil:
        cdef int centre = 1 + below(&self.rng, self.solution.data.n)
        if chance(&self.rng, 0.25):
            return kick(&self.solution, 1, &self.rng)
        remove_strings(&self.solution, centre, &self.tuning, &self.rng)
        if chance(&self.rng, 0.25):
            reshape(&self.solution, &self.rng)
        return self.complete(direction)

    cdef int complete(self, const Direction* direction) except -1 nogil:
        reinsert(&self.solution, direction, &self.tuning, &self.rng)
        if summarise(&self.solution).feasible:
            commit(&self.solution)
        else:
            roll_back(&self.solution)
        return 0
