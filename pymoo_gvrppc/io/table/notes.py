"""Saying how a customer table was read."""

from collections.abc import Sequence

from pymoo_gvrppc.io.nodes import Nodes
from pymoo_gvrppc.io.remarks import Remarks, listed
from pymoo_gvrppc.io.sheets.headings import DEGREES
from pymoo_gvrppc.io.table.columns import PLANE, Columns
from pymoo_gvrppc.io.text import quoted

_NO_UNIT = "no unit given"


def note_columns(
    columns: Columns, demands: Sequence[int], nodes: Nodes, labels: Sequence[str], remarks: Remarks
) -> None:
    """Note which column was taken for what, in which unit, and which were left out."""
    header, taken = columns.header, columns.taken
    loads = {
        column: unit or _NO_UNIT for column, unit in zip(demands, nodes.units.demands, strict=False)
    }
    units = {
        **dict.fromkeys((*DEGREES, "position"), "degrees"),
        **dict.fromkeys(PLANE, nodes.units.distance or _NO_UNIT),
        **dict.fromkeys(("opens", "closes", "window"), "time of day"),
        "service_time": "min",
        "tariff": nodes.units.cost or "money",
    }
    if header.sheet.title:
        remarks.note("Sheet", header.sheet.title)
    if not any("id" in roles for roles in taken.values()):
        remarks.note("Columns", "id: none, so the rows are numbered from 0")
    if not demands:
        remarks.note("Columns", "demand: 1 for each stop")
    for column, roles in sorted(taken.items()):
        unit = loads.get(column) or units.get(roles[0])
        text = f"{' and '.join(roles).replace('_', ' ')}: {quoted(header.heading(column))}"
        remarks.note("Columns", f"{text} ({unit})" if unit else text)
    if left_out := [column for column in header.columns if column not in taken]:
        remarks.note("Left out", header.listing(left_out))
    if renamed := [name for name, label in zip(nodes.ids, labels, strict=True) if name != label]:
        remarks.note("Repeated ids", f"become stops of their own: {listed(renamed)}")
