"""From an office's tables to its record."""

from __future__ import annotations

import datetime
import re
from collections import Counter
from collections.abc import Container, Hashable, Mapping, Sequence
from contextlib import suppress
from itertools import chain, count
from typing import Any

from csp.errors import excerpt
from vc.formats.pins import unguarded
from vc.graph import Graph
from vc.pins import Pins
from vc.timetable.office import (
    MOST_SLOTS,
    NOWHERE,
    UNLIMITED,
    Exam,
    Room,
    Rule,
    Slot,
    Timetable,
)
from vc.timetable.rules.hard import rule_words
from vc.timetable.tables.moments import DAY_FIRST, date_in, minutes_in, order_of, times_in
from vc.timetable.tables.sheet import Sheet

_RULES = rule_words()
_YES, _NO = {"yes", "y", "true", "x", "1", "alone"}, {"", "no", "n", "false", "0", "-"}


def whole_number(cell: str, what: str, usual: int = 0) -> int:
    digits = re.sub(r"(?<=\d)[, ](?=\d{3}\b)|\.0*$", "", cell)
    if cell and not (digits.isdecimal() and len(digits) < 10):
        raise ValueError(f"{what} must be a whole number from 0 up, not {excerpt(cell)}")
    return int(digits) if cell else usual


def _items(cell: str) -> list[str]:
    return [item.strip() for item in cell.split(";") if item.strip()]


class Reader:
    """Read the slots first and the rooms next, since the other tables name them."""

    def __init__(self, graph: Graph, date_order: str | None) -> None:
        self._graph = graph
        self._order = date_order
        self.slots: Sequence[Slot] = []
        self.rooms: Sequence[Room] = []
        self._exams = {str(name): exam for exam, name in enumerate(graph.names)}
        loosely = Counter(map(_loosely, self._exams))
        self._roughly = {_loosely(name): exam for name, exam in self._exams.items() if loosely[_loosely(name)] == 1}

    def read_slots(self, sheet: Sheet) -> None:
        dates = [cells["date"] for _, cells in sheet.rows]
        self._order = self._order or order_of(dates)
        slots: dict[str, Slot] = {}
        date = None
        for line, cells in sheet.rows:
            with sheet.at(line):
                if self._order is None:
                    raise ValueError(
                        f"{excerpt(cells['date'])} may have the day or the month first; "
                        "say which with --date-order dmy or mdy, or write it as 2027-05-17"
                    )
                date, rest = date_in(cells["date"], self._order) if cells["date"] else (date, "")  # as in the row above
                if date is None and any(dates):
                    raise ValueError("the slot has no date")
                slot = _slot(cells, date, rest, len(slots) + 1)
                if slot.name in slots and not cells["name"] and slot.start:
                    raise ValueError(f"the slot {excerpt(slot.name)} is listed twice")
                slot = slot._replace(name=_unique(slot, slots))
                slots[slot.name] = slot
        with sheet.at(None):
            if not 0 < len(slots) <= MOST_SLOTS:
                raise ValueError(f"there must be from 1 to {MOST_SLOTS:,} slots, not {len(slots):,}")
        self.slots = list(slots.values())

    def _slots_in(self, cell: str) -> frozenset[int]:
        found: set[int] = set()
        for item in _items(cell):
            named = [number for number, slot in enumerate(self.slots) if slot.name.casefold() == item.casefold()]
            if not named and item.isdecimal() and len(item) < 7 and 0 < int(item) <= len(self.slots):
                named = [int(item) - 1]
            with suppress(ValueError):
                date, rest = date_in(item, self._order or DAY_FIRST)
                start = times_in(rest)[0] if rest else None
                named = named or [
                    i for i, slot in enumerate(self.slots) if slot.date == date and start in (None, slot.start)
                ]
            if not named:
                raise ValueError(f"there is no slot {excerpt(item)}; give its number, its name or its date")
            found.update(named)
        return frozenset(found)

    def read_rooms(self, sheet: Sheet) -> None:
        rooms: dict[str, Room] = {}
        for line, cells in sheet.rows:
            with sheet.at(line):
                name = cells["room"]
                if not name or name.casefold() in rooms:
                    raise ValueError(f"the room {excerpt(name)} is listed twice" if name else "the room has no name")
                seats = whole_number(cells["seats"], "the seats", UNLIMITED)
                penalty = whole_number(cells["penalty"], "a penalty")
                rooms[name.casefold()] = Room(name, seats, self._slots_in(cells["closed"]), penalty)
        self.rooms = list(rooms.values())

    def _room(self, name: str) -> int:
        found = next((i for i, room in enumerate(self.rooms) if room.name.casefold() == name.casefold()), None)
        if found is None:
            raise ValueError(
                f"there is no room {excerpt(name)}" + "; the rooms are listed with --rooms" * (not self.rooms)
            )
        return found

    def _exam(self, name: str) -> int:
        found = self._exams.get(name, self._roughly.get(_loosely(name)))
        if found is None:
            raise ValueError(f"the enrollments have no exam {excerpt(name)}")
        return found

    def read_exams(self, sheet: Sheet | None) -> list[Exam]:
        exams: dict[int, Exam] = {}
        for line, cells in sheet.rows if sheet else ():
            with sheet.at(line):  # type: ignore[union-attr]
                if (exam := self._exam(cells["exam"])) in exams:
                    raise ValueError(f"the exam {excerpt(cells['exam'])} is listed twice")
                if cells["alone"].lower() not in _YES | _NO:
                    raise ValueError(f"alone is yes or no, not {excerpt(cells['alone'])}")
                exams[exam] = Exam(
                    minutes_in(cells["minutes"]) if cells["minutes"] else 0,
                    self._slots_in(cells["slots"]) or None,
                    frozenset(map(self._room, _items(cells["rooms"]))) or None,
                    {"alone": True} if cells["alone"].lower() in _YES else {},
                )
        return [exams.get(exam, Exam()) for exam in range(len(self._graph.names))]

    def read_rules(self, sheet: Sheet) -> list[Rule]:
        rules = []
        for line, cells in sheet.rows:
            with sheet.at(line):
                word = cells["rule"].lower()
                if word not in _RULES:
                    raise ValueError(f"a rule is together, before or apart, not {excerpt(cells['rule'])}")
                others = [cells["other"]] if cells["other"] in self._exams else _items(cells["other"]) or [""]
                for other in others:
                    pair = self._exam(cells["exam"]), self._exam(other)
                    if pair[0] == pair[1]:
                        raise ValueError(f"the rule names the exam {excerpt(other)} twice")
                    rules.append(Rule(_RULES[word][0], *(pair[::-1] if _RULES[word][1] else pair)))
        return rules

    def read_timetable(self, sheet: Sheet) -> Timetable:
        """A published one. An exam, a slot or a room that is no longer there is left out, with a warning."""
        sizes = self._graph.all_sizes()
        timetable = Timetable([NOWHERE] * len(sizes), [{} for _ in sizes])
        faults = []
        for line, cells in sheet.rows:
            try:
                exam = self._exam(unguarded(cells["exam"]))
                slots = self._slots_in(unguarded(cells["slot"]) or cells["color"])
                timetable.slots[exam] = min(slots, default=NOWHERE)
                for item in _items(unguarded(cells["rooms"])):
                    name, count = re.fullmatch(r"(.*?)(?:: (\d{1,9}))?", item, re.DOTALL).groups()  # type: ignore[union-attr]
                    timetable.seats[exam][self._room(name)] = int(count or sizes[exam])
            except ValueError as error:
                faults.append((line, str(error)))
        if faults and set(timetable.slots) <= {NOWHERE}:
            raise sheet.source.error(*faults[0])
        for line, cause in faults[:1]:
            sheet.source.warn(
                line, f"{cause}, so that is not kept" + f", nor are {len(faults) - 1:,} more" * (len(faults) > 1)
            )
        return timetable

    def read_pins(self, sheet: Sheet) -> Pins:
        """Return the pins of a saved timetable."""
        pins: dict[Hashable, Any] = {}
        for _, cells in sheet.rows:
            with suppress(ValueError):
                slots = self._slots_in(cells["slot"] if cells["pinned"] == "yes" else cells["pinned"])
                if colors := [slot + 1 for slot in sorted(slots)]:
                    pins[self._graph.names[self._exam(cells["exam"])]] = colors if len(colors) > 1 else colors[0]
        return pins


