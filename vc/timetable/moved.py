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


def former_seats(office: Office, timetable: Timetable) -> dict[int, dict[int, int]]:
    """Return, for each exam that has other rooms now, the seats that it had in each of its old rooms."""
    kept = office.kept.seats if office.kept else []
    return {
        exam: old
        for exam, (old, new) in enumerate(zip(kept, timetable.seats))
        if old and new and old.keys() != new.keys()
    }


def former_rooms(office: Office, timetable: Timetable) -> dict[int, str]:
    """Return, for each exam that has other rooms now, the rooms that it had, in words."""
    return {exam: rooms_in_words(office, seats) for exam, seats in former_seats(office, timetable).items()}


def changes_in_words(office: Office, timetable: Timetable) -> list[str]:
    """Return a line for each exam that has another slot or other rooms than it had."""
    lines = []
    for exam, old in former_slots(office, timetable).items():
        now = office.slots[timetable.slots[exam]].name
        lines.append(f"Moved {office.name(exam)} from {office.slots[old].name} to {now}")
    for exam, before in former_rooms(office, timetable).items():
        now = rooms_in_words(office, timetable.seats[exam])
        lines.append(f"Changed the room of {office.name(exam)} from {before} to {now}")
    return lines
