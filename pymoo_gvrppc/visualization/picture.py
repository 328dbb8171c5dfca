"""What the pictures share: pymoo's `Plot` protocol, checked options and literal text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from pymoo.core.plot import Plot, get_parameter_with_options

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.visualization.fonts import can_draw, use_fonts_with_the_letters

INK = "#222222"
_OPTIONS = ("ax", "close_on_destroy", "cmap", "fig", "figsize", "legend", "tight_layout", "title")


class Picture(Plot):
    """A `Plot` that refuses unknown options, draws into a given `ax`, and redraws after `add`."""

    # `Plot.__del__` reads this even when the constructor refused its arguments.
    fig: Any = None
    ax: Any

    def __init__(self, options: dict[str, Any], **defaults: Any) -> None:
        for name in options:
            if name not in _OPTIONS:
                known = ", ".join(_OPTIONS)
                raise InputError(f"{type(self).__name__} has no option {name!r}; it takes {known}")
        self._owns_figure = options.get("ax") is None
        if not self._owns_figure:
            defaults |= {"fig": options["ax"].figure, "close_on_destroy": False}
        # pymoo's constructor changes the font of every later plot in the process.
        with plt.rc_context():
            super().__init__(**{"legend": True, **defaults, **options})
        self._drawn = False

    def do(self) -> Picture:
        """Draw what was added. `show` and `save` do so when needed."""
        if not self.to_plot:
            raise InputError(f"{type(self).__name__} has nothing to draw; call add() first")
        if self._owns_figure:
            if self.ax is not None:
                plt.close(self.fig)
                self.fig = None
            if self.fig is None:
                self.fig = plt.figure(figsize=self.figsize or self._size(), layout="constrained")
            self.ax = self._make_axes()
        self._do()
        title, style = get_parameter_with_options(self.title)
        if title:
            self._draw_title(printable(title), {"parse_math": False, **style})
        use_fonts_with_the_letters(self.fig if self._owns_figure else self.ax)
        if self.tight_layout:
            self.fig.tight_layout()
        self._drawn = True
        return self

    def plot_if_not_done_yet(self) -> None:
        if not self._drawn or self.ax is None:
            self.do()

    def _size(self) -> tuple[float, float]:
        return 8.0, 5.5

    def _make_axes(self) -> Any:
        return self.fig.subplots()

    def _draw_title(self, title: str, style: dict[str, Any]) -> None:
        self.ax.set_title(title, **style)

    def _colours(self, count: int) -> list[Any]:
        """Colours from `cmap`: a palette's in turn, or evenly along a gradient."""
        if self.cmap.N <= 20:
            return [self.cmap(number % self.cmap.N) for number in range(count)]
        return [self.cmap(number / count) for number in range(count)]

    def _append(self, item: Any, style: dict[str, Any]) -> None:
        self.to_plot.append((item, style))
        self._drawn = False

    def _draw_legend(
        self, ax: Axes, entries: Sequence[tuple[Artist, object]], **defaults: Any
    ) -> Legend | None:
        """Show the entries that have a label, unless the user turned the legend off."""
        wanted, style = get_parameter_with_options(self.legend)
        labelled = [(handle, label) for handle, label in entries if label is not None]
        if not wanted or not labelled:
            return None
        # Texts are set afterwards because matplotlib drops a label with a leading underscore.
        handles, placeholders = [handle for handle, _ in labelled], ["-"] * len(labelled)
        legend = ax.legend(handles, placeholders, **{"frameon": False, **defaults, **style})
        for text, (_, label) in zip(legend.get_texts(), labelled, strict=True):
            text.set(text=printable(label), parse_math=False)
        return legend


def printable(text: object) -> str:
    """`text` without control characters, which no font draws and SVG cannot hold."""
    return "".join(char if char.isprintable() or char == "\n" else " " for char in str(text))


def shortened(name: str, length: int, stand_in: str) -> str:
    """A user's name on one line of at most `length` characters; `stand_in` if no font has it."""
    line = printable(name).replace("\n", " ")
    line = line if len(line) <= length else f"{line[: length - 1]}…"
    return line if can_draw(line) else stand_in


def rounded(value: float, digits: int = 4) -> str:
    """So many significant digits, but all those before the decimal point."""
    if abs(value) >= 10 ** (digits - 1):
        return f"{value:,.0f}"
    # Adding zero turns the -0 that noise may round to into 0.
    whole, point, decimals = np.format_float_positional(
        round(value, 12) + 0.0, precision=digits, fractional=False, trim="-"
    ).partition(".")
    return f"{float(whole):,.0f}{point}{decimals}"


def style_axes(ax: Axes, x_label: str, y_label: str) -> None:
    """Name the axes and keep the frame light."""
    ax.set_xlabel(printable(x_label), parse_math=False)
    ax.set_ylabel(printable(y_label), parse_math=False)
    ax.spines[["top", "right"]].set_visible(False)
    ax.grid(color="#e8e8e8", linewidth=0.7)
    ax.set_axisbelow(True)
