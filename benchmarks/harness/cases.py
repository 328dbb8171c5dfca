"""The CVRPLIB problems, their reference fronts, and scores against those."""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.front.objective_space import joined_front
from pymoo_gvrppc.indicators import HypervolumeRatio
from pymoo_gvrppc.io.cvrplib import PAPER_INSTANCES, fetch_instance
from pymoo_gvrppc.problem import GVRPPCWE

Points = NDArray[np.float64]

_FRONTS = Path(__file__).parents[1] / "fronts"
WITH_REFERENCE = [name for name in PAPER_INSTANCES if (_FRONTS / f"{name}.csv").exists()]
WITHOUT_REFERENCE = [name for name in PAPER_INSTANCES if name not in WITH_REFERENCE]


def problem_named(name: str) -> GVRPPCWE:
    """The default model of a CVRPLIB instance."""
    return GVRPPCWE(fetch_instance(name))


def reference_front(name: str) -> Points:
    """The objectives of an instance's reference front."""
    return np.loadtxt(_FRONTS / f"{name}.csv", delimiter=",", skiprows=1)


@cache
def reference_ratio(name: str) -> HypervolumeRatio:
    """The hypervolume ratio against an instance's reference front."""
    return HypervolumeRatio(reference_front(name))


def joined_ratio(fronts: list[Points]) -> HypervolumeRatio:
    """The hypervolume ratio against the non-dominated points of all `fronts`."""
    return HypervolumeRatio(joined_front(fronts))
