"""An exam has left its slot in the kept timetable."""

from __future__ import annotations

from vc.timetable.office import NOWHERE
from vc.timetable.rules.cost import SlotCost


class Moved(SlotCost):
    """The cost of moving an exam out of the slot in which it was published."""

    name, weight = "moved", 1_000_000

    def price(self, exam: int, slot: int) -> int:
        return self.office.kept is not None and self.office.kept.slots[exam] not in (slot, NOWHERE)
