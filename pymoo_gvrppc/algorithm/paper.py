"""The published algorithm: independent searches, merged by dominance (section 8)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from pymoo_gvrppc import _core
from pymoo_gvrppc.algorithm.search import Limits, Search
from pymoo_gvrppc.checks import real_number, whole_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.encoding import Rows

N_SEARCHES = 2
_LANE_WORK = 25_000_000  # a generation; about 25 ms


@dataclass(frozen=True)
class PaperSettings:
    """The parameters of the paper's section 9."""

    depth_factor: int | None = None
    max_beta: int = 20
    perturbation_factor: float = 0.5

    def __post_init__(self) -> None:
        if self.depth_factor is not None:
            whole_number("depth_factor", self.depth_factor, 1, 10**9)
        whole_number("max_beta", self.max_beta, 1, 10**9)
        if real_number("perturbation_factor", self.perturbation_factor) > 1:
            raise InputError(
                f"perturbation_factor is a share of the routes, so at most 1, "
                f"not {self.perturbation_factor}"
            )

    def iterations(self, n_customers: int) -> int:
        """Return the outer iterations of one search."""
        return 100 * int(self.depth_factor or (4 if n_customers <= 50 else 2))


class PaperSearch(Search[_core.PaperLane]):
    """Each lane keeps its own archive. The merged one only reports, and steers nothing."""

    def __init__(self, problem: GVRPPCWE, seeds: Sequence[int], settings: PaperSettings) -> None:
        self.settings = settings
        super().__init__(problem, seeds)

    def _new_lane(self, number: int, seed: int) -> _core.PaperLane:
        return _core.PaperLane(
            self.archive.model, seed, self.settings.max_beta, self.settings.perturbation_factor
        )

    @property
    def iterations(self) -> int:
        """The outer iterations that all lanes have finished, together."""
        return sum(lane.iterations for lane in self.lanes)

    def add(self, rows: Rows) -> None:
        # Plans that come back from `ask` would otherwise leak from one search into the others.
        members = np.arange(len(self.archive), dtype=np.intp)
        known = {row.tobytes() for row in self.archive.rows(members)}
        rows = rows[[row.tobytes() not in known for row in rows]]
        super().add(rows)
        for lane in self.lanes:
            lane.archive.add_rows(rows)

    def start(self, limits: Limits) -> None:
        super().start(limits)
        for lane in self.lanes:
            lane.archive.absorb([self.archive], drain=False)

    def advance(self, limits: Limits) -> None:
        shares, last = self._shares(limits), limits.iterations
        self._run([partial(lane.run, _LANE_WORK, share, last) for lane, share in shares], limits)

    def _gather(self) -> None:
        self.archive.absorb([lane.archive for lane in self.lanes], drain=False)
        for lane in self.lanes:
            lane.report(self.archive)
