"""The bundled exact front, and the test of whether a problem is the one it belongs to."""

import hashlib
import math
from importlib.resources import files

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.problem.specification import Specification
from pymoo_gvrppc.vehicle import capacities_of

# CVRPLIB's P-n16-k8 under the default model. The front comes from dynamic programming over
# customer subsets and is stored to ten significant digits.
_FILE = "exact-front-P-n16-k8.csv"
_DIGEST = "c22b5ada3ed5e3d05efe5ccef8a874a5f8c917581efaf86cf0b3b4206f65faf9"


def exact_front(spec: Specification) -> NDArray[np.float64] | None:
    """Return the objectives of the problem's Pareto front, or None if it is not bundled."""
    matches = (
        not spec.beyond_the_paper()
        and (spec.instance.n_customers, spec.n_private, spec.carrier_penalty) == (15, 5, 2)
        and spec.emissions == EmissionModel.paper(capacities_of(spec.vehicles[0].capacity)[0])
        and (spec.equity, spec.max_route_length) == ("range", math.inf)
        and content_digest(spec.instance) == _DIGEST  # last, as it needs the distances
    )
    if not matches:
        return None
    with files("pymoo_gvrppc.problem").joinpath(_FILE).open(encoding="utf-8") as lines:
        return np.loadtxt(lines, delimiter=",", skiprows=1)


def content_digest(instance: Instance) -> str:
    """SHA-256 of capacity, demands and distances. Names, ids and coordinates change no front."""
    digest = hashlib.sha256()
    for row in ([instance.capacity], instance.demands, *instance.distances):
        digest.update(np.asarray(row, dtype="<f8").tobytes())
    return digest.hexdigest()
