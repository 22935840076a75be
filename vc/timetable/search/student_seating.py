"""Seats for exams whose students have reserved rooms, or extra time that runs into a later slot."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Collection, Sequence
from itertools import permutations
from math import inf

from vc.timetable.search.free_seats import OverlapSeating, Seats

_MOST_REORDERED = 4  # rooms, up to which all their orders are tried for the sake of extra time


class StudentSeating(OverlapSeating):
    """A record of free seats that also handles students' reserved rooms and extra time.

    Extra time matters here when it runs into later slots. The inherited methods choose among the common rooms, which
    are reserved for nobody. The methods here add the exam's seats in the reserved rooms.
    """

    def find(self, exam: int, slot: int) -> Seats | None:
        return self._completed(exam, slot, super().find)

    def within(self, exam: int, slot: int, rooms: Collection[int]) -> Seats | None:
        within = super().within
        return self._completed(exam, slot, lambda exam, slot: within(exam, slot, rooms))

    def _completed(self, exam: int, slot: int, choose: Callable[[int, int], Seats | None]) -> Seats | None:
        """Return all of an exam's seats, in ordinary and in reserved rooms, or None if there are too few.

        The function `choose` finds the seats in ordinary rooms.
        """
        if self._shortage(exam, slot):
            return None
        common = choose(exam, slot) if self._attendance.needs_common_room(exam) else {}
        return None if common is None else common | self._attendance.reserved_seats[exam]

    def _shortage(self, exam: int, slot: int) -> tuple[int, int] | None:
        """Find a reserved room that has too few free seats for the exam, and return (slot, room) or None.

        The slot is the one at whose start the seats are lacking.
        """
        reserved = self._attendance.reserved_seats[exam]
        for room, count in reserved.items():
            for covered in self._office.covers[exam][slot]:
                if self._left[covered][room] < count or self._free[slot][room] < 0:
                    return covered, room
        for later, room, count in self._attendance.held_in_extra_time(exam, slot, reserved) if reserved else ():
            if self._left[later][room] < count:
                return later, room
        return None

    def _free_for(self, exam: int, slot: int, first: int = 0) -> list[int]:
        """Return how many of the exam's students each room can take.

        The students are taken in the order of names, starting at position `first`. A room takes students up to the
        first one whose extra time would run into the next sitting on their seat.
        """
        free, rivals = super()._free_for(exam, slot), self._rivals[exam]
        for later, (_, positions) in self._attendance.overruns(exam, slot).items():
            skipped = bisect_left(positions, first)
            for room in self._rooms[exam] if skipped < len(positions) else ():
                is_barred = rivals and not rivals.isdisjoint(self._present[later][room])
                unseated = skipped + (0 if is_barred else self._left[later][room])
                if unseated < len(positions):
                    free[room] = min(free[room], positions[unseated] - first)
        return free

    def _split(self, exam: int, slot: int, among: Sequence[int]) -> Seats | None:
        if not any(overrun.positions for overrun in self._attendance.overruns(exam, slot).values()):
            return super()._split(exam, slot, among)
        free = super()._free_for(exam, slot)
        rooms = [room for room in among if free[room] > 0 and self._is_open(exam, slot, room)]
        if sum(free[room] for room in rooms) < self._sizes[exam]:
            return None
        orders = permutations(rooms) if len(rooms) <= _MOST_REORDERED else ()
        tries = (self._filled(exam, slot, order) for order in orders)
        return self._emptiest_first(exam, slot, rooms) or next(filter(None, tries), None)

    def _emptiest_first(self, exam: int, slot: int, rooms: Sequence[int]) -> Seats | None:
        """Return seats that spread the exam over the rooms, emptiest room first, or None if students are left over.

        The last students go to the room that fits them most tightly.
        """
        seats: Seats = {}
        left = self._sizes[exam]
        while unused := [room for room in rooms if room not in seats]:
            free = self._free_for(exam, slot, self._sizes[exam] - left)
            unused.sort(key=free.__getitem__)
            if free[unused[-1]] >= left:
                return {**seats, next(room for room in unused if free[room] >= left): left}
            if not free[unused[-1]]:
                break
            seats[unused[-1]] = free[unused[-1]]
            left -= free[unused[-1]]
        return None

    def _filled(self, exam: int, slot: int, rooms: Sequence[int]) -> Seats | None:
        """Return the seats that the exam gets by filling the rooms in this order, or None if students are left over."""
        seats: Seats = {}
        left = self._sizes[exam]
        for room in rooms:
            if count := min(left, self._free_for(exam, slot, self._sizes[exam] - left)[room]):
                seats[room] = count
                left -= count
        return None if left else seats

    def fits(self, exam: int, slot: int, seats: Seats) -> bool:
        common = self._attendance.common(seats)
        if not seats or seats != common | self._attendance.reserved_seats[exam] or self._shortage(exam, slot):
            return False
        if sum(common.values()) != self._sizes[exam] or (len(common) > 1 and self._office.competition):
            return False
        first = 0
        for room, count in common.items():
            is_allowed = room in self._rooms[exam] and self._is_open(exam, slot, room)
            if not is_allowed or self._free_for(exam, slot, first)[room] < count:
                return False
            first += count
        return True

    def put(self, exam: int, slot: int, seats: Seats) -> int:
        for later, room, count in self._attendance.held_in_extra_time(exam, slot, seats):
            self._left[later][room] -= count
            self._present[later][room].add(exam)
        return super().put(exam, slot, seats)

    def remove(self, exam: int, slot: int) -> int:
        for later, room, count in self._attendance.held_in_extra_time(exam, slot, self.seats[exam]):
            self._left[later][room] += count
            self._present[later][room].remove(exam)
        return super().remove(exam, slot)

    def in_the_way(self, exam: int, slot: int, weight: Callable[[int], float]) -> list[int] | None:
        """Return exams to evict in order to free seats for `exam`, or None if no exam can be evicted.

        Exams of low `weight` are preferred. More exams may have to leave after these have left.
        """
        if shortage := self._shortage(exam, slot):
            covered, room = shortage
            present = self._present[covered][room]
        elif self._attendance.overruns(exam, slot):
            slots = [*self._office.covers[exam][slot], *self._attendance.overruns(exam, slot)]
            crowds = (set().union(*(self._present[each][room] for each in slots)) for room in self._large_enough[exam])
            present = min(crowds, key=lambda crowd: sum(map(weight, crowd)), default=set())
        else:
            return super().in_the_way(exam, slot, weight)
        movable = [other for other in present if weight(other) < inf]
        return [min(movable, key=weight)] if movable else None
