"""What a hard rule is. To add one, write its file in `hard/` and list its class in `RULES` there."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import ClassVar, NamedTuple

from astar.work import Work
from csp.model.network import Network
from csp.model.objects.arrays import Array
from csp.model.objects.formulas import Formula, Variable
from vc.timetable.columns import Column
from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.rules.attendance import Overrun, attendance_of
from vc.timetable.rules.day_loads import DayLoads

#: The exams that are involved, and what is wrong in the office's words.
Fault = tuple[Sequence[int], str]
Pairs = Iterable[tuple[int, int]]


class ProofModel(NamedTuple):
    """The network of a proof. A rule may add any constraint that every legal timetable keeps."""

    office: Office
    network: Network
    at: list[Variable]  # the slot of each exam
    seats: Array | None  # by exam and room, if the office is small enough
    firsts: Array | None = None  # likewise, the position of the room's first student in the exam's order of names

    def runs_at(self, exam: int, slot: int) -> Formula:
        """Return the formula for "the exam is being written when the slot starts"."""
        slots = [own for own, covered in enumerate(self.office.covers[exam]) if slot in covered]
        runs: Formula = self.at[exam] == slot if len(slots) == 1 else self.at[exam].is_in(slots)
        return runs

    def load(self, slot: int) -> Formula | int:
        """Return the formula for the number of students who are writing when the slot starts."""
        return sum(self.load_in(slot, room) for room in (None, *self.office.reserved_rooms))

    def load_in(self, slot: int, room: int | None) -> Formula | int:
        """Return the formula for the students writing as the slot starts: in a reserved room, or for None elsewhere."""
        attendance = attendance_of(self.office)
        sizes = attendance.common_sizes if room is None else [own.get(room, 0) for own in attendance.reserved_seats]
        terms = [size * self.runs_at(exam, slot) for exam, size in enumerate(sizes) if size]
        for exam in range(len(sizes)):
            for is_there, overrun in self._overruns_into(exam, slot):
                if late := len(overrun.positions) if room is None else overrun.reserved.get(room, 0):
                    terms.append(late * is_there)
        return sum(terms)

    def _overruns_into(self, exam: int, slot: int) -> Iterator[tuple[Formula, Overrun]]:
        """Yield each way in which extra time for the exam can last into this slot, for the constraints of a proof.

        Each is the condition that the exam takes a certain earlier slot, with the students who would still be writing.
        """
        attendance = attendance_of(self.office)
        for earlier in sorted(attendance.linked_slots[slot]):
            if overrun := attendance.overruns(exam, earlier).get(slot):
                yield self.at[exam] == earlier, overrun

    def taken(self, slot: int, room: int) -> list[Formula]:
        """Return expressions for the seats that exams occupy in a common room as the slot starts.

        A common room is one that is not reserved for certain students. There is one expression for each exam.
        """
        assert self.seats is not None
        taken = []
        for exam, count in enumerate(self.seats[:, room]):
            own = self.runs_at(exam, slot) * count
            for is_there, overrun in self._overruns_into(exam, slot):
                assert self.firsts is not None
                first = self.firsts[exam, room]
                own += sum(is_there & (first <= late) & (first + count > late) for late in overrun.positions)
            taken.append(own)
        return taken


class HardRule(ABC):
    """A rule needs only `faults`: the search then recounts them for each move, and mends them by and by.

    The other methods say the rule in forms that are faster. A rule that they say in full sets `needs_recount` to false.
    """

    #: Its own columns, by the table: "exams", "rooms" or "slots". Their values are in each record's `more`.
    columns: ClassVar[Mapping[str, Sequence[Column]]] = {}
    needs_recount = True

    def __init__(self, office: Office) -> None:
        self.office = office

    @abstractmethod
    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        """Yield what is wrong among the exams that have a slot, trusting nothing that the search has counted."""

    def is_in_force(self) -> bool:
        """Return whether the office uses the rule. If not, nothing else is asked of it."""
        return True

    def allows(self, exam: int, slot: int) -> bool:
        """Return whether the exam may take the slot, whatever the other exams do."""
        return True

    def apart(self) -> Pairs:
        """Return the pairs of exams that may not share a slot."""
        return ()

    def apart_from(self, exam: int) -> list[int]:
        """Return the exams that may not share a slot with this one."""
        return [a + b - exam for a, b in self.apart() if exam in (a, b)]

    def together(self) -> Pairs:
        """Return the pairs of exams that must share a slot."""
        return ()

    def ordered(self) -> Pairs:
        """Return the pairs of exams of which the first must be earlier, so that a circle of them can be named."""
        return ()

    def linked(self) -> Pairs:
        """Return the pairs of exams whose slots must pass `agree`."""
        return ()

    def agree(self, exam: int, slot: int, other: int, other_slot: int) -> bool:
        """Return whether a pair of exams may take these slots."""
        return True

    def in_different_rooms(self) -> Pairs:
        """Return the pairs of exams that may not be in one room at the same time."""
        return ()

    def in_like_rooms(self) -> Pairs:
        """Return the pairs of exams of which each should first try the rooms of the other. It is only a hint."""
        return ()

    def counter(self, slots: Sequence[int]) -> DayLoads | None:
        """Return an object that quickly tells how a move changes this rule's faults, starting from these slots.

        A rule that has no such object returns None, and the search then checks the whole timetable instead.
        """
        return None

    def constrain(self, model: ProofModel) -> Work[None]:
        """Add constraints for a proof, yielding now and then. It already has what is said of slots above."""
        yield from ()


class SlotRule(HardRule):
    """A rule that only limits the slots that each exam may take. A subclass needs no method but `allows`."""

    complaint: str
    needs_recount = False

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        for exam, slot in enumerate(timetable.slots):
            if slot != NOWHERE and not self.allows(exam, slot):
                yield (exam,), f"{self.office.name(exam)} {self.complaint} {self.office.dated_names[slot]}"


class PairRule(HardRule):
    """A rule that is a row of the rules table: a word and two exams. It needs `agree`, or else `is_kept`."""

    kind: str  # its word, as it is saved
    words: Sequence[str] = ()  # others that mean it, in lower case
    reversed_words: Sequence[str] = ()  # words that mean it with the two exams swapped
    demand: str  # as in "Art must be ... Law"

    @cached_property
    def pairs(self) -> list[tuple[int, int]]:
        return [(rule.exam, rule.other) for rule in self.office.rules if rule.kind == self.kind]

    def is_in_force(self) -> bool:
        return bool(self.pairs)

    def is_kept(self, exam: int, other: int, timetable: Timetable) -> bool:
        """Return whether two exams, which both have a slot, keep the rule."""
        return self.agree(exam, timetable.slots[exam], other, timetable.slots[other])

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        name = self.office.name
        for exam, other in self.pairs:
            are_placed = NOWHERE not in (timetable.slots[exam], timetable.slots[other])
            if are_placed and not self.is_kept(exam, other, timetable):
                yield (exam, other), f"{name(exam)} must be {self.demand} {name(other)}"
