"""Turns the rows of an exam office's tables into `Slot`, `Room`, `Exam` and `Rule` records."""

from __future__ import annotations

import datetime
import re
from collections import Counter
from collections.abc import Container, Hashable, Mapping, Sequence
from itertools import chain, count
from typing import Any

from csp.errors import excerpt
from vc.formats.pins import unguarded
from vc.graph import Graph
from vc.pins import Pin, as_pin
from vc.timetable.columns import yes_or_no
from vc.timetable.office import MOST_SLOTS, NOWHERE, UNLIMITED, Exam, Office, Room, Rule, Slot, Student, Timetable
from vc.timetable.rules.hard import columns_of
from vc.timetable.tables.clock import minutes_in, span_in
from vc.timetable.tables.dates import DAY_FIRST, MONTH_FIRST, date_in, folded, has_date, is_ambiguous, order_of
from vc.timetable.tables.declared import columns_in, rule_named
from vc.timetable.tables.naming import Names, RoomNames, SlotNames, items_in, some_of
from vc.timetable.tables.sheet import Sheet
from vc.timetable.tables.students import read_students

_DURATIONS = {"minutes": "minutes", "hours": "hours", "duration": ""}  # each column's unit

Row = Mapping[str, str]

# The words that answer whether a room is open, or closed, for all slots at once.
_YES = ("yes", "y", "true", "x")
_NO = ("no", "n", "false", "never")


