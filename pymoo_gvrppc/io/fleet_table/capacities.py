"""Matching a vehicle table's capacities to the orders' columns, by their headings."""

from collections.abc import Sequence

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.fleet_table.headings import vehicle_term
from pymoo_gvrppc.io.sheets.header import Header
from pymoo_gvrppc.io.sheets.headings import load_measure
from pymoo_gvrppc.io.sheets.vocabulary import meaning_of, words_of
from pymoo_gvrppc.io.text import quoted
from pymoo_gvrppc.vehicle import MAX_CAPACITIES

# The first demand is the one that emits, and a plain "Demand" may well be a mass.
_PRECEDENCE = {"mass": 0, "": 1}


class Capacities:
    """The columns headed as capacities, and `others` that an order's heading may make one."""

    def __init__(self, titles: dict[int, str], others: dict[int, str]) -> None:
        masses = [column for column, title in titles.items() if load_measure(title) == "mass"]
        payloads = [at for at in masses if (term := vehicle_term(titles[at])) and term.rank == 0]
        # Beside "Payload", a "Weight" is the vehicle's own.
        own_weights = set(masses) - set(payloads) if payloads else set()
        self._titles = {at: title for at, title in titles.items() if at not in own_weights}
        self._others = others

    @property
    def are_all_measured(self) -> bool:
        """Whether each is of a mass, a volume or the like, so that none can count stops."""
        return all(map(load_measure, self._titles.values()))

    def matching(self, orders: Header, loads: Sequence[int], others: Sequence[int]) -> list[int]:
        """The orders' columns that have a capacity, the mass first. `others` need the same name."""
        titles = {column: orders.heading(column) for column in (*loads, *others)}
        pairs = self._pairs(titles, by_measure=loads)
        return sorted(pairs, key=lambda at: (_PRECEDENCE.get(load_measure(titles[at]), 2), at))[
            :MAX_CAPACITIES
        ]

    def columns_for(self, demands: Sequence[str]) -> list[int]:
        """The capacity for each of the headings `demands`."""
        titles = dict(enumerate(demands))
        pairs = self._pairs(titles, by_measure=list(titles))
        open_demands = [at for at in titles if at not in pairs]
        if open_demands:
            title = quoted(titles[open_demands[0]])
            found = ", ".join(map(quoted, self._titles.values())) or "none"
            raise InputError(
                f"no column gives the capacity for the orders' {title}; the capacities are "
                f"{found}. Head it {title} too, or name another demand with columns= / --column"
            )
        return [pairs[at] for at in titles]

    def _pairs(self, demands: dict[int, str], by_measure: Sequence[int]) -> dict[int, int]:
        """Pair off equal names, then equal measures, such as kg and tonnes, then the last two."""
        pairs: dict[int, int] = {}
        for key, mine, theirs in (
            (_name, demands, self._titles | self._others),
            (load_measure, by_measure, self._titles),
        ):
            for demand in mine:
                wanted = key(demands[demand])
                same = (at for at, title in theirs.items() if wanted and key(title) == wanted)
                free = next((at for at in same if at not in pairs.values()), None)
                if free is not None:
                    pairs.setdefault(demand, free)
        if len(left := [demand for demand in by_measure if demand not in pairs]) == 1:
            spare = [column for column in self._titles if column not in pairs.values()]
            plain = [column for column in spare if not load_measure(self._titles[column])]
            if plain or load_measure(demands[left[0]]):
                spare = plain
            if len(spare) == 1:
                pairs[left[0]] = spare[0]
        return pairs


def _name(title: str) -> str:
    """A heading without words like "max", so that "Max crates" is the capacity for "Crates"."""
    limits = ("max", "capacity")
    return "".join(word for word in words_of(title) if meaning_of("vehicles", word) not in limits)
