"""An exam takes only the slots that are listed for it."""

from __future__ import annotations

from vc.timetable.rules.rule import SlotRule


class AllowedSlots(SlotRule):
    """The rule that an exam with a list of allowed slots takes one of those slots."""

    complaint = "may not take"

    def allows(self, exam: int, slot: int) -> bool:
        allowed = self.office.exams[exam].slots
        return allowed is None or slot in allowed
