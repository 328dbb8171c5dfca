"""What `verbose=True` and `progress=True` show."""

import math
import time
from typing import Any

from pymoo.util.display.column import Column
from pymoo.util.display.display import Display
from pymoo.util.display.output import Output

from pymoo_gvrppc.plan import OBJECTIVE_NAMES


class FrontOutput(Output):
    """The front's size and its best value of each objective; indicators would be too slow."""

    def __init__(self) -> None:
        super().__init__()
        self.n_eval.width = 10
        self.seconds = Column("seconds", width=8)
        self.n_plans = Column("n_nds", width=6)
        self.best = [Column(f"min {name}") for name in OBJECTIVE_NAMES]
        self.unserved = Column("unserved", width=8)

    def initialize(self, algorithm: Any) -> None:
        problem = algorithm.problem
        self.columns += [self.seconds, self.n_plans]
        self.columns += [self.unserved] * problem._may_leave_unserved
        self.columns += [self.best[column] for column in problem._spec.columns]

    def update(self, algorithm: Any) -> None:
        super().update(algorithm)
        archive = algorithm._search.archive
        F = archive.objectives()
        self.unserved.set(archive.unserved)
        self.seconds.set(f"{time.time() - algorithm.start_time:.2f}")
        self.n_plans.set(min(len(F), algorithm.max_front or len(F)))
        for column, best in zip(self.best, F.min(axis=0, initial=math.inf), strict=True):
            column.set(None if archive.unserved else f"{best:.7g}")


class CopyableDisplay(Display):
    """A running progress bar cannot be copied or pickled, so copies go without."""

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "progress": None}
