"""A VRPLIB file's service times, and its limits on the length and duration of every route."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.vrplib import values
from pymoo_gvrppc.io.vrplib.syntax import VrplibFile


class Limits(NamedTuple):
    """Either is inf where the file sets none."""

    length: float
    duration: float


def limits_of(file: VrplibFile) -> Limits:
    """By TSPLIB's custom, service times count towards DISTANCE, which then limits the duration."""
    distance = _limit(file, "DISTANCE", values.number)
    length = _limit(file, "VEHICLES_MAX_DISTANCE", values.number)
    duration = _limit(file, "VEHICLES_MAX_DURATION", values.bound)
    if distance < math.inf:
        uniform = file.value("SERVICE_TIME", values.number)
        listed = file.node_rows.get("SERVICE_TIME_SECTION", {}).values()
        if uniform or any(time for (time,) in listed):
            return Limits(length, min(duration, distance))
    return Limits(min(length, distance), duration)


def service_times_of(
    file: VrplibFile, listed: Floats | None, is_depot: np.ndarray
) -> Floats | None:
    """Those `listed` in the section, or the header's for every customer."""
    if not (uniform := file.value("SERVICE_TIME", values.rate)):
        return listed
    if listed is not None:
        raise InputError("SERVICE_TIME and SERVICE_TIME_SECTION are both given; keep one")
    return np.where(is_depot, 0.0, uniform)


def windows_for(
    duration: float, service_times: Floats | None, is_depot: np.ndarray, ids: list[str]
) -> Floats:
    """The windows that hold any vehicle to `duration`, whether it returns or not."""
    closes = np.full(len(ids), duration)
    if service_times is not None:
        closes -= np.where(is_depot, 0, service_times)
    if closes.min() < 0:
        raise InputError(
            f"the service time of node {ids[closes.argmin()]} is above the limit of "
            f"{duration:.12g} on a route's duration"
        )
    return np.column_stack([np.zeros(len(ids)), closes])


def _limit(file: VrplibFile, key: str, convert: Callable[[str, str], float]) -> float:
    limit = file.value(key, convert)
    if limit is not None and limit <= 0:
        raise InputError(f"{key} must be positive, not {limit:g}; leave it out for no limit")
    return limit or math.inf
