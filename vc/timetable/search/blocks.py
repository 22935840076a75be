"""The hard rules in the form that the search uses, with the exams grouped into blocks.

A *block* is a group of exams that must share a slot, and so move as one. Most blocks are a single exam.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from astar.work import Work, batches
from vc.timetable.accepted import joined
from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.rules.hard import rules_of

#: A rule that ties a block to another: the other block, an exam of each block (own first), and a test of their slots.
Link = tuple[int, int, int, Callable[[int, int, int, int], bool]]


class Blocks:
    """The exams in groups ("blocks") that must share a slot, with each group's allowed slots and conflicts."""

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
        self.allowed: list[list[int]] = []  # by block, the slots that it may take
        self.neighbors: list[set[int]] = [set() for _ in self.members]  # the blocks that each may not share a slot with
        self.earlier: list[list[int]] = [[] for _ in self.members]  # by block, the blocks that must come before it
        self.links: list[list[Link]] = [[] for _ in self.members]

    def build(self) -> Work[None]:
        """Record which groups of exams constrain each other under the hard rules, yielding now and then.

        Also record the slots that each group may take.
        """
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
        """Return the placed groups of exams that would break a rule if the group `block` took `slot`.

        `slots` has the present slot of each group. Only the rules in `links` are checked.
        """
        return [
            other
            for other, a, b, agree in self.links[block]
            if slots[other] != NOWHERE and not agree(a, slot, b, slots[other])
        ]

    def timetable(self, slots: Sequence[int], seats: list[dict[int, int]]) -> Timetable:
        """Return a `Timetable`, given the slot of each group of exams and the seats of each exam."""
        return Timetable([slots[block] for block in self.of_exam], seats[:])


def _swapped(agree: Callable[[int, int, int, int], bool]) -> Callable[[int, int, int, int], bool]:
    return lambda exam, slot, other, other_slot: agree(other, other_slot, exam, slot)
