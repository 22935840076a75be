"""Finds the slots, rooms and exams that a table's cell names. A bad cell raises `ValueError` with the cause."""

from __future__ import annotations

import datetime
import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress

from csp.errors import excerpt
from vc.timetable.office import Slot
from vc.timetable.tables.clock import Ask, span_in
from vc.timetable.tables.dates import DAY_FIRST, MONTH_FIRST, NUMERIC, date_in, folded, order_of, weekday_in

_MOST_NAMED = 5  # in one warning
_NOTHING = {"", "-", "none", "n/a", "no", "never"}
_EVERYTHING = {"all", "any", "always", "*", "all week", "all days", "every day"}
_PARTS_OF_DAY = {
    "am|a\\.m\\.|mornings?": (0, 12),
    "pm|p\\.m\\.": (12, 24),
    "afternoons?": (12, 18),
    "evenings?": (17, 24),
}
_THROUGH = re.compile(r" (?:to|until|till?|through|thru|bis|au|al|tot) | ?(?:-|\.\.+) ?")
_AND = re.compile(r",|&|\n| and | or ")


def items_in(cell: str) -> list[str]:
    """Return the items of a list that has semicolons between them."""
    return [item.strip() for item in cell.split(";") if item.strip()]


def _loosely(name: str) -> str:
    """Return a name in a form for loose matching, without case, extra spaces or a number's leading zeros.

    The zeros are ignored because a spreadsheet drops them.
    """
    return name.lstrip("0") if name.isdecimal() else " ".join(name.casefold().split())


def some_of(names: Sequence[str]) -> str:
    """Return the first few names in quotes, and how many more there are, for a warning."""
    more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(map(excerpt, names[:_MOST_NAMED])) + more


class Names:
    """A lookup of exam codes or student IDs that ignores case and leading zeros."""

    def __init__(self, names: Sequence[Hashable]) -> None:
        self._exactly = {str(name): number for number, name in enumerate(names)}
        counts = Counter(map(_loosely, self._exactly))
        self._roughly = {_loosely(name): i for name, i in self._exactly.items() if counts[_loosely(name)] == 1}

    def get(self, name: str) -> int | None:
        """Return the index of the name in the list, or None if the name is missing or matches several entries."""
        return self._exactly.get(name, self._roughly.get(_loosely(name)))


class RoomNames:
    """An index that finds rooms by the names that a cell lists, without regard to case."""

    def __init__(self) -> None:
        self._rooms: dict[str, set[int]] = {}

    def add(self, room: int, *names: str) -> None:
        """Record the names by which the room with this number may be called."""
        for name in names:
            self._rooms.setdefault(name.casefold(), set()).add(room)

    def get(self, name: str) -> int | None:
        """Return the number of the first room of this name, or None if there is none."""
        return min(self._rooms.get(name.casefold(), ()), default=None)

    def _all_named(self, name: str, ask: Ask) -> set[int]:
        rooms = self._rooms[name.casefold()]
        if len(rooms) > 1:
            ask(f"took {excerpt(name)} for all {len(rooms)} rooms of that name; for one, put its building before it")
        return rooms

    def in_cell(self, cell: str, ask: Ask) -> frozenset[int] | None:
        """Return the numbers of the rooms that the cell lists, or None if the cell is empty or says "none"."""
        if cell.casefold() in self._rooms:
            return frozenset(self._all_named(cell, ask))
        if folded(cell) in _NOTHING:
            return None
        if folded(cell) in _EVERYTHING:
            return frozenset().union(*self._rooms.values()) or None
        found: set[int] = set()
        for item in items_in(cell):
            for name in [item] if item.casefold() in self._rooms else map(str.strip, _AND.split(item)):
                if name.casefold() not in self._rooms:
                    advice = "; check the spelling, or add it to the table of rooms"
                    if not self._rooms:
                        advice = "; add it to a table of rooms, which is given with --rooms"
                    raise ValueError(f"there is no room {excerpt(name)}{advice}")
                found |= self._all_named(name, ask)
        return frozenset(found)


