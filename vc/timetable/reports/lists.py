"""The tables that report a timetable: by day, by room, by student, by seat, and as a summary."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import combinations, groupby, starmap
from typing import Any

from vc.timetable.moved import changes_in_words
from vc.timetable.office import NOWHERE, Office, Timetable, rooms_in_words
from vc.timetable.places import Place
from vc.timetable.result import figures, in_words
from vc.timetable.rules.costs import TwoInADay, TwoInARow
from vc.timetable.rules.day_loads import overloaded
from vc.timetable.rules.hard import faults_of
from vc.timetable.rules.rooms import sittings

Rows = list[list[Any]]  # the first is the header

_WORST = 20  # how many of the worst-off students are listed
_MOST_FAULTS = 100  # the most broken rules that a workbook lists


def reports(office: Office, timetable: Timetable) -> dict[str, Rows]:
    """Return the spreadsheet reports on a timetable, as a dict from each sheet's title to its rows.

    The reports are the summary, the worst-off students, and three lists of exams. The exams are listed by day, by room
    and by student. A sheet that would have no rows is left out.
    """
    def in_time(exam: int) -> tuple[int, str]:
        slot = timetable.slots[exam]
        return len(office.slots) if slot == NOWHERE else office.rank[slot], office.name(exam)

    def rooms(exam: int) -> str:
        return rooms_in_words(office, timetable.seats[exam])

    by_day: Rows = [["Day", "Start", "Exam", "Minutes", "Students", "Rooms"]]
    for exam in sorted(range(len(office.exams)), key=in_time):
        by_day.append(
            [
                *_day_and_start(office, timetable.slots[exam]),
                office.name(exam),
                office.exams[exam].minutes or "",
                office.sizes[exam],
                rooms(exam),
            ]
        )
    by_room: Rows = [["Room", "Day", "Start", "Exam", "Seats"]]
    for (slot, room), sitting in sorted(
        sittings(timetable).items(), key=lambda each: (each[0][1], office.rank[each[0][0]])
    ):
        by_room += [
            [office.rooms[room].name, *_day_and_start(office, slot), office.name(exam), count]
            for exam, count in sitting.items()
        ]
    by_student: Rows = [["Student", "Day", "Start", "Exam", "Rooms"]]
    for student, exams in office.graph.takers.items():
        by_student += [
            [student, *_day_and_start(office, timetable.slots[exam]), office.name(exam), rooms(exam)]
            for exam in sorted(exams, key=in_time)
        ]
    notes = [f"Wrong: {fault}" for _, fault in faults_of(office, timetable)[:_MOST_FAULTS]]
    notes += changes_in_words(office, timetable)
    tables = {
        "Summary": summary(office, timetable) + [[note, ""] for note in notes],
        "Worst off": worst_off(office, timetable),
        "By day": by_day,
        "By room": by_room,
        "By student": by_student,
    }
    return {title: rows for title, rows in tables.items() if len(rows) > 1}


def seats_sheet(office: Office, places: Iterable[Place]) -> Rows:
    """Return the sheet `seats`, with a row for each student at each exam.

    A slot that lacks a date or a start has its name in the first of these two columns that it cannot fill.
    """
    rows: Rows = [["student", "name", "exam", "title", "date", "start", "end", "room", "seat"]]
    for place in places:
        rows.append(
            [
                place.student,
                office.student(place.student).name,
                office.name(place.exam),
                office.title(place.exam),
                *_day_and_start(office, place.slot),
                place.end.time() if place.end else "",
                "" if place.room is None else office.rooms[place.room].name,
                place.seat or "",
            ]
        )
    return rows


def _day_and_start(office: Office, slot: int) -> list[object]:
    """Return the two cells that say when a slot is. Its name stands in for a date or a start that it lacks."""
    if slot == NOWHERE:
        return ["Not placed", ""]
    name, date, start, *_ = office.slots[slot]
    return [date, name if start is None else start] if date else [name, ""]


def summary(office: Office, timetable: Timetable) -> Rows:
    """Return the table of a timetable's figures, such as how many exams there are and how many are split."""
    rows: Rows = [["Figure", "Count"], ["Exams", len(office.exams)], ["Students", len(office.graph.takers)]]
    if office.has_dates:
        rows += [[in_words(name), count] for name, count in figures(office, timetable).items()]
    return rows


def flaws(office: Office, timetable: Timetable) -> list[str]:
    """Return a line for each exam without a slot and each broken rule. A timetable fit to publish has none."""
    unplaced = [f"{office.name(exam)} is not placed" for exam, slot in enumerate(timetable.slots) if slot == NOWHERE]
    return unplaced + [fault for _, fault in faults_of(office, timetable)]


def worst_off(office: Office, timetable: Timetable) -> Rows:
    """Return the table of the students whose exams are most crowded into single days, with the worst first."""
    threes = Counter(student for student, _ in overloaded(office, timetable.slots, 2))
    in_a_row, in_a_day = TwoInARow(office), TwoInADay(office)
    rows: Rows = []
    for student, exams in office.graph.takers.items():
        slots = sorted({timetable.slots[exam] for exam in exams} - {NOWHERE}, key=office.day.__getitem__)
        pairs = [pair for _, day in groupby(slots, office.day.__getitem__) for pair in combinations(day, 2)]
        counts = [threes[student], sum(starmap(in_a_row.price, pairs)), sum(starmap(in_a_day.price, pairs))]
        if any(counts):
            rows.append([student, *counts, len(exams)])
    rows.sort(key=lambda row: row[1:], reverse=True)
    return [["Student", "Three in a day", "Two in a row", "Two in a day", "Exams"], *rows[:_WORST]]
