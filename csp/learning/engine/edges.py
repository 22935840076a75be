"""`condition → source + distance <= target`. Most of a schedule consists of these."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from csp.learning.engine.literals import Literal, View
from csp.learning.engine.origins import Implicit, Origin
from csp.learning.engine.trail import Trail


class Edge(NamedTuple):
    source: View
    distance: int
    target: View
    condition: Literal
    stands_for: Origin = Implicit.ADDED

    def mirrored(self) -> Edge:
        """The same inequality between the opposite views, which carries upper bounds backward."""
        return Edge(self.target ^ 1, self.distance, self.source ^ 1, self.condition, self.stands_for)

    def propagate(self, trail: Trail) -> None:
        source, distance, target, (view, bound), origin = self
        lower = trail.lower
        reached = lower[source] + distance
        if lower[view] >= bound:
            trail.make_true(target, reached, self)
        elif reached + lower[target ^ 1] > 0:
            trail.make_true(view ^ 1, 1 - bound, (origin, ((source, lower[source]), (target ^ 1, 1 - reached))))

    def explain(self, trail: Trail, view: View, bound: int, position: int) -> Sequence[Literal]:
        return self.condition, (self.source, bound - self.distance)

    def as_step(self, trail: Trail, view: View, position: int) -> tuple[View, list[Literal]]:
        """For `cycles`."""
        return self.source, [self.condition]
