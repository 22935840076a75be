"""No student has two exams at the same time, except for exams that sit together in an office that accepts that."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from vc.graph import counted
from vc.timetable.accepted import accepted_pairs
from vc.timetable.office import NOWHERE, Timetable
from vc.timetable.rules.rule import Fault, HardRule, Pairs


class NoClash(HardRule):
    """The rule that no student has two exams at the same time, unless the user has accepted that clash."""

    needs_recount = False

    @cached_property
    def _accepted(self) -> set[tuple[int, int]]:
        return accepted_pairs(self.office)

    def apart(self) -> Pairs:
        edges = self.office.graph.edges
        return [edge for edge in edges if edge not in self._accepted] if self._accepted else edges

    def apart_from(self, exam: int) -> list[int]:
        return [other for other in self.office.graph.neighbors[exam] if (exam, other) not in self._accepted]

    def linked(self) -> Pairs:
        return self.apart() if self.office.has_overlaps else ()

    def agree(self, exam: int, slot: int, other: int, other_slot: int) -> bool:
        return not self.office.at_once(exam, slot, other, other_slot)

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        office = self.office
        placed = [slot for slot in timetable.slots if slot != NOWHERE]
        if len(set(placed)) == len(placed) and not office.has_overlaps:  # no two exams run at once
            return
        for a, b in self.apart():
            p, q = timetable.slots[a], timetable.slots[b]
            if NOWHERE not in (p, q) and office.at_once(a, p, b, q):
                shared = counted(office.graph.weight(a, b), "student")
                yield (a, b), f"{office.name(a)} and {office.name(b)} are at the same time, and share {shared}"
