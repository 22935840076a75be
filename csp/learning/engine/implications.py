"""The implication graph of a conflict, which shows a user which facts forced which others.

It is only for display. The search itself needs only `analysis`.
"""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heappop
from typing import NamedTuple

from csp.learning.engine.analysis import Lesson, blame
from csp.learning.engine.literals import Literal
from csp.learning.engine.origins import Source, sources_of
from csp.learning.engine.propagation import Engine
from csp.learning.engine.trail import Conflict, Trail

_MOST_FACTS = 60  # a larger graph would be unreadable, so the earliest facts are left out


class Fact(NamedTuple):
    """A statement such as x >= 3 that was true at a conflict, with the facts and constraints that forced it.

    An assumption has no `sources`. A fact has several if it comes from a subexpression that several constraints share.
    """

    literal: Literal
    level: int
    causes: Sequence[int]  # the positions of the facts that forced it
    sources: Sequence[Source]


class Implications(NamedTuple):
    """The implication graph of a conflict: the facts that led to the conflict, and their causes.

    Each fact is known by its position on the trail. A fact that holds without any assumption needs no reason, and is
    left out.
    """

    facts: dict[int, Fact]
    conflict: Sequence[int]  # the facts that cannot all hold
    broken: Sequence[Source]  # the constraints that they break; none if the latest fact has left its variable no value
    resolved: Sequence[int]  # the facts that the analysis replaced by their reasons
    blamed: Sequence[int]  # the facts that the learned clause forbids together
    clause_number: int  # the number of the clause that is learned from this conflict


def record_implications(engine: Engine, conflict: Conflict, lesson: Lesson | None, clause_number: int) -> Implications:
    """Return the graph of the facts that led to the conflict. Call this before the search jumps back."""
    trail = engine.trail
    needed: dict[int, int] = {}
    latest_first: list[int] = []
    facts: dict[int, Fact] = {}
    blame(trail, conflict.literals, needed, latest_first)
    while latest_first and len(facts) < _MOST_FACTS:
        position = -heappop(latest_first)
        view, _, _, _, reason, level = trail.changes[position]
        because = () if reason is None else trail.because(position, needed[position])
        sources = () if reason is None else sources_of(engine.origin_of(position))
        blame(trail, because, needed, latest_first)
        facts[position] = Fact((view, needed[position]), level, _positions(trail, because), sources)
    return Implications(
        facts,
        _positions(trail, conflict.literals),
        sources_of(*conflict.broken),
        [step.position for step in lesson.steps] if lesson else (),
        _positions(trail, lesson.nogood) if lesson else (),
        clause_number,
    )


def _positions(trail: Trail, literals: Sequence[Literal]) -> list[int]:
    return [trail.position_of(view, bound) for view, bound in literals if bound > trail.at_root[view]]
