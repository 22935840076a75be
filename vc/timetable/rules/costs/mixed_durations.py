"""Exams of different lengths share a room."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from vc.timetable.rules.cost import RoomCost


class MixedDurations(RoomCost):
    name, weight = "mixed_durations", 0

    def price(self, exam: int, slot: int, rooms: Collection[int], sitting: Sequence[Sequence[int]]) -> int:
        exams = self.office.exams
        price = 0
        for room in rooms:
            if sitting[room] and exams[exam].minutes not in [exams[other].minutes for other in sitting[room]]:
                price += 1
        return price
