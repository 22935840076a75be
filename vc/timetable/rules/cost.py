"""What a cost is. To add one, write its file in `costs/` and list its class in `COSTS` there.

Its base class says how a move is priced.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence

from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.rules.day_loads import DayLoads


class OfficeCost(ABC):
    name: str  # as in --weight NAME=N
    weight: int  # unless the office gives another

    def __init__(self, office: Office) -> None:
        self.office = office
        self.weight = office.weights.get(self.name, self.weight)

    def is_in_force(self) -> bool:
        """Return whether the cost can be above zero in this office. If not, the search spends no time on it."""
        return True

    @abstractmethod
    def count(self, timetable: Timetable) -> int:
        """Return the cost without its weight, counted from nothing. An exam that has no slot costs nothing."""


class PairCost(OfficeCost):
    @abstractmethod
    def price(self, p: int, q: int) -> int:
        """Return the cost for a student with exams in these two slots, which differ."""

    def count(self, timetable: Timetable) -> int:
        graph = self.office.graph
        pairs = ((graph.weight(a, b), timetable.slots[a], timetable.slots[b]) for a, b in graph.edges)
        return sum(students * self.price(p, q) for students, p, q in pairs if p != q and NOWHERE not in (p, q))

    def gap(self, p: int, q: int) -> int:
        return abs(self.office.rank[p] - self.office.rank[q])

    def days_between(self, p: int, q: int) -> int:
        return abs(self.office.day[p] - self.office.day[q])


class SlotCost(OfficeCost):
    @abstractmethod
    def price(self, exam: int, slot: int) -> int:
        """Return the cost of the exam in the slot, whatever the other exams do."""

    def count(self, timetable: Timetable) -> int:
        return sum(self.price(exam, slot) for exam, slot in enumerate(timetable.slots) if slot != NOWHERE)


class RoomCost(OfficeCost):
    @abstractmethod
    def price(self, exam: int, slot: int, rooms: Collection[int], sitting: Sequence[Sequence[int]]) -> int:
        """Return the cost of adding the exam to these rooms. `sitting` has the exams already in each of them."""

    def count(self, timetable: Timetable) -> int:
        sitting: list[list[list[int]]] = [[[] for _ in self.office.rooms] for _ in self.office.slots]
        total = 0
        for exam, (slot, seats) in enumerate(zip(*timetable)):
            total += self.price(exam, slot, seats, sitting[slot]) if seats else 0
            for room in seats:
                sitting[slot][room].append(exam)
        return total


class CountedCost(OfficeCost):
    @abstractmethod
    def counter(self, slots: Sequence[int]) -> DayLoads:
        """Return what keeps the count, and prices moves, from this timetable on."""
