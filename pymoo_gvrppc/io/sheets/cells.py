"""Rows of cells: what delimited text and workbooks have in common."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

# Only a workbook has cells that are already numbers.
Cell = str | float

_PADDING = " \t\r\n\xa0\u202f\u200b\u200e\u200f\u3000\ufeff"
_FORCED_TEXT = re.compile(r'="(.*)"')  # How exports keep Excel from turning 007 into 7.


class Row(NamedTuple):
    """The trimmed cells of a row that is not blank, and its place for messages."""

    place: str
    cells: list[Cell]
    is_hidden: bool = False

    def cell(self, column: int) -> Cell:
        """The cell in `column`; blank past the row's end."""
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def width(self) -> int:
        """The number of cells up to the last filled one."""
        width = len(self.cells)
        while width and self.cells[width - 1] == "":
            width -= 1
        return width


@dataclass(frozen=True)
class Sheet:
    """A worksheet (no `delimiter`), or a text file read with one delimiter (no `title`)."""

    rows: Callable[[], Iterator[Row]]
    title: str = ""
    delimiter: str = ""
    is_hidden: bool = False


def trimmed(text: str) -> str:
    """A cell's text without the padding that its author cannot see."""
    text = text.strip(_PADDING)
    if text.startswith("=") and (match := _FORCED_TEXT.fullmatch(text)):
        return match[1].strip(_PADDING)
    return text


def needs_trimming(text: str, delimiter: str) -> bool:
    """Whether `trimmed` may change any cell of delimited text. Most large files need none."""
    inner = set(_PADDING) - {delimiter, " ", "\r", "\n"}
    outer = (f" {delimiter}", " \r", " \n")  # The parser drops the spaces that begin a cell.
    return text.endswith(" ") or any(sign in text for sign in ('"', *inner, *outer))


def as_text(cell: Cell) -> str:
    """A cell as an id or a label. Accented letters get one spelling, so that ids compare equal."""
    if isinstance(cell, str):
        return unicodedata.normalize("NFC", cell)
    return str(int(cell)) if cell.is_integer() else repr(cell)
