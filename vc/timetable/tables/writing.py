"""Turns a timetabling problem into the tables of a saved workbook, from which it can be read again.

A cell is text, a whole number or a `datetime.date`.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from csp.formats.source import Source
from vc.formats.tables.table import Cells
from vc.pins import Pins, colors_of
from vc.timetable.columns import Column
from vc.timetable.office import NOWHERE, Office, Timetable, rooms_in_words
from vc.timetable.tables.declared import columns_in
from vc.timetable.tables.extra_time import ExtraTime
from vc.timetable.tables.naming import Names, SlotNames
from vc.timetable.tables.sheet import Sheet, column_for

Rows = list[list[Any]]  # the first is the header


def inputs(office: Office) -> dict[str, Rows]:
    """Return the tables of slots, rooms, exams, rules and students, as the user wrote them.

    A table that the user never gave is made from the values in the `Office`.
    """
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
    """Return the problem's slots, rooms, exams, rules and students as tables, with each row a dict by column name."""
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
        "students": [
            {
                "student": student,
                "name": listed.name,
                "extra_time": ExtraTime(listed.extra_percent, listed.extra_minutes).in_words(),
                "room": "" if listed.room is None else office.rooms[listed.room].name,
            }
            for student, listed in office.listed_students.items()
        ],
    }


def _with_every_column(table: str, rows: Rows) -> Rows:
    """Return the user's table with an empty column added for each missing column, ready to be filled in."""
    present = {column_for(table, heading) for heading in rows[0]}
    if table == "rules":
        return rows  # a table of rules cannot lack a column
    present.add(columns_in(table)[0].name if table != "slots" else "")  # the name was read, under whatever heading
    if present & {"hours", "duration"}:
        present.add("minutes")
    if "extra minutes" in present:
        present.add("extra_time")
    if table == "slots" and "start" in present:
        present.add("date")  # the column of starts may hold the date too
    missing = [column.name for column in columns_in(table) if column.name not in present]
    return [rows[0] + missing, *(row + [""] * len(missing) for row in rows[1:])]


def whole_problem(office: Office, timetable: Timetable, pins: Pins | None = None) -> dict[str, Rows]:
    """Return the sheets from which the problem and its timetable can be opened again, by sheet name.

    The pins come back as `Office.pins`.
    """
    enrollments: Rows = [["student", "exam"]]
    enrollments += [[student, office.name(exam)] for student, exams in office.students.items() for exam in exams]
    enrollments.sort(key=lambda row: office.graph.number.get(row[1], -1))  # so that the exams come back in order
    taken = {exam for exams in office.students.values() for exam in exams}
    enrollments += [["", office.name(exam)] for exam in range(len(office.exams)) if exam not in taken]
    settings: dict[str, Any] = {"most_per_day": office.most_per_day, "capacity": office.capacity}
    settings["accept_clashes"] = "yes" if office.accepts_clashes else None
    settings.update(office.competition._asdict() if office.competition else {})
    settings.update((f"weight {name}", weight) for name, weight in office.weights.items())
    listed: Rows = [["setting", "value"], *([name, value] for name, value in settings.items() if value is not None)]
    return {
        "timetable": _placed(office, timetable, pins or {}),
        "enrollments": enrollments,
        **_with_names_and_titles(office, inputs(office)),
        "settings": listed,
    }


def _with_names_and_titles(office: Office, tables: dict[str, Rows]) -> dict[str, Rows]:
    """Return the tables with exam titles and student names filled in from the enrollments.

    The saved enrollments have only codes and IDs, so these would otherwise be lost.
    """
    titles = {office.name(exam): {"title": office.title(exam)} for exam in office.graph.titles}
    students = {each: office.student(each) for each in office.students}
    names = {each: {"name": own.name, "surname": own.surname} for each, own in students.items() if own.name}
    return {
        **tables,
        "exams": _filled_in("exams", tables["exams"], list(map(str, office.graph.names)), titles),
        "students": _filled_in("students", tables["students"], list(students), names),
    }


def _filled_in(table: str, rows: Rows, codes: Sequence[str], values: Mapping[str, Mapping[str, str]]) -> Rows:
    """Return a copy of a table with the given values written into its empty cells.

    Rows and columns are added where the values need them. `codes` are all the exams or students that a row may be
    about. `values` has, for some of those, a text by column.
    """
    if not values:
        return rows
    key, known = columns_in(table)[0].name, Names(codes)
    sheet = sheet_of_rows(table, rows)
    sheet.prefer(key, lambda cell: known.get(cell) is not None)
    places = {key: 0, **sheet.places}
    header, *body = (list(row) for row in rows)
    for column in dict.fromkeys(column for own in values.values() for column, text in own.items() if text):
        if column not in places:
            places[column] = len(header)
            header.append(column)
    body = [row + [""] * (len(header) - len(row)) for row in body]
    rows_of: dict[str, Rows] = {}
    for row in body:
        if (number := known.get(str(row[places[key]]))) is not None:
            rows_of.setdefault(codes[number], []).append(row)
    for code, own in values.items():
        if code not in rows_of:
            body.append([code if place == places[key] else "" for place in range(len(header))])
        for row in rows_of.get(code) or body[-1:]:
            for column in filter(own.get, own):
                row[places[column]] = row[places[column]] or own[column]
    return [header, *body]


def sheet_of_rows(table: str, rows: Rows) -> Sheet:
    """Return a `Sheet` made from rows that were read before, so that they can be read again.

    The sheet gives no warnings, since they were given the first time.
    """
    cells = Cells([list(map(str, row)) for row in rows], list(range(1, len(rows) + 1)), ",")
    return Sheet(Source(table, "CSV", lambda _: None), table, cells)


def _placed(office: Office, timetable: Timetable, pins: Pins) -> Rows:
    """Return the rows of the sheet `timetable`: each exam's slot and rooms, and whether the exam is pinned.

    A pin is the user's choice of slots for an exam. A pin is written as `yes` if it is the exam's slot, and otherwise
    as a list of its slots.
    """
    rows: Rows = [["exam", "slot", "rooms", "pinned"]]
    for exam, (slot, seats) in enumerate(zip(*timetable)):
        pin = pins.get(office.graph.names[exam])
        pinned = [] if pin is None else sorted(color - 1 for color in colors_of(pin))
        rows.append(
            [
                office.name(exam),
                "" if slot == NOWHERE else office.dated_names[slot],
                rooms_in_words(office, seats),
                "yes" if pinned == [slot] else "; ".join(office.dated_names[each] for each in pinned),
            ]
        )
    return rows
