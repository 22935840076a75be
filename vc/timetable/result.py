"""The result of a search for an exam timetable, and its description in terms of exams, slots and rooms."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, cast

from astar.run import Status
from vc.graph import counted
from vc.result import Result
from vc.timetable.accepted import accepted_clashes, exams_in_words
from vc.timetable.moved import changes_in_words, former_rooms, former_slots, placed_anew
from vc.timetable.office import NOWHERE, Office, Timetable, rooms_in_words
from vc.timetable.rules.costs import ThreeInADay, TwoInADay, TwoInARow, total_cost
from vc.timetable.rules.hard import faults_of, rules_of

_MOST_LISTED = 10  # exams or faults in one sentence


def figures(office: Office, timetable: Timetable) -> dict[str, int]:
    """Return the counts by which a timetable is judged: students' crowded days, and exams split over rooms."""
    counts = {kind.name: kind(office).count(timetable) for kind in (TwoInARow, TwoInADay, ThreeInADay)}
    return {**counts, "split_exams": sum(len(seats.keys() - office.reserved_rooms) > 1 for seats in timetable.seats)}


def in_words(name: str) -> str:
    """Return a figure's name as a label for people: `two_in_a_row` becomes `Two in a row`."""
    return name.replace("_", " ").capitalize()


def obstacles(office: Office, timetable: Timetable, exam: int) -> str:
    """Return a phrase that says why an exam has no slot, naming the allowed slot with the fewest clashes."""
    rules = rules_of(office)
    others = sorted({other for rule in rules for other in rule.apart_from(exam)})
    placed = [(other, timetable.slots[other]) for other in others if timetable.slots[other] != NOWHERE]
    options = [
        ([other for other, own in placed if office.at_once(exam, slot, other, own)], slot)
        for slot in range(len(office.slots))
        if all(rule.allows(exam, slot) for rule in rules)
    ]
    if not options:
        return "no slot suits it"
    clashing, slot = min(options, key=lambda option: len(option[0]))
    cause = (
        f"it clashes with {', '.join(map(office.name, clashing))}"
        if clashing
        else "the seats or a rule stand in the way"
    )
    return f"in {office.dated_names[slot]}, {cause}"


