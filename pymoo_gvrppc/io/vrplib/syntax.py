"""The layout of a VRPLIB file: `KEY : value` lines and sections of numbers, in any order."""

import math
import re
from array import array
from dataclasses import dataclass, field

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.checks import check_customer_count
from pymoo_gvrppc.io.nodes import check_node_count
from pymoo_gvrppc.io.text import lines_of, quoted

# What follows the node number in each row of these sections.
_ROW_FIELDS = {
    "NODE_COORD_SECTION": ("x coordinate", "y coordinate"),
    "DISPLAY_DATA_SECTION": ("x coordinate", "y coordinate"),
    "DEMAND_SECTION": ("demand",),
    "SERVICE_TIME_SECTION": ("service time",),
}
_SECTIONS = {*_ROW_FIELDS, "EDGE_WEIGHT_SECTION", "DEPOT_SECTION"}
_KEYS_USED = {
    "NAME",
    "TYPE",
    "DIMENSION",
    "CAPACITY",
    "DISTANCE",
    "SERVICE_TIME",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
}
_SYNONYMS = {"VEHICLES_MAX_DISTANCE": "DISTANCE", "MAX_DISTANCE": "DISTANCE"}
_PLAIN_TYPE = re.compile(r"(A?D?C?VRP|GVRPPCWE)\b")
# Patterns of keywords and TYPE values, and the feature that each stands for.
_NOT_MODELLED = {
    r"TIME_?WINDOW|(VRP|PDP|TSP)TW": "time windows",
    r"^MD\w*VRP|VEHICLES_DEPOT": "several depots",
    r"PICK_?UP|BACKHAUL|VRPB|VRPM?S?PD|^PDP": "pickups",
    r"RELEASE_TIME": "release times",
    r"DURATION|MAX_TIME": "limits on duration",
    r"CAPACITY_SECTION|^HF?VRP": "vehicles of different capacities",
    r"FIXED_COST|UNIT_DISTANCE_COST": "costs for each vehicle",
    r"PRIZE": "optional customers",
    r"RELOAD": "reloading",
}
_KEYWORD_LINE = re.compile(r"([A-Za-z][A-Za-z_ -]{0,60})\s*([:=]?)(.*)")


@dataclass
class VrplibFile:
    """Header values by upper-case key, section rows by node number, weights and depots."""

    header: dict[str, str] = field(default_factory=dict)
    rows: dict[str, dict[int, list[float]]] = field(default_factory=dict)
    weights: "array[float]" = field(default_factory=lambda: array("d"))
    depots: list[int] = field(default_factory=list)


def parse(text: str) -> VrplibFile:
    """Split `text` into its parts. Features outside the model are refused by name."""
    file = VrplibFile()
    section = None
    for line_number, line in enumerate(map(str.strip, lines_of(text)), start=1):
        if line.upper() == "EOF":
            break
        if not line or line.startswith("#"):
            continue
        try:
            key, rest = _split_keyword(line)
            if key in _SECTIONS:
                section = key
            elif key is not None:
                _read_header(file, key, rest)
                continue
            if rest:
                _read_data(file, section, rest.split())
        except InputError as error:
            raise InputError(f"line {line_number}: {error}") from None
    return file


def number(text: str, what: str) -> float:
    """Return `text` as a finite float, or refuse it as `what`."""
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value) or "_" in text:
        raise InputError(f"{what} must be a finite number, not {quoted(text)}")
    return value


def _whole_number(text: str, what: str) -> int:
    value = number(text, what)
    if not value.is_integer():
        raise InputError(f"{what} must be a whole number, not {quoted(text)}")
    return int(value)


def _split_keyword(line: str) -> tuple[str | None, str]:
    """The line's keyword, if it has one, and the rest."""
    first, *others = line.split(maxsplit=1)
    key, rest = first.upper(), "".join(others)
    if (key in _KEYS_USED or key == "COMMENT") and not rest.startswith((":", "=")):
        return key, rest  # The colon is left out.
    if match := _KEYWORD_LINE.match(line):
        key = re.sub(r"[ -]+", "_", match[1].strip().upper())
        if match[2] or key.endswith("_SECTION"):
            return _SYNONYMS.get(key, key), match[3].strip()
    return None, line


def _read_header(file: VrplibFile, key: str, value: str) -> None:
    _refuse_unmodelled(key)
    if key.endswith("_SECTION"):
        raise InputError(f"{key} is not supported")
    if key not in _KEYS_USED or not value:
        return
    if file.header.setdefault(key, value) != value:
        raise InputError(f"{key} is given twice, with different values")
    if key == "DIMENSION":
        check_customer_count(_whole_number(value, key) - 1)
    elif key == "TYPE" and not _PLAIN_TYPE.match(value.upper()):
        _refuse_unmodelled(value.upper()[:40])
        raise InputError(f"TYPE {quoted(value)} is not supported, only CVRP")
    elif key == "EDGE_WEIGHT_TYPE" and value.upper().endswith("_3D"):
        raise InputError(f"three-dimensional coordinates ({quoted(value)}) are not supported")


def _refuse_unmodelled(word: str) -> None:
    for pattern, feature in _NOT_MODELLED.items():
        if re.search(pattern, word):
            raise InputError(f"{quoted(word)} asks for {feature}, which the model does not have")


def _read_data(file: VrplibFile, section: str | None, tokens: list[str]) -> None:
    if section is None:
        raise InputError(f"expected a keyword, not {quoted(' '.join(tokens))}")
    if section == "EDGE_WEIGHT_SECTION":
        try:
            file.weights.extend(map(float, tokens))
        except ValueError:
            for token in tokens:
                number(token, "a distance")
    elif section == "DEPOT_SECTION":
        nodes = (_whole_number(token, "the depot's number") for token in tokens)
        file.depots += [node for node in nodes if node != -1]
        if len(set(file.depots)) > 1:
            raise InputError("DEPOT_SECTION lists several depots, and the model has only one")
        del file.depots[1:]
    else:
        _read_node_row(file.rows.setdefault(section, {}), section, tokens)


def _read_node_row(rows: dict[int, list[float]], section: str, tokens: list[str]) -> None:
    node = _whole_number(tokens[0], f"a node's number in {section}")
    names, values = _ROW_FIELDS[section], tokens[1:]
    if node in rows:
        raise InputError(f"duplicate node {node} in {section}")
    if len(values) < len(names):
        raise InputError(f"the {names[len(values)]} of node {node} is missing")
    if len(values) > len(names):
        raise InputError(f"node {node} has more values than its {' and '.join(names)}")
    rows[node] = [
        number(value, f"the {name} of node {node}")
        for name, value in zip(names, values, strict=True)
    ]
    check_node_count(len(rows))
