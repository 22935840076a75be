"""The rule that limits how many students write exams at one time, over all rooms."""

from __future__ import annotations

from collections.abc import Iterator

from astar.work import Work
from vc.timetable.office import NOWHERE, UNLIMITED, Office, Timetable
from vc.timetable.rules.attendance import attendance_of
from vc.timetable.rules.rule import Fault, HardRule, ProofModel


class SlotCapacity(HardRule):
    """The rule that no more than `Office.capacity` students write exams at one time.

    The search itself keeps each slot within the capacity, so the faults need recounting only if slots overlap or extra
    time runs into a later slot.
    """

    def __init__(self, office: Office) -> None:
        super().__init__(office)
        self._attendance = attendance_of(office)
        self.needs_recount = office.has_overlaps or self._attendance.has_overruns
        self._capacity = office.capacity or UNLIMITED

    def is_in_force(self) -> bool:
        return bool(self.office.capacity)

    def allows(self, exam: int, slot: int) -> bool:
        return self.office.sizes[exam] <= self._capacity

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        office = self.office
        running: list[dict[int, int]] = [{} for _ in office.slots]  # the students of each exam
        for exam, slot in enumerate(timetable.slots):
            if slot == NOWHERE:
                continue
            for covered in office.covers[exam][slot]:
                running[covered][exam] = office.sizes[exam]
            for later, overrun in self._attendance.overruns(exam, slot).items():
                running[later][exam] = len(overrun.positions) + sum(overrun.reserved.values())
        for exams, each in zip(running, office.slots):
            if sum(exams.values()) > self._capacity:
                yield list(exams), f"{each.name} is over the capacity of {self._capacity:,}"

    def constrain(self, model: ProofModel) -> Work[None]:
        for slot in range(len(self.office.slots)):
            model.network.add_constraint(model.load(slot) <= self._capacity)
            yield
