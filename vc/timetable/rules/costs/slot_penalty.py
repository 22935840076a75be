"""An exam is in a slot that has a penalty."""

from __future__ import annotations

from vc.timetable.rules.cost import SlotCost


class SlotPenalty(SlotCost):
    name, weight = "slot_penalty", 1

    def price(self, exam: int, slot: int) -> int:
        return self.office.slots[slot].penalty
