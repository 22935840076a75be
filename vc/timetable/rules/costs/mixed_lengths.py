"""Exams of different lengths share a room, so those who leave early disturb the rest."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from vc.timetable.rules.cost import RoomCost


class MixedLengths(RoomCost):
    """Counts, for each room and slot, the different lengths of its exams beyond the first."""

    # So small a weight already unmixes the rooms of the measured offices, and it yields to splits and students' days.
    name, weight = "mixed_lengths", 3

    def is_in_force(self) -> bool:
        return len({exam.minutes for exam in self.office.exams}) > 1

    def price(self, exam: int, slot: int, rooms: Collection[int], sitting: Sequence[Sequence[int]]) -> int:
        exams = self.office.exams
        # An exam without a length of its own lasts as long as its slot, but ITC 2007 takes a 0 as it stands.
        usual = 0 if self.office.competition else self.office.slots[slot].minutes
        minutes = exams[exam].minutes or usual
        price = 0
        for room in rooms:
            if sitting[room] and minutes not in [exams[other].minutes or usual for other in sitting[room]]:
                price += 1
        return price
