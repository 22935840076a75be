"""The cost of an exam that stays in the slot that was published, but gets other rooms than were published."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from vc.timetable.rules.cost import RoomCost


class RoomChanged(RoomCost):
    """The cost of giving other rooms to an exam that stays in its published slot."""

    # One change of rooms costs less than moving an exam, and two cost more. So an exam leaves its slot rather than
    # take another exam's room.
    name, weight = "room_changed", 600_000

    def is_in_force(self) -> bool:
        return self.office.kept is not None

    def price(self, exam: int, slot: int, rooms: Collection[int], sitting: Sequence[Sequence[int]]) -> int:
        kept = self.office.kept
        if kept is None or kept.slots[exam] != slot or not kept.seats[exam]:
            return 0
        return not kept.seats[exam].keys() ^ rooms <= self.office.reserved_rooms
