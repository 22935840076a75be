"""Dates, times and durations, as people write them. Each function raises `ValueError` with the cause."""

from __future__ import annotations

import datetime
import re
from collections.abc import Sequence

from csp.errors import excerpt

DAY_FIRST, MONTH_FIRST = "dmy", "mdy"
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_NUMERIC = re.compile(r"(?<!\d)(\d{1,4})([-/.:]) ?(\d{1,2})\2 ?(\d{2,4}|\d)(?![\d:])")
_CLOCK = re.compile(r"(\d{1,2})(?:[:.h]?(\d\d))?(?::\d\d)? ?(?:h|uhr)? ?(?:([ap])\.?m?\.?)?", re.IGNORECASE)


def order_of(cells: Sequence[str]) -> str | None:
    """Whether the day or the month comes first, as far as the dates tell. None if they could be read both ways."""
    found = [each for each in map(_NUMERIC.search, cells) if each and len(each[1]) < 3]
    if any(int(each[1]) > 12 or each[2] in ".:" for each in found) or all(
        int(each[1]) == int(each[3]) for each in found
    ):
        return DAY_FIRST
    return MONTH_FIRST if any(int(each[3]) > 12 for each in found) else None


def date_in(cell: str, order: str) -> tuple[datetime.date, str]:
    """The date, and what follows it in the cell."""
    words = re.search(
        r"(?:(\d{1,2})(?:st|nd|rd|th|\.)?[- ]?)?("
        + "|".join(_MONTHS)
        + r")[a-z]*\.?[- ]?(?:(\d{1,2})(?:st|nd|rd|th)?,? )?,? ?(\d{4}|\d\d\b)",
        cell.lower(),
    )
    if found := _NUMERIC.search(cell):
        a, b, c = int(found[1]), int(found[3]), int(found[4])
        year, month, day = (a, b, c) if len(found[1]) > 2 else (c, b, a) if order == DAY_FIRST else (c, a, b)
    elif (found := words) and (found[1] or found[3]):
        year, month, day = int(found[4]), _MONTHS.index(found[2]) + 1, int(found[1] or found[3])
    else:
        raise ValueError(f"{excerpt(cell)} is no date; write it as 2027-05-17")
    try:
        return datetime.date(year if year > 99 else 2000 + year, month, day), cell[found.end() :].strip(" ,T")
    except ValueError:
        raise ValueError(f"there is no such day as {excerpt(cell)}") from None


def times_in(cell: str) -> list[datetime.time]:
    """One time, or the two of a span such as 9:00-12:00."""
    times = []
    for part in re.split(r" ?(?:[-–]|\bto\b) ?", cell.strip().lower().replace("noon", "12:00"), maxsplit=1):
        found = _CLOCK.fullmatch(part)
        if not found or int(found[1]) > 23 or int(found[2] or 0) > 59:
            raise ValueError(f"{excerpt(cell)} is no time; write it as 09:30")
        hour = int(found[1]) % 12 + 12 * (found[3] == "p") if found[3] else int(found[1])
        times.append(datetime.time(hour, int(found[2] or 0)))
    return times


def minutes_in(cell: str) -> int:
    text = cell.lower().replace(",", ".").strip()
    if found := re.fullmatch(r"(\d{1,6})(?:\.0*)? ?(?:m|mins?\.?|minutes?|')?", text):
        return int(found[1])
    if found := re.fullmatch(
        r"(\d{1,2}(?:\.\d+)?) ?(?::|hours?|hrs?|h) ?(\d{1,2})?(?::00)? ?(?:m|mins?|minutes?)?", text
    ):
        return round(60 * float(found[1])) + int(found[2] or 0)
    raise ValueError(f"{excerpt(cell)} is no duration; write it in minutes, as 120")
