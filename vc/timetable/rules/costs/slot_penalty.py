"""An exam is in a slot that has a penalty."""

from __future__ import annotations

from vc.timetable.rules.cost import SlotCost


class SlotPenalty(SlotCost):
    """The cost of using slots to which the user has given a penalty, paid for each exam in such a slot."""

    name, weight = "slot_penalty", 1

    def price(self, exam: int, slot: int) -> int:
        return self.office.slots[slot].penalty
