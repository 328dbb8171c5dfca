"""Which plans a page takes first, in case it has no room for all."""

from collections.abc import Iterator

import numpy as np

from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.front.objective_space import ideal_and_span
from pymoo_gvrppc.plan import OBJECTIVE_NAMES
from pymoo_gvrppc.shortlist import PREFERENCES, rows_for_premiums


def rows_by_importance(front: Front, first: int) -> Iterator[int]:
    """Every row once: `first`, those that reports name, then always the one in the widest gap.

    So the rows up to any point are spread over the whole front.
    """
    named = [
        first,
        *(choose_index(front, name) for name in PREFERENCES),
        *rows_for_premiums(front, "emissions"),
        *rows_for_premiums(front, "equity"),
    ]
    waiting = list(dict.fromkeys(named))
    figures = front.columns(OBJECTIVE_NAMES)
    axes = np.ascontiguousarray((figures / ideal_and_span(figures)[1]).T)
    gaps = np.full(len(figures), np.inf)
    for _ in figures:
        row = waiting.pop(0) if waiting else int(gaps.argmax())
        yield row
        gaps = np.minimum(gaps, ((axes - axes[:, [row]]) ** 2).sum(axis=0))
        gaps[row] = -1
