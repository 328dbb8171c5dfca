"""How far a walk for one objective has cooled, generation by generation."""

import math
from dataclasses import dataclass

from pymoo_gvrppc.algorithm.search import Limits

_FIRST_ROUND = 40  # generations
_SHORT_BUDGET = 10 * _FIRST_ROUND


@dataclass
class Cooling:
    """One slow cooling over the whole budget gives the best plan, but only at its end.

    So a long budget gets a quick round first, for whoever stops the run early. Without a budget,
    each round is twice as long as the last.
    """

    rounds: int = 0
    generations: int = 0  # of this round
    begun_at: float = 0.0  # the share of the budget that was spent when this round began

    def next(self, limits: Limits) -> tuple[float, float, bool]:
        """Return the round's share at the start and end of a generation, and if it is the first."""
        if self.generations >= self._length(limits):
            self.rounds, self.generations = self.rounds + 1, 0
        if self.generations == 0:
            self.begun_at = min(limits.spent, 0.99)
        self.generations += 1
        if (length := self._length(limits)) < math.inf:
            start, step = (self.generations - 1) / length, 1 / length
        else:
            left = 1 - self.begun_at
            start, step = (limits.spent - self.begun_at) / left, 1 / (limits.generations * left)
        return min(start, 1.0), min(start + step, 1.0), self.generations == 1

    def _length(self, limits: Limits) -> float:
        is_first_of_many = self.rounds == 0 and limits.generations > _SHORT_BUDGET
        if is_first_of_many or limits.generations == math.inf:
            return _FIRST_ROUND * 2**self.rounds
        return math.inf
