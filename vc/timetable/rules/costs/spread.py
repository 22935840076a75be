"""A student has two exams within five slots: the nearer, the dearer."""

from __future__ import annotations

from vc.result import proximity
from vc.timetable.rules.cost import PairCost


class SpreadCost(PairCost):
    """The cost of a student's two exams that are at most five slots apart, which is higher the nearer they are."""

    name, weight = "spread", 0

    def price(self, p: int, q: int) -> int:
        return proximity(self.gap(p, q))
