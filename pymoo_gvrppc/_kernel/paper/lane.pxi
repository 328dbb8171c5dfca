# One of the paper's independent searches (Algorithms 1 and 2).

cimport cython
from ._kernel.archive.archive cimport add_plan, purge
from ._kernel.archive.dominance cimport covers
from ._kernel.paper.intra cimport OR_OPT_1, improve_routes
from ._kernel.paper.perturbation cimport perturb
from ._kernel.paper.rvns cimport rvns
from ._kernel.plans.model cimport Objectives
from ._kernel.plans.objectives cimport Summary, all_below, summarise, to_beat
from ._kernel.plans.routes cimport commit, roll_back
from ._kernel.plans.solution cimport Solution
from ._kernel.plans.tours cimport unpack
from ._kernel.support.rng cimport below, chance

cdef double RESTART_PERTURBATION = 0.7  # Algorithm 2, line 7

cdef struct PaperProgress:
    long long finished        # outer iterations
    long long patience        # MaxIterLocal; 0 between outer iterations
    long long idle            # Iter
    bint started              # the first descent, which starts unperturbed, is done


@cython.final
cdef class PaperLane(Lane):
    """It can pause after any descent, since an outer iteration may take minutes."""

    cdef int max_beta
    cdef double perturbation_factor
    cdef PaperProgress progress

    def __cinit__(self, model, seed, int max_beta, double perturbation_factor):
        if self.model.data.n_vehicles != 2 or self.model.data.has_aside:
            raise ValueError("not the paper's model")
        self.max_beta = max_beta
        self.perturbation_factor = perturbation_factor

    @property
    def iterations(self):
        return self.progress.finished

    def run(self, long long work, long long descents, long long iterations):
        """Search for this much work or this many descents, or up to this outer iteration."""
        if len(self.archive) == 0:
            raise ValueError("the lane has no plan to start from")
        cdef Solution* solution = &self.solution
        descents += self.descents
        with nogil:
            if self.progress.patience > 0:
                self.resume()
            solution.work = 0
            while self.progress.finished < iterations:
                if self.progress.patience == 0:
                    self.restart()
                self.iterate()
                if solution.work >= work or self.descents >= descents or solution.halted:
                    break
            if self.progress.patience > 0:
                self.park()

    def report(self, Archive archive not None):
        """Offer `archive` the plan of an unfinished outer iteration."""
        if self.progress.patience > 0:
            self.resume()
            keep_if_new(archive, &self.solution)

    cdef int restart(self) except -1 nogil:
        cdef Solution* solution = &self.solution
        cdef int member = below(&self.rng, self.archive.grid.size)
        unpack(solution, self.archive.grid.members[member].tour)
        if chance(&self.rng, RESTART_PERTURBATION):
            perturb(solution, self.perturbation_factor, &self.rng)
            while improve_routes(solution, OR_OPT_1) and not solution.halted:
                pass
            if not summarise(solution).feasible:
                roll_back(solution)
            commit(solution)
        cdef long long beta = 1 + below(&self.rng, self.max_beta)
        self.progress.patience = solution.data.n + beta * solution.n_routes
        self.progress.idle = 0
        self.progress.started = False
        return 0

    cdef int iterate(self) except -1 nogil:
        """Make one local iteration. The committed solution is the paper's S1."""
        cdef Solution* solution = &self.solution
        cdef Objectives bar = to_beat(solution.data, summarise(solution).objectives)
        if self.progress.started:
            perturb(solution, self.perturbation_factor, &self.rng)
        self.progress.started = True
        rvns(solution, &self.rng)
        self.descents += 1
        cdef Summary found = summarise(solution)
        if found.feasible and all_below(found.objectives, bar):
            commit(solution)
            self.progress.idle = 0
        else:
            roll_back(solution)
        self.progress.idle += 1
        if self.progress.idle > self.progress.patience:
            keep_if_new(self.archive, solution)
            self.progress.finished += 1
            self.progress.patience = 0
        return 0

    def snapshot(self):
        return dict(Lane.snapshot(self), progress=self.progress)

    def restore(self, dict snapshot):
        Lane.restore(self, snapshot)
        self.progress = snapshot["progress"]


cdef int keep_if_new(Archive archive, Solution* solution) except -1 nogil:
    if not covers(&archive.grid, summarise(solution).objectives):
        add_plan(&archive.grid, solution)
        purge(&archive.grid)
    return 0
