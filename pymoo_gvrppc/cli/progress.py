"""The progress bar."""

import sys

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from pymoo_gvrppc.cli.report import counted


class Progress:
    """One line on a terminal's standard error, gone after `close`. Elsewhere, nothing."""

    def __init__(self, *, knows_share: bool) -> None:
        bar = "{percentage:3.0f}%|{bar:20}| " if knows_share else ""
        self._bar = tqdm(
            total=1.0,
            bar_format="Searching " + bar + "{elapsed}{postfix}",
            disable=sys.stderr is None or not sys.stderr.isatty(),
            leave=False,
            miniters=0,
            mininterval=0.2,
            dynamic_ncols=True,
        )

    def update(self, F: NDArray[np.float64], share: float = 0.0) -> None:
        """Show the feasible plans so far and the share of the budget that is used."""
        state = "no plan serves everyone yet"
        if len(F):
            state = f"{counted(len(F), 'plan')}, lowest cost {F[:, 0].min():.7g}"
        self._bar.set_postfix_str(state, refresh=False)
        self._bar.n = min(share, 1.0)
        self._bar.update(0)

    def close(self) -> None:
        """Clear the line."""
        self._bar.close()
