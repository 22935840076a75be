"""The rule `right after`: an exam takes the slot that follows another exam's slot.

If the slots have dates, the two exams must also be on the same day.
"""

from __future__ import annotations

from vc.timetable.rules.rule import PairRule, Pairs


class RightAfter(PairRule):
    """The rule that one given exam directly follows another, on the same day if the slots have dates."""

    kind = "right after"
    words = ("directly after", "immediately after", "straight after")
    reversed_words = ("right before", "directly before", "immediately before", "straight before")
    demand = "right after"
    needs_recount = False

    def apart(self) -> Pairs:
        return self.pairs

    def ordered(self) -> Pairs:
        return [(other, exam) for exam, other in self.pairs]

    def linked(self) -> Pairs:
        return self.pairs

    def agree(self, exam: int, slot: int, other: int, other_slot: int) -> bool:
        office = self.office
        if office.has_dates and office.day[slot] != office.day[other_slot]:
            return False
        if not office.ends_before(other, other_slot, slot):
            return False
        return office.are_successive(other_slot, slot)
