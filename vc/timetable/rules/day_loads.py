"""Counts how often a student has more exams in a day than a limit, and updates the count as exams move."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from csp.model.values import mask_of, size
from vc.timetable.office import NOWHERE, Office

#: Each move is an exam, its old slot and its new slot.
Moves = Sequence[tuple[int, int, int]]


def overloaded(office: Office, slots: Sequence[int], most: int) -> Iterator[tuple[str, list[int]]]:
    """Yield each student who has more than `most` exams in a day, with the exams of that day.

    This is the plain way to count what `DayLoads` counts quickly.
    """
    for student, exams in office.students.items():
        days: dict[int, list[int]] = {}
        for exam in exams if len(exams) > most else ():
            if slots[exam] != NOWHERE:
                days.setdefault(office.day[slots[exam]], []).append(exam)
        yield from ((student, own) for own in days.values() if len(own) > most)


class DayLoads:
    """A running count of the cases in which a student has more than `most` exams in one day.

    A day is one integer with a field of bits for each student. A field starts so high that its top bit is set just when
    the student has too many exams. So one addition moves an exam, and counting bits counts the students.
    """

    def __init__(self, office: Office, slots: Sequence[int], most: int) -> None:
        self._day = office.day
        students = [exams for exams in office.students.values() if len(exams) > most]
        width = max(map(len, students), default=0).bit_length() + 1
        fields: list[list[int]] = [[] for _ in office.exams]
        for number, exams in enumerate(students):
            for exam in exams:
                fields[exam].append(width * number)
        self._takers = [mask_of(own, width * len(students)) for own in fields]
        ones = mask_of(range(0, width * len(students), width), width * len(students))
        self._top_bits = ones << width - 1
        self._loads = dict.fromkeys(office.day, self._top_bits - (most + 1) * ones)
        for exam, slot in enumerate(slots):
            self._loads[office.day[slot]] += self._takers[exam]
        self._counts = {day: size(load & self._top_bits) for day, load in self._loads.items()}
        self.count = sum(self._counts.values())
        self._priced: dict[int, tuple[int, int]] = {}

    def price(self, moves: Moves) -> int:
        """Return how many more cases of too many exams in a student's day the given exam moves would cause.

        The moves are remembered, so that `commit` can make them.
        """
        loads: dict[int, int] = {}
        for exam, old, new in moves:
            leaves, enters = self._day[old], self._day[new]
            if leaves != enters:
                loads[leaves] = loads.get(leaves, self._loads[leaves]) - self._takers[exam]
                loads[enters] = loads.get(enters, self._loads[enters]) + self._takers[exam]
        self._priced = {day: (load, size(load & self._top_bits)) for day, load in loads.items()}
        return sum(count - self._counts[day] for day, (_, count) in self._priced.items())

    def commit(self) -> None:
        """Update the counts of exams per day for the moves that were last passed to `price`."""
        for day, (load, count) in self._priced.items():
            self.count += count - self._counts[day]
            self._loads[day] = load
            self._counts[day] = count