class OfficeReader:
    """A reader that turns the tables of slots, rooms, exams, rules and students into records.

    Read the slots first and the rooms next, since the other tables name them.
    """

    def __init__(self, graph: Graph, date_order: str | None) -> None:
        self._graph = graph
        self._order = date_order
        self._exam_names = Names(graph.names)
        self.use([], [])

    def use(self, slots: Sequence[Slot], rooms: Sequence[Room] = ()) -> None:
        """Set the slots and rooms directly, for a problem in which they are not read from tables."""
        self.slots, self.rooms = slots, rooms
        self._slot_names = SlotNames(slots, order=self._order)
        self._room_names = RoomNames()
        for number, room in enumerate(rooms):
            self._room_names.add(number, room.name)

    def _values(self, sheet: Sheet, cells: Row, *but: str) -> dict[str, Any]:
        """Read a row's cells, and return the fields for its `Slot`, `Room` or `Exam` record, by name.

        The columns named in `but` are left to the caller, since they take more than one cell.
        """
        values: dict[str, Any] = {}
        for column in columns_in(sheet.name):
            if column.name in but:
                continue
            try:
                if column.lists == "slots":
                    values[column.name] = self._read_and_respell_slots(sheet, cells, column.name)
                elif column.lists == "rooms":
                    values[column.name] = self._room_names.in_cell(cells[column.name], sheet.ask)
                else:
                    values[column.name] = column.read(cells[column.name])
            except ValueError as error:
                cause = f"under {excerpt(sheet.heading(column.name))}, {error}"
                raise sheet.refusal(column.name, cause) from None
        of_rules = {column.name: values.pop(column.name) for column in columns_of(sheet.name)}
        return {**values, "more": {name: value for name, value in of_rules.items() if value}}

    def _slots_in(self, sheet: Sheet, cells: Row, column: str) -> frozenset[int] | None:
        with sheet.under(column):
            return self._read_and_respell_slots(sheet, cells, column)

    def _read_and_respell_slots(self, sheet: Sheet, cells: Row, column: str) -> frozenset[int] | None:
        cell = cells[column]
        if column == "closed" and not self._slot_names.is_name(cell):
            cell = "always" if folded(cell) in _YES else "never" if folded(cell) in _NO else cell
        slots, text = self._slot_names.in_cell(cell, sheet.ask)
        sheet.respell(column, datetime.date.fromisoformat(text) if _is_iso_date(text) else text)
        return slots

    # Slots.

    def read_slots(self, sheet: Sheet) -> None:
        """Read the table of slots into `self.slots`."""
        sheet.settle_columns_and_warn()
        when = "date" if "date" in sheet.places or not any(has_date(row["start"]) for _, row in sheet.rows) else "start"
        dates = [cells[when] for _, cells in sheet.rows]
        self._order = self._order or order_of(dates) or _order_in(sheet.heading(when))
        slots: dict[str, Slot] = {}
        date = None
        for line, cells in sheet.rows:
            with sheet.at(line):
                time = "" if when == "start" else cells["start"]
                if cells[when]:  # an empty cell means the date of the row above
                    with sheet.under(when):
                        date, beside = self._date_in(sheet, cells, when)
                    time = time or beside
                elif date is None and any(dates):
                    raise sheet.refusal(when, "the slot has no date")
                slot = self._slot(sheet, cells, date, time, len(slots) + 1)
                if slot.name in slots and not cells["name"] and slot.start:
                    raise sheet.refusal("start", f"the slot {excerpt(slot.name)} is listed twice")
                slot = slot._replace(name=_unique(slot, slots))
                slots[slot.name] = slot
        with sheet.at(None):
            if not 0 < len(slots) <= MOST_SLOTS:
                raise ValueError(f"there must be from 1 to {MOST_SLOTS:,} slots, not {len(slots):,}")
        self.slots = list(slots.values())
        endless = [slot.name for slot in self.slots if slot.minutes == UNLIMITED]
        if 0 < len(endless) < len(self.slots):
            sheet.ask(f"no length is given for {some_of(endless)}, so any exam fits there")
        labels = [cells["name"] or slot.name for slot, (_, cells) in zip(self.slots, sheet.rows)]
        self._slot_names = SlotNames(self.slots, labels, self._order)

    def _date_in(self, sheet: Sheet, cells: Row, column: str) -> tuple[datetime.date, str]:
        """Return the date in a slot's cell, and the text of any time that stands beside the date in that cell."""
        cell = cells[column]
        if self._order is None and is_ambiguous(cell):
            raise ValueError(
                f"{excerpt(cell)} may have the day or the month first; "
                "say which with --date-order dmy or mdy, or write it as 2027-05-17"
            )
        date, before, after = date_in(cell, self._order or DAY_FIRST)
        if has_date(after) or has_date(before) or re.search(r"\d ?(-|to|&|and)$", before):
            raise ValueError(f"{excerpt(cell)} is more than one day; give each slot a row of its own")
        time = after.lstrip("- ") or (before if re.search(r"\d:\d", before) else "")
        sheet.respell(column, f"{date} {time}" if time else date)
        return date, time

    def _slot(self, sheet: Sheet, cells: Row, date: datetime.date | None, time: str, number: int) -> Slot:
        if not time and re.fullmatch(r"\d\d?:\d\d ?[-–] ?\d\d?:\d\d", cells["name"]):
            time = cells["name"]
        start, span = _start_and_span(sheet, time, cells["end"])
        minutes = _duration(sheet, cells)
        if minutes is not None and span is not None and minutes != span:
            sheet.ask(f"the slot's times are {span} minutes apart, but its length is {minutes}; took the length")
        length = next((each for each in (minutes, span) if each is not None), UNLIMITED)
        name = cells["name"] or (_moment(date, start) if date else f"Slot {number}")
        return Slot(name, date, start, length, **self._values(sheet, cells, "date", "start", "minutes", "name"))

    # Rooms.

    def read_rooms(self, sheet: Sheet) -> None:
        """Read the table of rooms into `self.rooms`."""
        sheet.settle_columns_and_warn("room")
        uses = Counter(cells["room"].casefold() for _, cells in sheet.rows)
        overlapping = Office(self._graph, self.slots, [], [Exam()]).overlapping
        rooms: dict[str, Room] = {}
        self._room_names = RoomNames()
        for line, cells in sheet.rows:
            with sheet.at(line):
                if not cells["room"]:
                    raise sheet.refusal("room", "the room has no name")
                in_full = f"{cells['building']} {cells['room']}".strip()
                name = in_full if uses[cells["room"].casefold()] > 1 else cells["room"]
                if name.casefold() in rooms:
                    raise sheet.refusal("room", f"the room {excerpt(name)} is listed twice")
                values = self._values(sheet, cells, "room")
                values["closed"] = self._closed(sheet, cells) | (values["closed"] or frozenset())
                self._ask_about_overlaps(sheet, name, values["closed"], overlapping)
                self._room_names.add(len(rooms), in_full, cells["room"])
                rooms[name.casefold()] = Room(name, **values)
        self.rooms = list(rooms.values())
        if blank := [room.name for room, (_, cells) in zip(self.rooms, sheet.rows) if not cells["seats"]]:
            sheet.ask(f"no seats are given for {some_of(blank)}, so any number fit; write a number or `unlimited`")
        if empty := [room.name for room in self.rooms if not room.seats]:
            sheet.ask(f"there are 0 seats in {some_of(empty)}, so no exam goes there")

    def _ask_about_overlaps(self, sheet: Sheet, room: str, closed: frozenset[int], overlapping: list[set[int]]) -> None:
        """Warn if a room is closed in one slot but open in an overlapping slot."""
        still_open = sorted({other for slot in closed for other in overlapping[slot]} - closed)
        if still_open:
            names = some_of([self.slots[slot].name for slot in still_open])
            sheet.ask(f"{excerpt(room)} is closed for part of {names}, yet stays open for it; to close it, list it too")

    def _closed(self, sheet: Sheet, cells: Row) -> frozenset[int]:
        """Return the slots in which a room is closed according to the columns `closed from`, `closed until` and `open`.
        """
        everything = frozenset(range(len(self.slots)))
        closed: frozenset[int] = frozenset()
        if cells["closed from"] or cells["closed until"]:
            first = self._slots_from(sheet, cells, "closed from", "from")
            closed = first & self._slots_from(sheet, cells, "closed until", "until")
        if not cells["open"]:
            return closed
        if folded(cells["open"]) in _YES + _NO:
            return closed if folded(cells["open"]) in _YES else everything
        opened = self._slots_in(sheet, cells, "open")
        return closed if opened is None else closed | (everything - opened)

    def _slots_from(self, sheet: Sheet, cells: Row, column: str, word: str) -> frozenset[int]:
        with sheet.under(column):
            slots, text = self._slot_names.in_cell(f"{word} {cells[column]}" if cells[column] else "all", sheet.ask)
        sheet.respell(column, text.partition(" ")[2])
        return slots or frozenset()

    # Exams and rules.

    def read_exams(self, sheet: Sheet) -> list[Exam]:
        """Return a record for every enrolled exam, filled in from the table of exams where the exam is listed."""
        sheet.prefer("exam", lambda cell: self._exam_names.get(cell) is not None)
        sheet.settle_columns_and_warn("exam")
        exams: dict[int, Exam] = {}
        untaken = []
        for line, cells in sheet.rows:
            with sheet.at(line):
                exam = self._exam_names.get(cells["exam"])
                if exam is None:
                    untaken.append((line, cells["exam"]))
                    continue
                record = self._exam(sheet, cells)
                if exams.setdefault(exam, record)._replace(title=record.title) != record:
                    raise sheet.refusal("exam", f"the exam {excerpt(cells['exam'])} is listed twice")
        _tell_untaken(sheet, untaken)
        records = [exams.get(exam, Exam()) for exam in range(len(self._graph.names))]
        untimed = [str(name) for name, record in zip(self._graph.names, records) if not record.minutes]
        if 0 < len(untimed) < len(records):
            sheet.ask(f"no duration is given for {some_of(untimed)}, so any slot is long enough")
        return records

    def _exam(self, sheet: Sheet, cells: Row) -> Exam:
        values = self._values(sheet, cells, "exam", "minutes")
        if values["slots"] is not None and not values["slots"]:
            cause = f"there is no slot {excerpt(cells['slots'])}; give its number, its name or its date"
            raise sheet.refusal("slots", cause)
        with sheet.under("not rooms"):
            barred_rooms = self._room_names.in_cell(cells["not rooms"], sheet.ask)
        barred = {
            "slots": (self._slots_in(sheet, cells, "not slots"), len(self.slots)),
            "rooms": (barred_rooms, len(self.rooms)),
        }
        for column, (numbers, total) in barred.items():
            if numbers:
                values[column] = (values[column] or frozenset(range(total))) - numbers
        return Exam(_duration(sheet, cells) or 0, **values)

    def read_rules(self, sheet: Sheet) -> list[Rule]:
        """Return the rules in the table of rules. A rule about an exam that nobody takes is left out with a warning."""
        sheet.settle_columns_and_warn("rule", "exam", "other")
        rules = []
        untaken = []
        for line, cells in sheet.rows:
            with sheet.at(line):
                with sheet.under("rule"):
                    kind, is_reversed = rule_named(cells["rule"])
                is_one = self._exam_names.get(cells["other"]) is not None
                others = [cells["other"]] if is_one else items_in(cells["other"])
                if not (others and cells["exam"]):
                    raise sheet.refusal("other" if cells["exam"] else "exam", "a rule needs two exams")
                for name in others:
                    exam, other = self._exam_names.get(cells["exam"]), self._exam_names.get(name)
                    if exam is None or other is None:
                        untaken.append((line, cells["exam"] if exam is None else name))
                    elif exam == other:
                        raise sheet.refusal("other", f"the rule names the exam {excerpt(name)} twice")
                    else:
                        rules.append(Rule(kind, other, exam) if is_reversed else Rule(kind, exam, other))
        _tell_untaken(sheet, untaken)
        return rules

    def read_students(self, sheet: Sheet) -> dict[str, Student]:
        """Return the name, extra time and room of each student in the table, by ID."""
        return read_students(sheet, self._graph, self._room_names)

    # A saved timetable.

    def read_timetable(self, sheet: Sheet) -> tuple[Timetable, dict[Hashable, Pin], dict[int, list[str]]]:
        """Read a saved timetable from its sheet.

        Return the timetable, its pins, and by exam the names of the rooms that no longer exist. An exam or a slot that
        is no longer there is left out, with a warning.
        """
        sizes = self._graph.all_sizes()
        timetable = Timetable([NOWHERE] * len(sizes), [{} for _ in sizes])
        pins: dict[Hashable, Pin] = {}
        gone_rooms: dict[int, list[str]] = {}
        faults = []
        for line, cells in sheet.rows:
            try:
                exam = self._exam_names.get(unguarded(cells["exam"]))
                if exam is None:
                    raise ValueError(f"the enrollments have no exam {excerpt(cells['exam'])}")
                slot = unguarded(cells["slot"]) or cells["color"] or f"{cells['date']} {cells['start']}".strip()
                timetable.slots[exam] = min(self._saved_slots(slot), default=NOWHERE)
                if pinned := self._pinned(cells["pinned"], timetable.slots[exam]):
                    pins[self._graph.names[exam]] = as_pin(each + 1 for each in pinned)
                for item in items_in(unguarded(cells["rooms"])):
                    split = re.fullmatch(r"(.*): (\d{1,9})", item, re.DOTALL)
                    name = split[1] if split else item
                    if (room := self._room_names.get(name)) is not None:
                        timetable.seats[exam][room] = int(split[2]) if split else sizes[exam]
                    else:
                        gone_rooms.setdefault(exam, []).append(name)
            except ValueError as error:
                faults.append((line, str(error)))
        if faults and set(timetable.slots) <= {NOWHERE}:
            raise sheet.source.error(*faults[0])
        for line, cause in faults[:1]:
            more = f", nor are {len(faults) - 1:,} more" if len(faults) > 1 else ""
            sheet.source.warn(line, f"{cause}, so that is not kept{more}")
        return timetable, pins, gone_rooms

    def _saved_slots(self, cell: str) -> frozenset[int]:
        """Return the slots that a cell of a saved timetable lists. In such a cell, each name means a single slot."""
        numbers = {f"{slot.name} {slot.date}": number for number, slot in enumerate(self.slots) if slot.date}
        numbers.update((slot.name, number) for number, slot in enumerate(self.slots))
        items = [cell] if cell in numbers else items_in(cell)
        if all(item in numbers for item in items):
            return frozenset(numbers[item] for item in items)
        slots, _ = self._slot_names.in_cell(cell, lambda _: None)
        if slots is not None and not slots:
            raise ValueError(f"there is no slot {excerpt(cell)}")
        return slots or frozenset()

    def _pinned(self, cell: str, slot: int) -> frozenset[int]:
        try:
            if not cell.isdecimal():
                return frozenset({slot} - {NOWHERE} if yes_or_no(cell) else ())
        except ValueError:
            pass  # the cell is no yes or no, so it lists slots
        return self._saved_slots(cell)


