"""The records that state an exam timetabling problem, which is called an `Office`, and its `Timetable`.

Exams, slots and rooms are numbered from 0.
"""

from __future__ import annotations

import datetime
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from vc.graph import Graph
from vc.pins import Pins, colors_of

NOWHERE = -1  # the slot of an exam that has none
MOST_SLOTS = 500  # limited because the search has a table of all pairs of slots
UNLIMITED = 10**9  # stands for no limit on seats or minutes
_DAY = 24 * 60  # minutes
TOGETHER, BEFORE, APART = "together", "before", "apart"


class Slot(NamedTuple):
    """A period in which exams can be held, with its name and, if known, its date, start and length."""

    name: str
    date: datetime.date | None = None
    start: datetime.time | None = None
    minutes: int = UNLIMITED
    penalty: int = 0  # the cost of each exam in this slot
    more: Mapping[str, Any] = {}  # the values in the columns that rules declare, without those that are empty or "no"


class Room(NamedTuple):
    """An exam room, with its number of seats and the slots in which the room is closed."""

    name: str
    seats: int = UNLIMITED
    closed: frozenset[int] = frozenset()  # the slots in which the room cannot be used
    penalty: int = 0  # the cost of each exam in this room
    more: Mapping[str, Any] = {}  # as in `Slot`


class Exam(NamedTuple):
    """An exam's length and title, and the slots and rooms that the exam is allowed to take."""

    minutes: int = 0
    slots: frozenset[int] | None = None  # the slots that the exam may take; None for all
    rooms: frozenset[int] | None = None
    more: Mapping[str, Any] = {}  # as in `Slot`
    title: str = ""  # from the table of exams; `Office.title` also knows the titles in the enrollments


class Student(NamedTuple):
    """A student's name, and what the exam office has granted them: extra time, or a room for all their exams."""

    name: str = ""
    extra_percent: float = 0  # of each exam's length
    extra_minutes: int = 0  # for each exam
    room: int | None = None
    surname: str = ""  # if it was given in a column of its own; `name` has it too


class KeptPlace(NamedTuple):
    """The date, times, room and seat that were published for one student at one exam.

    The record is read from a row of a saved workbook's sheet `seats`.
    """

    date: datetime.date | None
    start: datetime.time | None
    end: datetime.time | None
    room: str  # empty if there was none
    seat: int | None


class Rule(NamedTuple):
    """A rule about two exams as the user stated it, such as that `exam` must be before `other`."""

    kind: str
    exam: int
    other: int


class Competition(NamedTuple):
    """The extra cost settings of a problem from the International Timetabling Competition (ITC) 2007.

    In that competition's examination track, no exam may be split over rooms.
    """

    spread: int  # two exams of a student within this many slots cost 1
    largest: int  # how many of the largest exams should stay out of the last slots
    last: int  # how many slots count as the last


class Timetable(NamedTuple):
    """A slot for each exam, and the number of seats that the exam has in each of its rooms."""

    slots: list[int]  # the slot of each exam, or NOWHERE
    seats: list[dict[int, int]]  # for each exam, the seats that it has in each of its rooms


_ORDINARY = Student()