@dataclass(frozen=True, repr=False)
class TimetableResult(Result):
    """The outcome of a search for an exam timetable, with its slots, rooms, cost and changes.

    If no solution was found, `timetable` is the nearest that the search came to a solution.
    """

    office: Office = field(default=cast(Office, None), repr=False, compare=False)
    timetable: Timetable = field(default=cast(Timetable, None), repr=False)

    @cached_property
    def cost(self) -> int | None:
        """The timetable's total weighted cost, or None if no timetable was found.

        The cost is recounted from the timetable, and not taken on trust from the search.
        """
        return total_cost(self.office, self.timetable) if self else None

    @property
    def rooms(self) -> dict[Hashable, dict[str, int]]:
        """A dict from each exam's name to the number of seats that the exam has in each room, by room name."""
        office = self.office
        named = ({office.rooms[room].name: count for room, count in seats.items()} for seats in self.timetable.seats)
        return dict(zip(office.graph.names, named))

    @cached_property
    def figures(self) -> dict[str, int]:
        """The counts of two exams in a row, two in a day, three in a day, and exams split over rooms, by name."""
        return figures(self.office, self.timetable)

    @property
    def moved(self) -> list[tuple[Hashable, int, int]]:
        """The exams that have left their published slot, as (name, old slot, new slot) with slots counted from 1."""
        names, slots = self.office.graph.names, self.timetable.slots
        former = former_slots(self.office, self.timetable)
        return [(names[exam], old + 1, slots[exam] + 1) for exam, old in former.items()]

    @property
    def changed_rooms(self) -> list[tuple[Hashable, list[str], list[str]]]:
        """The exams whose rooms differ from the published timetable, as (name, old room names, new room names)."""
        names, rooms, seats = self.office.graph.names, self.office.rooms, self.timetable.seats
        return [
            (names[exam], old, [rooms[room].name for room in seats[exam]])
            for exam, old in former_rooms(self.office, self.timetable).items()
        ]

    @cached_property
    def accepted_clashes(self) -> list[tuple[str, list[Hashable]]]:
        """The students who take several exams that must share a slot, as (student's ID, names of those exams).

        The list is empty unless a timetable was found with `accept_clashes`.
        """
        names = self.office.graph.names
        clashes = accepted_clashes(self.office) if self else []
        return [(student, [names[exam] for exam in exams]) for student, exams in clashes]

    @property
    def unplaced(self) -> list[Hashable]:
        """The names of the exams that have no slot."""
        return [name for name, slot in zip(self.office.graph.names, self.timetable.slots) if slot == NOWHERE]

    def verdict(self) -> str:
        if self:
            accepted = counted(len(self.accepted_clashes), "accepted clash", "accepted clashes")
            but = f", with {accepted}" if self.accepted_clashes else ""
            return f"Placed {counted(len(self.colors), 'exam')} in {counted(self.k, 'slot')}{but}."
        return "No timetable exists." if self.status is Status.UNSOLVABLE else "Stopped without a timetable."

    def reason(self) -> str | None:
        if self or self.cause:
            return self.cause
        office, timetable = self.office, self.timetable
        unplaced = [exam for exam, slot in enumerate(timetable.slots) if slot == NOWHERE]
        lines = [
            f"Not placed: {office.name(exam)}; {obstacles(office, timetable, exam)}."
            for exam in unplaced[:_MOST_LISTED]
        ]
        lines += [f"… and {len(unplaced) - _MOST_LISTED:,} more."] * (len(unplaced) > _MOST_LISTED)
        lines += [f"Still wrong: {fault}." for _, fault in faults_of(office, timetable)[:_MOST_LISTED]]
        return "\n".join(lines) or None

    def worth(self) -> str | None:
        if not self:
            return None
        lines = [f"{in_words(name)}: {count:,}" for name, count in self.figures.items() if self.office.has_dates]
        lines += [f"Moved: {len(self.moved):,}"] * (self.office.kept is not None)
        if anew := placed_anew(self.office, self.timetable):
            lines.append(f"New, or moved from a slot that is gone: {len(anew):,}")
        if self.office.kept and self.office.rooms:
            lines.append(f"Rooms changed: {len(self.changed_rooms):,}")
        return "\n".join([*lines, f"Cost: {self.cost}, {'the least possible' if self.optimal else 'the best found'}."])

    def listing(self) -> list[str]:
        """Return the timetable as lines of text: one for each slot, each accepted clash, and each changed exam."""
        office, timetable = self.office, self.timetable
        width = max(map(len, office.dated_names))
        lines = []
        for slot in sorted(range(self.k), key=office.rank.__getitem__) if self.colors else ():
            exams = [exam for exam, own in enumerate(timetable.slots) if own == slot]
            rooms = [f" ({rooms_in_words(office, timetable.seats[exam])})" * bool(office.rooms) for exam in exams]
            seated = ", ".join(office.name(exam) + where for exam, where in zip(exams, rooms))
            lines.append(f"{office.dated_names[slot]:<{width}}  {seated}".rstrip())
        for student, exams in accepted_clashes(office) if self else ():
            name = office.student(student).name
            who = f"{name} ({student})" if name else student
            when = office.slots[timetable.slots[exams[0]]].name
            lines.append(f"Accepted clash: {who} has {exams_in_words(office, exams)} in {when}.")
        return lines + changes_in_words(office, timetable)

    def as_json(self) -> dict[str, Any]:
        answer = {**super().as_json(), "rooms": self.rooms, "report": self.figures}
        if self.office.kept:
            answer["moved"] = self.moved
            answer["changed_rooms"] = self.changed_rooms
        if self.office.accepts_clashes:
            answer["accepted_clashes"] = self.accepted_clashes
        if self.status is Status.LIMIT:
            answer.update(unplaced=self.unplaced, reason=self.reason())
        return answer
