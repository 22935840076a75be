"""One of a competition's largest exams is in one of its last slots."""

from __future__ import annotations

from functools import cached_property

from vc.timetable.rules.cost import SlotCost


class FrontLoad(SlotCost):
    """The cost, in an ITC 2007 problem, of holding one of the largest exams in one of the last slots."""

    name, weight = "front_load", 0

    @cached_property
    def _largest(self) -> set[int]:
        office = self.office
        largest_first = sorted(range(len(office.exams)), key=lambda exam: -office.sizes[exam])
        return set(largest_first[: office.competition.largest if office.competition else 0])

    def price(self, exam: int, slot: int) -> int:
        competition = self.office.competition
        return competition is not None and exam in self._largest and slot >= len(self.office.slots) - competition.last
