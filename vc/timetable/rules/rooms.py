"""Functions that list the rooms that an exam may take, and the exams that a timetable has in each room."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product

from vc.timetable.office import Office, Timetable
from vc.timetable.rules.attendance import attendance_of


def rooms_for(office: Office, exam: int) -> Iterable[int]:
    """Return the rooms that an exam is allowed to use, leaving out rooms reserved for particular students."""
    allowed = office.exams[exam].rooms
    rooms = range(len(office.rooms)) if allowed is None else sorted(allowed)
    return [room for room in rooms if room not in office.reserved_rooms] if office.reserved_rooms else rooms


def sittings(timetable: Timetable) -> dict[tuple[int, int], dict[int, int]]:
    """Return a dict from each (slot, room) in use to the number of seats that each exam has there."""
    found: dict[tuple[int, int], dict[int, int]] = {}
    for exam, (slot, seats) in enumerate(zip(*timetable)):
        for room, count in seats.items():
            found.setdefault((slot, room), {})[exam] = count
    return found


def occupancy(office: Office, timetable: Timetable) -> dict[tuple[int, int], dict[int, int]]:
    """Return a dict from each (slot, room) to the seats that each exam occupies there when the slot starts.

    Unlike `sittings`, this includes exams and extra time that run on from an earlier slot.
    """
    found: dict[tuple[int, int], dict[int, int]] = {}
    attendance = attendance_of(office)
    for exam, (slot, seats) in enumerate(zip(*timetable)):
        for covered, room in product(office.covers[exam][slot], seats):
            found.setdefault((covered, room), {})[exam] = seats[room]
        for later, room, count in attendance.held_in_extra_time(exam, slot, seats) if attendance.has_overruns else ():
            found.setdefault((later, room), {})[exam] = count
    return found
