"""What a little more cost buys in emissions and in fairness, as text."""

from pymoo_gvrppc.cli.report import aligned
from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.io.exports.labels import emissions_name
from pymoo_gvrppc.shortlist import premiums_of, rows_for_premiums


def price_of_green(front: Front) -> list[str]:
    """A table against the cheapest plan, if cost was traded against anything."""
    minimised = front.problem.objectives
    names = {"emissions": emissions_name(front.problem), "equity": "equity"}
    bought = [objective for objective in names if objective in minimised]
    premiums = premiums_of(front)
    if "cost" not in minimised or not bought or not premiums or len(front.X) == 1:
        return []
    cheapest = choose_index(front, "cheapest")
    columns = [["extra cost", *(f"up to {premium:.0%}" for premium in premiums)]]
    for objective in bought:
        values = front.columns([objective])[:, 0]
        rows = rows_for_premiums(front, objective)
        columns += [
            [f"  {names[objective]}", *(_change(values[row], values[cheapest]) for row in rows)],
            ["in plan", *(str(row + 1) for row in rows)],
        ]
    remark = " (lower equity is fairer)" * ("equity" in bought)
    return [
        f"What more cost buys at best, against plan {cheapest + 1}{remark}:",
        *aligned(list(zip(*columns, strict=True))),
        "",
    ]


def _change(value: float, cheapest: float) -> str:
    return f"{value / cheapest - 1:+.1%}" if value < cheapest else "same"
