"""Solomon's own layout, read as the VRPLIB file that says the same."""

import re

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.text import quoted
from pymoo_gvrppc.io.vrplib.syntax import VrplibFile, at_line, content_lines

_HEADINGS = r"CUST NO\. +XCOORD\. +YCOORD\. +DEMAND +READY TIME"
_ANY_SPACING = _HEADINGS.replace(" +", " ").replace(" ", r"\s+")
# With tabs, the headings alone may be a customer table's. The vehicles above them settle it.
_SIGNATURE = re.compile(rf"{_HEADINGS}|CAPACITY[\d\s.]+CUSTOMER\s+{_ANY_SPACING}", re.IGNORECASE)
_COLUMNS = {
    "NODE_COORD_SECTION": slice(1, 3),
    "DEMAND_SECTION": slice(3, 4),
    "TIME_WINDOW_SECTION": slice(4, 6),
    "SERVICE_TIME_SECTION": slice(6, 7),
}
_N_COLUMNS = 7
_KEYS = {"NUMBER": "VEHICLES", "CAPACITY": "CAPACITY"}


def is_solomon(head: str) -> bool:
    """Whether a file that begins so has this layout."""
    return bool(_SIGNATURE.search(head))


def parse_solomon(text: str) -> VrplibFile:
    """A name, the vehicles' number and capacity, and a row for each node, the depot's first."""
    file = VrplibFile()
    lines = content_lines(text)
    awaited: list[str] = []
    for number, line in lines:
        if re.match(_ANY_SPACING, line, re.IGNORECASE):
            break
        with at_line(number):
            _read_preamble(file, awaited, line, number)
    if awaited:
        raise InputError(f"the vehicles' {awaited[0]} is missing")
    file.add_header("TYPE", "VRPTW", 0)
    for number, line in lines:
        with at_line(number):
            if len(tokens := line.split()) != _N_COLUMNS:
                raise InputError(
                    f"a row needs {_N_COLUMNS} values (number, x, y, demand, ready time, due date "
                    f"and service time), not {len(tokens)}"
                )
            for section, columns in _COLUMNS.items():
                file.add_node(section, [tokens[0], *tokens[columns]])
    return file


def _read_preamble(file: VrplibFile, awaited: list[str], line: str, number: int) -> None:
    """Values follow their headings, on the same line or the next."""
    words = line.upper().replace(":", " ").split()
    if not awaited and not {*_KEYS, "VEHICLE", "CUSTOMER"}.intersection(words[:1]):
        if file.header.keys() - {"NAME"}:
            raise InputError(f"expected the customers' headings, not {quoted(line)}")
        file.header.setdefault("NAME", (number, line))
        return
    for word in words:
        if word in _KEYS:
            awaited.append(word)
        elif word not in ("VEHICLE", "CUSTOMER"):
            if not awaited:
                raise InputError(f"{quoted(word)} is neither the vehicles' NUMBER nor CAPACITY")
            file.add_header(_KEYS[awaited.pop(0)], word, number)
