"""Exams of different lengths share a room, so those who leave early disturb the rest."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property

from vc.timetable.rules.cost import RoomCost


class MixedLengths(RoomCost):
    """The cost of exams of different lengths in one room and slot: 1 for each length beyond the first."""

    # In the problems measured, this small weight was enough to keep lengths apart. Split exams and students' crowded
    # days weigh more.
    name, weight = "mixed_lengths", 3

    def is_in_force(self) -> bool:
        return len({exam.minutes for exam in self.office.exams}) > 1

    @cached_property
    def _lengths(self) -> list[list[int]]:
        """A table by slot and exam of the exam's length in minutes, which is the slot's length if the exam has none.

        In an ITC 2007 problem, a length of 0 is taken as given.
        """
        office = self.office
        usual = [0 if office.competition else slot.minutes for slot in office.slots]
        by_usual = {minutes: [exam.minutes or minutes for exam in office.exams] for minutes in set(usual)}
        return [by_usual[minutes] for minutes in usual]

    def price(self, exam: int, slot: int, rooms: Collection[int], sitting: Sequence[Sequence[int]]) -> int:
        lengths = self._lengths[slot]
        price = 0
        for room in rooms:
            if sitting[room] and lengths[exam] not in map(lengths.__getitem__, sitting[room]):
                price += 1
        return price
