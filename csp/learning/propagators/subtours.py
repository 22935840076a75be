"""The propagator for a round trip, in which no path may close into a loop before it has passed every place."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from csp.learning.engine.literals import Literal, View, negation
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import Propagator


class NoSubtour(Propagator):
    """A propagator that keeps a round trip from closing before every place has been visited.

    `arcs[i][j]` is the literal that says that place j comes right after place i. Another constraint must keep the
    successors all different.
    """

    def __init__(
        self, successors: Sequence[View], first: int, arcs: Sequence[Sequence[Literal]], when: Literal
    ) -> None:
        self._successors = successors
        self._first = first
        self._arcs = arcs
        self.condition = when
        self.effort = 3 + len(successors) // 2

    def wakes_on(self) -> Iterable[View]:
        return [view ^ side for view in self._successors for side in (0, 1)]

    def propagate(self, trail: Trail) -> None:
        lower, arcs = trail.lower, self._arcs
        after = {
            place: lower[view] - self._first
            for place, view in enumerate(self._successors)
            if lower[view] + lower[view ^ 1] == 0
        }
        entered = set(after.values())
        for start in sorted(after, key=entered.__contains__):  # the beginnings of paths first; what is left is cycles
            path = []
            end = start
            while end in after:
                path.append((end, after[end]))
                end = after.pop(end)
            if path and end == start:
                path, end = path[:-1], path[-1][0]
            if path and len(path) < len(arcs) - 1 and not trail.is_false(arcs[end][start]):
                self.deduce(trail, negation(arcs[end][start]), [arcs[place][following] for place, following in path])
