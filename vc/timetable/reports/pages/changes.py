"""The page of what differs from the timetable that was published before, and of the students who must be told."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from vc.graph import counted
from vc.timetable.moved import PlaceChange, changed_exams, changed_places, former_rooms
from vc.timetable.office import NOWHERE, KeptPlace, Office
from vc.timetable.reports.pages.markup import element, table
from vc.timetable.reports.pages.wording import (
    date_in_words,
    end_of,
    exam_in_words,
    room_name,
    span_in_words,
    student_in_words,
    usual_end,
    when_in_words,
)
from vc.timetable.reports.publication import Publication
from vc.timetable.rolls import name_order


def changes(publication: Publication) -> Iterator[str]:
    """Yield the HTML of two tables: the exams that have changed, and each student's old and new place."""
    office = publication.office
    by_student: dict[str, list[PlaceChange]] = {}
    kinds = {office.name(exam): Counter([kind]) for exam, kind in changed_exams(office, publication.timetable).items()}
    affected: Counter[str] = Counter()
    for change in changed_places(office, publication.timetable, publication.places):
        by_student.setdefault(change.student, []).append(change)
        kinds.setdefault(change.exam, Counter())[change.kind] += 1
        affected[change.exam] += 1
    yield element("h1", "Changes")
    if not kinds:
        yield element("p", "Nothing has changed, and nobody needs to be told.")
        return
    yield element("p", "Private: this page names students.")
    yield element("h2", f"What changed: {counted(len(kinds), 'exam')}")
    columns = {"Exam": 5, "Change": 3, "Before": 9, "Now": 9, "Students": 3 * bool(by_student)}
    before = _exams_before(publication)
    rows = (
        [
            _exam(office, name),
            "\n".join(kinds[name]),
            before.get(name, ""),
            _exam_now(publication, name),
            affected[name],
        ]
        for name in sorted(kinds)
    )
    yield from table(columns, rows)
    if by_student:
        yield element("h2", f"Whom to tell: {counted(len(by_student), 'student')}")
        students = sorted(by_student, key=lambda student: name_order(office, student))
        told = (_student_row(office, change, before) for student in students for change in by_student[student])
        yield from table({"Student": 5, "Exam": 4, "Change": 3, "Before": 9, "Now": 9}, told)


def _exam(office: Office, name: str) -> str:
    exam = office.exam_numbers.get(name)
    return name if exam is None else exam_in_words(office, exam)


def _exams_before(publication: Publication) -> dict[str, str]:
    """Return, by exam name, a text that gives the exam's time and rooms in the published timetable."""
    office = publication.office
    times: dict[str, Counter[KeptPlace]] = {}
    rooms: dict[str, dict[str, None]] = {}
    for (_, name), kept in office.kept_places.items():
        times.setdefault(name, Counter())[KeptPlace(kept.date, kept.start, kept.end, "", None)] += 1
        rooms.setdefault(name, {})[kept.room] = None
    found = {
        name: _lines(_kept_time(office, name, counts.most_common(1)[0][0]), ", ".join(rooms[name]))
        for name, counts in times.items()
    }
    former = former_rooms(office, publication.timetable)
    for exam, (slot, seats) in enumerate(zip(*office.kept) if office.kept else ()):
        if slot != NOWHERE:
            names = former.get(exam) or [room_name(office, room) for room in seats]
            found.setdefault(office.name(exam), _lines(when_in_words(office, slot), ", ".join(names)))
    return found


def _exam_now(publication: Publication, name: str) -> str:
    """Return when and in which rooms the exam with this name is now, or an empty text if it does not take place."""
    office, (slots, seats) = publication.office, publication.timetable
    exam = office.exam_numbers.get(name)
    if exam is None or slots[exam] == NOWHERE:
        return ""
    when = when_in_words(office, slots[exam], usual_end(office, exam, slots[exam]))
    return _lines(when, ", ".join(room_name(office, room) for room in seats[exam]))


def _student_row(office: Office, change: PlaceChange, exams_before: dict[str, str]) -> list[str]:
    """Return a row of the page of changes: the student, the exam, the kind of change, and where it was and is now."""
    student, exam, kind, kept, place = change
    before = "" if office.kept_places else exams_before.get(exam, "")
    if kept:
        before = _lines(_kept_time(office, exam, kept), _room_and_seat(kept.room, kept.seat))
    now = ""
    if place:
        where = _room_and_seat(room_name(office, place.room), place.seat)
        now = _lines(when_in_words(office, place.slot, end_of(place)), where)
    return [student_in_words(office, student), exam, kind, before, now]


def _kept_time(office: Office, name: str, kept: KeptPlace) -> str:
    """Return when an exam was to be held according to the earlier timetable, in words."""
    if kept.date and kept.start is not None:
        return f"{date_in_words(kept.date)}, {span_in_words(kept.start, kept.end)}"
    exam = office.exam_numbers.get(name)
    slot = office.kept.slots[exam] if office.kept and exam is not None else NOWHERE
    if slot != NOWHERE and office.slots[slot].date == kept.date:
        return when_in_words(office, slot)
    return date_in_words(kept.date) if kept.date else ""


def _room_and_seat(room: str, seat: int | None) -> str:
    return f"{room}, seat {seat}" if seat else room


def _lines(*texts: str) -> str:
    return "\n".join(filter(None, texts))
