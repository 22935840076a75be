"""Who sits where. An exam gets the cheapest room that it fits, and of those the smallest."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from math import inf

from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.rules.costs import RoomCost, costs_of
from vc.timetable.rules.day_loads import Moves
from vc.timetable.rules.hard import rooms_for

Seats = dict[int, int]  # by room


class Seating:
    def __init__(self, office: Office) -> None:
        self._office = office
        self._costs = [cost for cost in costs_of(office) if isinstance(cost, RoomCost)]
        self._alone = [exam.alone for exam in office.exams]
        slots = range(len(office.slots))
        self._free = [[-1 if slot in room.closed else room.seats for room in office.rooms] for slot in slots]
        self.sitting: list[list[list[int]]] = [[[] for _ in office.rooms] for _ in slots]  # by slot and room
        self.seats: list[Seats] = [
            {} for _ in office.exams
        ]  # each is replaced and never changed, so copies may share it

        def preference(room: int) -> tuple[int, int]:
            return office.rooms[room].penalty, office.rooms[room].seats

        self._rooms = [sorted(rooms_for(office, exam), key=preference) for exam in range(len(office.exams))]
        self._large_enough = [
            [room for room in rooms if office.rooms[room].seats >= size]
            for rooms, size in zip(self._rooms, office.sizes)
        ]

    def _price(self, exam: int, slot: int, rooms: Collection[int]) -> int:
        price = 0
        for cost in self._costs:
            price += cost.weight * cost.price(exam, rooms, self.sitting[slot])
        return price

    def _is_open(self, exam: int, slot: int, room: int) -> bool:
        sitting = self.sitting[slot][room]
        return self._free[slot][room] >= 0 and not (sitting and (self._alone[exam] or self._alone[sitting[0]]))

    def find(self, exam: int, slot: int) -> Seats | None:
        size = self._office.sizes[exam]
        free = self._free[slot]
        best, least = None, inf
        for room in self._large_enough[exam]:
            if free[room] >= size and self._is_open(exam, slot, room):
                price = self._price(exam, slot, (room,))
                if price < least:
                    best, least = room, price
                if not price:
                    break
        if best is not None:
            return {best: size}
        if not self._office.rooms:
            return {}
        return None if self._office.competition else self._split(exam, slot)

    def _split(self, exam: int, slot: int) -> Seats | None:
        """The emptiest rooms, and for the rest the tightest fit."""
        free = self._free[slot]
        rooms = sorted((room for room in self._rooms[exam] if self._is_open(exam, slot, room)), key=free.__getitem__)
        left = self._office.sizes[exam]
        seats: dict[int, int] = {}
        while rooms and free[rooms[-1]]:
            if free[rooms[-1]] >= left:
                return {**seats, next(room for room in rooms if free[room] >= left): left}
            room = rooms.pop()
            seats[room] = free[room]
            left -= free[room]
        return None

    def fits(self, exam: int, slot: int, seats: Seats) -> bool:
        """Whether it could have these seats again."""
        is_whole = bool(seats) and sum(seats.values()) == self._office.sizes[exam]
        rooms = self._rooms[exam]
        return is_whole and all(
            room in rooms and self._is_open(exam, slot, room) and self._free[slot][room] >= count
            for room, count in seats.items()
        )

    def put(self, exam: int, slot: int, seats: Seats) -> int:
        """Returns what that costs."""
        price = self._price(exam, slot, seats) if seats else 0
        for room, count in seats.items():
            self._free[slot][room] -= count
            self.sitting[slot][room].append(exam)
        self.seats[exam] = seats
        return price

    def remove(self, exam: int, slot: int) -> int:
        """Returns what that saves."""
        seats = self.seats[exam]
        for room, count in seats.items():
            self._free[slot][room] += count
            self.sitting[slot][room].remove(exam)
        self.seats[exam] = {}
        return self._price(exam, slot, seats) if seats else 0

    def price_of(self, exam: int, slot: int) -> int:
        """What its leaving would save."""
        seats = self.seats[exam]
        self.remove(exam, slot)
        return self.put(exam, slot, seats)

    def move(self, moves: Moves, tolerated: float) -> int | None:
        """Seat the exams anew, in this order, and return the rise in cost. If that is too much, nothing changes."""
        before = [self.seats[exam] for exam, _, _ in moves]
        rise = -sum([self.remove(exam, old) for exam, old, _ in moves])
        done = 0
        for exam, _, new in moves:
            seats = self.find(exam, new) if rise <= tolerated else None
            if seats is None:
                break
            rise += self.put(exam, new, seats)
            done += 1
        if done == len(moves) and rise <= tolerated:
            return rise
        for exam, _, new in moves[:done]:
            self.remove(exam, new)
        for (exam, old, _), seats in zip(moves, before):
            self.put(exam, old, seats)
        return None

    def in_the_way(self, exam: int, slot: int, weight: Callable[[int], float]) -> list[int] | None:
        """Light exams whose leaving would make room for this one, or None if that cannot be done in one room."""
        best, least = None, inf
        for room in self._large_enough[exam]:
            free = self._free[slot][room]
            leaving = []
            for other in sorted(
                self.sitting[slot][room], key=lambda each: weight(each) / (self.seats[each][room] or 1)
            ):
                if free < self._office.sizes[exam] or self._alone[exam] or self._alone[other]:
                    leaving.append(other)
                    free += self.seats[other][room]
            if free >= 0 and (total := sum(map(weight, leaving))) < least:
                best, least = leaving, total
        return best


def seated(office: Office, slots: Sequence[int], wished: Timetable | None) -> Timetable:
    """Rooms for exams whose slots are given. Each keeps those that it had, if it can. Some may find none."""
    seating = Seating(office)
    waiting = []
    for exam, slot in enumerate(slots):
        if wished and wished.slots[exam] == slot != NOWHERE and seating.fits(exam, slot, wished.seats[exam]):
            seating.put(exam, slot, wished.seats[exam])
        elif slot != NOWHERE:
            waiting.append(exam)
    for exam in sorted(waiting, key=lambda exam: -office.sizes[exam]):
        seating.put(exam, slots[exam], seating.find(exam, slots[exam]) or {})
    return Timetable(list(slots), seating.seats)
