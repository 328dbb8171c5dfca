# The archive as Python sees it.

cimport cython
from libc.math cimport INFINITY
from libc.stdlib cimport free
from libc.string cimport memcpy

from ._kernel.archive.archive cimport (
    add_plan,
    admits,
    append_member,
    close_gaps,
    drop,
    is_new,
    is_under,
    purge,
    reserve_members,
    set_unserved,
)
from ._kernel.archive.dominance cimport Grid, Member, rebuild
from ._kernel.plans.detours cimport straighten
from ._kernel.plans.encoding cimport decode, encode
from ._kernel.plans.model cimport Objectives
from ._kernel.plans.solution cimport Solution
from ._kernel.plans.tours cimport pack
from ._kernel.support.arrays cimport Rows, address, floats, integers, row_at, rows_in
from ._kernel.support.memory cimport resize

import numpy as np


@cython.final
cdef class Archive:
    """Non-dominated plans, one per objective vector, oldest first."""

    cdef readonly Model model
    cdef Grid grid

    def __cinit__(self, Model model not None, bint detours=True):
        self.model = model
        self.grid.data = &model.data
        self.grid.straight = not detours
        self.grid.ceiling = Objectives(INFINITY, INFINITY, INFINITY)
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

    @property
    def unserved(self):
        """How many customers each member leaves unserved."""
        return self.grid.unserved

    def add_rows(self, X):
        """Offer permutations, which the caller has validated."""
        cdef Workspace workspace = Workspace(self.model)
        cdef Solution* solution = &workspace.solution
        cdef Rows rows = rows_in(X)
        cdef Objectives point
        cdef Py_ssize_t row
        with nogil:
            for row in range(rows.count):
                decode(solution, row_at(rows, row), rows.width)
                if self.grid.straight:
                    straighten(solution)
                point = pack(solution, solution.unrouted)
                if is_new(&self.grid, &self.grid, point, solution.aside.n_unserved):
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
                if not admits(&self.grid, member.point, other.grid.unserved):
                    continue
                set_unserved(&self.grid, other.grid.unserved)
                if drain:
                    other.grid.members[index].tour = NULL
                else:
                    member.tour = <int*>resize(NULL, n, sizeof(int))
                    memcpy(member.tour, other.grid.members[index].tour, n * sizeof(int))
                append_member(&self.grid, member)
            if drain:
                other.keep(np.zeros(other.grid.size, dtype=np.uint8))
        purge(&self.grid)

    def keep(self, wanted):
        """Drop the members whose entry is 0."""
        cdef int member
        if len(wanted) != self.grid.size:
            raise ValueError("expected one entry a member")
        cdef const char* marks = <char*>address(wanted, "uint8")
        for member in range(self.grid.size):
            if not marks[member]:
                drop(&self.grid, member)
        close_gaps(&self.grid)

    def limit(self, Objectives ceiling):
        """Drop the members above these values, and refuse such plans from now on."""
        cdef int member
        self.grid.ceiling = ceiling
        for member in range(self.grid.size):
            if not is_under(self.grid.members[member].point, ceiling):
                drop(&self.grid, member)
        close_gaps(&self.grid)

    def tour(self, int member):
        if not 0 <= member < self.grid.size:
            raise IndexError(member)
        result = np.empty(self.grid.data.n, dtype=np.intc)
        memcpy(integers(result), self.grid.members[member].tour, result.nbytes)
        return result

    def objectives(self):
        result = np.empty((self.grid.size, 3))
        cdef Objectives* points = <Objectives*>floats(result)
        cdef int member
        for member in range(self.grid.size):
            points[member] = self.grid.members[member].point
        return result

    def rows(self, members):
        """Return these members as permutations."""
        result = np.empty((len(members), self.model.n_var), dtype=np.intc)
        cdef Rows rows = rows_in(result)
        cdef Py_ssize_t row, member
        for row, member in enumerate(members.tolist()):
            if not 0 <= member < self.grid.size:
                raise IndexError(member)
            encode(self.grid.data, self.grid.members[member].tour, row_at(rows, row))
        return result

    def snapshot(self):
        """Return the members as plain data."""
        cdef size_t size = self.grid.data.n * sizeof(int)
        return self.grid.unserved, self.grid.ceiling, [
            (member.point, (<char*>member.tour)[:size], member.explored)
            for member in self.grid.members[:self.grid.size]
        ]

    def restore(self, tuple snapshot):
        """Fill an empty archive from a snapshot of the same model."""
        cdef size_t size = self.grid.data.n * sizeof(int)
        cdef Member member
        cdef bytes tour
        self.grid.unserved, self.grid.ceiling, members = snapshot
        member.next = -1
        reserve_members(&self.grid, self.grid.size + len(members))
        for member.point, tour, member.explored in members:
            if <size_t>len(tour) != size:
                raise ValueError("the snapshot is of another problem")
            member.tour = <int*>resize(NULL, size, 1)
            memcpy(member.tour, <char*>tour, size)
            append_member(&self.grid, member)
        close_gaps(&self.grid)
