"""The costs. To add one, write its class and list it in `COSTS`. Its base class says how a move is priced."""

from __future__ import annotations

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import accumulate

from vc.result import proximity
from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.rules.day_loads import DayLoads, overloaded
from vc.timetable.rules.hard import rooms_for


class Cost(ABC):
    name: str  # as in --weight NAME=N
    weight: int  # unless the office gives another

    def __init__(self, office: Office) -> None:
        self.office = office
        self.weight = office.weights.get(self.name, self.weight)

    @abstractmethod
    def count(self, timetable: Timetable) -> int:
        """From nothing, and without the weight. An exam that has no slot costs nothing."""


class PairCost(Cost):
    @abstractmethod
    def price(self, p: int, q: int) -> int:
        """For a student with exams in these two slots, which differ."""

    def count(self, timetable: Timetable) -> int:
        graph = self.office.graph
        pairs = ((graph.weight(a, b), timetable.slots[a], timetable.slots[b]) for a, b in graph.edges)
        return sum(students * self.price(p, q) for students, p, q in pairs if p != q and NOWHERE not in (p, q))

    def gap(self, p: int, q: int) -> int:
        return abs(self.office.rank[p] - self.office.rank[q])

    def days_between(self, p: int, q: int) -> int:
        return abs(self.office.day[p] - self.office.day[q])


class SlotCost(Cost):
    @abstractmethod
    def price(self, exam: int, slot: int) -> int:
        """Whatever the other exams do."""

    def count(self, timetable: Timetable) -> int:
        return sum(self.price(exam, slot) for exam, slot in enumerate(timetable.slots) if slot != NOWHERE)


class RoomCost(Cost):
    @abstractmethod
    def price(self, exam: int, rooms: Collection[int], sitting: Sequence[Sequence[int]]) -> int:
        """Of adding the exam to these rooms. `sitting` has the exams that are in each room of the slot already."""

    def count(self, timetable: Timetable) -> int:
        sitting: list[list[list[int]]] = [[[] for _ in self.office.rooms] for _ in self.office.slots]
        total = 0
        for exam, (slot, seats) in enumerate(zip(*timetable)):
            total += self.price(exam, seats, sitting[slot]) if seats else 0
            for room in seats:
                sitting[slot][room].append(exam)
        return total


class CountedCost(Cost):
    @abstractmethod
    def counter(self, slots: Sequence[int]) -> DayLoads:
        """What keeps the count, and prices moves, from this timetable on."""


# The usual weights on students are each about ten times the next, so that the worse thing is given up first.


class Moved(SlotCost):
    name, weight = "moved", 1_000_000

    def price(self, exam: int, slot: int) -> int:
        return self.office.kept is not None and self.office.kept.slots[exam] not in (slot, NOWHERE)


class ThreeInADay(CountedCost):
    name, weight = "three_in_a_day", 2000

    def counter(self, slots: Sequence[int]) -> DayLoads:
        return DayLoads(self.office, slots, 2)

    def count(self, timetable: Timetable) -> int:
        return sum(1 for _ in overloaded(self.office, timetable.slots, 2))


class TwoInARow(PairCost):
    name, weight = "two_in_a_row", 200

    def price(self, p: int, q: int) -> int:
        return self.days_between(p, q) == 0 and self.gap(p, q) == 1


class TwoInADay(PairCost):
    name, weight = "two_in_a_day", 20

    def price(self, p: int, q: int) -> int:
        return self.days_between(p, q) == 0 and self.gap(p, q) > 1


class Closeness(PairCost):
    name, weight = "closeness", 1

    def price(self, p: int, q: int) -> int:
        return {1: 2, 2: 1}.get(self.days_between(p, q), 0)


class Spread(PairCost):
    name, weight = "spread", 0

    def price(self, p: int, q: int) -> int:
        return proximity(self.gap(p, q))


class Split(RoomCost):
    """The rooms that an exam has beyond those that its size needs. It weighs less than two exams in a row."""

    name, weight = "split", 150

    @cached_property
    def _needed(self) -> list[int]:
        office = self.office
        needed = []
        for exam, size in enumerate(office.sizes):
            largest_first = sorted((office.rooms[room].seats for room in rooms_for(office, exam)), reverse=True)
            needed.append(1 + bisect_left(list(accumulate(largest_first)), size))
        return needed

    def price(self, exam: int, rooms: Collection[int], sitting: Sequence[Sequence[int]]) -> int:
        return max(len(rooms) - self._needed[exam], 0)


class SlotPenalty(SlotCost):
    name, weight = "slot_penalty", 1

    def price(self, exam: int, slot: int) -> int:
        return self.office.slots[slot].penalty


class RoomPenalty(RoomCost):
    name, weight = "room_penalty", 1

    def price(self, exam: int, rooms: Collection[int], sitting: Sequence[Sequence[int]]) -> int:
        return sum([self.office.rooms[room].penalty for room in rooms])


class MixedDurations(RoomCost):
    name, weight = "mixed_durations", 0

    def price(self, exam: int, rooms: Collection[int], sitting: Sequence[Sequence[int]]) -> int:
        exams = self.office.exams
        price = 0
        for room in rooms:
            if sitting[room] and exams[exam].minutes not in [exams[other].minutes for other in sitting[room]]:
                price += 1
        return price


class PeriodSpread(PairCost):
    name, weight = "period_spread", 1

    def price(self, p: int, q: int) -> int:
        return self.office.competition is not None and self.gap(p, q) <= self.office.competition.spread


class FrontLoad(SlotCost):
    name, weight = "front_load", 0

    @cached_property
    def _largest(self) -> set[int]:
        office = self.office
        largest_first = sorted(range(len(office.exams)), key=lambda exam: -office.sizes[exam])
        return set(largest_first[: office.competition.largest if office.competition else 0])

    def price(self, exam: int, slot: int) -> int:
        competition = self.office.competition
        return competition is not None and exam in self._largest and slot >= len(self.office.slots) - competition.last


COSTS: Sequence[type[Cost]] = (
    *(Moved, ThreeInADay, TwoInARow, TwoInADay, Closeness, Spread, Split),
    *(SlotPenalty, RoomPenalty, MixedDurations, PeriodSpread, FrontLoad),
)


def costs_of(office: Office) -> list[Cost]:
    """Those that have a weight."""
    return [cost for cost in (kind(office) for kind in COSTS) if cost.weight]


def total_cost(office: Office, timetable: Timetable) -> int:
    return sum(cost.weight * cost.count(timetable) for cost in costs_of(office))
