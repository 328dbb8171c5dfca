"""What is raised and warned of when input cannot be used as it is."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the place."""


class InputWarning(UserWarning):
    """A doubt about input that still loads. The message says what settles it."""


class OutOfMemoryError(MemoryError):
    """A `MemoryError` whose message says how much was needed, and what for."""


@contextmanager
def needing_memory(n_bytes: float, purpose: str) -> Iterator[None]:
    """Make a `MemoryError` from within say how much `purpose` takes, unless it already does."""
    try:
        yield
    except OutOfMemoryError:
        raise
    except MemoryError as error:
        size = f"{n_bytes / 1e9:.1f} GB" if n_bytes >= 1e9 else f"{max(n_bytes / 1e6, 1):.0f} MB"
        raise OutOfMemoryError(f"at least {size} are needed for {purpose}") from error
