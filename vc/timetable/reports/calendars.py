"""A calendar file for each student, in the iCalendar format of RFC 5545."""

from __future__ import annotations

import datetime
import hashlib
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from vc.timetable.office import KeptPlace, Office
from vc.timetable.places import Place

_LONGEST_LINE = 75  # octets, without the line break (RFC 5545, section 3.1)
OPENING = b"BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//A*-GAC//Exam timetable//EN\r\n"
_CLOSING = b"END:VCALENDAR\r\n"
_LINE_BREAK = re.compile(r"\r\n|[\r\n\x85\u2028\u2029]")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")  # characters that an iCalendar text may not have
_NEEDS_BACKSLASH = re.compile(r"[\\;,]")

# SEQUENCE counts the seconds since this moment, so it rises with nothing stored. It fits its 31 bits until 2088.
_SEQUENCE_BEGAN = datetime.datetime(2020, 1, 1, tzinfo=datetime.timezone.utc)

_PLAIN_ID = re.compile(r"[A-Za-z0-9]([A-Za-z0-9 _.@-]{0,62}[A-Za-z0-9])?")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", re.IGNORECASE)
_LONGEST_HINT = 40  # characters of an ID in a file's name; at 4 octets each they stay within a name's 255


class _CalendarEvent(NamedTuple):
    """One exam in one student's calendar. An event with a date but no start takes the whole day."""

    exam: str
    title: str
    date: datetime.date
    start: datetime.datetime | None
    end: datetime.datetime | None
    room: str
    seat: int | None
    is_cancelled: bool = False


def calendars(
    office: Office, places: Iterable[Place], now: datetime.datetime | None = None
) -> Iterator[tuple[str, bytes]]:
    """Yield a safe file name and the bytes of an `.ics` file for each student who has an exam with a date.

    An exam that the kept timetable gave a student, and that the student no longer has, is listed as cancelled.
    `now` is the time of publishing: calendar programs let the events of a later time replace those of an earlier.
    """
    places_of: dict[str, list[Place]] = {}
    for place in places:
        if office.slots[place.slot].date:
            places_of.setdefault(place.student, []).append(place)
    kept_exams: dict[str, list[str]] = {}
    for (student, exam), kept in office.kept_places.items():
        if kept.date:
            kept_exams.setdefault(student, []).append(exam)
    revision = _revision(office, now or datetime.datetime.now())
    for student, file_name in file_names([*{**places_of, **kept_exams}]):
        events = [_planned(office, place) for place in places_of.get(student, ())]
        planned = {event.exam for event in events}
        dropped = [exam for exam in kept_exams.get(student, ()) if exam not in planned]
        events += [_cancelled(exam, office.kept_places[student, exam]) for exam in dropped]
        name = office.student(student).name
        owner = _escaped(f"{name} ({student})" if name else student)
        lines = [line for event in events for line in _event_lines(student, owner, event, revision)]
        yield file_name, b"".join([OPENING, *map(_folded, lines), _CLOSING])


def file_names(students: Collection[str]) -> Iterator[tuple[str, str]]:
    """Yield each student's ID with a safe and unique name for that student's calendar file.

    The name has no folder in it. A plain ID is its own name. Any other ID, and any that differs from a second ID only
    by case, is cut down to its letters and digits, followed by `~` and a digest of the whole ID.

    >>> [name for _, name in file_names(["s17", "../x"])]
    ['s17.ics', 'x~d6b96a97d147daaae49e.ics']
    """
    spellings = Counter(student.lower() for student in students)
    for student in students:
        is_plain = _PLAIN_ID.fullmatch(student) and not _WINDOWS_DEVICE.fullmatch(student)
        if is_plain and spellings[student.lower()] == 1:
            yield student, f"{student}.ics"
        else:
            hint = re.sub(r"\W+", "_", student).strip("_")[:_LONGEST_HINT]
            yield student, f"{hint or 'student'}~{_digest(student)[:20]}.ics"


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "surrogatepass")).hexdigest()