def _loosely(name: str) -> str:
    """A spreadsheet drops the zeros before a number."""
    return name.lstrip("0") if name.isdecimal() else " ".join(name.casefold().split())


def _slot(cells: Mapping[str, str], date: datetime.date | None, rest: str, number: int) -> Slot:
    times = times_in(cells["start"] or rest) if cells["start"] or rest else []
    times += times_in(cells["end"]) if cells["end"] else []
    minutes = minutes_in(cells["minutes"]) if cells["minutes"] else UNLIMITED
    if len(times) > 1 and not cells["minutes"]:
        minutes = 60 * (times[1].hour - times[0].hour) + times[1].minute - times[0].minute
        minutes += 12 * 60 * (minutes <= 0)  # as in 11:00-1:00
    start = times[0] if times else None
    name = cells["name"] or (_moment(date, start) if date else f"Slot {number}")
    return Slot(name, date, start, minutes, whole_number(cells["penalty"], "a penalty"))


def _moment(date: datetime.date, start: datetime.time | None) -> str:
    return f"{date} {start:%H:%M}" if start is not None else str(date)


def _unique(slot: Slot, taken: Container[str]) -> str:
    """A name such as `Morning` may come every day."""
    names = chain(
        [slot.name, f"{slot.name} {slot.date}"][: 1 + (slot.date is not None and str(slot.date) != slot.name)],
        (f"{slot.name} ({n})" for n in count(2)),
    )
    return next(name for name in names if name not in taken)
