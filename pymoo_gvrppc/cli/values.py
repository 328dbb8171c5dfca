"""Turning an option's text into a checked value."""

from argparse import ArgumentTypeError
from collections.abc import Callable
from pathlib import Path
from typing import Any

from pymoo_gvrppc.checks import real_number, whole_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.remarks import typed
from pymoo_gvrppc.io.request import ROLES
from pymoo_gvrppc.plan import OBJECTIVE_NAMES


def number(**admitted: bool) -> Callable[[str], float]:
    """A converter to a positive number; `admitted` is as for `real_number`."""
    return lambda text: _convert(text, float, "a number", real_number, **admitted)


def count(minimum: int) -> Callable[[str], int]:
    """A converter to a whole number from `minimum` up."""
    return lambda text: _convert(text, int, "a whole number", whole_number, minimum=minimum)


def jobs(text: str) -> int:
    """A number of threads, or -1 for one a core."""
    return -1 if text == "-1" else count(1)(text)


def filled(text: str) -> str:
    """Text that is not empty, as an unset shell variable would leave it."""
    if not text.strip():
        raise ArgumentTypeError("must not be empty")
    return text


def path(text: str) -> Path:
    """A file or folder name."""
    return Path(filled(text))


def capacities(text: str) -> tuple[float, ...]:
    """One capacity, or one for each column of the demands as in 1200/6."""
    mass, *others = text.split("/")
    return number()(mass), *map(number(zero=True), others)


def coordinate(text: str) -> float:
    """A number of either sign, which may still have the comma that a map puts after it."""
    try:
        return float(text.removesuffix(","))
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a number") from None


def column(text: str) -> tuple[str, str]:
    """A role and a heading, from `demand=Peso`. No heading leaves the role out."""
    role, equals, heading = text.partition("=")
    role = role.strip().lower().replace("-", "_")
    if not equals or role not in ROLES:
        example = f"demand={typed(heading if equals else text)}"
        raise ArgumentTypeError(
            f"write one of {', '.join(ROLES)}, then = and a heading, as in {example}"
        )
    return role, heading.strip()


def objectives(text: str) -> list[str]:
    """Names from `cost,emissions`."""
    names = [name.strip() for name in text.split(",")]
    if not set(names).issubset(OBJECTIVE_NAMES):
        raise ArgumentTypeError(f"write any of {','.join(OBJECTIVE_NAMES)}, not {text!r}")
    return names


def limit(text: str) -> tuple[str, float]:
    """An objective and a share, from `cost=5%` or `cost=0.05`."""
    name, _, share = text.partition("=")
    if name not in OBJECTIVE_NAMES or not share:
        raise ArgumentTypeError(f"write cost=5%, emissions=5% or equity=5%, not {text!r}")
    return name, number(zero=True)(share.removesuffix("%")) / (100 if share.endswith("%") else 1)


def _convert(text: str, kind: type, wanted: str, check: Callable[..., Any], **bounds: Any) -> Any:
    try:
        return check("the value", kind(text), **bounds)
    except InputError as error:
        raise ArgumentTypeError(str(error)) from None
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not {wanted}") from None
