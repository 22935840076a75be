"""The rule that limits how many exams a student has in a day."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product

from astar.work import Work
from vc.timetable.office import UNLIMITED, Timetable
from vc.timetable.rules.day_loads import DayLoads, overloaded
from vc.timetable.rules.rule import Fault, HardRule, ProofModel

_MOST_SUMS = 20_000  # constraints that a proof gets; leaving out the rest keeps it small, and still sound


class MostPerDay(HardRule):
    """The rule that no student has more than `Office.most_per_day` exams in a day."""

    needs_recount = False

    def is_in_force(self) -> bool:
        return bool(self.office.most_per_day)

    def counter(self, slots: Sequence[int]) -> DayLoads | None:
        return DayLoads(self.office, slots, self.office.most_per_day) if self.office.most_per_day else None

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        office = self.office
        for student, exams in overloaded(office, timetable.slots, office.most_per_day or UNLIMITED):
            yield exams, f"{student} has {len(exams)} exams in a day: {', '.join(map(office.name, exams))}"

    def constrain(self, model: ProofModel) -> Work[None]:
        office = self.office
        most = office.most_per_day or UNLIMITED
        busy = {frozenset(exams) for exams in office.students.values() if len(exams) > most}
        for exams, day in islice(product(busy, sorted(set(office.day))), _MOST_SUMS):
            slots = [slot for slot, own in enumerate(office.day) if own == day]
            model.network.add_constraint(sum(model.at[exam].is_in(slots) for exam in exams) <= most)
            yield