def _start_and_span(sheet: Sheet, time: str, end: str) -> tuple[datetime.time | None, int | None]:
    """Return a slot's start time and its length in minutes, read from a row's cells for the start and end.

    Either is None if the row leaves it out.
    """
    with sheet.under("start" if "start" in sheet.places else "date"):
        time = _without_date(time)
        if not time:
            return None, None
        if not _without_date(end):
            return span_in(time, sheet.ask)
        time = re.split("[-–]| to ", time)[0]
        span_in(time, lambda _: None)  # so that a bad start is not blamed on the end
    with sheet.under("end"):
        return span_in(f"{time}-{_without_date(end)}", sheet.ask)


def _duration(sheet: Sheet, cells: Row) -> int | None:
    """Return the duration that a row gives, converted to minutes, or None if the row gives no duration."""
    given = {name: cells[name] for name in _DURATIONS if cells[name] not in ("", "-")}
    if "hours" in given and re.fullmatch(r"[0-5]?\d", given.get("minutes", "")):  # as 2 hours and 30 minutes
        with sheet.under("hours"):
            return minutes_in(f"{given['hours']}h {given['minutes']}", "", sheet.ask)
    units = {**_DURATIONS, "minutes": "minutes" if sheet.has_header else ""}
    readings = []
    for name, cell in given.items():
        with sheet.under(name):
            readings.append(minutes_in(cell, units[name], sheet.ask))
    if len(set(readings)) > 1:
        sheet.ask(f"the row has durations of {readings[0]} and {readings[-1]} minutes; took the first")
    return readings[0] if readings else None


