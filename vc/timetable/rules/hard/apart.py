"""`apart`: two exams do not run at the same time."""

from __future__ import annotations

from vc.timetable.office import APART
from vc.timetable.rules.rule import PairRule, Pairs


class Apart(PairRule):
    """The rule that two given exams do not run at the same time."""

    kind = APART
    words = ("apart from", "not together", "different", "not same time", "different time", "different slot")
    demand = "apart from"
    needs_recount = False

    def apart(self) -> Pairs:
        return self.pairs

    def linked(self) -> Pairs:
        return self.pairs if self.office.has_overlaps else ()

    def agree(self, exam: int, slot: int, other: int, other_slot: int) -> bool:
        return not self.office.at_once(exam, slot, other, other_slot)
