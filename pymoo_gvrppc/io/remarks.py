"""What the readers tell the user besides the data, and how their messages name things."""

import re
import shlex
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from pymoo_gvrppc.errors import InputError, InputWarning
from pymoo_gvrppc.io.text import quoted


@dataclass
class Remarks:
    """`doubts` become warnings. `notes` say, by topic, how the files were read."""

    doubts: list[str] = field(default_factory=list)
    notes: dict[str, list[str]] = field(default_factory=dict)

    def doubt(self, message: str) -> None:
        """Record that a reading may be wrong, and what settles it."""
        self.doubts.append(message)

    def note(self, topic: str, text: str) -> None:
        """Record a fact for the command's report."""
        self.notes.setdefault(topic, []).append(text)

    def warn(self, stacklevel: int) -> None:
        """Issue each doubt as an `InputWarning`. `stacklevel` counts from the caller."""
        for doubt in dict.fromkeys(self.doubts):
            warnings.warn(doubt, InputWarning, stacklevel=stacklevel + 1)

    @contextmanager
    def unless_refused(self) -> Iterator[None]:
        """Forget the remarks of an attempt at reading that fails."""
        doubts, notes = (
            list(self.doubts),
            {topic: list(texts) for topic, texts in self.notes.items()},
        )
        try:
            yield
        except InputError:
            self.doubts, self.notes = doubts, notes
            raise

    @contextmanager
    def about(self, *paths: Path) -> Iterator[None]:
        """Put the files' names before any refusal or doubt that arises within."""
        names = " with ".join(
            name if name.isprintable() else repr(name) for name in map(str, paths)
        )
        known = len(self.doubts)
        try:
            yield
        except InputError as error:
            raise InputError(f"{names}: {error}") from error.__cause__
        self.doubts[known:] = [f"{names}: {doubt}" for doubt in self.doubts[known:]]


def listed(names: Sequence[object], most: int = 5) -> str:
    """The first few of `names`, quoted, as in a sentence."""
    shown = [quoted(name) for name in names[:most]]
    if len(names) > most:
        shown.append(f"{len(names) - most:,} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def typed(text: str) -> str:
    """`text` as one word of a command line."""
    return shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"'


def option(name: str, value: str) -> str:
    """An option of `load_instance` and of the command, ready to be copied."""
    value = "".join(filter(str.isprintable, value))
    word = value if value.isalnum() else typed(value)
    return f"{name}={value!r} / --{name.replace('_', '-')} {word}"


def column_option(**headings: str | None) -> str:
    """The option that gives each role its heading, or none, ready to be copied."""
    flags = (f"--column {role}={typed(name) if name else ''}" for role, name in headings.items())
    return f"columns={headings!r} / {' '.join(flags)}"
