"""The rule `alone`: an exam shares no room with another exam, except rooms reserved for certain students."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import product
from typing import ClassVar

from astar.work import Work
from vc.timetable.columns import Column, yes_or_no
from vc.timetable.office import Timetable
from vc.timetable.rules.rooms import occupancy
from vc.timetable.rules.rule import Fault, HardRule, Pairs, ProofModel


class Alone(HardRule):
    """The rule that an exam marked `alone` has its rooms to itself, apart from students' reserved rooms."""

    columns: ClassVar = {
        "exams": [
            Column(
                "alone",
                r"(sits? |must be )?alone( in (a |the |its )?room)?|(room )?exclusive( room| use)?|own( room)?",
                "Whether the exam has its rooms to itself: yes or no.",
                yes_or_no,
            )
        ]
    }
    needs_recount = False

    @cached_property
    def _exams(self) -> set[int]:
        return {number for number, exam in enumerate(self.office.exams) if exam.more.get("alone")}

    def is_in_force(self) -> bool:
        return bool(self._exams)

    def in_different_rooms(self) -> Pairs:
        return ((exam, other) for exam in self._exams for other in range(len(self.office.exams)) if other != exam)

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        office = self.office
        for (_, room), sitting in occupancy(office, timetable).items():
            for exam in sitting:
                if exam in self._exams and len(sitting) > 1 and room not in office.reserved_rooms:
                    yield list(sitting), f"{office.name(exam)} must be alone in {office.rooms[room].name}"

    def constrain(self, model: ProofModel) -> Work[None]:
        office = self.office
        if model.seats is None:
            return
        common = [room for room in range(len(office.rooms)) if room not in office.reserved_rooms]
        for slot, room in product(range(len(office.slots)), common):
            taken = model.taken(slot, room)
            for exam in self._exams:
                model.network.add_constraint((taken[exam] > 0).implies(sum(taken) == taken[exam]))
            yield
