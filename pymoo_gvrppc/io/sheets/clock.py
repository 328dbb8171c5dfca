"""Times of day and lengths of time, as people write them in one cell."""

import re
import unicodedata
from typing import NamedTuple

from pymoo_gvrppc.io.sheets.cells import Cell
from pymoo_gvrppc.io.sheets.measures import unit_in

MINUTES_A_DAY = 24 * 60

_LONGEST = 80
_SECONDS = r"(?::(?P<seconds>[0-5]\d(?:[.,]\d+)?))?"
_SPAN = re.compile(rf"(?P<hours>\d{{1,4}}) ?[:h] ?(?P<minutes>[0-5]\d){_SECONDS} ?(?:h|m|min)?")
_PART = re.compile(r"(\d{1,4}) ?([^\W\d]+)\.? ?")
_MOMENT = re.compile(
    r"(?:(?P<date>\d{1,4}[-./]\d\d?[-./]\d{1,4}),?[ t] ?)?"
    rf"(?P<hours>[0-4]?\d)(?: ?(?P<mark>[:.hu]) ?(?P<minutes>[0-5]\d){_SECONDS})?"
    r" ?(?:(?P<half>[ap])\.? ?m?\.?|(?P<suffix>h|hs|hrs?|u|uhr|uur)\.?)?"
    r"(?(date)(?:z|[+-]\d\d:?\d\d)?)"
)
_NAMED_MOMENTS = {"noon": "12:00", "midday": "12:00", "midnight": "0:00"}
_OPENER = re.compile(
    r"^(?:from|between|entre|de|desde|das|von|zwischen|dalle|tra|van|tussen|od) (?:las )?"
)
_ONLY_CLOSES = re.compile(
    r"(?:before|by|until|till|hasta|antes d(?:e|as)|até|bis|vor|avant|jusqu.à|entro|prima delle|"
    r"tot|voor|do|przed|<=?) ?(?:las |às |le )?(\d.*)"
)
_ONLY_OPENS = re.compile(
    r"(?:after|from|desde|después de|[aà] partir d(?:e|as)|após|ab|nach|après|dalle|dopo|vanaf|na|"
    r"od|po|>=?) ?(?:las |as |le )?(\d.*)"
)
_DASH = re.compile(
    r" ?[-~\u2010-\u2015\u2212] ?|"
    r" (?:to|until|till|and|a|y|à|às|e|et|hasta|até|bis|und|alle|tot|en|do) (?:las )?"
)


class Moment(NamedTuple):
    """Minutes after midnight, and the date as written, if any."""

    minutes: float
    date: str = ""


def span_in(cell: Cell) -> float | None:
    """The minutes in 0:15, 01:30:00, 1h30 or 1 hour 5 mins."""
    text = _plain(cell) if isinstance(cell, str) else ""
    if match := _SPAN.fullmatch(text):
        return _minutes(match)
    parts = _PART.findall(text)
    sizes = [unit.size for _, word in parts if (unit := unit_in(word, "time"))]
    if len(sizes) == len(parts) > 1 and not _PART.sub("", text):
        return sum(int(number) * size for (number, _), size in zip(parts, sizes, strict=True))
    return None


def moment_in(cell: Cell) -> Moment | None:
    """The time in 8:00, 08:00:00, 8 PM, 8h30 or 8.30 Uhr. A bare number is none."""
    text = _plain(cell) if isinstance(cell, str) else ""
    match = _MOMENT.fullmatch(_NAMED_MOMENTS.get(text, text))
    if not match or not (match["half"] or match["suffix"] or match["mark"] in (":", "h", "u")):
        return None
    minutes = _minutes(match)
    if match["half"]:
        if int(match["hours"]) > 12:
            return None
        minutes = minutes % 720 + 720 * (match["half"] == "p")
    return Moment(minutes, match["date"] or "")


def ends_of(cell: Cell) -> tuple[str, str] | None:
    """The two ends of a period such as 08:00-12:00 or "before 10:00". An open end is blank."""
    text = _plain(cell) if isinstance(cell, str) else ""
    if match := _ONLY_CLOSES.fullmatch(text):
        return "", match[1]
    ends = _DASH.split(_OPENER.sub("", text))
    if len(ends) != 2:
        match = _ONLY_OPENS.fullmatch(text)
        return (match[1], "") if match else None
    start, end = ends
    closing = moment_in(end)
    if closing and end.rstrip(". m").endswith("p") and not re.search("[a-z]", start):
        # In 1-5 PM the start shares the end's half of the day, and in 9-5 PM it does not.
        shared = moment_in(f"{start} pm")
        if shared and shared.minutes < closing.minutes:
            start = f"{start} pm"
    return start, end


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text[:_LONGEST]).lower().split()).lstrip("'")


def _minutes(match: re.Match[str]) -> float:
    # Spreadsheets hold times as fractions of a day, which can come out as 07:59:59.999.
    seconds = round(float((match["seconds"] or "0").replace(",", ".")))
    return 60 * int(match["hours"]) + int(match["minutes"] or 0) + seconds / 60
