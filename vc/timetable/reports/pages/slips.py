"""The page of personal exam schedules, which is cut into slips and handed out, one to each student."""

from __future__ import annotations

from collections.abc import Iterator

from vc.timetable.office import Office
from vc.timetable.places import Place
from vc.timetable.reports.pages.markup import element, table
from vc.timetable.reports.pages.wording import (
    end_of,
    exam_in_words,
    issue_in_words,
    room_name,
    student_in_words,
    when_in_words,
)
from vc.timetable.reports.publication import Publication
from vc.timetable.rolls import name_order


def slips(publication: Publication) -> Iterator[str]:
    """Yield the HTML of a slip for each student, in the order of names, with the student's own times and seats."""
    office = publication.office
    yield element("h1", "By student", "screen")
    yield element("p", "Private: give each student only their own slip.", "screen")
    columns = {"When": 9, "Exam": 11, "Room": 6 * bool(office.rooms), "Seat": 2 * bool(office.rooms)}
    issue = element("p", f"{issue_in_words(publication.issued)} This slip replaces any earlier one.", "issue")
    for student in sorted(publication.by_student, key=lambda student: name_order(office, student)):
        own = sorted(publication.by_student[student], key=lambda place: office.rank[place.slot])
        yield '<section class="slip">' + element("h3", student_in_words(office, student))
        yield from table(columns, (_row(office, place) for place in own))
        if len({place.slot for place in own}) < len(own):
            yield element("p", "You have exams at the same time. Ask the exam office how you will sit them.")
        yield issue + "</section>"


def _row(office: Office, place: Place) -> list[object]:
    when = when_in_words(office, place.slot, end_of(place))
    return [when, exam_in_words(office, place.exam), room_name(office, place.room), place.seat or ""]
