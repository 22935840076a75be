"""The implication graph of a conflict, for a viewer. The search itself needs only `analysis`."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heappop
from typing import NamedTuple

from csp.learning.analysis import Lesson, blame
from csp.learning.literals import Literal, View
from csp.learning.trail import Trail

_MOST_FACTS = 60  # more could not be read; the earliest are left out
_MOST_REMEMBERED = 20_000  # learned clauses


class Fact(NamedTuple):
    literal: Literal
    level: int
    causes: Sequence[int]  # the positions of the facts that forced it
    is_assumed: bool
    is_by_learned_clause: bool


class Implications(NamedTuple):
    """Facts go by their positions on the trail. What holds at the root needs no reason, and is left out."""

    facts: dict[int, Fact]
    conflict: Sequence[int]  # the facts that cannot all hold
    resolved: Sequence[int]  # those on the conflict's side of the cut
    blamed: Sequence[int]  # those that the learned clause denies


class Recorder:
    """It must see each conflict before the search jumps back."""

    def __init__(self, trail: Trail) -> None:
        self._trail = trail
        self._learned: set[frozenset[View]] = set()

    def record(self, conflict: Sequence[Literal], lesson: Lesson | None) -> Implications:
        trail = self._trail
        needed: dict[int, int] = {}
        latest_first: list[int] = []
        facts: dict[int, Fact] = {}
        blame(trail, conflict, needed, latest_first)
        while latest_first and len(facts) < _MOST_FACTS:
            position = -heappop(latest_first)
            view, _, _, _, reason, level = trail.changes[position]
            because = () if reason is None else trail.because(position, needed[position])
            blame(trail, because, needed, latest_first)
            is_learned = frozenset([view ^ 1, *(each for each, _ in because)]) in self._learned
            facts[position] = Fact(
                (view, needed[position]), level, self._positions(because), reason is None, is_learned
            )
        if lesson is None:
            return Implications(facts, self._positions(conflict), (), ())
        if len(self._learned) < _MOST_REMEMBERED:
            self._learned.add(frozenset(view for view, _ in lesson.nogood))
        resolved = [step.position for step in lesson.steps]
        return Implications(facts, self._positions(conflict), resolved, self._positions(lesson.nogood))

    def _positions(self, literals: Sequence[Literal]) -> list[int]:
        trail = self._trail
        return [trail.position_of(view, bound) for view, bound in literals if bound > trail.at_root[view]]
