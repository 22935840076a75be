"""What differs from the timetable that is kept."""

from __future__ import annotations

from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.result import rooms_in_words


def former_rooms(office: Office, timetable: Timetable) -> dict[int, str]:
    """Return, for each exam that has other rooms now, the rooms that it had, in words."""
    kept = office.kept.seats if office.kept else []
    return {
        exam: rooms_in_words(office, old)
        for exam, (old, new) in enumerate(zip(kept, timetable.seats))
        if old and new and old.keys() != new.keys()
    }


def changes_in_words(office: Office, timetable: Timetable) -> list[str]:
    """Return a line for each exam that has another slot or other rooms than it had."""
    lines = [
        f"Moved {office.name(exam)} from {office.slots[old].name} to {office.slots[new].name}"
        for exam, (old, new) in enumerate(zip(office.kept.slots if office.kept else (), timetable.slots))
        if old != new and NOWHERE not in (old, new)
    ]
    for exam, before in former_rooms(office, timetable).items():
        now = rooms_in_words(office, timetable.seats[exam])
        lines.append(f"Changed the room of {office.name(exam)} from {before} to {now}")
    return lines
