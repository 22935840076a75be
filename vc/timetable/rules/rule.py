"""The base classes of the hard rules, which every timetable must keep.

To add a rule, write its file in `hard/` and list its class in `RULES` there.
"""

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

#: A breach of a rule: the exams that are involved, and a message for the user.
Fault = tuple[Sequence[int], str]
Pairs = Iterable[tuple[int, int]]


class ProofModel(NamedTuple):
    """A timetabling problem stated as a constraint network, for proving that no timetable exists.

    A rule may add any constraint that every legal timetable keeps.
    """

    office: Office
    network: Network
    at: list[Variable]  # the slot of each exam
    seats: Array | None  # the seats taken, by exam and room; None if the problem is too large for that
    firsts: Array | None = None  # by exam and room, the position of the room's first student in name order

    def runs_at(self, exam: int, slot: int) -> Formula:
        """Return the formula for "the exam is being written when the slot starts"."""
        slots = [own for own, covered in enumerate(self.office.covers[exam]) if slot in covered]
        runs: Formula = self.at[exam] == slot if len(slots) == 1 else self.at[exam].is_in(slots)
        return runs

    def load(self, slot: int) -> Formula | int:
        """Return the formula for the number of students who are writing when the slot starts."""
        return sum(self.load_in(slot, room) for room in (None, *self.office.reserved_rooms))

    def load_in(self, slot: int, room: int | None) -> Formula | int:
        """Return the formula for the number of students who are writing in a reserved room as the slot starts.

        If `room` is None, the formula counts the students who have no reserved room.
        """
        attendance = attendance_of(self.office)
        sizes = attendance.common_sizes if room is None else [own.get(room, 0) for own in attendance.reserved_seats]
        terms = [size * self.runs_at(exam, slot) for exam, size in enumerate(sizes) if size]
        for exam in range(len(sizes)):
            for is_there, overrun in self._overruns_into(exam, slot):
                if late := len(overrun.positions) if room is None else overrun.reserved.get(room, 0):
                    terms.append(late * is_there)
        return sum(terms)

    def _overruns_into(self, exam: int, slot: int) -> Iterator[tuple[Formula, Overrun]]:
        """Yield the cases in which students with extra time are still writing the exam when `slot` starts.

        Each item has the condition that the exam takes that earlier slot, and the students who would still be writing.
        """
        attendance = attendance_of(self.office)
        for earlier in sorted(attendance.linked_slots[slot]):
            if overrun := attendance.overruns(exam, earlier).get(slot):
                yield self.at[exam] == earlier, overrun

    def taken(self, slot: int, room: int) -> list[Formula]:
        """Return a formula for each exam: the number of seats that the exam occupies in `room` as `slot` starts.

        The room must be a common room: one that is not reserved for certain students.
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
    """The base class of a rule that every timetable must keep.

    A subclass needs only `faults`: the search then recounts the faults for each move, and mends them by and by. The
    other methods state the rule in forms that are faster. A rule that those methods state in full sets `needs_recount`
    to false.
    """

    #: The columns that the rule adds to the table "exams", "rooms" or "slots". Their values go in a record's `more`.
    columns: ClassVar[Mapping[str, Sequence[Column]]] = {}
    needs_recount = True

    def __init__(self, office: Office) -> None:
        self.office = office

    @abstractmethod
    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        """Yield each breach of this rule in the timetable, as the exams involved and a message.

        Only exams that have a slot are checked, and nothing that the search has counted is trusted.
        """

    def is_in_force(self) -> bool:
        """Return whether the problem uses this rule. If not, no other method of the rule is called."""
        return True

    def allows(self, exam: int, slot: int) -> bool:
        """Return whether the exam may take the slot, whatever the other exams do."""
        return True

    def apart(self) -> Pairs:
        """Return the pairs of exams that may not share a slot."""
        return ()

    def apart_from(self, exam: int) -> list[int]:
        """Return the exams that may not share a slot with the given exam."""
        return [a + b - exam for a, b in self.apart() if exam in (a, b)]

    def together(self) -> Pairs:
        """Return the pairs of exams that must share a slot."""
        return ()

    def ordered(self) -> Pairs:
        """Return the pairs of exams in which the first exam must be earlier than the second.

        The pairs serve to find and name rules that run in a circle.
        """
        return ()

    def linked(self) -> Pairs:
        """Return the pairs of exams whose slots this rule restricts through its method `agree`."""
        return ()

    def agree(self, exam: int, slot: int, other: int, other_slot: int) -> bool:
        """Return whether this rule lets `exam` take `slot` while `other` takes `other_slot`."""
        return True

    def in_different_rooms(self) -> Pairs:
        """Return the pairs of exams that may not be in one room at the same time."""
        return ()

    def in_like_rooms(self) -> Pairs:
        """Return the pairs of exams that the search should try to put in the same rooms.

        This is only a hint: each exam of a pair tries the other's rooms first.
        """
        return ()

    def counter(self, slots: Sequence[int]) -> DayLoads | None:
        """Return an object that quickly tells how moving exams changes the number of breaches of this rule.

        It starts with the exams in `slots`. A rule that has no such object returns None, and the search then checks the
        whole timetable instead.
        """
        return None

    def constrain(self, model: ProofModel) -> Work[None]:
        """Add this rule's constraints to the model's constraint network, yielding now and then.

        The network is used to prove a timetable impossible. The network already has what `allows`, `apart`, `together`
        and `linked` say about slots.
        """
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
    """A rule about two exams, which the user states as a row of the rules table, such as `before, Art, Law`.

    A subclass needs the method `agree`, or else `is_kept`.
    """

    kind: str  # the word that names the rule in a saved table
    words: Sequence[str] = ()  # other words for the rule, in lower case
    reversed_words: Sequence[str] = ()  # words for the rule with the two exams swapped
    demand: str  # the words that fill the gap in the message "Art must be ... Law"

    @cached_property
    def pairs(self) -> list[tuple[int, int]]:
        """The pairs of exams for which the user has stated this kind of rule."""
        return [(rule.exam, rule.other) for rule in self.office.rules if rule.kind == self.kind]

    def is_in_force(self) -> bool:
        return bool(self.pairs)

    def is_kept(self, exam: int, other: int, timetable: Timetable) -> bool:
        """Return whether the timetable keeps this rule for the two given exams, which must both have a slot."""
        return self.agree(exam, timetable.slots[exam], other, timetable.slots[other])

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        name = self.office.name
        for exam, other in self.pairs:
            are_placed = NOWHERE not in (timetable.slots[exam], timetable.slots[other])
            if are_placed and not self.is_kept(exam, other, timetable):
                yield (exam, other), f"{name(exam)} must be {self.demand} {name(other)}"