class SlotNames:
    """A parser that turns text such as `Morning`, `1-3` or a date into exam slots.

    `labels` has the name that the user gave each slot, which several slots may share.
    """

    def __init__(self, slots: Sequence[Slot], labels: Sequence[str] = (), order: str | None = None) -> None:
        self._slots, self._order = slots, order
        self._dates = {slot.date for slot in slots if slot.date}
        self._named: dict[str, set[int]] = {}
        for number, name in [*enumerate(slot.name for slot in slots), *enumerate(labels)]:
            self._named.setdefault(name.casefold(), set()).add(number)

    def in_cell(self, cell: str, ask: Ask) -> tuple[frozenset[int] | None, str]:
        """Return the slots that a cell lists, and an unambiguous spelling of the cell for saving.

        The slots are None for an empty cell or "none". The text to save has no slot's number, which shifts when a row
        is added, and no date that depends on the order of day and month.
        """
        if cell.casefold() in self._named:
            return frozenset(self._named[cell.casefold()]), cell
        if folded(cell) in _NOTHING:
            return None, cell
        if negated := re.fullmatch(r"(not(?: on| in)?|(?:all |any )?(?:except|but)) (.+)", cell, re.IGNORECASE):
            slots, text = self.in_cell(negated[2], ask)
            return frozenset(range(len(self._slots))) - (slots or set()), f"{negated[1]} {text}"
        found: set[int] = set()
        spellings: list[str] = []
        for item in items_in(cell):
            for text, named in self._parts(item, ask):
                if not named:
                    ask(f"no slot falls on {excerpt(text)}")
                found |= named
                is_numbered = re.fullmatch(r"\d{1,3}(\D{1,4}\d{1,3})?", text) and text not in self._named
                spellings += map(self.reference, sorted(named)) if is_numbered else [text]
        return frozenset(found), "; ".join(spellings)

    def reference(self, number: int) -> str:
        """Return text that names the slot with this number and no other: its name, its date and time, or its number."""
        slot = self._slots[number]
        moment = f"{slot.date} {slot.start:%H:%M}" if slot.start else str(slot.date)
        fitting = (text for text in (slot.name, moment) if ";" not in text and self._one(text) == {number})
        return next(fitting, str(number + 1))

    def _parts(self, item: str, ask: Ask) -> list[tuple[str, set[int]]]:
        if item.casefold() not in self._named:
            item = re.sub(r"^(\d+)\.0$", r"\1", item)  # as some exports write a whole number
            item = NUMERIC.sub(lambda found: self._in_iso(found[0], ask), item)
        for texts in ([item], [each.strip() for each in _AND.split(item) if each.strip()]):
            parts = [(text, named) for text in texts if (named := self._some(text)) is not None]
            if parts and len(parts) == len(texts) and not (len(parts) > 1 and _shares_a_month(texts)):
                return parts
        raise ValueError(f"there is no slot {excerpt(item)}; give {self._examples()}, with ; between them")

    def _examples(self) -> str:
        """Return a hint for an error message that shows how slots can be named, with examples."""
        if not self._dates:
            return f"numbers or names, such as 1 or the range 1-{len(self._slots)}"
        first, last = min(self._dates), max(self._dates)
        return f"numbers, names or dates, such as {first} or the range {first} to {last}"

    def is_name(self, text: str) -> bool:
        """Return whether the text is the name of a slot."""
        return text.casefold() in self._named

    def _in_iso(self, text: str, ask: Ask) -> str:
        """Return a date that is written in digits, such as `1/6/27`, in the form `2027-06-01`.

        Where the order of day and month is open, the date that is nearer to the slots is taken. Text that is no date is
        returned unchanged.
        """
        order = order_of([text]) or self._order
        dates = []
        for each in [order] if order else [DAY_FIRST, MONTH_FIRST]:
            with suppress(ValueError):
                dates.append(date_in(text, each).date)
        if len(self._dates.intersection(dates)) > 1:
            ask(f"read {excerpt(text)} as {dates[0]}, not {dates[1]}; --date-order mdy puts the month first")
        return str(min(dates, key=self._distance, default=text))

    def _distance(self, date: datetime.date) -> int:
        return min((abs((date - each).days) for each in self._dates), default=0)

    def _where(self, fits: Callable[[Slot], object]) -> set[int]:
        return {number for number, slot in enumerate(self._slots) if fits(slot)}

    def _some(self, text: str) -> set[int] | None:
        """Return the slots for one name, date or range such as `1-3`, or None if the text is not understood."""
        if (named := self._one(text)) is not None:
            return named
        text = folded(text)
        if text in _EVERYTHING:
            return set(range(len(self._slots)))
        if found := re.fullmatch(r"(from|after|until|before) (.+)", text):
            word, edge = found[1], self._moments(found[2])
            if edge and word in ("from", "after"):
                return self._between(edge[0], None) - (self._between(*edge) if word == "after" else set())
            if edge:
                return self._between(None, edge[1]) - (self._between(*edge) if word == "before" else set())
        text = text.removeprefix("from ")
        for dash in _THROUGH.finditer(text):
            if (named := self._range(text[: dash.start()], text[dash.end() :])) is not None:
                return named
        return None

    def _range(self, first: str, last: str) -> set[int] | None:
        if re.fullmatch(r"\d{1,3} \d{1,3}", f"{first} {last}"):
            return set(range(int(first) - 1, int(last))) if 0 < int(first) <= int(last) <= len(self._slots) else None
        a, b = weekday_in(first), weekday_in(last)
        if a is not None and b is not None and self._dates:
            return self._where(lambda slot: slot.date and (slot.date.weekday() - a) % 7 <= (b - a) % 7)
        if re.fullmatch(r"\d\d?(st|nd|rd|th|\.)?", first) and (date := self._date(last)):  # as in 1-3 June
            first = f"{date[0]:%Y-%m}-{first.rstrip('.stndrh')}"
        elif (day := re.fullmatch(r"(\d\d?)(,? \d{4})?", last)) and re.search("[a-z]", first):  # as in June 1-3
            first, last = first + (day[2] or ""), re.sub(r"\d+", day[1], first, count=1) + (day[2] or "")
        start, end = self._moments(first), self._moments(last)
        return self._between(start[0], end[1]) if start and end and start[0] <= end[1] else None

    def _moments(self, text: str) -> tuple[datetime.datetime, datetime.datetime] | None:
        """Return the earliest and the latest start time that a text such as `2027-06-01` covers.

        The text gives a date, or a date and a time. None is returned if the text is no date, or gives a time that no
        slot has.
        """
        found = self._date(text)
        if not found:
            return None
        if not found[1]:
            return _moment(found[0], datetime.time.min), _moment(found[0], datetime.time.max)
        starts = [_moment(found[0], self._slots[each].start) for each in self._one(text) or ()]
        return (min(starts), max(starts)) if starts else None

    def _between(self, first: datetime.datetime | None, last: datetime.datetime | None) -> set[int]:
        low, high = first or datetime.datetime.min, last or datetime.datetime.max
        return self._where(lambda slot: slot.date and low <= _moment(slot.date, slot.start) <= high)

    def _date(self, text: str) -> tuple[datetime.date, str] | None:
        """Return the date at the start of the text, and the text that follows it.

        Only a weekday may stand before the date. Skipping other words could turn "not 2 June" into "2 June".
        """
        readings = []
        for year in {date.year for date in self._dates}:
            with suppress(ValueError):
                readings.append(date_in(text, self._order or DAY_FIRST, year))
        found = min(readings, key=lambda each: self._distance(each.date), default=None)
        if not found or (found.before not in ("", "on") and weekday_in(found.before) is None):
            return None
        return found.date, found.after

    def _one(self, text: str) -> set[int] | None:
        """Return the slots for a single name, number, day or time (not a range).

        A day may be followed by a time. A time may also be a part of the day, such as "morning". None is returned if
        the text is none of these.
        """
        if text.casefold() in self._named:
            return self._named[text.casefold()]
        if re.fullmatch(r"\d{1,3}", text):
            return {int(text) - 1} if 0 < int(text) <= len(self._slots) else None
        first, _, rest = text.partition(" ")
        if found := self._date(text):
            day, rest = self._where(lambda slot: slot.date == found[0]), found[1]
        elif self._dates and (weekday := weekday_in(first)) is not None:
            day = self._where(lambda slot: slot.date and slot.date.weekday() == weekday)
        else:
            return self._part_of_day(text)
        part = self._part_of_day(rest) if rest else day
        return None if part is None else day & part

    def _part_of_day(self, text: str) -> set[int] | None:
        text = folded(text).strip("() ")
        for name in (text, text.removesuffix("s")):
            if name in self._named:
                return self._named[name]
        starts = {number: _minute(slot.start) for number, slot in enumerate(self._slots) if slot.start}
        for words, (first, end) in _PARTS_OF_DAY.items():
            if starts and re.fullmatch(words, text):
                return {number for number, start in starts.items() if first <= start // 60 < end}
        if not starts or not re.search(r"\d([:.h]\d| ?[ap]m)", text):
            return None
        try:
            clock, minutes = span_in(text, lambda _: None)
        except ValueError:
            return None
        begin = _minute(clock)
        if minutes is None:
            return {number for number, start in starts.items() if start == begin}
        ends = {number: start + self._slots[number].minutes for number, start in starts.items()}
        return {number for number, start in starts.items() if start < begin + minutes and begin < ends[number]}


def _shares_a_month(texts: Sequence[str]) -> bool:
    """Return whether a list mixes bare numbers with dates in words, as `1, 2 June` does.

    There the first number is a day, and must not be taken for a slot's number.
    """
    return any(text.isdecimal() for text in texts) and any(
        re.search(r"\d.*[^\W\d]|[^\W\d].*\d", text) for text in texts
    )


def _minute(time: datetime.time) -> int:
    return 60 * time.hour + time.minute


def _moment(date: datetime.date, start: datetime.time | None) -> datetime.datetime:
    return datetime.datetime.combine(date, start or datetime.time())
