"""A student has two exams within a competition's spread of slots."""

from __future__ import annotations

from vc.timetable.rules.cost import PairCost


class PeriodSpread(PairCost):
    """The cost, in an ITC 2007 problem, of a student's two exams that are at most a set number of slots apart."""

    name, weight = "period_spread", 1

    def price(self, p: int, q: int) -> int:
        return self.office.competition is not None and self.gap(p, q) <= self.office.competition.spread
