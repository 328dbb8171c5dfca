"""The sheets of a file, whether it is delimited text or a workbook."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pymoo_gvrppc.errors import InputError, needing_memory
from pymoo_gvrppc.io.remarks import listed, option
from pymoo_gvrppc.io.sheets.cells import Sheet
from pymoo_gvrppc.io.sheets.delimited import text_sheets
from pymoo_gvrppc.io.sheets.xlsx import is_workbook, workbook_sheets
from pymoo_gvrppc.io.text import decode, quoted, read_bytes

Content = str | list[Sheet]


@contextmanager
def opened(path: Path, *, is_matrix: bool = False) -> Iterator[tuple[bytes, Content]]:
    """A file's bytes, and a workbook's sheets or else the text, which may be in any format."""
    # The bytes, the text and what is parsed from it are all held at once.
    with needing_memory(
        3 * (path.stat().st_size if os.path.isfile(path) else 0), "reading the file"
    ):
        data = read_bytes(path)
        yield (
            data,
            workbook_sheets(data, limit_rows=not is_matrix) if is_workbook(data) else decode(data),
        )


def sheets_of(content: Content, title: str | None = None) -> list[Sheet]:
    """The sheet of this title or, without one, all that may hold the data."""
    if isinstance(content, str):
        if title is not None:
            raise InputError("this is no workbook and has no sheets; leave out sheet= / --sheet")
        return text_sheets(content)
    visible = [sheet for sheet in content if not sheet.is_hidden]
    if title is None:
        return visible
    named = [each for each in content if each.title.strip().casefold() == title.strip().casefold()]
    if not named:
        titles = [sheet.title for sheet in visible or content]
        raise InputError(
            f"no sheet is called {quoted(title)}; the sheets are {listed(titles, 12)}. "
            f"Name one, as in {option('sheet', ''.join(titles[:1]))}"
        )
    return named[:1]
