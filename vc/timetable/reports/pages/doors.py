"""The door lists, on which an invigilator finds each student's seat and collects a signature."""

from __future__ import annotations

from collections.abc import Iterator

from vc.graph import counted
from vc.timetable.office import Office
from vc.timetable.places import Place
from vc.timetable.reports.pages.markup import element, table
from vc.timetable.reports.pages.wording import end_of, exam_in_words, issue_in_words, room_name, when_in_words
from vc.timetable.reports.publication import Publication

_NOT_FOR_POSTING = "For the invigilator's desk. Do not post: it names students and may show who has extra time."


def door_lists(publication: Publication) -> Iterator[str]:
    """Yield the HTML of a list of students and seats for each room and slot, with each list on a new page.

    If there are no rooms, each slot has one list.
    """
    office, slots = publication.office, publication.timetable.slots
    yield element("h1", "Door lists", "screen")
    yield element("p", "Private: for invigilators. Each list is printed on a page of its own.", "screen")
    exams_in: dict[int, list[int]] = {}
    for exam, slot in enumerate(slots):
        exams_in.setdefault(slot, []).append(exam)
    for slot in sorted(exams_in, key=office.rank.__getitem__):
        sittings: dict[int | None, list[Place]] = {}
        for exam in exams_in[slot]:
            for place in publication.by_exam[exam]:
                sittings.setdefault(place.room, []).append(place)
        for room in sorted(sittings, key=lambda room: room or 0):
            yield from _door_list(publication, slot, room, sittings[room])


def _door_list(publication: Publication, slot: int, room: int | None, sitting: list[Place]) -> Iterator[str]:
    office = publication.office
    sitting = sorted(sitting, key=lambda place: place.seat or 0)
    students = counted(len({place.student for place in sitting}), "student")
    caption = " \N{MIDDLE DOT} ".join(filter(None, [room_name(office, room), when_in_words(office, slot), students]))
    exams = "; ".join(exam_in_words(office, exam) for exam in dict.fromkeys(place.exam for place in sitting))
    note = "\n".join([exams, _NOT_FOR_POSTING, issue_in_words(publication.issued)])
    columns = {
        "Seat": 2 * (room is not None),
        "Student": 5,
        "Name": 9 * any(office.student(place.student).name for place in sitting),
        "Exam": 5,
        "Ends": 3 * any(place.end for place in sitting),
        "Signature": 9,
    }
    yield '<section class="door">'
    yield from table(columns, (_row(office, place) for place in sitting), caption, note)
    yield "</section>"


def _row(office: Office, place: Place) -> list[object]:
    name, end = office.student(place.student).name, end_of(place)
    ends = "" if end is None else end.isoformat("minutes")
    return [place.seat or "", place.student, name, office.name(place.exam), ends, ""]
