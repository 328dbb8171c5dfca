"""Matrices in JSON, as users save them from OSRM, openrouteservice, GraphHopper and Valhalla."""

import json
import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.matrix.entries import Matrix
from pymoo_gvrppc.io.text import quoted

MAX_DEPTH = 32

_START = re.compile(r'\s*(?:\{\s*["}]|\[\s*[\[{])')
_STRING = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?', re.DOTALL)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_MEMBERS = {"distances": "distance", "durations": "duration", "times": "duration"}
_SIDES = {"sources": "row", "destinations": "column", "targets": "column"}
_LENGTHS = {"m": "m", "km": "km", "kilometers": "km", "mi": "mi", "miles": "mi"}


@dataclass(frozen=True)
class Answer:
    """A service's matrices by kind, and the (latitude, longitude) of each "row" and "column".

    `usual_units` hold unless the user gives others.
    """

    matrices: dict[str, Matrix]
    usual_units: dict[str, str]
    places: dict[str, Floats] = field(default_factory=dict)


def is_json(text: str) -> bool:
    """Whether `text` begins like JSON that holds a matrix."""
    return bool(_START.match(text))


def read_answer(text: str) -> Answer:
    """The matrices in a service's answer, or in a bare array of rows."""
    document = _parse(text)
    if isinstance(document, list):
        return Answer({"value": Matrix(_square(document, "the array"))}, {})
    if not isinstance(document, dict):
        raise InputError("this JSON holds one distance and time, and no matrix")
    if isinstance(document.get("solution"), dict):  # GraphHopper's answer to a batch job.
        document = document["solution"]
    is_valhalla = "sources_to_targets" in document
    owner = _valhalla_members(document["sources_to_targets"]) if is_valhalla else document
    units = {"distance": _length_unit(document), "duration": "s"}
    matrices = {
        kind: Matrix(_square(owner[name], repr(name)), units[kind])
        for name, kind in _MEMBERS.items()
        if owner.get(name) is not None
    }
    if not matrices:
        complaint = document.get("error") or document.get("message")
        raise InputError(
            f"the service answered with an error, {quoted(complaint)}; ask it again"
            if complaint
            else "this JSON has no distances, durations, times or sources_to_targets"
        )
    places = {
        side: found
        for name, side in _SIDES.items()
        if (found := _places(document.get(name))) is not None
    }
    return Answer(matrices, {"distance": "km" if is_valhalla else "m"}, places)


def _parse(text: str) -> Any:
    brackets = _STRING.sub("", text).encode(errors="replace").translate(_STEPS, _NOT_BRACKETS)
    # Eight bits suffice: a depth that would overflow them has passed the limit on its way.
    if np.frombuffer(brackets, np.int8).cumsum(dtype=np.int8).max(initial=0) > MAX_DEPTH:
        raise InputError(f"the JSON is nested deeper than the limit of {MAX_DEPTH}")
    try:
        return json.loads(text, parse_int=float, object_hook=_compacted)
    except ValueError as error:
        raise InputError(f"this is not whole JSON: {error}") from None


def _compacted(members: dict[str, Any]) -> Any:
    """Valhalla has an object for each pair, which takes a quarter of the memory as a tuple."""
    if "distance" in members and "time" in members:
        return members["distance"], members["time"]
    return members


def _valhalla_members(table: object) -> dict[str, Any]:
    if isinstance(table, dict):
        return table
    if not isinstance(table, list) or not all(
        isinstance(row, list) and set(map(type, row)) <= {tuple} for row in table
    ):
        raise InputError(
            "'sources_to_targets' must hold rows of objects with a distance and a time"
        )
    return {
        name: [[pair[side] for pair in row] for row in table]
        for side, name in enumerate(("distances", "durations"))
    }


def _length_unit(document: dict[str, Any]) -> str | None:
    """The unit that the answer states, or that its service always uses."""
    metadata = document.get("metadata")
    query = metadata.get("query") if isinstance(metadata, dict) else None
    stated = document.get("units") or (query.get("units", "m") if isinstance(query, dict) else None)
    if stated is None:
        return "m" if "code" in document or "times" in document else None
    if not isinstance(stated, str) or stated not in _LENGTHS:
        raise InputError(f"the unit {quoted(stated)} is none of {', '.join(_LENGTHS)}")
    return _LENGTHS[stated]


def _square(rows: object, name: str) -> Floats:
    if not isinstance(rows, list) or not rows or not all(isinstance(row, list) for row in rows):
        raise InputError(f"{name} must be an array of rows")
    for number, row in enumerate(rows, start=1):
        if len(row) != len(rows):
            raise InputError(
                f"{name} has {len(rows):,} rows, but row {number} has {len(row):,} values; "
                "ask the service for every stop as both source and destination"
            )
        if not set(map(type, row)) <= {float, type(None)}:
            raise InputError(f"row {number} of {name} holds something other than numbers and null")
    matrix = np.array(rows, dtype=float)
    matrix[np.isnan(matrix)] = np.inf
    return matrix


def _places(stops: Any) -> Floats | None:
    """OSRM and openrouteservice repeat each stop as a location, and Valhalla as lat and lon."""
    try:
        pairs = [
            stop["location"][::-1] if "location" in stop else (stop["lat"], stop["lon"])
            for stop in stops
        ]
        places = np.array(pairs, dtype=float)
    except (KeyError, TypeError, ValueError):
        return None
    return places if places.shape[1:] == (2,) and (abs(places) <= 180).all() else None
