"""The hard rules. To add one, write its class and list it in `RULES`."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence

from vc.graph import counted
from vc.timetable.office import APART, BEFORE, NOWHERE, TOGETHER, UNLIMITED, Office, Timetable
from vc.timetable.rules.day_loads import DayLoads, overloaded

#: The exams that are involved, and what is wrong in the office's words.
Fault = tuple[Sequence[int], str]


class HardRule(ABC):
    """`faults` checks a timetable from nothing. The search needs the rule in one of the other forms as well."""

    def __init__(self, office: Office) -> None:
        self.office = office

    @abstractmethod
    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        """Among the exams that have a slot."""

    def allows(self, exam: int, slot: int) -> bool:
        """Whatever the other exams do."""
        return True

    def apart(self) -> Iterable[tuple[int, int]]:
        return ()

    def together(self) -> Iterable[tuple[int, int]]:
        return ()

    def ordered(self) -> Iterable[tuple[int, int]]:
        """Pairs of which the first must be earlier."""
        return ()

    def counter(self, slots: Sequence[int]) -> DayLoads | None:
        """For a rule that the search mends by and by: how often it is broken, and what a move does to that."""
        return None


class NoClash(HardRule):
    def apart(self) -> Iterable[tuple[int, int]]:
        return self.office.graph.edges

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        office = self.office
        for a, b in self.apart():
            if timetable.slots[a] == timetable.slots[b] != NOWHERE:
                shared = counted(office.graph.weight(a, b), "student")
                yield (a, b), f"{office.name(a)} and {office.name(b)} are at the same time, and share {shared}"


class OfficeRules(HardRule):
    def _pairs(self, kind: str) -> list[tuple[int, int]]:
        return [(rule.exam, rule.other) for rule in self.office.rules if rule.kind == kind]

    def apart(self) -> Iterable[tuple[int, int]]:
        return self._pairs(APART)

    def together(self) -> Iterable[tuple[int, int]]:
        return self._pairs(TOGETHER)

    def ordered(self) -> Iterable[tuple[int, int]]:
        return self._pairs(BEFORE)

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        office = self.office
        for kind, exam, other in office.rules:
            p, q = timetable.slots[exam], timetable.slots[other]
            is_kept = {TOGETHER: p == q, APART: p != q, BEFORE: office.rank[p] < office.rank[q]}[kind]
            if NOWHERE not in (p, q) and not is_kept:
                words = {TOGETHER: "together with", APART: "apart from", BEFORE: "before"}[kind]
                yield (exam, other), f"{office.name(exam)} must be {words} {office.name(other)}"


class SlotRule(HardRule):
    """One that `allows` says in full."""

    complaint: str

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        for exam, slot in enumerate(timetable.slots):
            if slot != NOWHERE and not self.allows(exam, slot):
                yield (exam,), f"{self.office.name(exam)} {self.complaint} {self.office.slots[slot].name}"


class LongEnough(SlotRule):
    complaint = "is longer than"

    def allows(self, exam: int, slot: int) -> bool:
        return self.office.exams[exam].minutes <= self.office.slots[slot].minutes


class AllowedSlots(SlotRule):
    complaint = "may not take"

    def allows(self, exam: int, slot: int) -> bool:
        allowed = self.office.exams[exam].slots
        return allowed is None or slot in allowed


class MostPerDay(HardRule):
    def counter(self, slots: Sequence[int]) -> DayLoads | None:
        return DayLoads(self.office, slots, self.office.most_per_day) if self.office.most_per_day else None

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        office = self.office
        for student, exams in overloaded(office, timetable.slots, office.most_per_day or UNLIMITED):
            yield exams, f"{student} has {len(exams)} exams in a day: {', '.join(map(office.name, exams))}"


class SlotCapacity(HardRule):
    def allows(self, exam: int, slot: int) -> bool:
        return self.office.sizes[exam] <= (self.office.capacity or UNLIMITED)

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        office = self.office
        for number, slot in enumerate(office.slots) if office.capacity else ():
            exams = [exam for exam, own in enumerate(timetable.slots) if own == number]
            if sum(office.sizes[exam] for exam in exams) > (office.capacity or 0):
                yield exams, f"{slot.name} is over the capacity of {office.capacity:,}"


class Seats(HardRule):
    """`Seating` keeps it during the search."""

    def allows(self, exam: int, slot: int) -> bool:
        office = self.office
        seats = [office.rooms[room].seats for room in rooms_for(office, exam) if slot not in office.rooms[room].closed]
        return not office.rooms or (bool(seats) and (max if office.competition else sum)(seats) >= office.sizes[exam])

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        office = self.office
        for exam, (slot, seats) in enumerate(zip(*timetable)) if office.rooms else ():
            is_seated = bool(seats) and sum(seats.values()) == office.sizes[exam]
            if slot != NOWHERE and (not is_seated or (office.competition and len(seats) > 1)):
                yield (exam,), f"{office.name(exam)} has no room in {office.slots[slot].name}"
            elif not set(seats) <= set(rooms_for(office, exam)):
                yield (exam,), f"{office.name(exam)} is in a room that it may not take"
        for (slot, number), sitting in sittings(timetable).items():
            room = office.rooms[number]
            if slot in room.closed or sum(sitting.values()) > room.seats:
                yield (
                    list(sitting),
                    f"{room.name} is {'closed' if slot in room.closed else 'too full'} in {office.slots[slot].name}",
                )
            for exam in sitting if len(sitting) > 1 else ():
                if office.exams[exam].alone:
                    yield list(sitting), f"{office.name(exam)} must be alone in {room.name}"


RULES: Sequence[type[HardRule]] = (NoClash, OfficeRules, LongEnough, AllowedSlots, MostPerDay, SlotCapacity, Seats)


def faults_of(office: Office, timetable: Timetable) -> list[Fault]:
    return [fault for rule in RULES for fault in rule(office).faults(timetable)]


def rooms_for(office: Office, exam: int) -> Iterable[int]:
    allowed = office.exams[exam].rooms
    return range(len(office.rooms)) if allowed is None else sorted(allowed)


def sittings(timetable: Timetable) -> dict[tuple[int, int], dict[int, int]]:
    """For each slot and room that is in use, the seats of each exam."""
    found: dict[tuple[int, int], dict[int, int]] = {}
    for exam, (slot, seats) in enumerate(zip(*timetable)):
        for room, count in seats.items():
            found.setdefault((slot, room), {})[exam] = count
    return found
