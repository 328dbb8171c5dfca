"""What the rows of a customer table are called."""

from collections.abc import Sequence

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.nodes import told_apart
from pymoo_gvrppc.io.remarks import listed
from pymoo_gvrppc.io.sheets.cells import as_text
from pymoo_gvrppc.io.sheets.table import Table
from pymoo_gvrppc.io.table.columns import Columns
from pymoo_gvrppc.io.text import quoted

# Ranks of headings from the vocabulary: "No" and the like, and from "Customer" on, mere names.
_NUMBER_RANK = 2
_FIRST_NAME_RANK = 6


def choose_id_column(columns: Columns, table: Table) -> int | None:
    """The column of the ids, if there is one."""
    if (column := _likeliest(columns, table)) is not None:
        columns.take("id", column)
    return column


def _likeliest(columns: Columns, table: Table) -> int | None:
    """The likeliest column that is filled, else the first if it tells the rows apart."""
    if "id" in columns.named:
        return columns.best("id")
    filled = [at for at in columns.all("id") if any(cell != "" for cell in table.cells(at))]
    usual = list(filter(columns.has_usual_heading, filled))
    if len(filled) > 1 and usual and _follows_street(columns, usual[0]):
        if not _tells_apart(table, usual[0]):
            return filled[1]
        table.remarks.doubt(
            f"the ids are taken from {columns.header.listing(usual[:1])}, which looks like house "
            f"numbers; to take another column, say {columns.option(id=filled[1])}"
        )
    if usual:
        return usual[0]
    if not (columns.has_usual_heading(0) or 0 in columns.taken) and _tells_apart(table, 0):
        return 0
    if all(map(columns.has_usual_heading, columns.taken)):
        return None  # Such a table has always been numbered, and a matrix may rely on that.
    return next((at for at in filled if "" not in table.cells(at)), None)


def labels_in(table: Table, column: int | None) -> list[str]:
    """What each row calls its place. Without a column, 0, 1, 2, ..."""
    if column is None:
        return list(map(str, range(len(table.rows))))
    labels = list(map(as_text, table.cells(column)))
    if "" in labels:
        place = table.rows[labels.index("")].place
        raise InputError(f"{place}: the id in {quoted(table.header.heading(column))} is missing")
    return labels


def namings_of(
    columns: Columns, table: Table, own: int | None, spots: Sequence[int]
) -> dict[str, list[str]]:
    """What a matrix may call each row's place: its label, or what another such column says."""
    share_places = own is None or _repeats_share_places(columns, table, own, spots)
    labels = list(table.names) if share_places else told_apart(table.names)
    namings = {"": labels}
    for column in columns.headed_as("id"):
        names = list(map(as_text, table.cells(column)))
        is_unambiguous = len(set(zip(names, labels, strict=True))) == len(set(names))
        if column != own and "" not in names and is_unambiguous:
            namings[table.header.heading(column)] = names
    return namings


def _repeats_share_places(
    columns: Columns, table: Table, column: int, spots: Sequence[int]
) -> bool:
    """Whether rows that share a label also share a place, as the columns `spots` give it.

    Under a heading that promises an id, they must.
    """
    first_rows: dict[str, int] = {}
    elsewhere, copies = [], []
    for position, (label, row) in enumerate(zip(table.names, table.rows, strict=True)):
        earlier = table.rows[first_rows.setdefault(label, position)]
        if earlier is row:
            continue
        if row.cells == earlier.cells:
            copies.append(f"{row.place} repeats {earlier.place}")
        elif any(row.cell(spot) != earlier.cell(spot) for spot in spots):
            if 0 <= columns.rank(column) < _FIRST_NAME_RANK:
                others = [at for at in columns.all("id") if _tells_apart(table, at)]
                raise InputError(
                    f"{row.place}: duplicate id {quoted(label)} in {quoted(table.title(column))}, "
                    f"as in {earlier.place} but at another place; correct it, or take other ids "
                    f"with {columns.option(id=others[0] if others else None)}"
                )
            elsewhere.append(label)
    if copies:
        table.remarks.doubt(
            f"{copies[0]} exactly, and both are delivered; delete one if it is a copy"
        )
    if elsewhere and "id" not in columns.named:
        table.remarks.doubt(
            f"{listed(list(dict.fromkeys(elsewhere)))} stands at several places, which become "
            f"separate stops; confirm that with {columns.option(id=column)}"
        )
    return not elsewhere


def _tells_apart(table: Table, column: int) -> bool:
    return len(set(map(as_text, table.cells(column))) - {""}) == len(table.rows)


def _follows_street(columns: Columns, column: int) -> bool:
    """Whether a column such as "No" stands beside the street, and not first as a row's number."""
    is_beside = any(abs(street - column) == 1 for street in columns.all("street"))
    return columns.rank(column) == _NUMBER_RANK and is_beside and column > 0
