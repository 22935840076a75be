"""Builds a first timetable by giving every exam a slot and seats, before any cost is lowered.

This is graph coloring with capacities: the colors are slots, and the vertices are blocks, which are groups of exams
that must share a slot.
"""

from __future__ import annotations

from collections.abc import Callable, Container
from functools import partial
from math import inf
from random import Random

from astar.run import Statistics
from vc.search.local.packing import Packer
from vc.timetable.office import NOWHERE, Timetable
from vc.timetable.rules.attendance import attendance_of
from vc.timetable.search.blocks import Blocks
from vc.timetable.search.free_seats import Seats
from vc.timetable.search.seating import seating_for


class Placer(Packer):
    """A search that builds a first timetable by giving the exams slots and rooms in turn.

    Exams that are in the way are evicted.
    """

    def __init__(self, blocks: Blocks, random: Random, statistics: Statistics) -> None:
        self._blocks = blocks
        self._office = office = blocks.office
        k = len(office.slots)
        super().__init__(blocks.neighbors, blocks.sizes, blocks.allowed, k, office.capacity, random, statistics)
        self.seating = seating_for(office)
        self._overlapping = list(map(set.union, office.overlapping, attendance_of(office).linked_slots))
        self._remember()

    def _remember(self) -> None:
        self.best = self._blocks.timetable(self.colors, self.seating.seats)  # has the fewest unplaced blocks so far

    def start_from(self, timetable: Timetable) -> None:
        """Place every exam that can keep the slot that it has in the given timetable.

        Exams that can also keep their rooms are placed first.
        """
        seating = self.seating

        def same_seats(exam: int, slot: int) -> Seats | None:
            return timetable.seats[exam] if seating.fits(exam, slot, timetable.seats[exam]) else None

        def same_rooms(exam: int, slot: int) -> Seats | None:
            return seating.again(exam, slot, timetable.seats[exam])

        def any_rooms(exam: int, slot: int) -> Seats | None:
            return same_rooms(exam, slot) or seating.find(exam, slot)

        for seats_for in (same_seats, same_rooms, any_rooms):
            for block, members in enumerate(self._blocks.members):
                slot = timetable.slots[members[0]]
                if self._can_take(block, slot):
                    self._seat(block, slot, seats_for)

    def _clashing(self, vertex: int, color: int) -> set[int]:
        leaving = super()._clashing(vertex, color)
        if self._blocks.links[vertex]:
            leaving.update(self._blocks.disagreeing(vertex, color, self.colors))
        return leaving

    def _crowd(self, slot: int) -> set[int]:
        """Return the groups of exams that are placed in this slot or in a slot that overlaps it.

        An overlap that comes only through extra time counts too.
        """
        return self._within[slot].union(*(self._within[other] for other in self._overlapping[slot]))

    def _best_color(self, vertex: int) -> int:
        weights, of_exam = self._weights, self._blocks.of_exam
        best, least = NOWHERE, inf
        for weight, slot, leaving in sorted(self._options(vertex)):
            if weight >= least:
                break
            for exam in self._blocks.members[vertex]:
                if self.seating.find(exam, slot) is None:
                    weight_of = partial(self._weight_of_exam, leaving)
                    others = self.seating.in_the_way(exam, slot, weight_of)
                    crowd = self._crowd(slot) if others is None else {of_exam[other] for other in others}
                    weight += sum(weights[each] for each in crowd - leaving) / (2 if others is None else 1)
            if weight < least:
                best, least = slot, weight
        return best

    def _weight_of_exam(self, leaving: Container[int], exam: int) -> float:
        block = self._blocks.of_exam[exam]
        return 0 if block in leaving else self._weights[block] if self.colors[block] != NOWHERE else inf

    def _place(self, vertex: int, color: int) -> None:
        if not self._seat(vertex, color, self._seats_by_force):
            self._random.shuffle(self._blocks.members[vertex])  # another order may fit

    def _seats_by_force(self, exam: int, slot: int) -> Seats | None:
        """Take other exams out of the slot until `exam` can be seated, and return the seats found for it.

        Exams that must sit together leave together. Return None if the seats are too few even in an empty slot.
        """
        while (seats := self.seating.find(exam, slot)) is None and (crowd := self._crowd(slot)):
            others = self.seating.in_the_way(exam, slot, partial(self._weight_of_exam, ()))
            self._evict(self._blocks.of_exam[others[0]] if others else min(crowd, key=self._weights.__getitem__))
        return seats

    def _seat(self, block: int, slot: int, seats_for: Callable[[int, int], Seats | None]) -> bool:
        """Place a group of exams in the slot if `seats_for` finds seats for every exam, and return whether it did."""
        members = self._blocks.members[block]
        for count, exam in enumerate(members):
            seats = seats_for(exam, slot)
            if seats is None:
                for each in members[:count]:
                    self.seating.remove(each, slot)
                return False
            self.seating.put(exam, slot, seats)
        super()._place(block, slot)
        return True

    def _evict(self, vertex: int) -> None:
        for exam in self._blocks.members[vertex]:
            self.seating.remove(exam, self.colors[vertex])
        super()._evict(vertex)
