"""Reads the table of students' extra time and rooms, and the saved table of their published seats."""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable, Mapping
from contextlib import suppress

from csp.errors import excerpt
from vc.formats.tables.descriptions import whole_name
from vc.graph import Graph
from vc.timetable.office import KeptPlace, Student
from vc.timetable.tables.extra_time import ExtraTime, ExtraTimeReader
from vc.timetable.tables.naming import Names, RoomNames, some_of
from vc.timetable.tables.sheet import Sheet

_EXTRA_TIME_COLUMNS = ("extra_time", "extra minutes")  # a table may have one for percentages and one for minutes


def student_finder(graph: Graph) -> Callable[[str], str | None]:
    """Return a function that gives the enrolled student's ID for a typed ID, or None if it is nobody's."""
    spellings = {**graph.other_ids, **{student: student for student in graph.takers}}
    names, ids = Names(list(spellings)), list(spellings.values())

    def find(typed: str) -> str | None:
        number = names.get(typed)
        return None if number is None else ids[number]

    return find


def read_students(sheet: Sheet, graph: Graph, room_names: RoomNames) -> dict[str, Student]:
    """Return the name, extra time and room of each student in the table, keyed by the ID in the enrollments.

    Students who take no exam are left out, and named in a warning.
    """
    find = student_finder(graph)
    sheet.prefer("student", lambda cell: find(cell) is not None)
    sheet.settle_columns_and_warn("student")
    rows = sheet.rows
    readers = {
        column: ExtraTimeReader(sheet.heading(column), (cells[column] for _, cells in rows), sheet.ask)
        for column in _EXTRA_TIME_COLUMNS
    }
    students: dict[str, Student] = {}
    unknown: dict[str, int] = {}  # the line of each ID
    for line, cells in rows:
        with sheet.at(line):
            if not cells["student"]:
                raise sheet.refusal("student", "the row does not say which student it is about")
            if (found := find(cells["student"])) is None:
                unknown.setdefault(cells["student"], line)
                continue
            student = _student(sheet, cells, readers, room_names)
            if students.setdefault(found, student) != student:
                raise sheet.refusal("student", f"the student {excerpt(cells['student'])} is listed twice")
            sheet.respell("student", found)
    if unknown:
        with sheet.at(min(unknown.values())):
            first = next(iter([*graph.other_ids.values(), *graph.takers]), None)
            example = "" if first is None else f", such as {excerpt(first)}"
            sheet.ask(f"left out {some_of(list(unknown))}, not found among the enrolled students{example}")
    return students


def _student(
    sheet: Sheet, cells: Mapping[str, str], readers: Mapping[str, ExtraTimeReader], room_names: RoomNames
) -> Student:
    """Return the `Student` (name, extra time and room) that one row of the table of students describes."""
    name = cells["name"]
    if not sheet.has_header and (re.match(r"[+.]?\d", name) or room_names.get(name) is not None):
        advice = "put a header above the rows, such as student,extra_time,room"
        raise sheet.refusal("name", f"{excerpt(name)} stands where the name belongs; {advice}")
    amounts = []
    for column, reader in readers.items():
        with sheet.under(column):
            amount = reader.read(cells[column]) if cells[column] else ExtraTime()
        sheet.respell(column, amount.in_words())
        amounts.append(amount)
    if all(map(any, amounts)):
        sheet.ask("the row has extra time in two columns; added them up")
    with sheet.under("room"):
        rooms = room_names.in_cell(cells["room"], lambda _: None) if cells["room"].lower() != "any" else None
        if rooms and len(rooms) > 1:
            raise ValueError(f"{excerpt(cells['room'])} means {len(rooms)} rooms; give the student one of them")
    return Student(
        name=whole_name(name, cells["first name"], cells["surname"]),
        extra_percent=sum(amount.percent for amount in amounts),
        extra_minutes=sum(amount.minutes for amount in amounts),
        room=min(rooms) if rooms else None,
        surname=cells["surname"],
    )


def read_kept_places(sheet: Sheet, graph: Graph) -> dict[tuple[str, str], KeptPlace]:
    """Return the rows of a saved workbook's sheet `seats`, by student's ID and exam's name.

    Students, exams and rooms that no longer exist stay in.
    """
    ids, exams = list(graph.takers), list(map(str, graph.names))
    enrolled, taken = Names(ids), Names(exams)
    places = {}
    for line, cells in sheet.rows:
        student, exam = enrolled.get(cells["student"]), taken.get(cells["exam"])
        key = cells["student"] if student is None else ids[student], cells["exam"] if exam is None else exams[exam]
        seat = int(cells["seat"]) if re.fullmatch("[0-9]{1,9}", cells["seat"]) else None
        if cells["seat"] and seat is None:
            with sheet.at(line):
                sheet.ask(f"read {excerpt(cells['seat'])} as no seat, since seats are numbered; it is not kept")
        places[key] = KeptPlace(_date(cells["date"]), _time(cells["start"]), _time(cells["end"]), cells["room"], seat)
    return places


def _date(cell: str) -> datetime.date | None:
    """Return the date in a saved cell, or None if the cell has none, as when it names a slot without a date."""
    with suppress(ValueError):
        return datetime.date.fromisoformat(cell[:10])
    return None


def _time(cell: str) -> datetime.time | None:
    """Return the time of day in a saved cell, such as `9:30` or `2027-05-17 09:30`, or None if it has none."""
    found = re.fullmatch(r"(?:[-0-9]{10} )?([01]?[0-9]|2[0-3]):([0-5][0-9])(?::00)?", cell)
    return datetime.time(int(found[1]), int(found[2])) if found else None
