"""A student has two exams two days apart, or on neighboring days, which counts twice."""

from __future__ import annotations

from vc.timetable.rules.cost import PairCost


class Closeness(PairCost):
    """The cost of a student's two exams on nearby days: 2 for neighboring days, and 1 for two days apart."""

    name, weight = "closeness", 1

    def price(self, p: int, q: int) -> int:
        return {1: 2, 2: 1}.get(self.days_between(p, q), 0)
