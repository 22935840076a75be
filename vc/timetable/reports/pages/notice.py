"""The timetable for everyone, by day. It names no student, and shows nobody's extra time or own room."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from vc.timetable.office import NOWHERE
from vc.timetable.ranges import name_ranges
from vc.timetable.reports.pages.markup import element, table
from vc.timetable.reports.pages.wording import issue_in_words, time_in_words, usual_end
from vc.timetable.reports.publication import Publication

_MOST_KEPT_TOGETHER = 12  # exams; a longer day may run over a page break, or it would leave much of a page empty
_ABOUT_SLIPS = (
    "Your own slip has your room and seat. If it differs from this list, look at when it was issued. "
    "If the slip is older than this list, ask the exam office for a new one. Otherwise follow the slip."
)


def notice(publication: Publication) -> Iterator[str]:
    """Yield the HTML of the public timetable: a table for each day, with each exam's time, title and rooms."""
    office, slots = publication.office, publication.timetable.slots
    exams = [exam for exam, slot in enumerate(slots) if slot != NOWHERE]
    exams.sort(key=lambda exam: (office.rank[slots[exam]], office.name(exam)))
    has_titles = any(map(office.title, exams))
    columns = {"Time" if office.has_dates else "Slot": 3, "Exam": 4, "Title": 7 * has_titles}
    columns["Room"] = 6 * bool(office.rooms)
    yield element("h1", "Exam timetable")
    yield element("p", issue_in_words(publication.issued))
    if office.rooms and publication.places:
        yield element("p", _ABOUT_SLIPS)
    for date, group in groupby(exams, lambda exam: office.slots[slots[exam]].date):
        day = list(group)
        yield '<section class="day long">' if len(day) > _MOST_KEPT_TOGETHER else '<section class="day">'
        if date:
            yield element("h3", f"{date:%A} {date.day} {date:%B} {date.year}")
        yield from table(columns, (_row(publication, exam) for exam in day))
        yield "</section>"


def _row(publication: Publication, exam: int) -> list[str]:
    office, slot = publication.office, publication.timetable.slots[exam]
    time = time_in_words(office, slot, usual_end(office, exam, slot))
    return [time, office.name(exam), office.title(exam), _rooms(publication, exam)]


def _rooms(publication: Publication, exam: int) -> str:
    """Return an exam's room, or for a split exam a line such as "A to K: Gym" for each room.

    Rooms that are kept for particular students are left out, and so are ranges that would name a student.
    """
    office = publication.office
    rooms = [room for room in publication.timetable.seats[exam] if room not in office.reserved_rooms]
    if len(rooms) < 2:
        return office.rooms[rooms[0]].name if rooms else "See your slip"
    ranges = name_ranges(office, publication.by_exam[exam]).get(exam)
    if ranges and not any(each.names_a_student for each in ranges):
        return "\n".join(f"{each.words}: {office.rooms[each.room].name}" for each in ranges)
    return " or ".join(office.rooms[room].name for room in rooms) + " (see your slip)" * bool(ranges)
