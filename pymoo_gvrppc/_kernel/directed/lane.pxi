# One lane of the directed search: it takes turns at walks and at exploration or, for one
# objective, pursues one long walk.

cimport cython
from libc.math cimport pow
from libc.stdlib cimport free
from libc.string cimport memcpy, memset

from ._kernel.archive.archive cimport offer, purge
from ._kernel.archive.dominance cimport Grid, Member
from ._kernel.directed.aim cimport best_member, draw_weights, exposed_member, span_of, weights_for
from ._kernel.directed.annealing cimport BURST, anneal, offer_last
from ._kernel.directed.exploration cimport kick, offer_neighbours
from ._kernel.directed.graft cimport Donor
from ._kernel.directed.schedule cimport plan_cost_walk, plan_pursuit, plan_stretch, plan_walk
from ._kernel.directed.trial cimport bar, start_trial
from ._kernel.directed.walk cimport LEAST_URGENCY, MOST_URGENCY, Walk, Walker, relax
from ._kernel.local.tuning cimport Tuning
from ._kernel.plans.detours cimport trust
from ._kernel.plans.model cimport Objectives
from ._kernel.plans.objectives cimport weigh
from ._kernel.plans.solution cimport Solution
from ._kernel.plans.tours cimport pack, unpack, unpack_part
from ._kernel.support.arrays cimport integers
from ._kernel.support.memory cimport allocate
from ._kernel.support.rng cimport below, chance, sometimes, uniform

cdef double AGE_UNIT = 1e8  # work

cdef struct DirectedProgress:
    Walk walk                 # it may last for several runs
    long long walked          # work so far
    long long explored
    long long on_cost         # the part of `walked` that sought the cheapest plan
    long long owed            # search that must still make up for offers
    bint is_on_cost


