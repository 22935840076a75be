"""A student has two exams in a day, but not in a row."""

from __future__ import annotations

from vc.timetable.rules.cost import PairCost


class TwoInADay(PairCost):
    """The cost of a student's two exams on the same day that are not in successive slots."""

    name, weight = "two_in_a_day", 20

    def price(self, p: int, q: int) -> int:
        return self.days_between(p, q) == 0 and not self.office.are_successive(p, q)
