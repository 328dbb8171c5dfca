"""Giving nodes their distances and travel times, each in a known unit where that can be had."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from pymoo_gvrppc.errors import InputError, needing_memory
from pymoo_gvrppc.instance.metrics import METRICS, Floats
from pymoo_gvrppc.instance.units import KM_PER_UNIT, MINUTES_PER_UNIT
from pymoo_gvrppc.io.matrix import MatrixFile
from pymoo_gvrppc.io.matrix.entries import Matrix
from pymoo_gvrppc.io.matrix.plausibility import doubt_distances
from pymoo_gvrppc.io.nodes import Nodes
from pymoo_gvrppc.io.remarks import Remarks, option
from pymoo_gvrppc.io.request import Request, spelt
from pymoo_gvrppc.io.sheets.source import opened

_PLAUSIBLE_KM_PER_HOUR = (3, 200)


class Travel:
    """The matrix files of a request. They are opened first, since they may hold travel times."""

    def __init__(self, request: Request, remarks: Remarks) -> None:
        self._request, self._remarks = request, remarks
        self._files: dict[Path, MatrixFile] = {}
        for path in dict.fromkeys(filter(None, (request.matrix, request.durations))):
            with remarks.about(path), opened(path, is_matrix=True) as (_, content):
                self._files[path] = MatrixFile(content)
        self._sources = {"distance": request.matrix, "duration": request.durations}
        if (
            request.matrix
            and request.matrix == request.durations
            and not self._files[request.matrix].kinds
        ):
            with remarks.about(request.matrix):
                raise InputError(
                    "it holds one matrix, which cannot be both distances and travel times"
                )
        if request.matrix and request.durations is None and request.speed is None:
            has_times = "duration" in self._files[request.matrix].kinds
            self._sources["duration"] = request.matrix if has_times else None

    @property
    def is_timed(self) -> bool:
        """Whether there will be travel times in minutes."""
        return self._request.speed is not None or self._sources["duration"] is not None

    def apply(self, nodes: Nodes) -> Nodes:
        """`nodes` with the matrices and the speed that were asked for."""
        matrices = self._matrices(nodes)
        if "distance" in matrices:
            nodes = replace(nodes, distances=matrices["distance"].values, rounding="none")
        unit = self._distance_unit(nodes, matrices.get("distance"))
        if self._request.matrix is not None:
            distances = matrices["distance"]
            with self._remarks.about(self._request.matrix):
                assumed = None if distances.unit else unit
                doubt_distances(distances.values, assumed, nodes, self._remarks)
        nodes = replace(
            nodes, units=replace(nodes.units, distance=unit, time="min" if self.is_timed else None)
        )
        if "duration" in matrices:
            return replace(
                nodes, durations=self._minutes(matrices["duration"], nodes), time_per_distance=1.0
            )
        if (speed := self._request.speed) is None:
            return nodes
        if unit is None:
            raise InputError(
                f"a speed in km/h needs the unit of the distances; say whether it is km, m or mi, "
                f"as in {option('distance_unit', 'km')}"
            )
        return replace(nodes, durations=None, time_per_distance=60 * KM_PER_UNIT[unit] / speed)

    def _matrices(self, nodes: Nodes) -> dict[str, Matrix]:
        matrices: dict[str, Matrix] = {}
        for path, file in self._files.items():
            kinds = [kind for kind, source in self._sources.items() if source == path]
            size = len(nodes.ids)
            # The entries as read, as sorted, and as the instance keeps them.
            needed = 3 * 8 * size**2 * len(kinds)
            with (
                self._remarks.about(path),
                needing_memory(needed, f"reading a matrix of {size:,} stops"),
            ):
                matrices |= file.read(kinds, nodes, self._remarks)
                if "distance" in file.kinds and self._request.matrix is None:
                    self._remarks.doubt(
                        "only its travel times are used, with distances as the crow flies; "
                        f"to use its distances too, give it as {spelt('matrix')}"
                    )
        return matrices

    def _distance_unit(self, nodes: Nodes, matrix: Matrix | None) -> str | None:
        given = self._request.distance_unit
        if matrix is not None and self._request.matrix is not None:
            usual = self._files[self._request.matrix].usual_units.get("distance")
            return _agreed("distance_unit", given, matrix.unit, "the matrix's distances") or usual
        if nodes.distances is None and nodes.metric in ("haversine", "geo"):
            return _agreed("distance_unit", given, "km", "distances from latitude and longitude")
        return given or nodes.units.distance

    def _minutes(self, matrix: Matrix, nodes: Nodes) -> Floats:
        stated = _agreed(
            "duration_unit", self._request.duration_unit, matrix.unit, "the travel times"
        )
        self._remarks.note("Matrix", f"travel times are read in {stated or 'min'}")
        minutes = matrix.values
        minutes *= MINUTES_PER_UNIT[stated or "min"]
        is_settled = stated and not matrix.has_colons
        speed = None if is_settled else _mean_speed(nodes, minutes[0].sum())
        slowest, fastest = _PLAUSIBLE_KM_PER_HOUR
        if speed and not slowest <= speed <= fastest:
            unit = option("duration_unit", "s" if speed < slowest else "h")
            reading, advice = "minutes", f"give their unit, as in {unit}"
            if matrix.has_colons:
                reading, advice = "hours:minutes", "write 12 minutes and 30 seconds as 0:12:30"
            self._remarks.doubt(
                f"the travel times are read as {reading}, which makes the speed {speed:.3g} km/h; "
                f"{advice}"
            )
        return minutes


def _agreed(name: str, given: str | None, known: str | None, subject: str) -> str | None:
    if given and known and given != known:
        raise InputError(f"{subject} are in {known}; drop {option(name, given)}")
    return given or known


def _mean_speed(nodes: Nodes, minutes: float) -> float | None:
    """The km/h on the trips from the first node, which together take `minutes`."""
    if nodes.units.distance is None or minutes <= 0:
        return None
    if nodes.distances is not None:
        lengths = nodes.distances[0]
    elif nodes.coords is not None:
        lengths = METRICS[nodes.metric](nodes.coords[:1], nodes.coords)
    else:
        return None
    return float(60 * np.sum(lengths) * KM_PER_UNIT[nodes.units.distance] / minutes)
