"""What the table of students means for seats: who has a room of their own, and whose extra time runs into a slot.

A room is *reserved* if that table gives it to a student. All the other rooms are *common*. An exam's seats in a
timetable count both kinds, and its other students fill its common rooms in the order of their names.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

from vc.timetable.office import Office
from vc.timetable.rolls import rolls


class Overrun(NamedTuple):
    """The students of one exam who are still writing when a later slot starts, only because of their extra time."""

    reserved: Mapping[int, int]  # how many, by reserved room
    positions: list[int]  # of those in common rooms, among the exam's students there, in the order of names


class Attendance:
    """The seats that each exam of an office needs, in which kind of room, and for how long."""

    def __init__(self, office: Office) -> None:
        self._office = office
        self.reserved_seats: list[dict[int, int]] = [{} for _ in office.exams]  # by exam and room
        self.with_extra_time: list[list[str]] = [[] for _ in office.exams]  # the IDs, by exam
        for student, granted in office.listed_students.items():
            for exam in office.graph.takers.get(student, ()):
                if granted.room is not None:
                    self.reserved_seats[exam][granted.room] = self.reserved_seats[exam].get(granted.room, 0) + 1
                if granted.extra_percent or granted.extra_minutes:
                    self.with_extra_time[exam].append(student)
        self.common_sizes = [size - sum(own.values()) for size, own in zip(office.sizes, self.reserved_seats)]
        self._overruns: dict[tuple[int, int], dict[int, Overrun]] = {}

    def needs_common_room(self, exam: int) -> bool:
        """Return whether the exam takes a common room, as it does unless all its students have reserved rooms."""
        return bool(self.common_sizes[exam]) or not self.reserved_seats[exam]

    def common(self, seats: Mapping[int, int]) -> dict[int, int]:
        """Return an exam's seats by room, without those in reserved rooms."""
        return {room: count for room, count in seats.items() if room not in self._office.reserved_rooms}

    @cached_property
    def common_rolls(self) -> list[list[str]]:
        """For each exam, the IDs of the students who have no reserved room, in the order of their names."""
        office = self._office
        reserved = {student for student, granted in office.listed_students.items() if granted.room is not None}
        return [[student for student in roll if student not in reserved] for roll in rolls(office)]

    @cached_property
    def _positions(self) -> list[dict[str, int]]:
        """For each exam, where each student who has extra time stands in its list in `common_rolls`."""
        return [
            {student: position for position, student in enumerate(roll) if student in timed}
            for roll, timed in zip(self.common_rolls, map(set, self.with_extra_time))
        ]

    @cached_property
    def linked_slots(self) -> list[set[int]]:
        """For each slot, the other slots that somebody's extra time can join it to, whether earlier or later."""
        office = self._office
        examples = {}  # one student and exam for each length of time
        for exam, students in enumerate(self.with_extra_time):
            for student in students:
                granted = office.listed_students[student]
                examples[office.exams[exam].minutes, granted.extra_percent, granted.extra_minutes] = student, exam
        found: list[set[int]] = [set() for _ in office.slots]
        for student, exam in examples.values():
            for slot in range(len(office.slots)):
                for later in office.covers_for(student, exam, slot) - office.covers[exam][slot]:
                    found[slot].add(later)
                    found[later].add(slot)
        return found

    @cached_property
    def has_overruns(self) -> bool:
        """Whether anybody's extra time can run into a slot that the exam itself does not run into."""
        return any(self.linked_slots)

    def overruns(self, exam: int, slot: int) -> Mapping[int, Overrun]:
        """Return, for each later slot, who is still writing in extra time at its start if the exam takes this slot."""
        if not (self.with_extra_time[exam] and self.linked_slots[slot]):
            return {}
        if (exam, slot) not in self._overruns:
            office = self._office
            late: dict[int, list[str]] = {}
            for student in self.with_extra_time[exam]:
                for later in office.covers_for(student, exam, slot) - office.covers[exam][slot]:
                    late.setdefault(later, []).append(student)
            self._overruns[exam, slot] = {later: self._overrun_of(exam, each) for later, each in late.items()}
        return self._overruns[exam, slot]

    def _overrun_of(self, exam: int, students: list[str]) -> Overrun:
        rooms = [self._office.listed_students[student].room for student in students]
        positions = (self._positions[exam][student] for student, room in zip(students, rooms) if room is None)
        return Overrun(Counter(room for room in rooms if room is not None), sorted(positions))

    def held_in_extra_time(self, exam: int, slot: int, seats: Mapping[int, int]) -> Iterator[tuple[int, int, int]]:
        """Yield a later slot, a room, and how many of the exam's seats there are still taken when that slot starts."""
        for later, (reserved, positions) in self.overruns(exam, slot).items():
            first = 0
            for room, count in seats.items():
                if room in self._office.reserved_rooms:
                    held = reserved.get(room, 0)
                else:
                    held = bisect_left(positions, first + count) - bisect_left(positions, first)
                    first += count
                if held:
                    yield later, room, held


@lru_cache(maxsize=4)  # a search, its picture and its result may each have a copy of the office
def attendance_of(office: Office) -> Attendance:
    """Return the `Attendance` of an office, which is worked out only once for all the rules that ask."""
    return Attendance(office)
