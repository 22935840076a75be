"""Chooses the `Seating` class that a problem needs, and finds rooms for exams whose slots are given."""

from __future__ import annotations

from collections.abc import Sequence

from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.rules.attendance import attendance_of
from vc.timetable.search.free_seats import OverlapSeating, Seating
from vc.timetable.search.student_seating import StudentSeating


def seating_for(office: Office) -> Seating:
    """Return a new record of free seats (a `Seating`) for the problem, with all rooms empty.

    The subclass is chosen to suit the problem.
    """
    if office.reserved_rooms or (office.rooms and attendance_of(office).has_overruns):
        return StudentSeating(office)
    return OverlapSeating(office) if office.has_overlaps else Seating(office)


def seated(office: Office, slots: Sequence[int], wished: Timetable | None) -> Timetable:
    """Return a timetable that has the given slots, with rooms found for the exams.

    An exam that has the same slot in `wished` keeps its rooms from there if it can. Some exams may find no room.
    """
    seating = seating_for(office)
    waiting = []
    for exam, slot in enumerate(slots):
        if wished and wished.slots[exam] == slot != NOWHERE and seating.fits(exam, slot, wished.seats[exam]):
            seating.put(exam, slot, wished.seats[exam])
        elif slot != NOWHERE:
            waiting.append(exam)
    for exam in sorted(waiting, key=lambda exam: -office.sizes[exam]):
        slot = slots[exam]
        seats = seating.again(exam, slot, wished.seats[exam]) if wished and wished.slots[exam] == slot else None
        seating.put(exam, slot, seats or seating.find(exam, slot) or {})
    return Timetable(list(slots), seating.seats)