@cython.final
cdef class DirectedLane(Lane):
    """It reads the shared front, and puts the plans that are new into its own archive.

    Of the front it writes only `explored`, in members that no other lane looks at: lane `number`
    of `count` owns every `count`-th.
    """

    cdef Archive front
    cdef int number, count, cursor
    cdef Tuning tuning
    cdef DirectedProgress progress
    cdef Walker walker

    def __cinit__(self, model, seed, Archive front not None, int number, int count, Tuning tuning):
        if front.model is not model or not 0 <= number < count:
            raise ValueError("the lane does not fit the front")
        self.front, self.number, self.count, self.tuning = front, number, count, tuning
        self.walker = Walker(
            &self.solution, &front.grid, &self.archive.grid, &self.tuning, &self.rng,
            <double*>allocate(self.model.data.size, sizeof(double)), 0,
            Donor(NULL, self.index), 0,
        )
        self.archive.grid.straight = front.grid.straight

    def __dealloc__(self):
        free(self.walker.urgency)

    def run(self, long long work, long long descents):
        """Search for this much work or this many descents. The front must stand still."""
        if len(self.front) == 0:
            raise ValueError("the lane has no plan to start from")
        cdef Solution* solution = &self.solution
        cdef DirectedProgress* progress = &self.progress
        cdef long long before, left = descents
        self.cursor = self.front.grid.size - 1 - self.number
        with nogil:
            if progress.walk.steps > 0:
                self.resume()
                bar(solution, &progress.walk)
            solution.work, self.walker.next_offer = 0, progress.owed - BURST
            relax(&self.walker, LEAST_URGENCY)
            while solution.work < work and left > 0 and not solution.halted:
                before = solution.work
                if progress.walk.steps == 0 and self.is_exploration_due():
                    self.explore()
                    left -= 1
                    progress.explored += solution.work - before
                    continue
                if progress.walk.steps == 0:
                    self.start_walk()
                    if solution.n_routes > 0 and sometimes(&self.rng, self.tuning.trials):
                        start_trial(solution, &progress.walk, &self.tuning, &self.rng)
                anneal(&self.walker, &progress.walk, &left, work)
                offer_last(&self.walker, &progress.walk)
                progress.walked += solution.work - before
                progress.on_cost += (solution.work - before) * progress.is_on_cost
            progress.owed = max(0, self.walker.next_offer + BURST - solution.work)
            if progress.walk.steps > 0:
                self.park()
            purge(&self.archive.grid)
        self.descents += descents - left

    def begin(self, tour):
        """Prepare one long walk from this plan, for cost or emissions alone."""
        unpack(&self.solution, integers(tour))
        self.progress.walk = plan_pursuit(&self.solution, &self.rng)
        memset(self.walker.urgency, 0, self.model.data.size * sizeof(double))

    def offer(self, tour):
        """Put the plan into the lane's archive if it is new."""
        unpack(&self.solution, integers(tour))
        offer(&self.front.grid, &self.archive.grid, &self.solution)

    def pursue(
        self, part, idle, long long work, long long descents, double hot, double cold, bint insist
    ):
        """Go on with the long walk on a tour or some of its routes, which change in place. It
        may use so many `idle` vehicles of each type, and cools between these temperatures.

        Unless it is to `insist` on serving everyone, it prices all unserved customers alike, so
        that it stops trading them and lowers the cost.
        """
        cdef Solution* solution = &self.solution
        cdef Walk* walk = &self.progress.walk
        cdef long long left = descents
        cdef double share
        cdef int* tour = integers(part)
        unpack_part(solution, tour, len(part))
        memcpy(solution.idle, integers(idle), self.model.data.n_vehicles * sizeof(int))
        with nogil:
            solution.work, self.walker.next_offer = 0, -BURST
            relax(&self.walker, LEAST_URGENCY if insist else MOST_URGENCY)
            while solution.work < work and left > 0 and not solution.halted:
                share = max(<double>solution.work / work, 1 - <double>left / descents)
                plan_stretch(solution, walk, hot * pow(cold / hot, share), tour, &self.rng)
                anneal(&self.walker, walk, &left, work)
            walk.steps = 0
            if solution.n_held == solution.data.n:
                offer(&self.front.grid, &self.archive.grid, solution)
            pack(solution, tour)
            purge(&self.archive.grid)
        self.descents += descents - left

    cdef int load(self, const Member* member) except -1 nogil:
        unpack(&self.solution, member.tour)
        if self.front.grid.straight:
            trust(&self.solution)
        return 0

    cdef inline bint is_cost_turn(self) noexcept nogil:
        """One lane in eight seeks the cheapest plan. Of fewer lanes, the first does so at times."""
        return (
            self.number % 8 == 0 and self.tuning.cost_lane and self.solution.data.chosen.cost
            and 8 * self.progress.on_cost <= self.count * self.progress.walked
        )

    cdef inline bint is_exploration_due(self) noexcept nogil:
        # On a small instance walks soon have nothing left to find, and stray plans remain.
        cdef double share = self.tuning.exploring * (1 + 5000.0 / self.solution.data.n ** 2)
        return not self.is_cost_turn() and self.progress.explored < share * self.progress.walked

    cdef int explore(self) except -1 nogil:
        """Explore the newest unexplored member or, failing that, wander from a random one."""
        cdef Grid* front = &self.front.grid
        cdef Objectives span = span_of(front), weights = Objectives(0, 0, 1 / span.equity)
        cdef double temperature = 0
        while self.cursor >= 0 and front.members[self.cursor].explored:
            self.cursor -= self.count
        if self.cursor >= 0:
            front.members[self.cursor].explored = True
            self.load(&front.members[self.cursor])
        else:
            self.load(&front.members[below(&self.rng, front.size)])
            kick(&self.solution, below(&self.rng, 3), &self.rng)
            temperature = self.tuning.wandering * pow(0.15, uniform(&self.rng))
            if not front.data.chosen.equity or chance(&self.rng, 0.5):
                weights = draw_weights(front.data, span, &self.rng)
        return offer_neighbours(
            &self.solution, front, &self.archive.grid, weights, temperature, &self.rng
        )

    cdef int start_walk(self) except -1 nogil:
        cdef Solution* solution = &self.solution
        cdef const Grid* front = &self.front.grid
        cdef double age = self.progress.walked / AGE_UNIT
        cdef const Member* start
        cdef Objectives weights
        self.progress.is_on_cost = self.is_cost_turn()
        if self.progress.is_on_cost:
            self.load(self.best_known(Objectives(1, 0, 0)))
            self.progress.walk = plan_cost_walk(
                solution, span_of(front), age, &self.tuning, &self.rng
            )
            return 0
        if chance(&self.rng, self.tuning.exposed_starts):
            start = exposed_member(front, &self.rng)
            weights = weights_for(front, start, &self.rng)
            solution.work += 12 * front.size
        else:
            weights = draw_weights(solution.data, span_of(front), &self.rng)
            start = self.best_known(weights)
        self.load(start)
        self.progress.walk = plan_walk(solution, weights, age, &self.tuning, &self.rng)
        return 0

    cdef const Member* best_known(self, Objectives weights) noexcept nogil:
        cdef const Member* shared = best_member(&self.front.grid, weights)
        self.solution.work += self.front.grid.size + self.archive.grid.size
        if self.archive.grid.size == 0 or self.archive.grid.unserved > self.front.grid.unserved:
            return shared
        cdef const Member* own = best_member(&self.archive.grid, weights)
        return own if weigh(weights, own.point) < weigh(weights, shared.point) else shared

    def snapshot(self):
        urgency = (<char*>self.walker.urgency)[:self.model.data.size * sizeof(double)]
        return dict(Lane.snapshot(self), progress=self.progress, urgency=urgency)

    def restore(self, dict snapshot):
        Lane.restore(self, snapshot)
        self.progress = snapshot["progress"]
        cdef bytes urgency = snapshot["urgency"]
        memcpy(self.walker.urgency, <char*>urgency, self.model.data.size * sizeof(double))
