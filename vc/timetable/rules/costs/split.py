"""An exam has more rooms than its size needs. That weighs less than two exams in a row."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import accumulate

from vc.timetable.rules.attendance import attendance_of
from vc.timetable.rules.cost import RoomCost
from vc.timetable.rules.rooms import rooms_for


class Split(RoomCost):
    """The cost of spreading an exam over more rooms than its size needs: 1 for each room too many."""

    name, weight = "split", 150

    @cached_property
    def _needed(self) -> list[int]:
        office, attendance = self.office, attendance_of(self.office)
        needed = []
        for exam, size in enumerate(attendance.common_sizes):
            largest_first = sorted((office.rooms[room].seats for room in rooms_for(office, exam)), reverse=True)
            common = attendance.needs_common_room(exam) + bisect_left(list(accumulate(largest_first)), size)
            needed.append(common + len(attendance.reserved_seats[exam]))
        return needed

    def price(self, exam: int, slot: int, rooms: Collection[int], sitting: Sequence[Sequence[int]]) -> int:
        return max(len(rooms) - self._needed[exam], 0)
