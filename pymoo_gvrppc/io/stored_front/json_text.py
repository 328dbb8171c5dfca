"""JSON written a piece at a time, and members read with a check of their type."""

import json
import math
from collections.abc import Iterator
from typing import Any

from pymoo_gvrppc.errors import InputError

_TYPE_NAMES: dict[type, str] = {dict: "an object", list: "an array"}


def compact(value: Any) -> str:
    """`value` on one line. Python writes floats so that they read back exactly."""
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def object_text(members: dict[str, Any], indent: str = "") -> Iterator[str]:
    """An object with one member a line. An iterator of JSON texts becomes an array of them."""
    inner = indent + "  "
    for position, (name, value) in enumerate(members.items()):
        yield f"{',' if position else '{'}\n{inner}{compact(name)}: "
        if isinstance(value, dict):
            yield from object_text(value, inner)
        elif isinstance(value, Iterator):
            yield "["
            for index, text in enumerate(value):
                yield f"{',' if index else ''}\n{inner}  {text}"
            yield f"\n{inner}]"
        else:
            yield compact(value)
    yield f"\n{indent}}}"


def member(owner: object, name: str, kind: type = object) -> Any:
    """The member `name` of a parsed object, which must be there and be of type `kind`."""
    if not isinstance(owner, dict) or name not in owner:
        raise InputError(f"{name!r} is missing")
    if not isinstance(owner[name], kind):
        raise InputError(f"{name!r} must be {_TYPE_NAMES[kind]}")
    return owner[name]


def null_for_infinity(value: Any) -> Any:
    """A number or nested lists of them, with null where JSON has no number."""
    if isinstance(value, list | tuple):
        return [null_for_infinity(item) for item in value]
    return None if value == math.inf else value


def infinity_for_null(value: Any, depth: int = 0) -> Any:
    """The reverse of `null_for_infinity`, for numbers that lie within `depth` arrays."""
    if depth == 0:
        return math.inf if value is None else value
    if not isinstance(value, list):
        return value
    return [infinity_for_null(item, depth - 1) for item in value]
