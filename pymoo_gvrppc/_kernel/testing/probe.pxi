# Single steps of the kernel, so that tests can hold each against a plain evaluation.

cimport cython
from ._kernel.local.direction cimport Direction
from ._kernel.local.insertion cimport Place, scan
from ._kernel.local.neighbourhood cimport MAX_MOVES, MAX_NEAR, list_moves
from ._kernel.paper.inter cimport InterOperator, find_dominating_move
from ._kernel.paper.intra cimport IntraOperator, improve_routes
from ._kernel.paper.perturbation cimport perturb
from ._kernel.paper.rvns cimport rvns
from ._kernel.plans.blocks cimport Block, Move
from ._kernel.plans.encoding cimport decode
from ._kernel.plans.forecast cimport forecast
from ._kernel.plans.model cimport Objectives
from ._kernel.plans.moves cimport apply_move
from ._kernel.plans.objectives cimport Ranking, Summary, rank_routes, summarise
from ._kernel.plans.pricing cimport is_feasible
from ._kernel.plans.routes cimport roll_back, spare, unroute
from ._kernel.plans.solution cimport Route
from ._kernel.support.arrays cimport integers


@cython.final
cdef class Probe(Lane):
    """Holds one plan. Each step returns the routes it leads to, and is then undone."""

    def __init__(self, model, seed, row):
        decode(&self.solution, integers(row), len(row))

    def move(self, tuple first, tuple second, bint reverse):
        """Trade two blocks, each (route, start, size). Return whether both routes fit, the
        predicted objectives, and the routes.

        A route is one of its customers, or -1 - its vehicle's number if it is empty.
        """
        cdef Move move = Move(self.block(first), self.block(second), reverse)
        return self.try_out(&move)

    def neighbours(self, int customer):
        """Return what `move` does for each move listed for the customer."""
        cdef Move moves[MAX_MOVES]
        cdef int index, count = list_moves(&self.solution, self.known(customer), MAX_NEAR, moves)
        return [self.try_out(&moves[index]) for index in range(count)]

    def best_place(self, int customer, int host, Direction direction):
        """Unroute the customer, and return the score of its best place in the host's route."""
        cdef Route* source = self.solution.route_of[self.known(customer)]
        cdef Route* route = self.solution.route_of[self.known(host)]
        cdef Place best = Place(float("inf"), NULL, 0, NULL)
        if source == NULL or route == NULL or source == route:
            raise IndexError(customer)
        unroute(&self.solution, source, self.solution.position_of[customer], 1)
        if self.model.data.demands[customer] <= route.space:
            scan(&self.solution, &route, 1, &direction, customer, &best)
        roll_back(&self.solution)
        return best.score

    def inter_route_step(self, InterOperator kind):
        cdef Summary now = summarise(&self.solution)
        cdef Move move
        if find_dominating_move(&self.solution, &now, kind, &move):
            apply_move(&self.solution, &move)
        return self.undo()

    def intra_route_step(self, IntraOperator kind):
        improve_routes(&self.solution, kind)
        return self.undo()

    def rvns(self):
        rvns(&self.solution, &self.rng)
        return self.undo()

    def perturb(self, double share):
        perturb(&self.solution, share, &self.rng)
        return self.undo()

    cdef int known(self, int customer) except -1:
        if not self.model.data.first <= customer < self.model.data.size:
            raise IndexError(customer)
        return customer

    cdef Block block(self, tuple named) except *:
        cdef Route* route
        owner, start, size = named
        if -self.model.data.n_vehicles <= owner < 0:
            route = spare(&self.solution, &self.model.data.vehicles[-1 - owner])
        else:
            route = self.solution.route_of[self.known(owner)]
        if route == NULL or start < 1 or size < 0 or start + size > route.size + 1:
            raise IndexError(named)
        return Block(route, start, size)

    cdef tuple try_out(self, const Move* move):
        cdef Summary now = summarise(&self.solution)
        cdef Ranking ranking = rank_routes(&self.solution)
        cdef bint fits = is_feasible(self.solution.data, move)
        cdef Objectives point
        forecast(&self.solution, &now, &ranking, move, 1, &point)
        apply_move(&self.solution, move)
        return fits, (point.cost, point.emissions, point.equity), self.undo()

    cdef list undo(self):
        routes = [route[:2] for route in routes_of(&self.solution)]
        roll_back(&self.solution)
        return routes
