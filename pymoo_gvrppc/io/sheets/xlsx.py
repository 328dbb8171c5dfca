"""Excel workbooks, read with openpyxl."""

import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from functools import cache, partial
from io import BytesIO
from itertools import islice
from typing import Any

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.nodes import check_node_count
from pymoo_gvrppc.io.sheets.cells import Cell, Row, Sheet, trimmed
from pymoo_gvrppc.io.text import check_size, quoted

__all__: list[str] = []

_ZIP_MAGIC = b"PK\x03\x04"
_OLE_MAGIC = b"\xd0\xcf\x11\xe0"
_EXCEL_MAX_ROWS = 1 << 20
_ROW_END_OR_NUMBER = re.compile(rb'(</row>)|<c(?![^<>]* t="[^n])[^<>]*><v>[^<]')
_ROW_START = re.compile(rb"<(?:\w{1,20}:)?row(\s[^<>]*)?/?>")
_ROW_NUMBER = re.compile(rb"""\sr=["'](\d{1,9})""")
_HIDDEN = re.compile(rb"""\shidden=["'](?:1|true)""")
_ZERO_PADDED = re.compile(r"0{2,30}")


def is_workbook(data: bytes) -> bool:
    """Whether `data` begins like an Excel file, whatever the file is called."""
    return data.startswith((_ZIP_MAGIC, _OLE_MAGIC))


def workbook_sheets(data: bytes, *, limit_rows: bool) -> list[Sheet]:
    """The worksheets. Formulas give the values saved with them."""
    if data.startswith(_OLE_MAGIC):
        raise InputError("this is an old .xls or a password-protected file; save it as plain xlsx")
    with _reading_workbook():
        _check_limits(data, limit_rows)
    try:
        import openpyxl
    except ImportError:
        raise InputError(
            "reading xlsx needs openpyxl: pip install 'pymoo-gvrppc[excel]', or save as CSV"
        ) from None
    with _reading_workbook():
        workbook = openpyxl.load_workbook(
            BytesIO(data), read_only=True, data_only=True, keep_links=False
        )
        return [
            Sheet(
                partial(_rows, worksheet, cache(partial(_hidden_rows, worksheet))),
                title=worksheet.title,
                is_hidden=worksheet.sheet_state != "visible",
            )
            for worksheet in workbook.worksheets
        ]


@contextmanager
def _reading_workbook() -> Iterator[None]:
    """Turn the many exceptions by which a damaged workbook shows into one."""
    try:
        with warnings.catch_warnings():
            # They are about styles and extensions that would be lost on saving.
            warnings.filterwarnings("ignore", module="openpyxl")
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"this is not a readable xlsx workbook: {quoted(error)}") from error


def _check_limits(data: bytes, limit_rows: bool) -> None:
    """Look at the raw archive, since openpyxl takes seconds to open an oversized one."""
    with zipfile.ZipFile(BytesIO(data)) as archive:
        check_size(sum(member.file_size for member in archive.infolist()), "the unpacked workbook")
        for member in archive.infolist():
            if limit_rows and member.filename.startswith("xl/worksheets/"):
                with archive.open(member) as sheet:
                    _check_row_count(sheet.read(member.file_size))


def _check_row_count(sheet_xml: bytes) -> None:
    """Count the rows with several numbers, which leaves out titles and the header."""
    rows = numbers = 0
    for match in _ROW_END_OR_NUMBER.finditer(sheet_xml):
        if match[1]:
            rows, numbers = rows + (numbers > 1), 0
            check_node_count(rows)
        else:
            numbers += 1


def _hidden_rows(worksheet: Any) -> set[int]:
    """The numbers of the rows that are hidden or filtered out, which openpyxl does not stream."""
    with worksheet._get_source() as source:
        sheet_xml = source.read()
    hidden, number = set(), 0
    for start in _ROW_START.finditer(sheet_xml) if b"hidden" in sheet_xml else ():
        stated = _ROW_NUMBER.search(start[0])
        number = int(stated[1]) if stated else number + 1
        if _HIDDEN.search(start[0]):
            hidden.add(number)
    return hidden


def _rows(worksheet: Any, hidden: Callable[[], set[int]]) -> Iterator[Row]:
    worksheet.reset_dimensions()  # Some programs state a wrong extent, which would cut rows off.
    source = enumerate(islice(worksheet.iter_rows(), _EXCEL_MAX_ROWS), start=1)
    while True:
        with _reading_workbook():
            filled = next(((number, row) for number, row in source if row), None)
            if filled is None:
                return
            row = Row(f"row {filled[0]}", list(map(_cell, filled[1])), filled[0] in hidden())
        if row.width:
            yield row


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if type(value) is int:
        # An id shown as 007 may be stored as 7, with the zeros in its format.
        digits = len(cell.number_format) if _ZERO_PADDED.fullmatch(cell.number_format) else 0
        return str(value).zfill(digits)
    if isinstance(value, timedelta) and value >= timedelta(0):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return value if isinstance(value, float) else trimmed(str(value))
