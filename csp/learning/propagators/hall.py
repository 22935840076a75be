"""All-different on bounds: if n variables lie within a range of n values, all other variables must keep out.

Such a range is called a *Hall interval*.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from csp.learning.engine.literals import Literal, View, at_most
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import OptionalPropagator


class HallIntervals(OptionalPropagator):
    """An all-different propagator for ranges: if x and y both lie in 1..2, no other variable may.

    In general, a range of n values is reserved for n variables that must lie in the range. It raises the other
    variables' lower bounds past the range. A second instance, on the negatives of the variables, lowers the upper
    bounds.
    """

    def __init__(self, views: Sequence[View], condition: Literal) -> None:
        self._views = views
        self.condition = condition
        self.effort = 5 + len(views)

    def wakes_on(self) -> Iterable[View]:
        return [view ^ side for view in self._views for side in (0, 1)]

    def propagate(self, trail: Trail) -> None:
        lower = trail.lower
        spans = sorted((-lower[view ^ 1], lower[view], view) for view in self._views)
        narrow = [span for span in spans if span[0] - span[1] < len(spans)]
        for start in sorted({least for _, least, _ in narrow}):
            self.checkpoint()
            inside = []
            for end, least, view in narrow:
                if least >= start:
                    inside.append(view)
                    if len(inside) > end - start:
                        self._keep_out(trail, inside, start, end)

    def _keep_out(self, trail: Trail, inside: list[View], start: int, end: int) -> None:
        self.checkpoint()
        members = set(inside)
        outside = [view for view in self._views if start <= trail.lower[view] <= end and view not in members]
        if outside:
            because = [literal for view in inside for literal in ((view, start), at_most(view, end))]
            for view in outside:
                self.checkpoint()
                self.deduce(trail, (view, end + 1), [(view, start), *because])
