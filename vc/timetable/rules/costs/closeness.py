"""A student has two exams two days apart, or on neighboring days, which counts twice."""

from __future__ import annotations

from vc.timetable.rules.cost import PairCost


class Closeness(PairCost):
    name, weight = "closeness", 1

    def price(self, p: int, q: int) -> int:
        return {1: 2, 2: 1}.get(self.days_between(p, q), 0)
