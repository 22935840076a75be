"""A student's extra time is over when their next exam starts."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations

from vc.timetable.office import NOWHERE, Timetable
from vc.timetable.rules.attendance import attendance_of
from vc.timetable.rules.rule import Fault, HardRule, Pairs


class ExtraTimeFits(HardRule):
    """The rule that no student's extra time runs into that student's next exam.

    Exams that overlap even without extra time are left to `NoClash`.
    """

    needs_recount = False

    def is_in_force(self) -> bool:
        return attendance_of(self.office).has_overruns

    @cached_property
    def _students(self) -> dict[tuple[int, int], list[str]]:
        """A dict from each pair of exams, lower number first, to the students with extra time who take both."""
        found: dict[tuple[int, int], list[str]] = {}
        for student, granted in self.office.listed_students.items():
            if granted.extra_percent or granted.extra_minutes:
                for pair in combinations(sorted(self.office.graph.takers.get(student, ())), 2):
                    found.setdefault(pair, []).append(student)
        return found

    def linked(self) -> Pairs:
        return self._students.keys()

    def late_student(self, exam: int, slot: int, other: int, other_slot: int) -> str | None:
        """Return a student who would be in the first exam's extra time when the other starts, or None."""
        office = self.office
        if office.at_once(exam, slot, other, other_slot):
            return None
        for student in self._students[min(exam, other), max(exam, other)]:
            if other_slot in office.covers_for(student, exam, slot):
                return student
        return None

    @cached_property
    def _linked_slots(self) -> list[set[int]]:
        return attendance_of(self.office).linked_slots

    def agree(self, exam: int, slot: int, other: int, other_slot: int) -> bool:
        return other_slot not in self._linked_slots[slot] or (
            self.late_student(exam, slot, other, other_slot) is None
            and self.late_student(other, other_slot, exam, slot) is None
        )

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        name, slots = self.office.name, timetable.slots
        for a, b in self._students:
            for exam, other in ((a, b), (b, a)) if NOWHERE not in (slots[a], slots[b]) else ():
                if (student := self.late_student(exam, slots[exam], other, slots[other])) is not None:
                    yield (a, b), f"The extra time of {student} in {name(exam)} runs into {name(other)}"
