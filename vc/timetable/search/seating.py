"""Who sits where. An exam gets the cheapest room that it fits, and of those the smallest."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import permutations
from math import inf

from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.rules.attendance import attendance_of
from vc.timetable.rules.cost import RoomCost
from vc.timetable.rules.costs import costs_of
from vc.timetable.rules.costs.room_changed import RoomChanged
from vc.timetable.rules.day_loads import Moves
from vc.timetable.rules.hard import rules_of
from vc.timetable.rules.rooms import rooms_for

Seats = dict[int, int]  # by room; the exam's students fill the rooms in this order
_MOST_REORDERED = 4  # rooms, up to which all their orders are tried for the sake of extra time


class Seating:
    def __init__(self, office: Office) -> None:
        self._office = office
        self._attendance = attendance_of(office)
        self._sizes = self._attendance.common_sizes  # without the students who have a reserved room
        self._published: dict[int, Seats] = {}  # the answers of `_as_published` so far
        self._costs = [cost for cost in costs_of(office) if isinstance(cost, RoomCost)]
        self._rivals: list[set[int]] = [set() for _ in office.exams]  # the exams that each may not share a room with
        self._mates: dict[int, list[int]] = {}  # the exams whose rooms each tries first
        for rule in rules_of(office):
            for a, b in rule.in_different_rooms():
                self._rivals[a].add(b)
                self._rivals[b].add(a)
            for a, b in rule.in_like_rooms():
                self._mates.setdefault(a, []).append(b)
                self._mates.setdefault(b, []).append(a)
        self._has_wishes = bool(self._mates or office.kept)
        slots = range(len(office.slots))
        kept_slots = office.kept.slots if office.kept else []
        self._kept_in = [[exam for exam, own in enumerate(kept_slots) if own == slot] for slot in slots]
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
            for rooms, size in zip(self._rooms, self._sizes)
        ]

    def _price(self, exam: int, slot: int, rooms: Collection[int]) -> int:
        price = 0
        for cost in self._costs:
            price += cost.weight * cost.price(exam, slot, rooms, self.sitting[slot])
        return price

    def _free_for(self, exam: int, slot: int) -> list[int]:
        """Return the seats of each room that are free while the exam runs, or -1 for a room that is closed."""
        return self._free[slot]

    def _beside(self, exam: int, slot: int, room: int) -> Collection[int]:
        """Return the exams that would be in the room at the same time as this one."""
        return self.sitting[slot][room]

    def _is_open(self, exam: int, slot: int, room: int) -> bool:
        rivals = self._rivals[exam]
        return self._free[slot][room] >= 0 and (not rivals or rivals.isdisjoint(self._beside(exam, slot, room)))

    def _wished(self, exam: int, slot: int) -> Iterator[Seats | None]:
        """Yield the seats that the exam would rather have: those of its mates, and those of the kept timetable."""
        for mate in self._mates.get(exam, ()):
            yield self.within(exam, slot, self.seats[mate])
        if kept := self._office.kept:
            yield self.again(exam, slot, kept.seats[exam])

    def _promised(self, exam: int, slot: int) -> Seats:
        """Return the seats of this slot that the kept timetable gives to other exams, which are not seated yet."""
        kept = self._office.kept
        promised: Seats = {}
        for other in self._kept_in[slot]:
            if kept and other != exam and not self.seats[other]:
                for room, count in kept.seats[other].items():
                    promised[room] = promised.get(room, 0) + count
        return promised

    def again(self, exam: int, slot: int, seats: Seats) -> Seats | None:
        """Return these seats if the exam can have them, or else others in the same rooms, or else None."""
        if self.fits(exam, slot, seats):
            return seats
        return self._stretched(exam, slot, seats) or self.within(exam, slot, seats)

    def _stretched(self, exam: int, slot: int, seats: Seats) -> Seats | None:
        """Return seats in the same rooms for a split exam whose students have changed, or None if they do not fit.

        As many students as possible stay in their published rooms: a full room hands its surplus to the next.
        """
        rooms = list(self._attendance.common(seats))
        if len(rooms) < 2 or not self._office.kept_places:
            return None
        published, free = self._as_published(exam), self._free_for(exam, slot)
        counts = {room: published.get(room, 0) for room in rooms}
        surplus = self._sizes[exam] - sum(counts.values())
        for room in [*rooms, *reversed(rooms)]:
            wanted = counts[room] + surplus
            counts[room] = min(wanted, max(free[room], 0))
            surplus = wanted - counts[room]
        stretched = {room: count for room, count in counts.items() if count} | self._attendance.reserved_seats[exam]
        return stretched if self.fits(exam, slot, stretched) else None

    def _as_published(self, exam: int) -> Seats:
        """Return how many of the exam's students were published in each room. A newcomer joins the name before."""
        if exam not in self._published:
            office = self._office
            numbers = {office.rooms[room].name: room for room in self._rooms[exam]}
            kept = (office.kept_places.get((each, office.name(exam))) for each in self._attendance.common_rolls[exam])
            rooms = [numbers.get(place.room) if place else None for place in kept]
            counts = self._published[exam] = {}
            last = next((room for room in rooms if room is not None), None)
            for room in rooms:
                last = last if room is None else room
                if last is not None:
                    counts[last] = counts.get(last, 0) + 1
        return self._published[exam]

    def within(self, exam: int, slot: int, rooms: Collection[int]) -> Seats | None:
        """Return seats for the exam in some of these rooms, or None if they cannot hold it."""
        allowed = [room for room in rooms if room in self._rooms[exam]]
        seats = self._split(exam, slot, allowed)
        return None if seats and len(seats) > 1 and self._office.competition else seats

    def find(self, exam: int, slot: int) -> Seats | None:
        """Return the best seats that are free for the exam in the slot, or None if there are not enough."""
        if self._has_wishes and (wished := next(filter(None, self._wished(exam, slot)), None)):
            return wished
        size = self._sizes[exam]
        free = self._free_for(exam, slot)
        promised = self._promised(exam, slot) if self._has_wishes else {}
        best, least = None, inf
        for room in self._large_enough[exam]:
            if free[room] >= size and (not self._rivals[exam] or self._is_open(exam, slot, room)):
                price = self._price(exam, slot, (room,))
                if promised and free[room] - promised.get(room, 0) < size:
                    price += RoomChanged.weight
                if price < least:
                    best, least = room, price
                if not price:
                    break
        if best is not None:
            return {best: size}
        if not self._office.rooms:
            return {}
        return None if self._office.competition else self._split(exam, slot, self._rooms[exam])

    def _split(self, exam: int, slot: int, among: Sequence[int]) -> Seats | None:
        """Return seats in the emptiest of these rooms, and for the rest in the tightest fit."""
        free = self._free_for(exam, slot)
        rooms = sorted((room for room in among if self._is_open(exam, slot, room)), key=free.__getitem__)
        left = self._sizes[exam]
        seats: dict[int, int] = {}
        while rooms and free[rooms[-1]]:
            if free[rooms[-1]] >= left:
                return {**seats, next(room for room in rooms if free[room] >= left): left}
            room = rooms.pop()
            seats[room] = free[room]
            left -= free[room]
        return None

    def fits(self, exam: int, slot: int, seats: Seats) -> bool:
        """Return whether the exam could have just these seats in the slot."""
        if len(seats) > 1 and self._office.competition:
            return False
        is_whole = bool(seats) and sum(seats.values()) == self._sizes[exam]
        rooms, free = self._rooms[exam], self._free_for(exam, slot)
        return is_whole and all(
            room in rooms and self._is_open(exam, slot, room) and free[room] >= count for room, count in seats.items()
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
        """Return what the exam's leaving would save."""
        seats, sitting = self.seats[exam], self.sitting[slot]
        for room in seats:
            sitting[room].remove(exam)
        price = self._price(exam, slot, seats) if seats else 0
        for room in seats:
            sitting[room].append(exam)
        return price

    def move(self, moves: Moves, tolerated: float, rooms: Collection[int] = ()) -> int | None:
        """Seat the exams anew, in this order, and return the rise in cost. If that is too much, nothing changes.

        Each exam tries the given `rooms` first.
        """
        before = [self.seats[exam] for exam, _, _ in moves]
        rise = -sum([self.remove(exam, old) for exam, old, _ in moves])
        done = 0
        for exam, _, new in moves:
            if rise > tolerated:
                break
            seats = (self.within(exam, new, rooms) if rooms else None) or self.find(exam, new)
            if seats is None:
                break
            rise += self.put(exam, new, seats)
            done += 1
        if done == len(moves) and rise <= tolerated:
            return rise
        self.take_back(moves, before, done)
        return None

    def take_back(self, moves: Moves, before: Sequence[Seats], done: int) -> None:
        """Give the exams the seats that they had before, when so many of the moves have been made."""
        for exam, _, new in moves[:done]:
            self.remove(exam, new)
        for (exam, old, _), seats in zip(moves, before):
            self.put(exam, old, seats)

    def in_the_way(self, exam: int, slot: int, weight: Callable[[int], float]) -> list[int] | None:
        """Light exams whose leaving would make room for this one, or None if that cannot be done in one room."""
        best, least = None, inf
        free_seats = self._free_for(exam, slot)
        for room in self._large_enough[exam]:
            free = free_seats[room]
            leaving = []
            for other in sorted(
                self._beside(exam, slot, room), key=lambda each: weight(each) / (self.seats[each][room] or 1)
            ):
                if free < self._sizes[exam] or other in self._rivals[exam]:
                    leaving.append(other)
                    free += self.seats[other][room]
            if free >= 0 and (total := sum(map(weight, leaving))) < least:
                best, least = leaving, total
        return best


class OverlapSeating(Seating):
    """Seating for slots that overlap: an exam holds its seats at the start of every slot that it runs into."""

    def __init__(self, office: Office) -> None:
        super().__init__(office)
        self._left = [[room.seats for room in office.rooms] for _ in office.slots]  # when each slot starts
        self._present: list[list[set[int]]] = [[set() for _ in office.rooms] for _ in office.slots]

    def _free_for(self, exam: int, slot: int) -> list[int]:
        return list(map(min, self._free[slot], *(self._left[each] for each in self._office.covers[exam][slot])))

    def _beside(self, exam: int, slot: int, room: int) -> Collection[int]:
        return {other for each in self._office.covers[exam][slot] for other in self._present[each][room]}

    def put(self, exam: int, slot: int, seats: Seats) -> int:
        for covered in self._office.covers[exam][slot]:
            for room, count in seats.items():
                self._left[covered][room] -= count
                self._present[covered][room].add(exam)
        return super().put(exam, slot, seats)

    def remove(self, exam: int, slot: int) -> int:
        for covered in self._office.covers[exam][slot]:
            for room, count in self.seats[exam].items():
                self._left[covered][room] += count
                self._present[covered][room].remove(exam)
        return super().remove(exam, slot)


class StudentSeating(OverlapSeating):
    """Seating for an office in which some students have a reserved room, or extra time that runs into later slots.

    The inherited methods choose among the common rooms, and these add the exam's seats in the reserved rooms.
    """

    def find(self, exam: int, slot: int) -> Seats | None:
        return self._completed(exam, slot, super().find)

    def within(self, exam: int, slot: int, rooms: Collection[int]) -> Seats | None:
        within = super().within
        return self._completed(exam, slot, lambda exam, slot: within(exam, slot, rooms))

    def _completed(self, exam: int, slot: int, choose: Callable[[int, int], Seats | None]) -> Seats | None:
        """Return the seats that `choose` finds in common rooms with those in reserved rooms, or None if any lack."""
        if self._shortage(exam, slot):
            return None
        common = choose(exam, slot) if self._attendance.needs_common_room(exam) else {}
        return None if common is None else common | self._attendance.reserved_seats[exam]

    def _shortage(self, exam: int, slot: int) -> tuple[int, int] | None:
        """Return a slot and a reserved room that has too few free seats for the exam at that slot's start, or None."""
        reserved = self._attendance.reserved_seats[exam]
        for room, count in reserved.items():
            for covered in self._office.covers[exam][slot]:
                if self._left[covered][room] < count or self._free[slot][room] < 0:
                    return covered, room
        for later, room, count in self._attendance.held_in_extra_time(exam, slot, reserved) if reserved else ():
            if self._left[later][room] < count:
                return later, room
        return None

    def _free_for(self, exam: int, slot: int, first: int = 0) -> list[int]:
        """Return how many of the exam's students each room can take, from position `first` in the order of names on.

        A room takes students up to the first one whose extra time would run into the next sitting on their seat.
        """
        free, rivals = super()._free_for(exam, slot), self._rivals[exam]
        for later, (_, positions) in self._attendance.overruns(exam, slot).items():
            skipped = bisect_left(positions, first)
            for room in self._rooms[exam] if skipped < len(positions) else ():
                is_barred = rivals and not rivals.isdisjoint(self._present[later][room])
                unseated = skipped + (0 if is_barred else self._left[later][room])
                if unseated < len(positions):
                    free[room] = min(free[room], positions[unseated] - first)
        return free

    def _split(self, exam: int, slot: int, among: Sequence[int]) -> Seats | None:
        if not any(overrun.positions for overrun in self._attendance.overruns(exam, slot).values()):
            return super()._split(exam, slot, among)
        free = super()._free_for(exam, slot)
        rooms = [room for room in among if free[room] > 0 and self._is_open(exam, slot, room)]
        if sum(free[room] for room in rooms) < self._sizes[exam]:
            return None
        orders = permutations(rooms) if len(rooms) <= _MOST_REORDERED else ()
        tries = (self._filled(exam, slot, order) for order in orders)
        return self._emptiest_first(exam, slot, rooms) or next(filter(None, tries), None)

    def _emptiest_first(self, exam: int, slot: int, rooms: Sequence[int]) -> Seats | None:
        """Return seats in the rooms that take the most students in turn, and for the rest in the tightest fit."""
        seats: Seats = {}
        left = self._sizes[exam]
        while unused := [room for room in rooms if room not in seats]:
            free = self._free_for(exam, slot, self._sizes[exam] - left)
            unused.sort(key=free.__getitem__)
            if free[unused[-1]] >= left:
                return {**seats, next(room for room in unused if free[room] >= left): left}
            if not free[unused[-1]]:
                break
            seats[unused[-1]] = free[unused[-1]]
            left -= free[unused[-1]]
        return None

    def _filled(self, exam: int, slot: int, rooms: Sequence[int]) -> Seats | None:
        """Return the seats that the exam gets by filling the rooms in this order, or None if students are left over."""
        seats: Seats = {}
        left = self._sizes[exam]
        for room in rooms:
            if count := min(left, self._free_for(exam, slot, self._sizes[exam] - left)[room]):
                seats[room] = count
                left -= count
        return None if left else seats

    def fits(self, exam: int, slot: int, seats: Seats) -> bool:
        common = self._attendance.common(seats)
        if not seats or seats != common | self._attendance.reserved_seats[exam] or self._shortage(exam, slot):
            return False
        if sum(common.values()) != self._sizes[exam] or (len(common) > 1 and self._office.competition):
            return False
        first = 0
        for room, count in common.items():
            is_allowed = room in self._rooms[exam] and self._is_open(exam, slot, room)
            if not is_allowed or self._free_for(exam, slot, first)[room] < count:
                return False
            first += count
        return True

    def put(self, exam: int, slot: int, seats: Seats) -> int:
        for later, room, count in self._attendance.held_in_extra_time(exam, slot, seats):
            self._left[later][room] -= count
            self._present[later][room].add(exam)
        return super().put(exam, slot, seats)

    def remove(self, exam: int, slot: int) -> int:
        for later, room, count in self._attendance.held_in_extra_time(exam, slot, self.seats[exam]):
            self._left[later][room] += count
            self._present[later][room].remove(exam)
        return super().remove(exam, slot)

    def in_the_way(self, exam: int, slot: int, weight: Callable[[int], float]) -> list[int] | None:
        """Return light exams that hold seats which this one needs. More may have to leave after these have left."""
        if shortage := self._shortage(exam, slot):
            covered, room = shortage
            present = self._present[covered][room]
        elif self._attendance.overruns(exam, slot):
            slots = [*self._office.covers[exam][slot], *self._attendance.overruns(exam, slot)]
            crowds = (set().union(*(self._present[each][room] for each in slots)) for room in self._large_enough[exam])
            present = min(crowds, key=lambda crowd: sum(map(weight, crowd)), default=set())
        else:
            return super().in_the_way(exam, slot, weight)
        movable = [other for other in present if weight(other) < inf]
        return [min(movable, key=weight)] if movable else None


def seating_for(office: Office) -> Seating:
    """Return the office's rooms, all empty."""
    if office.reserved_rooms or (office.rooms and attendance_of(office).has_overruns):
        return StudentSeating(office)
    return OverlapSeating(office) if office.has_overlaps else Seating(office)


def seated(office: Office, slots: Sequence[int], wished: Timetable | None) -> Timetable:
    """Rooms for exams whose slots are given. Each keeps those that it had, if it can. Some may find none."""
    seating = seating_for(office)
    waiting = []
    for exam, slot in enumerate(slots):
        if wished and wished.slots[exam] == slot != NOWHERE and seating.fits(exam, slot, wished.seats[exam]):
            seating.put(exam, slot, wished.seats[exam])
        elif slot != NOWHERE:
            waiting.append(exam)
    for exam in sorted(waiting, key=lambda exam: -office.sizes[exam]):
        slot = slots[exam]
        seats = seating.again(exam, slot, wished.seats[exam]) if wished and wished.slots[exam] == slot else None
        seating.put(exam, slot, seats or seating.find(exam, slot) or {})
    return Timetable(list(slots), seating.seats)
