"""The study's pictures: the stability box plot and the appendix's fronts."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from pymoo_gvrppc.study.measures import MEASURES, best_of, samples_of
from pymoo_gvrppc.study.tables import ByVariant
from pymoo_gvrppc.visualization import TradeOff
from pymoo_gvrppc.visualization.picture import style_axes


def draw_fronts(name: str, by_variant: ByVariant, path: Path) -> None:
    """Each variant's best front, side by side on the same scales."""
    figure, panels = _figure(len(by_variant), share_x=True)
    fronts = {variant: best_of(runs)[0].F for variant, runs in by_variant.items()}
    highest = max(F[:, 2].max() for F in fronts.values())
    for ax, (variant, F) in zip(panels, fronts.items(), strict=True):
        title = f"{name}, {variant}: {len(F):,} plans"
        TradeOff(ax=ax, title=title).add(F, vmin=0, vmax=highest).do()
    figure.savefig(path, dpi=80)


def draw_stability(name: str, by_variant: ByVariant, path: Path) -> None:
    """A box for each measure, divided by its mean so that all fit one axis."""
    figure, panels = _figure(len(by_variant), share_x=False)
    for ax, (variant, runs) in zip(panels, by_variant.items(), strict=True):
        defined = [sample[np.isfinite(sample)] for sample in samples_of(runs)]
        ax.boxplot([sample / sample.mean() if sample.any() else [] for sample in defined])
        ax.set_xticks(range(1, len(MEASURES) + 1), MEASURES)
        ax.set_title(f"{name}, {variant}: {len(runs)} runs")
        style_axes(ax, "", "value / mean")
    figure.savefig(path, dpi=80)


def _figure(n_panels: int, share_x: bool) -> tuple[Figure, np.ndarray]:
    figure = Figure(figsize=(5.5 * n_panels, 4), layout="constrained")
    return figure, figure.subplots(1, n_panels, sharex=share_x, sharey=True, squeeze=False)[0]
