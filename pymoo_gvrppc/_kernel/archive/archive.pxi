# The archive as Python sees it.

cimport cython
from libc.stdlib cimport free
from libc.string cimport memcpy

from ._kernel.archive.archive cimport add_plan, append_member, close_gaps, purge, reserve_members
from ._kernel.archive.dominance cimport Grid, Member, covers, rebuild
from ._kernel.plans.encoding cimport decode, encode
from ._kernel.plans.objectives cimport Objectives
from ._kernel.plans.routes cimport Solution
from ._kernel.plans.tours cimport pack
from ._kernel.support.memory cimport resize

import numpy as np


@cython.final
cdef class Archive:
    """Non-dominated plans, one per objective vector, oldest first."""

    cdef readonly Model model
    cdef Grid grid

    def __cinit__(self, Model model not None):
        self.model = model
        self.grid.data = &model.data
        rebuild(&self.grid)

    def __dealloc__(self):
        cdef int member
        for member in range(self.grid.size):
            free(self.grid.members[member].tour)
        free(self.grid.members)
        free(self.grid.heads)
        free(self.grid.lowest)

    def __len__(self):
        return self.grid.size

    def add_rows(self, const int[:, ::1] rows):
        """Offer permutations, which the caller has validated."""
        cdef Workspace workspace = Workspace(self.model)
        cdef Solution* solution = &workspace.solution
        cdef Py_ssize_t row
        with nogil:
            for row in range(rows.shape[0]):
                decode(solution, &rows[row, 0], rows.shape[1])
                if not covers(&self.grid, pack(solution, solution.unrouted)):
                    add_plan(&self.grid, solution)
            purge(&self.grid)

    def absorb(self, list others, bint drain):
        """Merge in other archives of the same model, and empty them if `drain`."""
        cdef Archive other
        cdef Member member
        cdef int index, n = self.grid.data.n
        for other in others:
            reserve_members(&self.grid, self.grid.size + other.grid.size)
            for index in range(other.grid.size):
                member = other.grid.members[index]
                if covers(&self.grid, member.point):
                    continue
                if drain:
                    other.grid.members[index].tour = NULL
                else:
                    member.tour = <int*>resize(NULL, n, sizeof(int))
                    memcpy(member.tour, other.grid.members[index].tour, n * sizeof(int))
                append_member(&self.grid, member)
            if drain:
                other.keep(np.zeros(other.grid.size, dtype=np.uint8))
        purge(&self.grid)

    def keep(self, const unsigned char[::1] wanted):
        """Drop the members whose entry is 0."""
        cdef int member
        if len(wanted) != self.grid.size:
            raise ValueError("expected one entry a member")
        for member in range(self.grid.size):
            if not wanted[member]:
                free(self.grid.members[member].tour)
                self.grid.members[member].tour = NULL
        close_gaps(&self.grid)

    def objectives(self):
        result = np.empty((self.grid.size, 3))
        cdef double[:, ::1] points = result
        cdef int member
        for member in range(self.grid.size):
            (<Objectives*>&points[member, 0])[0] = self.grid.members[member].point
        return result

    def rows(self, const Py_ssize_t[::1] members):
        """Return these members as permutations."""
        result = np.empty((len(members), self.model.n_var), dtype=np.intc)
        cdef int[:, ::1] rows = result
        cdef Py_ssize_t row
        for row in range(len(members)):
            if not 0 <= members[row] < self.grid.size:
                raise IndexError(members[row])
            encode(self.grid.data, self.grid.members[members[row]].tour, &rows[row, 0])
        return result

    def snapshot(self):
        """Return the members as plain data."""
        cdef size_t size = self.grid.data.n * sizeof(int)
        return [
            (member.point, (<char*>member.tour)[:size], member.explored)
            for member in self.grid.members[:self.grid.size]
        ]

    def restore(self, list snapshot):
        """Fill an empty archive from a snapshot of the same model."""
        cdef size_t size = self.grid.data.n * sizeof(int)
        cdef Member member
        cdef bytes tour
        member.next = -1
        reserve_members(&self.grid, self.grid.size + len(snapshot))
        for member.point, tour, member.explored in snapshot:
            if <size_t>len(tour) != size:
                raise ValueError("the snapshot is of another problem")
            member.tour = <int*>resize(NULL, size, 1)
            memcpy(member.tour, <char*>tour, size)
            append_member(&self.grid, member)
        close_gaps(&self.grid)
