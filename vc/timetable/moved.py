"""What differs between a timetable and the published one that `--keep` names."""

from __future__ import annotations

from vc.timetable.office import NOWHERE, Office, Timetable, rooms_in_words


def former_slots(office: Office, timetable: Timetable) -> dict[int, int]:
    """Return, for each exam that has another slot now, the slot that it had."""
    kept = office.kept.slots if office.kept else []
    return {
        exam: old
        for exam, (old, new) in enumerate(zip(kept, timetable.slots))
        if old != new and NOWHERE not in (old, new)
    }


def former_rooms(office: Office, timetable: Timetable) -> dict[int, list[str]]:
    """Return, for each exam that has other rooms now, the names of the rooms that it had."""
    kept = office.kept.seats if office.kept else []
    former = {}
    for exam, (old, new) in enumerate(zip(kept, timetable.seats)):
        gone = office.gone_rooms.get(exam, [])
        if new and (gone or (old and old.keys() != new.keys())):
            former[exam] = [*(office.rooms[room].name for room in old), *gone]
    return former


def changes_in_words(office: Office, timetable: Timetable) -> list[str]:
    """Return a line for each exam that has another slot or other rooms than it had."""
    lines = []
    for exam, old in former_slots(office, timetable).items():
        now = office.slots[timetable.slots[exam]].name
        lines.append(f"Moved {office.name(exam)} from {office.slots[old].name} to {now}")
    for exam, before in former_rooms(office, timetable).items():
        now = rooms_in_words(office, timetable.seats[exam])
        lines.append(f"Changed the room of {office.name(exam)} from {' and '.join(before)} to {now}")
    return lines
