"""`together`: two exams take the same slot."""

from __future__ import annotations

from vc.timetable.office import TOGETHER
from vc.timetable.rules.rule import PairRule, Pairs


class Together(PairRule):
    """The rule that two given exams take the same slot."""

    kind = TOGETHER
    words = ("together with", "same", "same time", "same slot")
    demand = "together with"
    needs_recount = False

    def together(self) -> Pairs:
        return self.pairs

    def agree(self, exam: int, slot: int, other: int, other_slot: int) -> bool:
        return slot == other_slot
