"""Turns an office into the tables of a saved workbook, from which the same office can be read again.

A cell is text, a whole number or a `datetime.date`.
"""

from __future__ import annotations

from typing import Any

from vc.pins import Pins, colors_of
from vc.timetable.columns import Column
from vc.timetable.office import NOWHERE, Office, Timetable, rooms_in_words
from vc.timetable.tables.declared import columns_in
from vc.timetable.tables.naming import SlotNames
from vc.timetable.tables.sheet import column_for

Rows = list[list[Any]]  # the first is the header


def inputs(office: Office) -> dict[str, Rows]:
    """Return the slots, the rooms, the exams and the rules: as the user wrote them, or else from their records."""
    records = _records(office)
    slot_names = SlotNames(office.slots)

    def cell(column: Column, value: Any) -> Any:
        if column.lists == "slots":
            return "; ".join(slot_names.reference(slot) for slot in sorted(value or ()))
        if column.lists == "rooms":
            return "; ".join(office.rooms[room].name for room in sorted(value or ()))
        return "" if value is None else column.write(value)

    tables = {}
    for name, rows in records.items():
        columns = columns_in(name)
        if len(office.written.get(name, ())) > 1:
            tables[name] = _with_every_column(name, office.written[name])
        else:
            header = [column.name for column in columns]
            tables[name] = [header, *([cell(column, row.get(column.name)) for column in columns] for row in rows)]
    return tables


def _records(office: Office) -> dict[str, list[dict[str, Any]]]:
    """Return the value of each column in each row of each table."""
    slots = []
    for slot in office.slots:
        start = "" if slot.start is None else f"{slot.start:%H:%M}"
        is_named = slot.name != f"{slot.date or ''} {start}".strip()
        slots.append({**slot._asdict(), **slot.more, "start": start, "name": slot.name if is_named else ""})
    return {
        "slots": slots,
        "rooms": [{**room._asdict(), **room.more, "room": room.name} for room in office.rooms],
        "exams": [
            {**exam._asdict(), **exam.more, "exam": office.name(number)} for number, exam in enumerate(office.exams)
        ],
        "rules": [{"rule": kind, "exam": office.name(a), "other": office.name(b)} for kind, a, b in office.rules],
    }


def _with_every_column(table: str, rows: Rows) -> Rows:
    """Return the user's rows with an empty column for each that they lack, so that it can be filled in."""
    present = {column_for(table, heading) for heading in rows[0]}
    if table == "rules":
        return rows  # it needs every column
    present.add(columns_in(table)[0].name if table != "slots" else "")  # the name was read, under whatever heading
    if present & {"hours", "duration"}:
        present.add("minutes")
    if table == "slots" and "start" in present:
        present.add("date")  # which the start may hold
    missing = [column.name for column in columns_in(table) if column.name not in present]
    return [rows[0] + missing, *(row + [""] * len(missing) for row in rows[1:])]


def whole_problem(office: Office, timetable: Timetable, pins: Pins | None = None) -> dict[str, Rows]:
    """Return the sheets that open a workbook again. The pins come back as `Office.pins`."""
    enrollments: Rows = [["student", "exam"]]
    enrollments += [[student, office.name(exam)] for student, exams in office.students.items() for exam in exams]
    enrollments.sort(key=lambda row: office.graph.number.get(row[1], -1))  # so that the exams come back in order
    taken = {exam for exams in office.students.values() for exam in exams}
    enrollments += [["", office.name(exam)] for exam in range(len(office.exams)) if exam not in taken]
    settings = {"most_per_day": office.most_per_day, "capacity": office.capacity}
    settings.update(office.competition._asdict() if office.competition else {})
    settings.update((f"weight {name}", weight) for name, weight in office.weights.items())
    listed: Rows = [["setting", "value"], *([name, value] for name, value in settings.items() if value is not None)]
    return {
        "timetable": _placed(office, timetable, pins or {}),
        "enrollments": enrollments,
        **inputs(office),
        "settings": listed,
    }


def _placed(office: Office, timetable: Timetable, pins: Pins) -> Rows:
    """Return the sheet `timetable`. A pin is `yes` if it is the exam's slot, and otherwise lists its slots."""
    rows: Rows = [["exam", "slot", "rooms", "pinned"]]
    for exam, (slot, seats) in enumerate(zip(*timetable)):
        pin = pins.get(office.graph.names[exam])
        pinned = [] if pin is None else sorted(color - 1 for color in colors_of(pin))
        rows.append(
            [
                office.name(exam),
                "" if slot == NOWHERE else office.slots[slot].name,
                rooms_in_words(office, seats),
                "yes" if pinned == [slot] else "; ".join(office.slots[each].name for each in pinned),
            ]
        )
    return rows
