"""No student has two exams at the same time."""

from __future__ import annotations

from collections.abc import Iterator

from vc.graph import counted
from vc.timetable.office import NOWHERE, Timetable
from vc.timetable.rules.rule import Fault, HardRule, Pairs


class NoClash(HardRule):
    needs_recount = False

    def apart(self) -> Pairs:
        return self.office.graph.edges

    def apart_from(self, exam: int) -> list[int]:
        return self.office.graph.neighbors[exam]

    def linked(self) -> Pairs:
        return self.apart() if self.office.has_overlaps else ()

    def agree(self, exam: int, slot: int, other: int, other_slot: int) -> bool:
        return not self.office.at_once(exam, slot, other, other_slot)

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        office = self.office
        placed = [slot for slot in timetable.slots if slot != NOWHERE]
        if len(set(placed)) == len(placed) and not office.has_overlaps:  # which spares a look at every conflict
            return
        for a, b in self.apart():
            p, q = timetable.slots[a], timetable.slots[b]
            if NOWHERE not in (p, q) and office.at_once(a, p, b, q):
                shared = counted(office.graph.weight(a, b), "student")
                yield (a, b), f"{office.name(a)} and {office.name(b)} are at the same time, and share {shared}"
