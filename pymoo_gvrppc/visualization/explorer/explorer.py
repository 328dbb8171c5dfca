"""A front as one self-contained web page."""

import html
import os
from functools import cached_property
from typing import Any

from pymoo_gvrppc.checks import whole_number
from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import as_front
from pymoo_gvrppc.front.objective_space import as_points
from pymoo_gvrppc.io.atomic import write_text
from pymoo_gvrppc.visualization.explorer.document import frame
from pymoo_gvrppc.visualization.explorer.packing import packed
from pymoo_gvrppc.visualization.explorer.records import PlanRecords
from pymoo_gvrppc.visualization.explorer.selection import rows_by_importance
from pymoo_gvrppc.visualization.explorer.setting import setting_of

# Small enough for an e-mail attachment.
_MAX_BYTES = 15_000_000


class Explorer:
    """A page on which to compare a front's plans, download their routes and print drivers' sheets.

    `front` is a result or a loaded front. The page opens at the `plan` of this number, counted
    from 1, or else at the compromise. It is one file that needs no network, and it shows itself
    in a notebook. A front that would not fit in 15 MB is thinned, and the page says so.
    """

    def __init__(self, front: Any, *, plan: int | None = None) -> None:
        self._front = as_front(front)
        if len(self._front.X) == 0:
            raise InputError("the front holds no plans")
        as_points("the front", self._front.F)
        if plan is None:
            self._first_row = choose_index(self._front)
        else:
            self._first_row = whole_number("plan", plan, 1, len(self._front.X)) - 1

    def save(self, path: str | os.PathLike[str]) -> "Explorer":
        """Write the page to `path`, replacing any file there in one step."""
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"path must be a file name, not {type(path).__name__}")
        write_text(path, self._pieces)
        return self

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and keys apart from the notebook's.
        return (
            '<iframe title="Plans" sandbox="allow-scripts allow-downloads allow-modals" '
            'style="width: 100%; height: 820px; border: 0" '
            f'srcdoc="{html.escape("".join(self._pieces))}"></iframe>'
        )

    @cached_property
    def _pieces(self) -> tuple[str, str, str]:
        before, after = frame()
        room = _MAX_BYTES - len(before.encode()) - len(after.encode())
        plans = map(PlanRecords(self._front).of, rows_by_importance(self._front, self._first_row))
        return before, packed(setting_of(self._front, self._first_row), plans, room), after
