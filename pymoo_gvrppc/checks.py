"""Checks of scalar arguments, and the tolerance that all comparisons share."""

import math
from collections.abc import Collection
from numbers import Integral, Real

from pymoo_gvrppc.errors import InputError

# Relative, so that demands 0.1, 0.2 and 0.3 fit a capacity of 0.6 in any order.
TOLERANCE = 1e-9
# Far below the size at which sums of distance times load, or their squares, would overflow.
MAX_MAGNITUDE = 1e15


def whole_number(name: str, value: object, minimum: int, maximum: float = math.inf) -> int:
    """Return `value` as an int within the bounds, or refuse it by `name`."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{name} must be a whole number, not {value!r}")
    number = int(value)
    if number < minimum:
        raise InputError(f"{name} must be at least {minimum}, not {number}")
    if number > maximum:
        raise InputError(f"{name} must be at most {maximum}, not {number}")
    return number


def real_number(name: str, value: object, *, zero: bool = False, infinite: bool = False) -> float:
    """Return `value` as a positive finite float; `zero` and `infinite` admit those too."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(f"{name} must be a number, not {value!r}")
    try:
        number = float(value)
    except OverflowError:
        raise InputError(f"{name} is too large") from None
    if math.isnan(number) or (math.isinf(number) and not infinite):
        raise InputError(f"{name} must be a finite number, not {number}")
    if number < 0 or (number == 0 and not zero):
        raise InputError(f"{name} must be {'zero or more' if zero else 'positive'}, not {number:g}")
    return number


def amount(name: str, value: object, *, zero: bool = False, infinite: bool = False) -> float:
    """As `real_number`, for a number that the search computes with."""
    number = real_number(name, value, zero=zero, infinite=infinite)
    if MAX_MAGNITUDE < number < math.inf:
        raise InputError(f"{name} is too large: the limit is {MAX_MAGNITUDE:g}")
    return number


def flag(name: str, value: object) -> bool:
    """Return `value` if it is True or False, or refuse it by `name`."""
    if not isinstance(value, bool):
        raise InputError(f"{name} must be True or False, not {value!r}")
    return value


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    """Return `value` if it is among `choices`, or refuse it by `name`."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return value
