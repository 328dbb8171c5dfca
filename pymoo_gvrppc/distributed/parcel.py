"""An object that stays packed while it is only being passed on."""

from __future__ import annotations

import pickle
from typing import Any, Generic, TypeVar

try:  # Comes with Dask, whose users expect the lambdas and classes of their script to travel.
    from cloudpickle import dumps
except ImportError:
    from pickle import dumps

T = TypeVar("T")


class Parcel(Generic[T]):
    """Unpickles its content only when opened, and never pickles it within one process."""

    def __init__(self, content: T | bytes) -> None:
        self._content = content

    def open(self) -> T:
        """Return the content."""
        return pickle.loads(self._content) if isinstance(self._content, bytes) else self._content

    def __reduce__(self) -> tuple[Any, ...]:
        content = self._content
        return Parcel, (content if isinstance(content, bytes) else dumps(content),)
