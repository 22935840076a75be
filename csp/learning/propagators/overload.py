"""The overload check: the tasks that must run between two times cannot need more work than fits between them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from csp.learning.engine.literals import TRUE, Literal, View, at_most
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import OptionalPropagator

#: The most pairs of an earliest start and a task that one call looks at. With more, only some starts are tried.
_MOST_STEPS = 40_000


class Workload(NamedTuple):
    """A task on a machine: its start, its least duration and the least work that it needs.

    The task counts only if the literal `runs` is true.
    """

    start: View
    duration: int
    work: int
    runs: Literal = TRUE


class Overload(OptionalPropagator):
    """A propagator that fails when the tasks between two times need more work than the machine can do by then.

    The machine does `capacity` units of work in each time step.
    """

    def __init__(self, tasks: Sequence[Workload], capacity: int, condition: Literal) -> None:
        self._tasks = tasks
        self._capacity = capacity
        self.condition = condition

    def wakes_on(self) -> Iterable[View]:
        return [view for task in self._tasks for view in (task.start, task.start ^ 1, task.runs[0])]

    def propagate(self, trail: Trail) -> None:
        lower = trail.lower
        by_deadline = sorted(
            (duration - lower[start ^ 1], lower[start], work, start, duration, runs)
            for start, duration, work, runs in self._tasks
            if lower[runs[0]] >= runs[1]
        )
        releases: Collection[int] = {task[1] for task in by_deadline}
        if stride := len(releases) * len(by_deadline) // _MOST_STEPS:
            releases = sorted(releases)[:: stride + 1]
        for begin in releases:
            total = 0
            for deadline, release, work, _, _, _ in by_deadline:
                if release >= begin:
                    total += work
                    if total > self._capacity * (deadline - begin):
                        end = begin + (total - 1) // self._capacity  # the latest end that is still overloaded
                        inside = [task for task in by_deadline if task[1] >= begin and task[0] <= deadline]
                        self.fail(
                            literal
                            for _, _, _, start, duration, runs in inside
                            for literal in ((start, begin), at_most(start, end - duration), runs)
                        )
