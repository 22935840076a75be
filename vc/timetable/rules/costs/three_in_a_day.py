"""A student has three exams or more in a day."""

from __future__ import annotations

from collections.abc import Sequence

from vc.timetable.office import Timetable
from vc.timetable.rules.cost import CountedCost
from vc.timetable.rules.day_loads import DayLoads, overloaded


class ThreeInADay(CountedCost):
    """The cost of each day on which a student has three exams or more."""

    name, weight = "three_in_a_day", 2000

    def counter(self, slots: Sequence[int]) -> DayLoads:
        return DayLoads(self.office, slots, 2)

    def count(self, timetable: Timetable) -> int:
        return sum(1 for _ in overloaded(self.office, timetable.slots, 2))
