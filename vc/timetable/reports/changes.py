"""What differs from the timetable that is kept."""

from __future__ import annotations

from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.result import rooms_in_words


def former_rooms(office: Office, timetable: Timetable) -> dict[int, str]:
    """Return, for each exam that has kept its slot but not its rooms, the rooms that it had, in words."""
    kept = office.kept or Timetable([], [])
    return {
        exam: rooms_in_words(office, seats)
        for exam, (slot, seats) in enumerate(zip(kept.slots, kept.seats))
        if slot == timetable.slots[exam] != NOWHERE and seats and seats.keys() != timetable.seats[exam].keys()
    }


def changes_in_words(office: Office, timetable: Timetable) -> list[str]:
    """Return a line for each exam that has another slot or other rooms than it had."""
    lines = [
        f"Moved {office.name(exam)} from {office.slots[old].name} to {office.slots[new].name}"
        for exam, (old, new) in enumerate(zip(office.kept.slots if office.kept else (), timetable.slots))
        if old != new and NOWHERE not in (old, new)
    ]
    for exam, before in former_rooms(office, timetable).items():
        now = rooms_in_words(office, timetable.seats[exam]) or "no room"
        lines.append(f"Moved {office.name(exam)} from {before} to {now}")
    return lines
