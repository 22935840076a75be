"""A student has two exams in successive slots of a day."""

from __future__ import annotations

from vc.timetable.rules.cost import PairCost


class TwoInARow(PairCost):
    """The cost of a student's two exams in successive slots of the same day."""

    name, weight = "two_in_a_row", 200

    def price(self, p: int, q: int) -> int:
        return self.days_between(p, q) == 0 and self.office.are_successive(p, q)