@dataclass(frozen=True, eq=False)
class Office:
    """A whole exam timetabling problem: the enrollments, slots, rooms, rules and weights of the costs.

    The exams are the vertices of `graph`, and an edge joins two exams that share students.
    """

    graph: Graph
    slots: Sequence[Slot]
    rooms: Sequence[Room]  # if there are no rooms, exams need no seats
    exams: Sequence[Exam]
    rules: Sequence[Rule] = ()
    most_per_day: int | None = None
    capacity: int | None = None  # the most students who may write at one time, over all rooms
    weights: Mapping[str, int] = field(default_factory=dict)  # by cost's name, where not the usual weight
    competition: Competition | None = None
    kept: Timetable | None = None  # the published timetable, from which as few exams as possible are moved
    gone_rooms: Mapping[int, list[str]] = field(default_factory=dict)  # each exam's kept rooms that no longer exist
    stored: Timetable | None = None  # a saved timetable, from which the search starts
    pins: Pins = field(default_factory=dict)  # saved with `stored`; they bind only once given to a task
    written: Mapping[str, list[list[Any]]] = field(default_factory=dict)  # the user's own cells, by table, for saving
    listed_students: Mapping[str, Student] = field(default_factory=dict)  # the table of students, by ID
    accepts_clashes: bool = False  # whether exams that must be together may share students
    kept_places: Mapping[tuple[str, str], KeptPlace] = field(default_factory=dict)  # by student's ID and exam's name

    def name(self, exam: int) -> str:
        """Return the name of the exam with this number, as text."""
        return str(self.graph.names[exam])

    @cached_property
    def exam_numbers(self) -> dict[str, int]:
        """A dict from each exam's name, as text, to the exam's number."""
        return {self.name(exam): exam for exam in range(len(self.exams))}

    @cached_property
    def dated_names(self) -> list[str]:
        """The slots' names, with the date added to a repeated name, as in `Morning 2027-06-01`."""
        names = {slot.name for slot in self.slots}
        dates = {slot.date for slot in self.slots if slot.date}
        repeated = {name for name in names if any(f"{name} {date}" in names for date in dates)}
        found = []
        for name, date, *_ in self.slots:
            needs_date = date and name in repeated and f"{name} {date}" not in names
            found.append(f"{name} {date}" if needs_date else name)
        return found

    def title(self, exam: int) -> str:
        """Return an exam's title, from the table of exams or else from the enrollments. It is empty if unknown."""
        return self.exams[exam].title or self.graph.titles.get(exam, "")

    def student(self, student: str) -> Student:
        """Return the name, extra time and room of the student with this ID, who need not be in the students' table."""
        listed = self.listed_students.get(student, _ORDINARY)
        if listed.name or student not in self.graph.student_names:
            return listed
        name, surname = self.graph.student_names[student]
        return listed._replace(name=name, surname=surname)

    def minutes_for(self, student: str, exam: int, slot: int) -> int | None:
        """Return how long a student writes an exam in a slot, with their extra time rounded up to a whole minute.

        An exam without a length of its own lasts as long as the slot. If neither has a length, return None.
        """
        minutes = self.exams[exam].minutes or self.slots[slot].minutes
        if minutes == UNLIMITED:
            return None
        granted = self.listed_students.get(student, _ORDINARY)
        share = round(minutes * granted.extra_percent / 100, 6)  # so that a float's error does not add a minute
        return minutes + math.ceil(share) + granted.extra_minutes

    @cached_property
    def sizes(self) -> list[int]:
        """The number of students who take each exam."""
        return self.graph.all_sizes()

    @cached_property
    def students(self) -> Mapping[str, Sequence[int]]:
        """A dict from each student's ID to the numbers of that student's exams.

        In a graph without enrollments, each edge stands for one student.
        """
        return self.graph.takers or {str(number): edge for number, edge in enumerate(self.graph.edges, 1)}

    @property
    def has_dates(self) -> bool:
        return all(slot.date for slot in self.slots)

    @cached_property
    def rank(self) -> list[int]:
        """The position of each slot in the order of time, counted from 0. A file need not list the slots in order."""
        order = list(range(len(self.slots)))
        if self.has_dates and not self.competition:
            order.sort(key=lambda slot: (self.slots[slot].date, self.slots[slot].start or datetime.time()))
        return sorted(range(len(order)), key=order.__getitem__)

    @cached_property
    def day(self) -> list[int]:
        """The date of each slot as a whole number of days, so that dates can be subtracted.

        A slot without a date is a day of its own, far from the others.
        """
        return [slot.date.toordinal() if slot.date else -100 * number for number, slot in enumerate(self.slots, 1)]

    @cached_property
    def _starts(self) -> list[int | None]:
        """The start of each slot in minutes since the calendar's first day, or None without a date and time.

        The slots of an ITC 2007 file all get None, because that competition's rules never let them overlap.
        """
        return [
            slot.date.toordinal() * _DAY + slot.start.hour * 60 + slot.start.minute
            if slot.date and slot.start is not None and not self.competition
            else None
            for slot in self.slots
        ]

    def _reached(self, slot: int, minutes: int) -> frozenset[int]:
        """Return the given slot and the other slots that start less than `minutes` after its start."""
        start = self._starts[slot]
        if start is None:
            return frozenset([slot])
        end = start + (minutes if 0 < minutes < UNLIMITED else 1)  # an unknown length counts as one minute
        return frozenset(other for other, own in enumerate(self._starts) if own is not None and start <= own < end)

    @cached_property
    def covers(self) -> list[list[frozenset[int]]]:
        """A table of the slots that an exam takes up, by exam and starting slot.

        These are the slots that start while the exam is being written. `covers[exam][slot]` includes `slot` itself. An
        exam lasts its own minutes, or the whole slot if it has none. What holds at the start of every slot holds at all
        times, since exams begin only then.
        """
        by_length = {
            minutes: [
                self._reached(number, min(minutes or UNLIMITED, slot.minutes)) for number, slot in enumerate(self.slots)
            ]
            for minutes in {exam.minutes for exam in self.exams}
        }
        return [by_length[exam.minutes] for exam in self.exams]

    def covers_for(self, student: str, exam: int, slot: int) -> frozenset[int]:
        """Return the slots that start while a student writes an exam in `slot`, counting any extra time.

        The given slot is among those returned.
        """
        usual = self.covers[exam][slot]
        granted = self.listed_students.get(student, _ORDINARY)
        if not (granted.extra_percent or granted.extra_minutes):
            return usual
        key = slot, self.minutes_for(student, exam, slot) or 0
        if key not in self._reached_in:
            self._reached_in[key] = self._reached(*key)
        return self._reached_in[key]

    @cached_property
    def _reached_in(self) -> dict[tuple[int, int], frozenset[int]]:
        """A cache of the slots that an exam takes up, keyed by its starting slot and its length in minutes."""
        return {}

    @cached_property
    def reserved_rooms(self) -> frozenset[int]:
        """The rooms that are set aside for particular students.

        The table of students names these rooms. No other student sits in them.
        """
        return frozenset(each.room for each in self.listed_students.values() if each.room is not None)

    @cached_property
    def overlapping(self) -> list[set[int]]:
        """A list that gives, for each slot, the other slots that can overlap that slot in time.

        Two slots overlap if their exams can run at the same time. `at_once` says whether two particular exams do run at
        the same time.
        """
        found: list[set[int]] = [set() for _ in self.slots]
        for covers in {exam.minutes: covers for exam, covers in zip(self.exams, self.covers)}.values():
            for slot, covered in enumerate(covers):
                for other in covered - {slot}:
                    found[slot].add(other)
                    found[other].add(slot)
        return found

    @cached_property
    def has_overlaps(self) -> bool:
        return any(self.overlapping)

    def at_once(self, exam: int, slot: int, other: int, other_slot: int) -> bool:
        """Return whether two exams, each in its slot, run at the same time for a while."""
        return other_slot in self.covers[exam][slot] or slot in self.covers[other][other_slot]

    def ends_before(self, exam: int, slot: int, other_slot: int) -> bool:
        """Return whether the exam, if it takes the slot, is over when the other slot starts."""
        return self.rank[slot] < self.rank[other_slot] and other_slot not in self.covers[exam][slot]

    @cached_property
    def _in_order(self) -> list[int]:
        return sorted(range(len(self.slots)), key=self.rank.__getitem__)

    def are_successive(self, p: int, q: int) -> bool:
        """Return whether the slots `p` and `q` follow each other in time, with no other slot between them.

        A slot that overlaps either of the two does not count as lying between them.
        """
        first, last = sorted((self.rank[p], self.rank[q]))
        between = (self._in_order[place] for place in range(first + 1, last))
        return all(slot in self.overlapping[p] or slot in self.overlapping[q] for slot in between)


def rooms_in_words(office: Office, seats: Mapping[int, int]) -> str:
    """Return an exam's rooms as `Hall A`, or if it is split, as `Hall A: 300; Hall B: 12`."""
    return "; ".join(office.rooms[room].name + f": {count}" * (len(seats) > 1) for room, count in seats.items())


def plain_office(graph: Graph, names: Sequence[str]) -> Office:
    """Return a timetabling problem that has only the graph and slots with these names: no dates, rooms or rules."""
    return Office(graph, [Slot(name) for name in names], [], [Exam()] * len(graph.names))


def with_pins(office: Office, pins: Pins) -> Office:
    """Return a copy of the problem with some exams restricted to the slots that the user chose (`pins`)."""
    exams = list(office.exams)
    for name, pin in pins.items():
        exam = office.graph.number[name]
        slots = frozenset(color - 1 for color in colors_of(pin))
        allowed = exams[exam].slots
        exams[exam] = exams[exam]._replace(slots=slots if allowed is None else slots & allowed)
    return replace(office, exams=exams)
