"""The hard rules as the search uses them. Exams that must sit together are one *block*, and move as one."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

from astar.work import Work
from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.rules.hard import RULES


class Blocks:
    def __init__(self, office: Office) -> None:
        self.office = office
        self.rules = [kind(office) for kind in RULES]
        self.members = _joined(len(office.exams), [pair for rule in self.rules for pair in rule.together()])
        self.of_exam = [0] * len(office.exams)
        for block, members in enumerate(self.members):
            members.sort(key=lambda exam: -office.sizes[exam])
            for exam in members:
                self.of_exam[exam] = block
        self.sizes = [sum(office.sizes[exam] for exam in members) for members in self.members]
        self.allowed: list[list[int]] = []  # the slots of each
        self.neighbors: list[set[int]] = [set() for _ in self.members]  # those that it may not share a slot with
        self.earlier: list[list[int]] = [[] for _ in self.members]  # those that must be before it
        self.later: list[list[int]] = [[] for _ in self.members]

    def build(self) -> Work[None]:
        of_exam = self.of_exam
        for rule in self.rules:
            for a, b in chain(rule.apart(), rule.ordered()):
                self.neighbors[of_exam[a]].add(of_exam[b])
                self.neighbors[of_exam[b]].add(of_exam[a])
            for a, b in rule.ordered():
                self.later[of_exam[a]].append(of_exam[b])
                self.earlier[of_exam[b]].append(of_exam[a])
            yield
        for members in self.members:
            slots = range(len(self.office.slots))
            self.allowed.append(
                [slot for slot in slots if all(rule.allows(exam, slot) for exam in members for rule in self.rules)]
            )
            yield

    def out_of_order(self, block: int, slot: int, slots: Sequence[int]) -> list[int]:
        """The blocks that are on the wrong side of this slot."""
        rank = self.office.rank
        too_late = [each for each in self.earlier[block] if slots[each] != NOWHERE and rank[slots[each]] >= rank[slot]]
        return too_late + [
            each for each in self.later[block] if slots[each] != NOWHERE and rank[slots[each]] <= rank[slot]
        ]

    def timetable(self, slots: Sequence[int], seats: list[dict[int, int]]) -> Timetable:
        """`slots` is by block."""
        return Timetable([slots[block] for block in self.of_exam], seats[:])


def _joined(count: int, pairs: list[tuple[int, int]]) -> list[list[int]]:
    groups = [[exam] for exam in range(count)]
    for a, b in pairs:
        if groups[a] is not groups[b]:
            merged = groups[a] + groups[b]
            for exam in merged:
                groups[exam] = merged
    return list({id(group): group for group in groups}.values())
