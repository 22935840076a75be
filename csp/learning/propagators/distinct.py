"""A cheap propagator for all-different on large domains, which looks only at the bounds of the variables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from csp.learning.engine.literals import Literal, View, at_most
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import Propagator


class StepOverTaken(Propagator):
    """An all-different propagator that moves bounds past taken values: if y = 3, x >= 3 becomes x >= 4."""

    def __init__(self, views: Sequence[View], condition: Literal) -> None:
        self._views = views
        self._sides = [view ^ side for view in views for side in (0, 1)]
        self.condition = condition
        self.effort = 3 + len(views) // 3

    def wakes_on(self) -> Iterable[View]:
        return self._sides

    def propagate(self, trail: Trail) -> None:
        lower = trail.lower
        owners = {lower[view]: view for view in self._views if lower[view] + lower[view ^ 1] == 0}
        for view in self._views:
            while (owner := owners.get(lower[view], view)) != view:
                self._step(trail, view, owner)
            while (owner := owners.get(-lower[view ^ 1], view)) != view:
                self._step(trail, view ^ 1, owner ^ 1)

    def _step(self, trail: Trail, view: View, owner: View) -> None:
        self.checkpoint()
        value = trail.lower[view]
        self.deduce(trail, (view, value + 1), [(view, value), (owner, value), at_most(owner, value)])
