"""Single values of a VRPLIB file. Each function reads `text`, or refuses it as `what`."""

import math

from pymoo_gvrppc.checks import MAX_MAGNITUDE, amount
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.text import quoted


def number(text: str, what: str) -> float:
    """Any finite number."""
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value) or "_" in text:
        raise InputError(f"{what} must be a finite number, not {quoted(text)}")
    return value


def whole(text: str, what: str) -> int:
    """A whole number."""
    value = number(text, what)
    if not value.is_integer():
        raise InputError(f"{what} must be a whole number, not {quoted(text)}")
    return int(value)


def rate(text: str, what: str) -> float:
    """A number from 0 up."""
    return amount(what, number(text, what), zero=True)


def bound(text: str, what: str) -> float:
    """A number or `inf`, for which programs that lack it write their largest integer."""
    value = math.inf if text.lower() == "inf" else number(text, what)
    return math.inf if value > MAX_MAGNITUDE else value


def whole_bound(text: str, what: str) -> int | None:
    """A whole number, or None for `inf`."""
    return None if bound(text, what) == math.inf else whole(text, what)


def yes_or_no(text: str, what: str) -> bool:
    """A truth value."""
    if text.lower() not in ("yes", "no"):
        raise InputError(f"{what} must be yes or no, not {quoted(text)}")
    return text.lower() == "yes"
