"""Shows that no timetable exists, by quick checks that name the cause or by a complete constraint search."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any

from astar.work import Work
from csp.model.constraints.not_equal import NotEqual
from csp.model.network import Network
from csp.model.objects.arrays import Array
from csp.model.objects.formulas import Variable
from csp.model.values import Name
from vc.graph import counted
from vc.timetable.accepted import accepted_clashes, clashes_by_group, exams_in_words, together_groups
from vc.timetable.office import UNLIMITED, Office, Timetable
from vc.timetable.rules.attendance import attendance_of
from vc.timetable.rules.hard.seats import EnoughSeats
from vc.timetable.rules.rule import PairRule, ProofModel
from vc.timetable.search.blocks import Blocks
from vc.timetable.search.seating import seated
from vc.timetable.search.student_obstacles import lack_of_common_seats, lack_of_reserved_seats, lack_of_time

_MOST_NAMED = 10  # students in one sentence
_HOW_TO_ACCEPT = "To keep them together anyway, and list the students to look after, use --accept-clashes."
_MOST_CLAUSES = 600_000  # conflicts times slots, above which no proof is tried
_MOST_EXACT = 3000  # exams times slots times rooms, up to which the proof has variables for each room's seats


def plain_impossibility(blocks: Blocks) -> str | None:
    """Return a message that says why no timetable can exist, or None if the quick checks find no reason."""
    of_students = (lack_of_reserved_seats, lack_of_common_seats, lack_of_time)
    of_exams = (
        _too_long_or_large,
        _sharing_students,
        _together_yet_apart,
        _circle,
        _without_a_slot,
        _too_few_seats_or_sittings,
    )
    for check in (*of_students, *of_exams):
        if cause := next(check(blocks), None):
            return cause
    return None


def _names(office: Office, exams: Iterable[int]) -> str:
    return " and ".join(map(office.name, exams))


def _too_long_or_large(blocks: Blocks) -> Iterator[str]:
    office = blocks.office
    longest = max(slot.minutes for slot in office.slots)
    for number, exam in enumerate(office.exams):
        if exam.minutes > longest:
            yield f"The exam {office.name(number)} takes {exam.minutes} minutes, and the longest slot has {longest}."
        if not any(EnoughSeats(office).allows(number, slot) for slot in range(len(office.slots))):
            size = office.sizes[number]
            yield f"The exam {office.name(number)} has {size:,} students, more than its rooms ever seat."


def _first_few(names: Sequence[str]) -> str:
    """Return a list of students in words, cut short with a count of the rest if it is long."""
    rest = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {rest:,} more" if rest > 0 else "")


def _sharing_students(blocks: Blocks) -> Iterator[str]:
    """Yield an error message if exams that must share a slot have students in common.

    The single message names every such group of exams.
    """
    office = blocks.office
    groups = [] if office.accepts_clashes else together_groups(office)
    lines = []
    for group, clashes in zip(groups, clashes_by_group(office, groups)):
        if not clashes:
            continue
        students = [student for student, _ in clashes]
        shared = f"share {counted(len(students), 'student')}: {_first_few(students)}"
        if not office.graph.takers:
            shared = "conflict"
        lines.append(f"The exams {exams_in_words(office, group)} must sit together, but {shared}.")
    if lines:
        yield "\n".join([*lines, _HOW_TO_ACCEPT])


def _together_yet_apart(blocks: Blocks) -> Iterator[str]:
    office, of_exam = blocks.office, blocks.of_exam
    for rule in blocks.rules:
        if isinstance(rule, PairRule):
            for a, b in rule.apart():
                if of_exam[a] == of_exam[b]:
                    names = _names(office, (a, b))
                    yield f"The exams {names} must sit together, but also have the rule '{rule.kind}'."


def _circle(blocks: Blocks) -> Iterator[str]:
    try:
        TopologicalSorter(dict(enumerate(blocks.earlier))).prepare()
    except CycleError as error:
        chained = " before ".join(_names(blocks.office, blocks.members[block]) for block in error.args[1])
        yield f"The rules run in a circle: {chained}."


def _without_a_slot(blocks: Blocks) -> Iterator[str]:
    for members, slots, size in zip(blocks.members, blocks.allowed, blocks.sizes):
        if not slots or size > (blocks.office.capacity or UNLIMITED):
            yield f"No slot is allowed for {_names(blocks.office, members)}, long enough, and has the seats."


def _too_few_seats_or_sittings(blocks: Blocks) -> Iterator[str]:
    office = blocks.office
    seats = sum(_seats_in(office, slot) for slot in range(len(office.slots)))
    if sum(office.sizes) > seats:
        yield f"{sum(office.sizes):,} seats are needed in all, and the slots have {seats:,}."
    yield from overloaded_students(office)


def overloaded_students(office: Office) -> Iterator[str]:
    """Yield a sentence for each student who has more exams than the slots and the daily limit allow."""
    sittings = sum(min(count, office.most_per_day or count) for count in Counter(office.day).values())
    spared: Counter[str] = Counter()  # exams that need no sitting of their own
    for student, exams in accepted_clashes(office):
        spared[student] += len(exams) - 1
        if len(exams) > (office.most_per_day or UNLIMITED):
            limit = counted(office.most_per_day or 0, "exam")
            names = exams_in_words(office, exams)
            yield f"The student {student} takes {names}, which sit together, but may have only {limit} in a day."
    for student, exams in office.graph.takers.items():
        if len(exams) - spared[student] > sittings:
            yield f"The student {student} has {len(exams)} exams, and can sit only {sittings + spared[student]}."


def _seats_in(office: Office, slot: int) -> int:
    seats = sum(room.seats for room in office.rooms if slot not in room.closed) if office.rooms else UNLIMITED
    return min(seats, office.capacity or UNLIMITED)


class Proof:
    """A constraint network for proving that no timetable exists.

    The network has a solution if there is a timetable. For a small problem the reverse holds too.
    """

    def __init__(self, blocks: Blocks) -> None:
        self._blocks = blocks
        self._office = office = blocks.office
        self.is_in_reach = len(office.graph.edges) * len(office.slots) <= _MOST_CLAUSES
        self.network = Network()
        self._seats: Array | None = None
        self._firsts: Array | None = None

    def build(self) -> Work[None]:
        """Add the variables and the constraints of all the rules to the network, yielding now and then."""
        blocks, office, network = self._blocks, self._office, self.network
        at = [network.variable(block, slots) for block, slots in enumerate(blocks.allowed)]
        for block, neighbors in enumerate(blocks.neighbors):
            for other in filter(block.__lt__, neighbors):
                network.add_constraint(NotEqual(block, other))
            yield
            yield from self._add_links(block, at)
        if 0 < len(office.exams) * len(office.slots) * len(office.rooms) <= _MOST_EXACT:
            shape, counts = (len(office.exams), len(office.rooms)), range(max(office.sizes) + 1)
            self._seats = network.array("seats", shape, counts)
            if attendance_of(office).has_overruns:
                self._firsts = network.array("firsts", shape, counts)
        model = ProofModel(office, network, [at[block] for block in blocks.of_exam], self._seats, self._firsts)
        for rule in blocks.rules:
            yield from rule.constrain(model)

    def _add_links(self, block: int, at: list[Variable]) -> Work[None]:
        blocks = self._blocks
        for other, a, b, agree in blocks.links[block]:
            for slot in blocks.allowed[block] if block < other else ():
                barred = [each for each in blocks.allowed[other] if not agree(a, slot, b, each)]
                is_known = barred == [slot] and other in blocks.neighbors[block]
                if barred and not is_known:
                    self.network.add_constraint((at[block] == slot).implies(~at[other].is_in(barred)))
                    yield

    def timetable(self, solution: Mapping[Name, Any]) -> Timetable:
        """Return the timetable that a solution of the constraint network describes, with rooms for its exams.

        The timetable may still break a rule that the network leaves out.
        """
        slots = [solution[block] for block in self._blocks.of_exam]
        wished = [
            {room: solution[each.name] for room, each in enumerate(own) if solution[each.name]}
            for own in (() if self._seats is None else self._seats)
        ]
        for exam, seats in enumerate(wished):
            if self._firsts is not None:
                firsts = [solution[each.name] for each in self._firsts[exam]]
                seats = {room: seats[room] for room in sorted(seats, key=firsts.__getitem__)}
            wished[exam] = seats | attendance_of(self._office).reserved_seats[exam]
        return seated(self._office, slots, Timetable(slots, wished) if wished else None)