def _planned(office: Office, place: Place) -> _CalendarEvent:
    date = office.slots[place.slot].date
    assert date
    room = "" if place.room is None else office.rooms[place.room].name
    return _CalendarEvent(
        office.name(place.exam), office.title(place.exam), date, place.start, place.end, room, place.seat
    )


def _cancelled(exam: str, kept: KeptPlace) -> _CalendarEvent:
    """Return a calendar event that marks a published exam as cancelled.

    The event has the time for which the exam was published.
    """
    assert kept.date
    start = end = None
    if kept.start is not None:
        start = datetime.datetime.combine(kept.date, kept.start)
    if kept.end is not None:
        end = datetime.datetime.combine(kept.date, kept.end)
    return _CalendarEvent(exam, "", kept.date, start, end, room="", seat=None, is_cancelled=True)


def _revision(office: Office, now: datetime.datetime) -> list[str]:
    """Return the two iCalendar lines that give an event's version: DTSTAMP and SEQUENCE.

    They tell a calendar program that the event is newer than the copy that the program has.
    """
    now = now.astimezone(datetime.timezone.utc)
    sequence = max(int((now - _SEQUENCE_BEGAN).total_seconds()), 0)
    if office.kept is not None:
        sequence += 1  # so that it outranks a first timetable that was published within the same second
    return [f"DTSTAMP:{_basic_format(now)}Z", f"SEQUENCE:{sequence}"]


def _event_lines(student: str, owner: str, event: _CalendarEvent, revision: list[str]) -> Iterator[str]:
    """Yield the iCalendar lines (a VEVENT) for one exam of one student, before long lines are broken.

    `owner` is the student's name and ID, already escaped.
    """
    yield "BEGIN:VEVENT"
    # The length keeps the student "a" with the exam "bc" apart from "ab" with "c".
    yield f"UID:{_digest(f'{len(student)}:{student}{event.exam}')[:32]}@astar-gac"
    yield from revision
    if event.start is None:
        yield f"DTSTART;VALUE=DATE:{event.date.isoformat().replace('-', '')}"
    else:
        yield f"DTSTART:{_basic_format(event.start)}"
        if event.end and event.end > event.start:
            yield f"DTEND:{_basic_format(event.end)}"
    summary = f"{'Cancelled exam' if event.is_cancelled else 'Exam'}: {event.exam} {event.title}".rstrip()
    yield f"SUMMARY:{_escaped(summary)}"
    if event.room:
        yield f"LOCATION:{_escaped(event.room if event.seat is None else f'{event.room}, seat {event.seat}')}"
    yield f"DESCRIPTION:For {owner}"
    yield "STATUS:CANCELLED" if event.is_cancelled else "STATUS:CONFIRMED"
    yield "END:VEVENT"


def _basic_format(moment: datetime.datetime) -> str:
    """Return a date and time as `20270601T090000`. Having no zone, it means that time on the local clock."""
    return moment.isoformat()[:19].replace("-", "").replace(":", "")


def _escaped(text: str) -> str:
    """Return a user's text as an iCalendar TEXT value, in which no character can end the value or start a line."""
    text = _NEEDS_BACKSLASH.sub(lambda match: "\\" + match[0], text)
    return _CONTROL.sub(" ", _LINE_BREAK.sub(lambda _: "\\n", text))


def _folded(line: str) -> bytes:
    """Return an iCalendar line as bytes, wrapped to at most 75 bytes a line.

    The encoding is UTF-8, lines end with CRLF, and no character is cut in two. Each part after the first begins with a
    space, which a reader removes when it joins the parts.
    """
    octets = line.encode("utf-8", "replace")
    if len(octets) <= _LONGEST_LINE:
        return octets + b"\r\n"
    parts = []
    start, end = 0, _LONGEST_LINE
    while end < len(octets):
        while octets[end] & 0b1100_0000 == 0b1000_0000:  # the octet continues a character
            end -= 1
        parts.append(octets[start:end])
        start, end = end, end + _LONGEST_LINE - 1
    return b"\r\n ".join([*parts, octets[start:]]) + b"\r\n"
