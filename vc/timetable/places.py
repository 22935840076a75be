"""Works out each student's room, seat number, start and end for each exam of a timetable."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, repeat
from typing import NamedTuple

from astar.work import Work, finish
from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.rolls import rolls


class Place(NamedTuple):
    """The slot, room, seat and times of one student at one exam.

    The exam, the slot and the room are numbers in the office's lists.
    """

    student: str  # the ID
    exam: int
    slot: int
    room: int | None  # None if the office has no rooms, or none was found
    seat: int | None  # from 1 to the room's seats
    start: datetime.datetime | None  # None unless the slot has a date and a time
    end: datetime.datetime | None  # with the student's extra time; None also if the length is unknown


def places(office: Office, timetable: Timetable) -> list[Place]:
    """Return the room, seat and times of each student at each exam that has a slot.

    The list goes exam by exam, and within an exam in the order of names.
    """
    return finish(find_places(office, timetable))


def find_places(office: Office, timetable: Timetable) -> Work[list[Place]]:
    """Return each student's room, seat and times at each exam, yielding now and then so a window can redraw.

    The result is the list that `places` returns.
    """
    found: list[Place] = []
    for exam, roll in enumerate(rolls(office)):
        if timetable.slots[exam] != NOWHERE:
            found += _unnumbered(office, exam, timetable.slots[exam], timetable.seats[exam], roll)
        yield
    by_room: dict[int, dict[int, list[int]]] = {}  # the positions in `found`, by room and slot
    for position, place in enumerate(found):
        if place.room is not None:
            by_room.setdefault(place.room, {}).setdefault(place.slot, []).append(position)
    for room, by_slot in by_room.items():
        sittings = {slot: [found[position] for position in positions] for slot, positions in by_slot.items()}
        for slot, seats in _seat_numbers(office, room, sittings):
            for position, seat in zip(by_slot[slot], seats):
                student, exam, _, _, _, start, end = found[position]
                found[position] = Place(student, exam, slot, room, seat, start, end)
        yield
    return found


def _unnumbered(office: Office, exam: int, slot: int, seats: Mapping[int, int], roll: Sequence[str]) -> Iterator[Place]:
    """Yield the room and times of each student of one exam, with no seat numbers yet.

    The students fill the exam's rooms one after the other.
    """
    date, time = office.slots[slot].date, office.slots[slot].start
    start = datetime.datetime.combine(date, time) if date and time is not None else None
    reserved = office.reserved_rooms
    shared = (repeat(room, taken) for room, taken in seats.items() if room not in reserved)
    rooms = chain.from_iterable(shared)

    def end_for(student: str) -> datetime.datetime | None:
        minutes = office.minutes_for(student, exam, slot)
        return start + datetime.timedelta(minutes=minutes) if start and minutes else None

    usual_end = end_for("")
    for student in roll:
        listed = office.listed_students.get(student)
        room = next(rooms, None) if listed is None or listed.room is None else listed.room
        yield Place(student, exam, slot, room, None, start, usual_end if listed is None else end_for(student))


def _seat_numbers(
    office: Office, room: int, sittings: Mapping[int, Sequence[Place]]
) -> Iterator[tuple[int, list[int | None]]]:
    """Yield the students' seat numbers in one room, slot by slot.

    Each item is a slot in which the room is used, with a number for each student there. Slots are served in the order
    of time, so any seat that is free at the start will do, and the numbers run out only if the room is too full. A
    student keeps a published seat if it is free. The others get the lowest free seats, but a seat that somebody will
    want to keep before they have finished is given out last.
    """
    published = {slot: [_published_seat(office, place) for place in sitting] for slot, sitting in sittings.items()}
    taken: dict[int, set[int]] = {}  # by slot, the seats in which somebody is still writing when it starts
    for slot in sorted(sittings, key=office.rank.__getitem__):
        sitting = sittings[slot]
        busy = taken.setdefault(slot, set())
        seats: list[int | None] = [None] * len(sitting)
        for number in _keepers_first(office, sitting, published[slot]):
            seat = published[slot][number]
            if seat and seat not in busy:
                seats[number] = seat
                busy.add(seat)
        covers = [office.covers_for(place.student, place.exam, slot) for place in sitting]
        later = frozenset().union(*set(covers)) - {slot}
        wanted = {seat for other in later for seat in published.get(other, ()) if seat}
        free = _free_seats(office.rooms[room].seats, busy, wanted)
        for number in _longest_first(covers) if wanted else range(len(sitting)):
            seats[number] = seats[number] or next(free, None)
        for seat, covered in zip(seats, covers) if later else ():
            for other in covered if seat else ():
                taken.setdefault(other, set()).add(seat or 0)
        yield slot, seats


def _published_seat(office: Office, place: Place) -> int | None:
    """Return a student's seat number from the published timetable, or None if the seat cannot be kept.

    The seat can be kept if the student takes the exam in the same room, and the seat still exists.
    """
    if not office.kept_places or place.room is None:
        return None
    kept, room = office.kept_places.get((place.student, office.name(place.exam))), office.rooms[place.room]
    return kept.seat if kept and kept.room == room.name and kept.seat and 1 <= kept.seat <= room.seats else None


def _keepers_first(office: Office, sitting: Sequence[Place], published: Sequence[int | None]) -> list[int]:
    """Return the students who may keep their previously published seat, with the strongest claim first.

    The students are given as indices in `sitting`. Students whose exam is still in its published slot come before those
    whose exam has moved.
    """

    def has_moved(number: int) -> bool:
        return office.kept is not None and office.kept.slots[sitting[number].exam] != sitting[number].slot

    return sorted((number for number, seat in enumerate(published) if seat), key=has_moved)


def _longest_first(covers: Sequence[frozenset[int]]) -> list[int]:
    """Return the students' indices, sorted so that those whose exam spans the most slots come first.

    `covers` has, for each student, the slots that their exam runs into.
    """
    return sorted(range(len(covers)), key=lambda number: -len(covers[number]))


def _free_seats(seats: int, busy: set[int], wanted: set[int]) -> Iterator[int]:
    """Yield the numbers of a room's free seats, leaving the seats in `wanted` until last.

    The seats are numbered from 1 to `seats`, and those in `busy` are not free.
    """
    yield from (seat for seat in range(1, seats + 1) if seat not in busy and seat not in wanted)
    yield from sorted(wanted - busy)