def _tell_untaken(sheet: Sheet, untaken: Sequence[tuple[int, str]]) -> None:
    if untaken:
        with sheet.at(untaken[0][0]):
            names = some_of(list(dict.fromkeys(name for _, name in untaken)))
            sheet.ask(f"nobody takes {names}, so what is said of that is left out; is it spelled as enrolled?")


def _order_in(heading: str) -> str | None:
    """Return whether the day or the month comes first according to a heading such as `Date (dd/mm/yyyy)`, or None."""
    found = re.search(r"\b(d+[-/.]m+|m+[-/.]d+)[-/.]y", heading.lower())
    return found and (DAY_FIRST if found[1][0] == "d" else MONTH_FIRST)


def _is_iso_date(text: str) -> bool:
    return bool(re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", text)) and has_date(text)


def _without_date(time: str) -> str:
    return date_in(time, order_of([time]) or DAY_FIRST).after if has_date(time) else time


def _moment(date: datetime.date, start: datetime.time | None) -> str:
    return f"{date} {start:%H:%M}" if start is not None else str(date)


def _unique(slot: Slot, taken: Container[str]) -> str:
    """Return a name for the slot that is not yet `taken`, adding the slot's date or a number if need be.

    A name such as `Morning` may come every day.
    """
    names = chain(
        [slot.name, f"{slot.name} {slot.date}"][: 1 + (slot.date is not None and str(slot.date) != slot.name)],
        (f"{slot.name} ({n})" for n in count(2)),
    )
    return next(name for name in names if name not in taken)
