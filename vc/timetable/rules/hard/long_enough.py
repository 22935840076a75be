"""An exam is no longer than its slot."""

from __future__ import annotations

from vc.timetable.rules.rule import SlotRule


class LongEnough(SlotRule):
    """The rule that an exam takes only a slot that lasts at least as long as the exam."""

    complaint = "is longer than"

    def allows(self, exam: int, slot: int) -> bool:
        return self.office.exams[exam].minutes <= self.office.slots[slot].minutes
