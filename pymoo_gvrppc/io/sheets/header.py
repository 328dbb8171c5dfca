"""Finding a table's header row, and the rows below it."""

import difflib
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import dropwhile, islice

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.remarks import listed
from pymoo_gvrppc.io.sheets.cells import Row, Sheet, as_text
from pymoo_gvrppc.io.sheets.vocabulary import LONGEST_HEADING

_MAX_TITLE_ROWS = 50

# How much a row looks like the header that is sought. Empty if it does not.
Score = tuple[int, ...]


@dataclass(frozen=True)
class Header:
    """The row of a sheet that names its columns."""

    sheet: Sheet
    row: Row

    @property
    def columns(self) -> list[int]:
        """The columns that have a heading."""
        return [column for column, cell in enumerate(self.row.cells) if cell != ""]

    def heading(self, column: int) -> str:
        """The heading on one line, or the column's number as in #3 if it has none."""
        return _tidied(as_text(self.row.cell(column))) or f"#{column + 1}"

    def name_for(self, column: int) -> str:
        """What makes `find` return just this column."""
        heading = self.heading(column)
        return heading if self.find(heading) == [column] else f"#{column + 1}"

    def find(self, name: str) -> list[int]:
        """The columns that a user may mean by `name`: as written, else in any case, else #3."""
        headings = [self.heading(column) for column in range(len(self.row.cells))]
        name = _tidied(name)
        for spelt in (str, lambda text: unicodedata.normalize("NFKC", text).casefold()):
            if found := [at for at, each in enumerate(headings) if spelt(each) == spelt(name)]:
                return found
        return [column for column in range(len(headings)) if name == f"#{column + 1}"]

    def nearest(self, name: str) -> int:
        """The column whose heading is most like `name`."""
        matcher = partial(difflib.SequenceMatcher, None, _tidied(name).casefold())
        return max(self.columns, key=lambda at: matcher(self.heading(at).casefold()).ratio())

    def listing(self, columns: Sequence[int] | None = None) -> str:
        """The headings of `columns`, by default all, for a message."""
        return listed([*map(self.heading, self.columns if columns is None else columns)], 30)

    def body(self) -> Iterator[Row]:
        """The rows below, without comments and repeats of the header."""
        headings = self.row.cells
        for row in islice(dropwhile(lambda row: row != self.row, self.sheet.rows()), 1, None):
            cells = row.cells
            if cells == headings:
                continue
            # A list of distances has millions of rows, and a full one needs no closer look.
            if len(cells) == len(headings) > 1 and cells[-1] != "":
                yield row
            elif not _is_comment(row):
                self._check_width(row)
                yield row

    def _check_width(self, row: Row) -> None:
        """Cells that have slipped into other columns could otherwise pass for valid numbers."""
        width, delimiter = len(self.row.cells), self.sheet.delimiter
        is_too_wide = delimiter and len(row.cells) > width and row.width > width
        if is_too_wide or (delimiter == " " and row.width < width):
            raise InputError(
                f"{row.place} has {row.width} values, but the header has {width}; "
                f"a value that holds {delimiter!r} needs quotes"
            )


def ranked_headers(
    sheets: list[Sheet], score: Callable[[Header], Score], decisive: int | None = None
) -> list[tuple[Score, Header]]:
    """Each sheet's likeliest header, best first. Equals stay in the order of rows and sheets.

    Only the first `decisive` parts of a score can outweigh a likelier delimiter, since a wrong
    one may cut headings into more words that we know.
    """
    found = [best for sheet in sheets if (best := _best_header(sheet, score))]
    parts = decisive if sheets and sheets[0].delimiter else None
    return sorted(found, key=lambda pair: pair[0][:parts], reverse=True)


def widest_row(sheets: list[Sheet]) -> Header | None:
    """What passes for the header of a table whose headings are all unknown."""
    found = ranked_headers(sheets[:1], lambda header: (len(header.columns),))
    return found[0][1] if found else None


def _best_header(sheet: Sheet, score: Callable[[Header], Score]) -> tuple[Score, Header] | None:
    best: tuple[Score, Header] | None = None
    try:
        for row in islice(sheet.rows(), _MAX_TITLE_ROWS):
            header = Header(sheet, row)
            if (its_score := score(header)) > (best[0] if best else ()):
                best = its_score, header
    except InputError:
        # Under a wrong delimiter quotes look misplaced. Under the right one, reading the rows
        # meets the same fault and reports it.
        if best is None and not sheet.delimiter:
            raise
    return best


def _is_comment(row: Row) -> bool:
    return str(row.cells[0]).startswith("# ") and row.width == 1


def _tidied(text: str) -> str:
    line = " ".join(unicodedata.normalize("NFC", text[:LONGEST_HEADING]).split())
    return line if line.isprintable() else "".join(filter(str.isprintable, line))
