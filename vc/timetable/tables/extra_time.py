"""Reads a student's extra time as people write it, and writes it in words that mean only one thing."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from csp.errors import excerpt
from vc.timetable.tables.clock import Ask, minutes_in
from vc.timetable.tables.dates import folded

_NUMBER = r"(\d{1,4}(?:\.\d+)?|\.\d+)"
_PERCENT = "(?:%|per ?cent(?:age)?|pct|prozent|prosent)"
_NONE = {"", "-", "no", "n", "none", "nil", "n/a", "na", "false", "standard", "normal"}
_IN_WORDS = {"time and a quarter": 25, "time and a third": 100 / 3, "time and a half": 50, "double time": 100}
_MOST_PERCENT, _MOST_MINUTES = 100, 180  # more than double time for a long exam gets a warning
_FEWEST_MINUTES = 5  # a smaller bare number may be hours or a factor, and not minutes


class ExtraTime(NamedTuple):
    """The time that a student gets beyond each exam's length: a share of that length, and a fixed number of minutes."""

    percent: float = 0
    minutes: int = 0

    def in_words(self) -> str:
        """Return the extra time as text with its unit, such as `25%` or `30 min`.

        The text reads the same under any column heading.
        """
        sign = "+" if self.percent >= 100 else ""  # without it, 150% could be the whole time
        parts = [f"{sign}{self.percent:.12g}%"] * bool(self.percent) + [f"{self.minutes} min"] * bool(self.minutes)
        return " + ".join(parts)


class ExtraTimeReader:
    """A parser for a table column that gives each student's extra time in exams.

    The heading and the column's other cells decide what a bare number means. Where a cell could mean two things, `ask`
    is called with a sentence that warns the user.
    """

    def __init__(self, heading: str, cells: Iterable[str], ask: Ask) -> None:
        self._ask = ask
        self._unit = _unit_in(folded(heading))
        texts = [folded(cell) for cell in set(cells)]
        self._has_percentages = any(re.search(_PERCENT, text) for text in texts)
        self._has_totals = any(re.match(r"1(?!00)\d\d ?%|200 ?%", text) for text in texts)

    def read(self, cell: str) -> ExtraTime:
        """Return the extra time in a cell. Raises `ValueError` if the cell does not say how much it is."""
        text = folded(cell).replace(",", ".")
        if text in _NONE:
            return ExtraTime()
        if text in _IN_WORDS:
            return ExtraTime(percent=_IN_WORDS[text])
        bare = re.sub(r"^\+|\b(extra|additional|more)( time)?\b", "", text).strip()
        parts = [self._part(part.strip(), cell, is_added=bare != text) for part in bare.split("+")]
        extra = ExtraTime(sum(part.percent for part in parts), sum(part.minutes for part in parts))
        if extra.percent > _MOST_PERCENT or extra.minutes > _MOST_MINUTES:
            self._ask(f"read {excerpt(cell)} as {extra.in_words()} on top of each exam, which is unusually much")
        return extra

    def _part(self, text: str, cell: str, is_added: bool) -> ExtraTime:
        """Return the extra time in `text`, which is one term of a cell such as `25% + 10 min`.

        `is_added` tells that the cell has a word or sign such as `extra` or `+`.
        """
        if found := re.fullmatch(rf"{_NUMBER} ?{_PERCENT}", text):
            return self._percentage(float(found[1]), cell, is_added)
        if found := re.fullmatch(rf"{_NUMBER} ?(?:m|mins?|minutes?) ?(?:/|per|an|each) ?(?:h|hr|hour)", text):
            return ExtraTime(percent=float(found[1]) * 100 / 60)
        found = re.fullmatch(rf"[x×] ?{_NUMBER}", text) or re.fullmatch(rf"{_NUMBER} ?[x×]", text)
        if found and float(found[1]) >= 1:
            return _of_factor(float(found[1]))
        if re.fullmatch(_NUMBER, text):
            return self._bare_number(float(text), cell, is_added)
        try:
            return ExtraTime(minutes=minutes_in(text, "minutes", lambda _: None))
        except ValueError:
            raise ValueError(f"{excerpt(cell)} does not say how much extra time; write it as 25% or 30 min") from None

    def _percentage(self, percent: float, cell: str, is_added: bool) -> ExtraTime:
        is_total = percent > 100 or (percent == 100 and self._has_totals)
        if is_total and not is_added:
            self._ask(f"read {excerpt(cell)} as the whole time, so {percent - 100:g}% extra; else put + before it")
            return ExtraTime(percent=percent - 100)
        if 0 < percent < 1:
            self._ask(f"read {excerpt(cell)} as less than one percent; a quarter more is written as 25%")
        return ExtraTime(percent=percent)

    def _bare_number(self, number: float, cell: str, is_added: bool) -> ExtraTime:
        if not number:
            return ExtraTime()
        if self._unit == "hours":
            return ExtraTime(minutes=round(60 * number))
        if self._unit == "minutes per hour":
            return ExtraTime(percent=number * 100 / 60)
        if self._unit == "factor" and 1 <= number < _FEWEST_MINUTES:
            return _of_factor(number)
        if number < _FEWEST_MINUTES and not (self._unit == "minutes" and number.is_integer()):
            if number.is_integer():
                raise ValueError(f"{excerpt(cell)} may be hours, a factor or a yes; write it as 25% or 30 min")
            extra = ExtraTime(percent=round(100 * number, 6)) if number < 1 else _of_factor(number)
            self._ask(f"read {excerpt(cell)} as {extra.in_words()} extra, not as hours; write it as 25% or 30 min")
            return extra
        if self._unit == "percent":
            return self._percentage(number, cell, is_added)
        if self._unit != "minutes" and self._has_percentages:
            self._ask(f"read {excerpt(cell)} as minutes, though other rows have percentages; write % or min after it")
        return ExtraTime(minutes=math.ceil(number))


def _of_factor(factor: float) -> ExtraTime:
    """Return the extra time of a student whose exams last `factor` times the usual length."""
    return ExtraTime(percent=round(100 * (factor - 1), 6))


def _unit_in(heading: str) -> str:
    """Return the unit that a heading in lower case names, or an empty text if it names none or several."""
    if re.search(r"min.*(per|/) ?h", heading):
        return "minutes per hour"
    signs = {"percent": _PERCENT, "minutes": "min", "hours": r"hour|hrs|\bh\b", "factor": "factor|multiplier"}
    units = [unit for unit, sign in signs.items() if re.search(sign, heading)]
    return units[0] if len(units) == 1 else ""
