"""The total work of a machine: tasks that must all lie between two times cannot take longer than that."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from csp.learning.literals import Literal, View, at_most
from csp.learning.propagators.base import OptionalPropagator
from csp.learning.trail import Trail


class Overload(OptionalPropagator):
    """Each task is the view of its start, its duration, and its work. The machine does `capacity` work at a time."""

    def __init__(self, tasks: Sequence[tuple[View, int, int]], capacity: int, condition: Literal) -> None:
        self._tasks = tasks
        self._capacity = capacity
        self.condition = condition

    def wakes_on(self) -> Iterable[View]:
        return [start ^ side for start, _, _ in self._tasks for side in (0, 1)]

    def propagate(self, trail: Trail) -> None:
        lower = trail.lower
        by_deadline = sorted(
            (duration - lower[start ^ 1], lower[start], work, start, duration) for start, duration, work in self._tasks
        )
        for begin in {release for _, release, _, _, _ in by_deadline}:
            total = 0
            for deadline, release, work, _, _ in by_deadline:
                if release >= begin:
                    total += work
                    if total > self._capacity * (deadline - begin):
                        end = begin + (total - 1) // self._capacity  # the latest at which it is still too much
                        inside = [task for task in by_deadline if task[1] >= begin and task[0] <= deadline]
                        self.fail(
                            literal
                            for _, _, _, start, duration in inside
                            for literal in ((start, begin), at_most(start, end - duration))
                        )
