"""The propagator for tasks that share a resource, based on the times at which each task is sure to be running.

A task surely runs from its latest start to its earliest end. That stretch is its *compulsory part*.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate
from operator import itemgetter
from typing import NamedTuple

from csp.learning.engine.literals import Literal, View, at_most
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import Propagator


class ResourceTask(NamedTuple):
    """The engine's variables for one task on a shared resource: its start, its duration and how much it uses."""

    start: View
    duration: View
    demand: View


class CompulsoryParts(Propagator):
    """A scheduling propagator that keeps each task out of the times when a shared resource is too full.

    It finds those times by adding up the demands of the other tasks where they surely run: each from its latest start
    to its earliest end.
    """

    is_slow = True

    def __init__(self, tasks: Sequence[ResourceTask], capacity: View, condition: Literal) -> None:
        self._tasks = tasks
        self._capacity = capacity
        self._compulsory: list[ResourceTask] = []  # the tasks that have a compulsory part
        self.condition = condition
        self.effort = 5 + 2 * len(tasks)

    def wakes_on(self) -> Iterable[View]:
        yield self._capacity ^ 1
        for start, duration, demand in self._tasks:
            yield from (start, start ^ 1, duration, demand)

    def propagate(self, trail: Trail) -> None:
        lower = trail.lower
        profile = self._profile(lower)
        if not profile:
            return
        begin, _, peak = max(profile, key=itemgetter(2))
        if peak > lower[self._capacity]:
            needed = min(peak, trail.upper(self._capacity) + 1)
            self.deduce(trail, (self._capacity, needed), self._running(lower, begin, begin, needed, None))
        capacity = trail.upper(self._capacity)
        windows = [(lower[start], -lower[start ^ 1]) for start, _, _ in self._tasks]  # the starts as in the profile
        ends = [end for _, end, _ in profile]
        for task, (earliest, latest) in zip(self._tasks, windows):
            room = capacity - lower[task.demand]
            if earliest < latest and peak > room and lower[task.duration] > 0:
                self.checkpoint()
                own_end = earliest + lower[task.duration]
                near = profile[bisect_right(ends, earliest) : bisect_left(ends, latest + lower[task.duration]) + 1]
                full = [(begin, end) for begin, end, load in near if load > room and not latest <= begin < own_end]
                self._move(trail, task, full)

    def _profile(self, lower: list[int]) -> list[tuple[int, int, int]]:
        """Return the stretches of time in which the resource is surely in use, each as its beginning, end and load."""
        changes: dict[int, int] = {}
        self._compulsory = []
        for task in self._tasks:
            start, duration, demand = task
            begin, end = -lower[start ^ 1], lower[start] + lower[duration]
            if begin < end:
                self._compulsory.append(task)
                changes[begin] = changes.get(begin, 0) + lower[demand]
                changes[end] = changes.get(end, 0) - lower[demand]
        times = sorted(changes)
        return [stretch for stretch in zip(times, times[1:], accumulate(map(changes.__getitem__, times))) if stretch[2]]

    def _move(self, trail: Trail, task: ResourceTask, full: list[tuple[int, int]]) -> None:
        """Narrow a task's start so that the task avoids the stretches of time in `full`, which have no room for it.

        Each explanation speaks of as few points in time as it can, so that it fits many other states.
        """
        lower = trail.lower
        start, length = task.start, lower[task.duration]
        for begin, end in full:
            if lower[start] < end and begin < lower[start] + length:
                first = min(end, lower[start] + length) - 1
                because = self._no_room(trail, task, first, end - 1)
                self.deduce(trail, (start, end), [(start, first + 1 - length), *because])
        for begin, end in reversed(full):
            if trail.upper(start) < end and begin < trail.upper(start) + length:
                last = max(begin, trail.upper(start))
                because = self._no_room(trail, task, begin, last)
                self.deduce(trail, at_most(start, begin - length), [at_most(start, last), *because])

    def _no_room(self, trail: Trail, task: ResourceTask, first: int, last: int) -> list[Literal]:
        """Return the facts that leave too little capacity for the task from time `first` to time `last`."""
        self.checkpoint()
        lower = trail.lower
        capacity = trail.upper(self._capacity)
        own = [(task.duration, lower[task.duration]), (task.demand, lower[task.demand])]
        others = self._running(lower, first, last, capacity - lower[task.demand] + 1, task)
        return [at_most(self._capacity, capacity), *own, *others]

    def _running(
        self, lower: list[int], first: int, last: int, load: int, without: ResourceTask | None
    ) -> list[Literal]:
        """Return facts that show that tasks with a total demand of `load` run from time `first` to time `last`.

        The tasks with the largest demands are taken first, and the task `without` is left out.
        """
        running = [
            task
            for task in self._compulsory
            if -lower[task.start ^ 1] <= first
            and last < lower[task.start] + lower[task.duration]
            and task is not without
        ]
        literals: list[Literal] = []
        for start, duration, demand in sorted(running, key=lambda task: -lower[task.demand]):
            if load <= 0:
                break
            load -= lower[demand]
            literals += at_most(start, first), (start, last + 1 - lower[duration])
            literals += (duration, lower[duration]), (demand, lower[demand])
        return literals
