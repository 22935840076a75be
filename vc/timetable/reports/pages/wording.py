"""Functions that word an exam, a student, a day and a time for the printed pages."""

from __future__ import annotations

import datetime
from functools import lru_cache

from vc.timetable.office import MOST_SLOTS, Office
from vc.timetable.places import Place

_MINUTES_IN_A_DAY = 24 * 60


def exam_in_words(office: Office, exam: int) -> str:
    """Return an exam's code, followed by its title if it has one."""
    name, title = office.name(exam), office.title(exam)
    return name if title in ("", name) else f"{name}: {title}"


def student_in_words(office: Office, student: str) -> str:
    """Return a student's name with the ID in brackets, or only the ID if the name is unknown."""
    name = office.student(student).name
    return f"{name} ({student})" if name else student


@lru_cache(MOST_SLOTS)
def date_in_words(date: datetime.date) -> str:
    """Return a date as "Tue 1 Jun 2027"."""
    return f"{date:%a} {date.day} {date:%b} {date.year}"


def issue_in_words(issued: datetime.datetime) -> str:
    """Return the sentence that dates a printed page, as "Issued Tue 1 Jun 2027, 14:05."."""
    return f"Issued {date_in_words(issued.date())}, {issued:%H:%M}."


@lru_cache(_MINUTES_IN_A_DAY)
def span_in_words(start: datetime.time, end: datetime.time | None) -> str:
    """Return the start and end of an exam on the 24-hour clock, or only the start if the end is unknown."""
    return f"{start:%H:%M}" if end is None else f"{start:%H:%M}\N{EN DASH}{end:%H:%M}"


def time_in_words(office: Office, slot: int, end: datetime.time | None = None) -> str:
    """Return the time of day of an exam in a slot, or the slot's name if the slot has no date or no start."""
    name, date, start, *_ = office.slots[slot]
    if date is None:
        return name
    return name.replace(str(date), "").strip(" ,()") if start is None else span_in_words(start, end)


def when_in_words(office: Office, slot: int, end: datetime.time | None = None) -> str:
    """Return the date and time of an exam in a slot, or the slot's name if the slot has no date."""
    date, time = office.slots[slot].date, time_in_words(office, slot, end)
    return ", ".join(filter(None, [date_in_words(date) if date else "", time]))


def usual_end(office: Office, exam: int, slot: int) -> datetime.time | None:
    """Return when an exam ends for students without extra time, or None if that is unknown."""
    date, start = office.slots[slot].date, office.slots[slot].start
    minutes = office.minutes_for("", exam, slot)  # no student has the empty ID
    if date is None or start is None or minutes is None:
        return None
    return (datetime.datetime.combine(date, start) + datetime.timedelta(minutes=minutes)).time()


def end_of(place: Place) -> datetime.time | None:
    """Return the time of day at which a student's exam ends, with their extra time, or None if that is unknown."""
    return place.end.time() if place.end else None


def room_name(office: Office, room: int | None) -> str:
    """Return a room's name, or an empty text for no room."""
    return "" if room is None else office.rooms[room].name
