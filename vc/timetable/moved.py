"""The differences between a new timetable and the one published before, which the option `--keep` names."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from vc.timetable.office import NOWHERE, KeptPlace, Office, Timetable, rooms_in_words
from vc.timetable.places import Place

# The kinds of change, in the words that the office reads.
MOVED, OTHER_ROOM, OTHER_END, OTHER_SEAT = "Moved", "New room", "New end", "New seat"
ADDED, WITHDRAWN, CANCELLED = "Added", "Withdrawn", "Cancelled"
ADDED_OR_MOVED = "Added or moved"  # the exam is new, or its published slot is gone


class PlaceChange(NamedTuple):
    """A change in one student's time, room or seat at one exam since the timetable was published."""

    student: str  # the ID
    exam: str  # the name, since a cancelled exam has no number
    kind: str
    before: KeptPlace | None
    now: Place | None


def former_slots(office: Office, timetable: Timetable) -> dict[int, int]:
    """Return the published slot of each exam that the new timetable has moved to another slot."""
    kept = office.kept.slots if office.kept else []
    return {
        exam: old
        for exam, (old, new) in enumerate(zip(kept, timetable.slots))
        if old != new and NOWHERE not in (old, new)
    }


def placed_anew(office: Office, timetable: Timetable) -> list[int]:
    """Return the exams that have a slot now, but had none in the published timetable.

    Such an exam is new, or has lost its old slot.
    """
    kept = office.kept.slots if office.kept else []
    return [exam for exam, (old, new) in enumerate(zip(kept, timetable.slots)) if old == NOWHERE and new != NOWHERE]


def former_rooms(office: Office, timetable: Timetable) -> dict[int, list[str]]:
    """Return the names of the published rooms of each exam that the new timetable puts in other rooms."""
    kept = office.kept.seats if office.kept else []
    former = {}
    for exam, (old, new) in enumerate(zip(kept, timetable.seats)):
        gone = office.gone_rooms.get(exam, [])
        if new and (gone or (old and old.keys() != new.keys())):
            former[exam] = [*(office.rooms[room].name for room in old), *gone]
    return former


def changes_in_words(office: Office, timetable: Timetable) -> list[str]:
    """Return a line of text for each exam whose slot or rooms differ from the published timetable."""
    lines = []
    for exam, old in former_slots(office, timetable).items():
        now = office.dated_names[timetable.slots[exam]]
        lines.append(f"Moved {office.name(exam)} from {office.dated_names[old]} to {now}")
    for exam in placed_anew(office, timetable):
        now = office.dated_names[timetable.slots[exam]]
        lines.append(f"Placed {office.name(exam)} in {now}, as it is new or its slot is gone")
    for exam, before in former_rooms(office, timetable).items():
        now = rooms_in_words(office, timetable.seats[exam])
        lines.append(f"Changed the room of {office.name(exam)} from {' and '.join(before)} to {now}")
    return lines


def changed_exams(office: Office, timetable: Timetable) -> dict[int, str]:
    """Return the kind of change for each exam whose slot or rooms are not those of the published timetable."""
    kinds = dict.fromkeys(former_rooms(office, timetable), OTHER_ROOM)
    kinds.update(dict.fromkeys(former_slots(office, timetable), MOVED))
    published = {exam for _, exam in office.kept_places}
    for exam in placed_anew(office, timetable):
        if office.name(exam) not in published:
            kinds[exam] = ADDED if published else ADDED_OR_MOVED
    return kinds


def changed_places(office: Office, timetable: Timetable, places: Iterable[Place]) -> Iterator[PlaceChange]:
    """Yield a change for each student and exam whose time, room or seat is not what was published.

    If no seats were published, that is every student of an exam that has another slot or other rooms.
    """
    exam_kinds = changed_exams(office, timetable)
    unmatched = dict(office.kept_places)
    for place in places:
        name = office.name(place.exam)
        kept = unmatched.pop((place.student, name), None)
        kind = exam_kinds.get(place.exam)
        if office.kept_places:
            kind = _difference(office, kept, place, has_moved=kind == MOVED) if kept else ADDED
        if kind:
            yield PlaceChange(place.student, name, kind, kept, place)
    held = {office.name(exam) for exam, size in enumerate(office.sizes) if size}
    for (student, name), kept in unmatched.items():
        yield PlaceChange(student, name, WITHDRAWN if name in held else CANCELLED, kept, None)


def _difference(office: Office, kept: KeptPlace, place: Place, has_moved: bool) -> str | None:
    """Return what has changed for a student at one exam since publication: the time, room or seat.

    Only the most serious change is named. None means that nothing has changed.
    """
    slot = office.slots[place.slot]
    if has_moved and place.start is None:  # only the slot tells the time
        return MOVED
    if slot.date and (kept.date, kept.start) != (slot.date, slot.start):
        return MOVED
    if kept.room != ("" if place.room is None else office.rooms[place.room].name):
        return OTHER_ROOM
    if kept.end != (place.end.time() if place.end else None):
        return OTHER_END
    return OTHER_SEAT if kept.seat != place.seat else None
