"""Delimited text: CSV, TSV and their relatives."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.sheets.cells import Cell, Row, Sheet, needs_trimming, trimmed
from pymoo_gvrppc.io.text import lines_of

__all__: list[str] = []

# Commas and spaces come last, since they also occur inside numbers and names.
_DELIMITERS = "\t;|, "
_DECLARATION = re.compile(r'"?sep=([^\w\r\n"])"?[;,\t ]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE_ROWS = 30
_MAX_LINE_LENGTH = 1_000_000


def text_sheets(text: str) -> list[Sheet]:
    """The readings of `text`, one for each delimiter that it may have, the likeliest first."""
    declared = _DECLARATION.match(text)
    if declared:
        text = text[declared.end() :]
    sheets = [
        Sheet(partial(_rows, text, delimiter, needs_trimming(text, delimiter)), delimiter=delimiter)
        for delimiter in (declared[1] if declared else _DELIMITERS)
    ]
    return sorted(sheets, key=_splits_last_rows, reverse=True)


def _splits_last_rows(sheet: Sheet) -> bool:
    """Whether the delimiter splits most of the later rows of a sample, which are past any title."""
    widths = []
    with suppress(InputError):  # Quotes look misplaced under a wrong delimiter.
        for row in islice(sheet.rows(), _SAMPLE_ROWS):
            widths.append(len(row.cells))
    later = widths[len(widths) // 2 :]
    return 2 * sum(width > 1 for width in later) > len(later)


def _rows(text: str, delimiter: str, is_padded: bool) -> Iterator[Row]:
    # Strict, because an unclosed quote would otherwise swallow the rows after it unnoticed.
    reader = csv.reader(
        _tidy_lines(text, delimiter), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    line = 1
    try:
        for fields in reader:
            cells: list[Cell] = [*map(trimmed, fields)] if is_padded else [*fields]
            if any(cells):
                yield Row(f"line {line}", cells)
            line = reader.line_num + 1
    except csv.Error as error:
        fault = "is misplaced or never closed"
        if "limit" in str(error):
            fault = "is never closed, or a value is far too long"
        raise InputError(f"line {line}: a quote {fault}") from None


def _tidy_lines(text: str, delimiter: str) -> Iterator[str]:
    lines = lines_of(text, _MAX_LINE_LENGTH)
    if delimiter == " ":
        lines = map(str.strip, lines)
    if '" ' in text:
        lines = map(partial(re.compile(f'" +(?={re.escape(delimiter)}|$)').sub, '"'), lines)
    return map("{}\n".format, lines)
