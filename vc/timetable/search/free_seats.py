"""Keeps track of the free seats in each room and slot, and chooses rooms for exams.

An exam gets the cheapest room that it fits in, and of equally cheap rooms the smallest.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from math import inf

from vc.timetable.office import Office
from vc.timetable.rules.attendance import attendance_of
from vc.timetable.rules.cost import RoomCost
from vc.timetable.rules.costs import costs_of
from vc.timetable.rules.costs.room_changed import RoomChanged
from vc.timetable.rules.day_loads import Moves
from vc.timetable.rules.hard import rules_of
from vc.timetable.rules.rooms import rooms_for

Seats = dict[int, int]  # an exam's seat counts by room; its students fill the rooms in this order


class Seating:
    """An object that chooses rooms for exams during a search, and tracks the free seats in each room and slot."""

    def __init__(self, office: Office) -> None:
        self._office = office
        self._attendance = attendance_of(office)
        self._sizes = self._attendance.common_sizes  # without the students who have a reserved room
        self._published: dict[int, Seats] = {}  # the answers of `_published_counts` so far
        self._costs = [cost for cost in costs_of(office) if isinstance(cost, RoomCost)]
        self._rivals: list[set[int]] = [set() for _ in office.exams]  # the exams that each may not share a room with
        self._mates: dict[int, list[int]] = {}  # by exam, the exams whose rooms it tries first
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
        ]  # by exam; a dict is replaced and never changed, so copies of the list may share it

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

    def _free_for(self, exam: int, slot: int, first: int = 0) -> list[int]:
        """Return for each room how many seats are free while the exam runs, or -1 for a room that is closed.

        The seats are for the exam's students from position `first` on, which matters only if some have extra time.
        """
        return self._free[slot]

    def _beside(self, exam: int, slot: int, room: int) -> Collection[int]:
        """Return the exams that would be in the room at the same time as `exam`, if that exam took the slot."""
        return self.sitting[slot][room]

    def _is_open(self, exam: int, slot: int, room: int) -> bool:
        rivals = self._rivals[exam]
        return self._free[slot][room] >= 0 and (not rivals or rivals.isdisjoint(self._beside(exam, slot, room)))

    def _preferred_seats(self, exam: int, slot: int) -> Iterator[Seats | None]:
        """Yield the choices of rooms that the exam should try first, best first.

        First come seats in the rooms of exams that a rule ties to the exam, and then seats in its published rooms. A
        choice that is not to be had is yielded as None.
        """
        for mate in self._mates.get(exam, ()):
            yield self.within(exam, slot, self.seats[mate])
        if kept := self._office.kept:
            yield self.again(exam, slot, kept.seats[exam])
            if kept.slots[exam] == slot:
                yield self._with_another_room(exam, slot, kept.seats[exam])

    def _promised(self, exam: int, slot: int) -> Seats:
        """Return how many seats in each room should be saved for other exams that were published in this slot.

        Only the exams that are not seated yet count.
        """
        kept = self._office.kept
        promised: Seats = {}
        for other in self._kept_in[slot]:
            if kept and other != exam and not self.seats[other]:
                for room, count in kept.seats[other].items():
                    promised[room] = promised.get(room, 0) + count
        return promised

    def again(self, exam: int, slot: int, seats: Seats) -> Seats | None:
        """Try to seat the exam in the rooms that it had before, and return the seats or None.

        The result is `seats` itself if the exam can have them in the slot, or else other seats in the same rooms.
        """
        if self.fits(exam, slot, seats):
            return seats
        return self._stretched(exam, slot, seats) or self.within(exam, slot, seats)

    def _stretched(self, exam: int, slot: int, seats: Seats) -> Seats | None:
        """Return seats in an exam's published rooms after its list of students has changed, or None.

        As many students as possible stay in their published rooms: a full room hands its surplus to the next. None is
        returned if the students do not fit.
        """
        rooms = [room for room in seats if room in self._rooms[exam]]
        if not (rooms and self._office.kept_places and self._published_counts(exam)):
            return None
        counts = {room: self._published_counts(exam).get(room, 0) for room in rooms}
        surplus = self._sizes[exam] - sum(counts.values())
        for room in [*rooms, *reversed(rooms)]:
            first = sum(counts[each] for each in rooms[: rooms.index(room)])
            wanted = counts[room] + surplus
            counts[room] = min(wanted, max(self._free_for(exam, slot, first)[room], 0))
            surplus = wanted - counts[room]
        stretched = {room: count for room, count in counts.items() if count} | self._attendance.reserved_seats[exam]
        return stretched if self.fits(exam, slot, stretched) else None

    def _with_another_room(self, exam: int, slot: int, seats: Seats) -> Seats | None:
        """Try to seat an exam in its published rooms plus one more room, and return the seats or None.

        Most students then stay in the room that they had. The new room takes the place of a room that is closed now, or
        else takes the students whose names come last.
        """
        if not self._office.kept_places:
            return None
        published, free = self._published_counts(exam), self._free_for(exam, slot)
        counts = {room: min(published[room], max(free[room], 0)) for room in seats if room in published}
        surplus = self._sizes[exam] - sum(counts.values())
        if not 0 < surplus < self._sizes[exam] / 2:
            return None
        gap = next((room for room in counts if not counts[room]), None)
        promised = self._promised(exam, slot)
        for new in self._rooms[exam]:
            if new not in counts and free[new] - promised.get(new, 0) >= surplus:
                order = [*counts, new] if gap is None else [new if room == gap else room for room in counts]
                enlarged = {room: count for room in order if (count := counts.get(room, surplus))}
                enlarged |= self._attendance.reserved_seats[exam]
                if self.fits(exam, slot, enlarged):
                    return enlarged
        return None

    def _published_counts(self, exam: int) -> Seats:
        """Return how many of the exam's students were published as sitting in each room.

        A new student is counted in the room of the student before them in the order of names.
        """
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
        """Return seats for the exam in some of the given rooms, or None if those rooms cannot hold the exam."""
        allowed = [room for room in rooms if room in self._rooms[exam]]
        seats = self._split(exam, slot, allowed)
        return None if seats and len(seats) > 1 and self._office.competition else seats

    def find(self, exam: int, slot: int) -> Seats | None:
        """Return the best seats that are free for the exam in the slot, or None if there are not enough."""
        if self._has_wishes and (wished := next(filter(None, self._preferred_seats(exam, slot)), None)):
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
        """Return seats that spread the exam over several of the rooms `among`, or None if too few seats are free.

        The emptiest rooms are filled first, and the last students go to the room that fits them most tightly.
        """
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
        """Give the exam these seats in the slot, and return how much that adds to the cost of rooms."""
        price = self._price(exam, slot, seats) if seats else 0
        for room, count in seats.items():
            self._free[slot][room] -= count
            self.sitting[slot][room].append(exam)
        self.seats[exam] = seats
        return price

    def remove(self, exam: int, slot: int) -> int:
        """Free the exam's seats in the slot, and return how much that takes off the cost of rooms."""
        seats = self.seats[exam]
        for room, count in seats.items():
            self._free[slot][room] += count
            self.sitting[slot][room].remove(exam)
        self.seats[exam] = {}
        return self._price(exam, slot, seats) if seats else 0

    def price_of(self, exam: int, slot: int) -> int:
        """Return how much the cost of rooms would fall if the exam gave up its seats in the slot."""
        seats, sitting = self.seats[exam], self.sitting[slot]
        for room in seats:
            sitting[room].remove(exam)
        price = self._price(exam, slot, seats) if seats else 0
        for room in seats:
            sitting[room].append(exam)
        return price

    def move(self, moves: Moves, tolerated: float, rooms: Collection[int] = ()) -> int | None:
        """Give the moving exams seats in their new slots, in the order given, and return the rise in cost.

        If an exam finds no seats or the rise is above `tolerated`, nothing changes and None is returned. Each exam
        tries the given `rooms` first.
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
        """Undo a partly made move of several exams, and give those exams their earlier seats again.

        The first `done` of the `moves` have been made, and `before` has the earlier seats.
        """
        for exam, _, new in moves[:done]:
            self.remove(exam, new)
        for (exam, old, _), seats in zip(moves, before):
            self.put(exam, old, seats)

    def in_the_way(self, exam: int, slot: int, weight: Callable[[int], float]) -> list[int] | None:
        """Return a cheap set of exams to evict, so that one room has enough free seats for `exam`.

        A set is cheap if its total `weight` is low. None is returned if no single room can be freed for the exam.
        """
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
    """A record of the free seats in each room, for problems whose slots overlap in time.

    An exam holds its seats in every slot that it runs into.
    """

    def __init__(self, office: Office) -> None:
        super().__init__(office)
        self._left = [[room.seats for room in office.rooms] for _ in office.slots]  # free seats as a slot starts
        self._present: list[list[set[int]]] = [[set() for _ in office.rooms] for _ in office.slots]

    def _free_for(self, exam: int, slot: int, first: int = 0) -> list[int]:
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
