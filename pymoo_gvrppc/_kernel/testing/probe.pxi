# Single steps of the kernel, so that tests can hold each against a plain evaluation.

cimport cython
from ._kernel.local.neighbourhood cimport MAX_MOVES, MAX_NEAR, list_moves
from ._kernel.paper.inter cimport InterOperator, find_dominating_move
from ._kernel.paper.intra cimport IntraOperator, improve_routes
from ._kernel.paper.perturbation cimport perturb
from ._kernel.paper.rvns cimport rvns
from ._kernel.plans.encoding cimport decode
from ._kernel.plans.moves cimport (
    Block,
    Move,
    Outcome,
    apply_move,
    loads_fit,
    objectives_after,
    price,
)
from ._kernel.plans.objectives cimport Objectives, Ranking, Summary, rank_routes, summarise
from ._kernel.plans.routes cimport Route, roll_back, spare


@cython.final
cdef class Probe(Lane):
    """Holds one plan. Each step returns the routes it leads to, and is then undone."""

    def __init__(self, model, seed, const int[::1] row):
        decode(&self.solution, &row[0], row.shape[0])

    def move(self, tuple first, tuple second, bint reverse):
        """Trade two blocks, each (a customer of the route or an empty route's fleet, start, size).

        Return whether the loads fit, the predicted objectives, and the routes.
        """
        cdef Move move = Move(self.block(first), self.block(second), reverse)
        return loads_fit(self.solution.data, &move), *self.try_out(&move)

    def neighbours(self, int customer):
        """Return the predicted objectives and the routes of each move listed for the customer."""
        cdef Move moves[MAX_MOVES]
        cdef int index, count = list_moves(&self.solution, self.known(customer), MAX_NEAR, moves)
        return [self.try_out(&moves[index]) for index in range(count)]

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
        if not 1 <= customer <= self.model.data.n:
            raise IndexError(customer)
        return customer

    cdef Block block(self, tuple named) except *:
        cdef Route* route
        owner, start, size = named
        if isinstance(owner, str):
            route = spare(&self.solution, owner == "private")
        else:
            route = self.solution.route_of[self.known(owner)]
        if start < 1 or size < 0 or start + size > route.size + 1:
            raise IndexError(named)
        return Block(route, start, size)

    cdef tuple try_out(self, const Move* move):
        cdef Summary now = summarise(&self.solution)
        cdef Ranking ranking = rank_routes(&self.solution)
        cdef Outcome outcome = price(self.solution.data, move)
        cdef Objectives point = objectives_after(&self.solution, &now, &ranking, move, &outcome)
        apply_move(&self.solution, move)
        return (point.cost, point.emissions, point.equity), self.undo()

    cdef list undo(self):
        routes = [route[:2] for route in routes_of(&self.solution)]
        roll_back(&self.solution)
        return routes
