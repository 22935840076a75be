"""The base classes of a timetable's costs, which are the things to avoid although no rule forbids them.

To add a cost, write its file in `costs/` and list its class in `COSTS` there. The base class that a cost extends
decides how the search prices a move.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence

from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.rules.day_loads import DayLoads


class OfficeCost(ABC):
    """One kind of drawback in a timetable, which is counted and multiplied by a weight."""

    name: str  # as in --weight NAME=N
    weight: int  # the usual weight, which `Office.weights` may override

    def __init__(self, office: Office) -> None:
        self.office = office
        self.weight = office.weights.get(self.name, self.weight)

    def is_in_force(self) -> bool:
        """Return whether this cost can be above zero in the given problem. If not, the search ignores the cost."""
        return True

    @abstractmethod
    def count(self, timetable: Timetable) -> int:
        """Return this cost for a whole timetable, counted afresh and without its weight.

        An exam that has no slot costs nothing.
        """


class PairCost(OfficeCost):
    """A cost that each student pays for each pair of their exams, and that depends only on the two slots."""

    @abstractmethod
    def price(self, p: int, q: int) -> int:
        """Return the cost for one student who has exams in the two different slots `p` and `q`."""

    def count(self, timetable: Timetable) -> int:
        graph = self.office.graph
        pairs = ((graph.weight(a, b), timetable.slots[a], timetable.slots[b]) for a, b in graph.edges)
        return sum(students * self.price(p, q) for students, p, q in pairs if p != q and NOWHERE not in (p, q))

    def gap(self, p: int, q: int) -> int:
        """Return how many slots apart `p` and `q` are in the order of time. Neighboring slots are 1 apart."""
        return abs(self.office.rank[p] - self.office.rank[q])

    def days_between(self, p: int, q: int) -> int:
        return abs(self.office.day[p] - self.office.day[q])


class SlotCost(OfficeCost):
    """A cost that depends only on one exam and its slot."""

    @abstractmethod
    def price(self, exam: int, slot: int) -> int:
        """Return the cost of the exam in the slot, whatever the other exams do."""

    def count(self, timetable: Timetable) -> int:
        return sum(self.price(exam, slot) for exam, slot in enumerate(timetable.slots) if slot != NOWHERE)


class RoomCost(OfficeCost):
    """A cost that depends on an exam's rooms, and perhaps on the other exams in those rooms."""

    @abstractmethod
    def price(self, exam: int, slot: int, rooms: Collection[int], sitting: Sequence[Sequence[int]]) -> int:
        """Return the cost of adding the exam to these rooms. `sitting` lists the exams already in each room."""

    def count(self, timetable: Timetable) -> int:
        sitting: list[list[list[int]]] = [[[] for _ in self.office.rooms] for _ in self.office.slots]
        total = 0
        for exam, (slot, seats) in enumerate(zip(*timetable)):
            total += self.price(exam, slot, seats, sitting[slot]) if seats else 0
            for room in seats:
                sitting[slot][room].append(exam)
        return total


class CountedCost(OfficeCost):
    """A cost that depends on several of a student's exams at once, such as three exams in a day.

    The search therefore keeps a running count of the cost.
    """

    @abstractmethod
    def counter(self, slots: Sequence[int]) -> DayLoads:
        """Return an object that tracks this cost as exams move, and tells what a move would cost.

        It starts with the exams in `slots`.
        """
