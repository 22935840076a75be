"""Reads times of day and durations as people write them. A bad cell raises `ValueError` with the cause.

Where a text could mean two things, a function calls its argument `ask` with a sentence that warns the user.
"""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable
from typing import NamedTuple

from csp.errors import excerpt
from vc.timetable.tables.dates import folded

Ask = Callable[[str], None]

_NOON, _DAY = 12 * 60, 24 * 60
_EARLIEST, _LATEST = 7 * 60, 22 * 60  # a slot that starts outside these minutes of the day gets a warning
_SHORTEST, _LONGEST = 10, 12 * 60  # an exam or a slot whose minutes are outside this range gets a warning
_CLOCK = re.compile(
    r"(?:kl\.? ?)?(\d{1,2})(?:(?:[:.,]| ?h ?)?(\d\d)|[.,]([0-4]))?(?::\d\d)? ?(?:h|hrs?|uhr|o'clock)? ?"
    r"(?:([ap])\.? ?m?\.?)?"
)
_HOURS = r"(?:h|hrs?|hours?|std|stunden?|heures?|horas?|or[ae]|uur|t|timer?)\.?"
_MINUTES = r"(?:m|mn|mins?|minut[a-z]*|')\.?"
_NUMBER = r"(\d{1,6}(?:\.\d+)?|\.\d+)"


class _Time(NamedTuple):
    """A time of day read from a table, with a flag for whether am or pm is certain."""

    minute: int  # of the day
    is_certain: bool  # whether it says am or pm, or can only be of the 24-hour clock


def _time(text: str, cell: str) -> _Time:
    if re.fullmatch(r"0[.,](\d{3,}|5|75)", text):  # a spreadsheet's share of a day
        return _Time(round(float(text.replace(",", ".")) * _DAY) % _DAY, True)
    found = _CLOCK.fullmatch(text)
    if not found or int(found[1]) > 23 or int(found[2] or 0) > 59:
        raise ValueError(f"{excerpt(cell)} is no time; write it as 09:30")
    hour = int(found[1]) % 12 + 12 * (found[4] == "p") if found[4] else int(found[1])
    minute = int(found[2] or 0) + 10 * int(found[3] or 0)  # a spreadsheet shortens 13.30 to 13.3
    return _Time(60 * hour + minute, bool(found[4]) or hour > 12 or found[1].startswith("0"))


def span_in(cell: str, ask: Ask) -> tuple[datetime.time, int | None]:
    """Return the start time and the length in minutes that a cell such as `9:30` or `2-4pm` gives.

    The length is None if the cell gives no end.
    """
    text = re.sub(r"(12(:00)? ?)?(noon|midday)", "12:00pm", folded(cell)).strip("() ").removeprefix("from ")
    parts = re.split(r" ?(?:-+|~|\b(?:to|until|till?|bis|tot)\b) ?| a (?=\d)", text, maxsplit=1)
    first, *ends = (_time(part, cell) for part in parts)
    start = first.minute
    could_be_later = bool(ends) and start + _NOON < ends[0].minute
    shares_pm = parts[-1].rstrip(". m").endswith("p") and not re.search("[ap]", parts[0])  # as in 2-4pm
    if could_be_later and (shares_pm or (not first.is_certain and start < _EARLIEST)):
        start += _NOON
    elif not first.is_certain and start < _EARLIEST:
        start += _NOON
        ask(f"read {excerpt(cell)} as in the afternoon; for the night, write am after it")
    clock = datetime.time(*divmod(start, 60))
    if not _EARLIEST <= start <= _LATEST:
        ask(f"read {excerpt(cell)} as a sitting at {clock:%H:%M}, at night; the afternoon is written as 14:00 or 2pm")
    if not ends:
        return clock, None
    minutes = (ends[0].minute - start) % _DAY
    if minutes > _NOON and ends[0].minute < start:  # as in 11:00-1:00
        minutes -= _NOON
        if ends[0].is_certain:
            ask(f"{excerpt(cell)} ends before it starts; read it as {minutes} minutes")
    return clock, _checked(minutes, cell, ask)


def minutes_in(cell: str, unit: str, ask: Ask) -> int:
    """Return the minutes of a duration. A bare number is in `unit`, which is `minutes`, `hours`, or empty."""
    text = re.sub(r" ?([13])[/⁄]([24])", _decimals, folded(cell.replace("½", " 1/2"))).replace(",", ".")
    text = re.sub(r"^pt|(?<=[a-z])\.? (and )?(?=\d)", "", text)
    if found := re.fullmatch(rf"{_NUMBER}[- ]?{_MINUTES}", text):
        minutes = round(float(found[1]))
    elif found := re.fullmatch(rf"(\d{{1,2}}) ?(?::|{_HOURS}) ?(\d\d?)(?::00)? ?(?:{_MINUTES}|{_HOURS})?", text):
        minutes = 60 * int(found[1]) + int(found[2])
    elif found := re.fullmatch(rf"{_NUMBER}[- ]?{_HOURS}", text):
        minutes = _of_hours(found[1], ask)
    elif not re.fullmatch(_NUMBER, text):
        raise ValueError(f"{excerpt(cell)} is no duration; write it in minutes, as 120")
    elif re.fullmatch(r"0\.[0-4]\d\d+", text):  # a spreadsheet's share of a day
        minutes = round(float(text) * _DAY)
    elif unit == "hours":
        minutes = _of_hours(text, ask)
    elif not unit and 0 < float(text) < _SHORTEST:
        minutes = _of_hours(text, ask)
        ask(f"read {excerpt(cell)} as hours, not minutes; the heading can say which, as in `Duration (hours)`")
    else:
        minutes = round(float(text))
    return _checked(minutes, cell, ask)


def _decimals(fraction: re.Match[str]) -> str:
    return str(int(fraction[1]) / int(fraction[2])).removeprefix("0")


def _of_hours(number: str, ask: Ask) -> int:
    if found := re.fullmatch(r"(\d+)\.(15|30?|45)", number):  # no exam lasts 1.3 hours
        minutes = 60 * int(found[1]) + int(found[2].ljust(2, "0"))
        ask(f"read {number} hours as {minutes} minutes, not as {round(60 * float(number))}")
        return minutes
    return round(60 * float(number))


def _checked(minutes: int, cell: str, ask: Ask) -> int:
    if not _SHORTEST <= minutes <= _LONGEST:
        ask(f"read {excerpt(cell)} as {minutes:,} minutes, which is unusual; write hours as 2h and minutes as 120 min")
    return minutes
