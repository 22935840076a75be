"""The exam office's own page: the figures, the students who need looking after, and the use of the rooms."""

from __future__ import annotations

from collections.abc import Iterator

from vc.timetable.accepted import accepted_clashes
from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.reports.lists import summary, worst_off
from vc.timetable.reports.pages.markup import element, table
from vc.timetable.reports.pages.wording import (
    exam_in_words,
    issue_in_words,
    room_name,
    student_in_words,
    usual_end,
    when_in_words,
)
from vc.timetable.reports.publication import Publication
from vc.timetable.rules.rooms import sittings


def overview(publication: Publication) -> Iterator[str]:
    """Yield the HTML of the exam office's private summary of a timetable.

    It has the figures, the accepted clashes, the worst-off students, and each room's exams.
    """
    office, timetable = publication.office, publication.timetable
    yield element("h1", "For the exam office")
    yield element("p", f"Private: this page names students. {issue_in_words(publication.issued)}")
    yield from _section("Figures", {"Figure": 1, "Count": 2}, summary(office, timetable)[1:])
    yield from _section("Accepted clashes", {"Student": 2, "When": 2, "Exams": 3}, _clashes(office, timetable))
    (_, *counts), *worst = worst_off(office, timetable)
    named = [[student_in_words(office, student), *own] for student, *own in worst]
    yield from _section("Worst off", {"Student": 3, **dict.fromkeys(counts, 1)}, named)
    yield from _section("Extra time and own rooms", {"Student": 3, "Extra time": 2, "Room": 2}, _arrangements(office))
    when = "When, with any extra time" if publication.places and office.has_dates else "When"
    yield from _section("By room", {"Room": 3, when: 5, "Exam": 6, "Seats": 1}, _room_use(publication))


def _section(heading: str, columns: dict[str, int], rows: list[list[object]]) -> Iterator[str]:
    """Yield a table under a heading, or nothing if there are no rows."""
    if rows:
        yield element("h2", heading)
        yield from table(columns, rows)


def _clashes(office: Office, timetable: Timetable) -> list[list[object]]:
    """Return a table row for each student who has simultaneous exams with the exam office's approval."""
    rows: list[list[object]] = []
    for student, exams in accepted_clashes(office) if office.graph.takers else ():
        if (slot := timetable.slots[exams[0]]) != NOWHERE:
            listed = "\n".join(exam_in_words(office, exam) for exam in exams)
            rows.append([student_in_words(office, student), when_in_words(office, slot), listed])
    return rows


def _arrangements(office: Office) -> list[list[object]]:
    """Return a row for each enrolled student who has extra time or a room of their own."""
    rows: list[list[object]] = []
    for student, own in office.listed_students.items():
        amounts = ((own.extra_percent, "%"), (own.extra_minutes, " min"))
        extra = " and ".join(f"{amount:g}{unit}" for amount, unit in amounts if amount)
        if student in office.graph.takers and (extra or own.room is not None):
            rows.append([student_in_words(office, student), extra, room_name(office, own.room)])
    return rows


def _room_use(publication: Publication) -> list[list[object]]:
    """Return a row for each exam in each room, room by room and in the order of time."""
    office, used = publication.office, sittings(publication.timetable)
    return [
        [room_name(office, room), _time_in_room(publication, exam, room), exam_in_words(office, exam), seats]
        for slot, room in sorted(used, key=lambda each: (each[1], office.rank[each[0]]))
        for exam, seats in used[slot, room].items()
    ]


def _time_in_room(publication: Publication, exam: int, room: int) -> str:
    """Return an exam's date and start, and the time at which its last student in the room finishes."""
    office, slot = publication.office, publication.timetable.slots[exam]
    ends = [place.end for place in publication.by_exam[exam] if place.room == room and place.end]
    return when_in_words(office, slot, max(ends).time() if ends else usual_end(office, exam, slot))
