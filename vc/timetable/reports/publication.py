"""A timetable together with each student's places, from which all pages and calendars are made."""

from __future__ import annotations

import datetime
from typing import NamedTuple

from astar.work import Work, batches
from vc.timetable.office import Office, Timetable
from vc.timetable.places import Place, find_places


class Publication(NamedTuple):
    """A timetable that is ready to be printed, with a `Place` (room, seat and times) for each student at each exam."""

    office: Office
    timetable: Timetable
    places: list[Place]
    by_exam: list[list[Place]]  # each in the order of names
    by_student: dict[str, list[Place]]  # by ID
    issued: datetime.datetime  # on the local clock; printed, so that a reader can tell which of two papers is newer


def publication_of(office: Office, timetable: Timetable) -> Work[Publication]:
    """Return the timetable with every student's places, grouped by exam and by student."""
    found = yield from find_places(office, timetable)
    by_exam: list[list[Place]] = [[] for _ in office.exams]
    by_student: dict[str, list[Place]] = {}
    for batch in batches(found):
        for place in batch:
            by_exam[place.exam].append(place)
            by_student.setdefault(place.student, []).append(place)
        yield
    return Publication(office, timetable, found, by_exam, by_student, datetime.datetime.now())
