"""The course of a search for one objective: which stage it is in, and how far that has cooled."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from pymoo_gvrppc.algorithm.search import Limits

_FIRST_ROUND = 40  # generations
_SHORT_BUDGET = 10 * _FIRST_ROUND
_COLD = 0.04  # Temperatures are in typical scores of an arc.
_AMPLE_EFFORT = 300  # steps for each customer


class Stage(NamedTuple):
    """One long walk from the temperature `hot` or, without one, many trials of other vehicles."""

    until: float  # the share of a round at which it ends
    hot: float | None


SERVING = (Stage(1.0, 0.7),)
ONE_WALK = (Stage(1.0, 1.8),)
# Which vehicles a hot walk prefers says little of a cold one, so trials settle that.
WITH_TRIALS = (Stage(0.65, 1.5), Stage(0.85, None), Stage(1.0, 0.2))


class Leg(NamedTuple):
    """What one generation does."""

    stage: Stage
    is_first: bool
    start: float  # the shares of the stage at which it starts and ends
    end: float
    effort: float  # the steps for each customer that the round is likely to get

    def temperatures(self) -> list[float]:
        """At its start and at its end."""
        assert self.stage.hot is not None
        # A plan that is shaken up needs many steps to settle again.
        hot = max(self.stage.hot * math.sqrt(min(1, self.effort / _AMPLE_EFFORT)), _COLD)
        return [hot * (_COLD / hot) ** share for share in (self.start, self.end)]


@dataclass
class Pursuit:
    """One slow cooling over the whole budget gives the best plan, but only at its end.

    So a long budget gets a quick round first, for whoever stops the run early. Without a budget,
    each round is twice as long as the last.
    """

    rounds: int = 0
    generations: int = 0  # of this round
    begun_at: float = 0.0  # the share of the budget that was spent when this round began
    effort_before: float = 0.0
    stage: Stage | None = None

    def next_leg(self, limits: Limits, stages: tuple[Stage, ...], effort: float) -> Leg:
        """Count a generation, and say what it does. `effort` is the steps so far, a customer."""
        start, step = self._advance(limits)
        if self.generations == 1:
            self.effort_before = effort
        effort = (effort - self.effort_before) / max(start, 1e-9)
        number = min(sum(stage.until <= start for stage in stages), len(stages) - 1)
        stage, begins = stages[number], stages[number - 1].until if number else 0.0
        is_first, self.stage = self.generations == 1 or stage != self.stage, stage
        shares = ((share - begins) / (stage.until - begins) for share in (start, start + step))
        first, last = (min(share, 1.0) for share in shares)
        return Leg(stage, is_first, first, last, effort)

    def _advance(self, limits: Limits) -> tuple[float, float]:
        """Return the share of the round that is over, and the share that a generation takes."""
        if self.generations >= self._length(limits):
            self.rounds, self.generations = self.rounds + 1, 0
        if self.generations == 0:
            self.begun_at = min(limits.spent, 0.99)
        self.generations += 1
        if (length := self._length(limits)) < math.inf:
            return (self.generations - 1) / length, 1 / length
        left = 1 - self.begun_at
        return (limits.spent - self.begun_at) / left, 1 / (limits.generations * left)

    def _length(self, limits: Limits) -> float:
        is_first_of_many = self.rounds == 0 and limits.generations > _SHORT_BUDGET
        if is_first_of_many or limits.generations == math.inf:
            return _FIRST_ROUND * 2**self.rounds
        return math.inf
