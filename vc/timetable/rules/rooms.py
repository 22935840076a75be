"""Which rooms an exam may take, and who is in a room."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product

from vc.timetable.office import Office, Timetable


def rooms_for(office: Office, exam: int) -> Iterable[int]:
    allowed = office.exams[exam].rooms
    return range(len(office.rooms)) if allowed is None else sorted(allowed)


def sittings(timetable: Timetable) -> dict[tuple[int, int], dict[int, int]]:
    """For each slot and room that is in use, the seats of each exam."""
    found: dict[tuple[int, int], dict[int, int]] = {}
    for exam, (slot, seats) in enumerate(zip(*timetable)):
        for room, count in seats.items():
            found.setdefault((slot, room), {})[exam] = count
    return found


def occupancy(office: Office, timetable: Timetable) -> dict[tuple[int, int], dict[int, int]]:
    """Return the seats of each exam for each slot and room, with the exams that run on from overlapping slots."""
    found: dict[tuple[int, int], dict[int, int]] = {}
    for exam, (slot, seats) in enumerate(zip(*timetable)):
        for covered, room in product(office.covers[exam][slot], seats):
            found.setdefault((covered, room), {})[exam] = seats[room]
    return found
