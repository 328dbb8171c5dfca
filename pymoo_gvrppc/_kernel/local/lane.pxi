# A lane is one sequential search with its own random numbers. Lanes, not threads, decide the
# result: any thread may run any lane.

from libc.stdlib cimport free
from libc.string cimport memcpy

from ._kernel.archive.archive cimport offer, purge
from ._kernel.local.savings cimport build_by_savings
from ._kernel.plans.tours cimport pack, unpack
from ._kernel.support.memory cimport allocate
from ._kernel.support.rng cimport Rng


cdef class Lane(Workspace):
    cdef readonly Archive archive     # what this lane has found
    cdef readonly long long descents
    cdef Rng rng
    cdef int* index                   # room for a number a row
    cdef int* parked                  # the plan to go on from, as a tour

    def __cinit__(self, Model model not None, Rng seed, *args, **kwargs):
        model.prepare_search()
        self.archive = Archive(model)
        self.rng = seed
        self.parked = <int*>allocate(model.data.n, sizeof(int))
        self.index = <int*>allocate(model.data.size, sizeof(int))

    def __dealloc__(self):
        free(self.index)
        free(self.parked)

    def halt(self, bint halted=True):
        """Make a running call return soon. Any thread may call this."""
        self.solution.halted = halted

    def construct(self):
        """Put the savings plan into the lane's archive. A halted call leaves none."""
        with nogil:
            build_by_savings(&self.solution)
            if not self.solution.halted:
                offer(&self.archive.grid, &self.archive.grid, &self.solution)
                purge(&self.archive.grid)
        self.descents += 1

    cdef int resume(self) except -1 nogil:
        """Load the parked plan. Every run starts so, which makes a restored lane's run the same."""
        return unpack(&self.solution, self.parked)

    cdef void park(self) noexcept nogil:
        pack(&self.solution, self.parked)

    def snapshot(self):
        """Return the state between two runs as plain data."""
        parked = (<char*>self.parked)[:self.model.data.n * sizeof(int)]
        return dict(
            rng=self.rng, descents=self.descents, parked=parked, archive=self.archive.snapshot()
        )

    def restore(self, dict snapshot):
        """Give a new lane the state of a snapshot of the same model."""
        cdef bytes parked = snapshot["parked"]
        if <size_t>len(parked) != self.model.data.n * sizeof(int):
            raise ValueError("the snapshot is of another problem")
        memcpy(self.parked, <char*>parked, len(parked))
        self.rng, self.descents = snapshot["rng"], snapshot["descents"]
        self.archive.restore(snapshot["archive"])
