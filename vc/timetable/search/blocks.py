"""The hard rules as the search uses them. Exams that must sit together are one *block*, and move as one."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from astar.work import Work, batches
from vc.timetable.accepted import joined
from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.rules.hard import rules_of

#: Another block, an exam of this block, an exam of the other, and the test that their slots must pass.
Link = tuple[int, int, int, Callable[[int, int, int, int], bool]]


class Blocks:
    def __init__(self, office: Office) -> None:
        self.office = office
        self.rules = rules_of(office)
        self.members = joined(len(office.exams), [pair for rule in self.rules for pair in rule.together()])
        self.of_exam = [0] * len(office.exams)
        for block, members in enumerate(self.members):
            members.sort(key=lambda exam: -office.sizes[exam])
            for exam in members:
                self.of_exam[exam] = block
        self.sizes = [sum(office.sizes[exam] for exam in members) for members in self.members]
        self.allowed: list[list[int]] = []  # the slots of each
        self.neighbors: list[set[int]] = [set() for _ in self.members]  # those that it may not share a slot with
        self.earlier: list[list[int]] = [[] for _ in self.members]  # those that must be before it
        self.links: list[list[Link]] = [[] for _ in self.members]

    def build(self) -> Work[None]:
        of_exam = self.of_exam
        for rule in self.rules:
            for pairs in batches(rule.apart(), 20_000):
                for a, b in pairs:
                    self.neighbors[of_exam[a]].add(of_exam[b])
                    self.neighbors[of_exam[b]].add(of_exam[a])
                yield
            for a, b in rule.ordered():
                self.earlier[of_exam[b]].append(of_exam[a])
            swapped = _swapped(rule.agree)
            for a, b in rule.linked():
                self.links[of_exam[a]].append((of_exam[b], a, b, rule.agree))
                self.links[of_exam[b]].append((of_exam[a], b, a, swapped))
            yield
        for block in range(len(self.members)):
            self.allowed.append([slot for slot in range(len(self.office.slots)) if self._allows(block, slot)])
            yield

    def _allows(self, block: int, slot: int) -> bool:
        if not all(rule.allows(exam, slot) for exam in self.members[block] for rule in self.rules):
            return False
        links = self.links[block] if len(self.members[block]) > 1 else ()
        return all(agree(a, slot, b, slot) for other, a, b, agree in links if other == block)

    def disagreeing(self, block: int, slot: int, slots: Sequence[int]) -> list[int]:
        """Return the linked blocks that cannot stay in their `slots` if this block takes the slot."""
        return [
            other
            for other, a, b, agree in self.links[block]
            if slots[other] != NOWHERE and not agree(a, slot, b, slots[other])
        ]

    def timetable(self, slots: Sequence[int], seats: list[dict[int, int]]) -> Timetable:
        """`slots` is by block."""
        return Timetable([slots[block] for block in self.of_exam], seats[:])


def _swapped(agree: Callable[[int, int, int, int], bool]) -> Callable[[int, int, int, int], bool]:
    return lambda exam, slot, other, other_slot: agree(other, other_slot, exam, slot)
