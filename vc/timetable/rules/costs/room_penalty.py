"""An exam is in a room that has a penalty."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from vc.timetable.rules.cost import RoomCost


class RoomPenalty(RoomCost):
    """The cost of using rooms to which the user has given a penalty, paid for each exam in such a room."""

    name, weight = "room_penalty", 1

    def is_in_force(self) -> bool:
        return any(room.penalty for room in self.office.rooms)

    def price(self, exam: int, slot: int, rooms: Collection[int], sitting: Sequence[Sequence[int]]) -> int:
        return sum([self.office.rooms[room].penalty for room in rooms])
