"""Edges: inequalities `source + distance <= target`, which make up most of a scheduling problem."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from csp.learning.engine.literals import Literal, View
from csp.learning.engine.origins import Implicit, Origin
from csp.learning.engine.trail import Trail


class Edge(NamedTuple):
    """The inequality `source + distance <= target`, which must hold whenever `condition` is true."""

    source: View
    distance: int
    target: View
    condition: Literal
    stands_for: Origin = Implicit.ADDED

    def mirrored(self) -> Edge:
        """Return the same inequality written as `-target + distance <= -source`, which narrows upper bounds."""
        return Edge(self.target ^ 1, self.distance, self.source ^ 1, self.condition, self.stands_for)

    def propagate(self, trail: Trail) -> None:
        """Apply the inequality `source + distance <= target` to the current bounds.

        If the condition is true, the target's lower bound is raised. Otherwise the condition is made false if the
        inequality cannot hold.
        """
        source, distance, target, (view, bound), origin = self
        lower = trail.lower
        reached = lower[source] + distance
        if lower[view] >= bound:
            trail.make_true(target, reached, self)
        elif reached + lower[target ^ 1] > 0:
            trail.make_true(view ^ 1, 1 - bound, (origin, ((source, lower[source]), (target ^ 1, 1 - reached))))

    def explain(self, trail: Trail, view: View, bound: int, position: int) -> Sequence[Literal]:
        """Return why the target is at least `bound`: the edge's condition, and a lower bound on the source."""
        return self.condition, (self.source, bound - self.distance)

    def as_step(self, trail: Trail, view: View, position: int) -> tuple[View, list[Literal]]:
        """Return this inequality's source variable and condition, for tracing a cycle of inequalities.

        They are one link of the chain that `check_for_cycle` follows.
        """
        return self.source, [self.condition]
