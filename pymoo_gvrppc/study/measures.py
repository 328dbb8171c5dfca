"""From runs to the figures of the paper's tables. A figure that is undefined is NaN."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import stats

from pymoo_gvrppc.checks import TOLERANCE
from pymoo_gvrppc.front.objective_space import Points, joined_front
from pymoo_gvrppc.indicators import HypervolumeRatio, NormalizedHypervolume, Spacing, Spread
from pymoo_gvrppc.study.runs import Run

MEASURES = ("time", "hypervolume", "spacing", "spread")
# The sample kurtosis is undefined for fewer.
MIN_STABILITY_RUNS = 4


@dataclass(frozen=True)
class Figures:
    """One row of Table 2 or 3."""

    seconds: float
    hypervolume: float
    spacing: float
    spread: float
    nadir: tuple[float, ...]


@dataclass(frozen=True)
class Stability:
    """Table 1: each statistic for each of `MEASURES`."""

    variation: tuple[float, ...]
    skewness: tuple[float, ...]
    kurtosis: tuple[float, ...]


def figures_of(runs: Sequence[Run]) -> list[Figures]:
    """Measure each run as the paper does: against the joined front of them all."""
    joined = joined_front(run.F for run in runs)
    nadir = joined.max(axis=0)
    return [
        Figures(
            seconds=run.seconds,
            hypervolume=NormalizedHypervolume(nadir)(run.F) if nadir.all() else math.nan,
            spacing=Spacing()(run.F) if len(run.F) > 1 else math.nan,
            spread=Spread(joined)(run.F) if len(run.F) > len(nadir) else math.nan,
            nadir=tuple(nadir.tolist()),
        )
        for run in runs
    ]


def best_of(runs: Sequence[Run]) -> tuple[Run, Figures]:
    """The run with the highest hypervolume, and its figures."""
    return max(zip(runs, figures_of(runs), strict=True), key=lambda pair: pair[1].hypervolume)


def ratios_of(runs: Mapping[str, Sequence[Run]]) -> dict[str, list[float]]:
    """Each run's hypervolume ratio to the joined front of all variants, by variant."""
    ratio = HypervolumeRatio(joined_front(run.F for own in runs.values() for run in own))
    return {variant: [ratio(run.F) for run in own] for variant, own in runs.items()}


def samples_of(runs: Sequence[Run]) -> Points:
    """One row for each of `MEASURES`, one column a run."""
    return np.array([(f.seconds, f.hypervolume, f.spacing, f.spread) for f in figures_of(runs)]).T


def stability_of(samples: Points) -> Stability:
    """Coefficient of variation, and skewness and excess kurtosis over their standard errors."""
    return Stability(*zip(*map(_statistics, samples), strict=True))


def _statistics(sample: Points) -> tuple[float, float, float]:
    if np.ptp(sample) <= TOLERANCE * sample.max():
        return 0.0, math.nan, math.nan
    return (
        sample.std(ddof=1) / sample.mean(),
        stats.skew(sample, bias=False) / math.sqrt(6 / len(sample)),
        stats.kurtosis(sample, bias=False) / math.sqrt(24 / len(sample)),
    )
