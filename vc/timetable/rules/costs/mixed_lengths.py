"""Exams of different lengths share a room, so those who leave early disturb the rest."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property

from vc.timetable.rules.cost import RoomCost


class MixedLengths(RoomCost):
    """Counts, for each room and slot, the different lengths of its exams beyond the first."""

    # So small a weight already unmixes the rooms of the measured offices, and it yields to splits and students' days.
    name, weight = "mixed_lengths", 3

    def is_in_force(self) -> bool:
        return len({exam.minutes for exam in self.office.exams}) > 1

    @cached_property
    def _lengths(self) -> list[list[int]]:
        """`_lengths[slot][exam]` is the exam's minutes, or the slot's if it has none. ITC 2007 takes a 0 as given."""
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
