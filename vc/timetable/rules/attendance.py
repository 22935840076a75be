"""Works out the seats that exams need when some students have a room of their own or extra time.

A room is *reserved* if the table of students gives it to a student. All the other rooms are *common*. An exam's seats
in a timetable count both kinds, and the students without a reserved room fill the exam's common rooms in the order of
their names.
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

    reserved: Mapping[int, int]  # how many of these students sit in each reserved room
    positions: list[int]  # where those without a reserved room stand in the exam's list in `common_rolls`


class Attendance:
    """A record of how many seats each exam needs, and for how long.

    It counts seats both in shared rooms and in the rooms that are reserved for particular students.
    """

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
        """Return whether the exam needs an ordinary room, which it does unless all its students have reserved rooms."""
        return bool(self.common_sizes[exam]) or not self.reserved_seats[exam]

    def common(self, seats: Mapping[int, int]) -> dict[int, int]:
        """Return an exam's seat counts by room, leaving out the rooms that are reserved for particular students."""
        return {room: count for room, count in seats.items() if room not in self._office.reserved_rooms}

    @cached_property
    def common_rolls(self) -> list[list[str]]:
        """A list for each exam of the IDs of its students who have no reserved room, in the order of their names."""
        office = self._office
        reserved = {student for student, granted in office.listed_students.items() if granted.room is not None}
        return [[student for student in roll if student not in reserved] for roll in rolls(office)]

    @cached_property
    def _positions(self) -> list[dict[str, int]]:
        """The position of each student with extra time in each exam's alphabetical list of students.

        Each exam has a dict from the student to their index in `common_rolls`.
        """
        return [
            {student: position for position, student in enumerate(roll) if student in timed}
            for roll, timed in zip(self.common_rolls, map(set, self.with_extra_time))
        ]

    @cached_property
    def linked_slots(self) -> list[set[int]]:
        """A table of the slots that overlap each slot because of some student's extra time.

        Both earlier and later slots are included.
        """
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
        """Whether extra time can ever stretch a student's exam into a further slot."""
        return any(self.linked_slots)

    def overruns(self, exam: int, slot: int) -> Mapping[int, Overrun]:
        """Return the students who are still in their extra time as each later slot starts, if the exam takes `slot`."""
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
        """Yield the seats that an exam's students with extra time still occupy when a later slot starts.

        Each item is (later slot, room, number of seats).
        """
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
    """Return the problem's `Attendance`, a record of how many seats each exam needs and for how long.

    The record is worked out only once, and all the rules share it.
    """
    return Attendance(office)
