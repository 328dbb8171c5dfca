"""How a command can end."""

from enum import IntEnum
from typing import NamedTuple


class ExitCode(IntEnum):
    """What the shell sees."""

    DONE = 0
    FAILED = 1
    BAD_INPUT = 2
    UNSERVED = 3
    INTERRUPTED = 130


class EarlyEnd(NamedTuple):
    """What cut a search short that has plans to deliver."""

    code: ExitCode
    message: str


class RunError(Exception):
    """A failure that is not the input's fault, with a message for the user."""
