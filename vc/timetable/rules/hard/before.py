"""The rule `before`: the first of two exams is over when the second starts."""

from __future__ import annotations

from vc.timetable.office import BEFORE
from vc.timetable.rules.rule import PairRule, Pairs


class Before(PairRule):
    """The rule that one given exam is over when another given exam starts."""

    kind = BEFORE
    reversed_words = ("after",)
    demand = "before"
    needs_recount = False

    def apart(self) -> Pairs:
        return self.pairs

    def ordered(self) -> Pairs:
        return self.pairs

    def linked(self) -> Pairs:
        return self.pairs

    def agree(self, exam: int, slot: int, other: int, other_slot: int) -> bool:
        return self.office.ends_before(exam, slot, other_slot)
