"""What to assume next: the variable that was in the most recent conflicts, with the value that it had before."""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from random import Random

from csp.learning.analysis import Lesson
from csp.learning.encoder import Encoder
from csp.learning.literals import Literal, View, at_most

_DECAY = 0.95  # of all activities, at each conflict
_INTEGER_SHARE = 0.3  # of what a truth gains; fixing an integer is a large step, from which less is learned
_RESCALE_ABOVE = 1e100


class ActivityOrder:
    """`last` is a view that is assumed only after all the others."""

    def __init__(self, encoder: Encoder, last: View | None, random: Random | None) -> None:
        self._encoder = encoder
        self._trail = encoder.trail
        self._last = None if last is None else last >> 1
        self._random = random
        self._activity: list[float] = []
        self._gain: list[float] = []
        self._increment = 1.0
        self._heap: list[tuple[float, int]] = []  # it may also hold entries with an outdated activity
        self._is_in_heap: list[bool] = []
        self._decided: list[tuple[int, int]] = []  # taken off the heap, each with the level at that time
        self.best_values: list[int] = []  # of each variable, in the best solution

    def take_in_new_variables(self) -> None:
        trail = self._trail
        for variable in range(len(self._activity), len(trail.last_value)):
            is_truth = trail.upper(2 * variable) - trail.lower[2 * variable] <= 1
            activity = self._random.random() * 1e-6 if self._random else 0
            self._activity.append(-1 if variable == self._last else activity)
            self._gain.append(0 if variable == self._last else 1 if is_truth else _INTEGER_SHARE)
            self._is_in_heap.append(True)
            heappush(self._heap, (-self._activity[variable], variable))

    def reward(self, lesson: Lesson) -> None:
        activity, heap = self._activity, self._heap
        involved = {view >> 1 for view, _ in lesson.nogood}
        involved.update([step.literal[0] >> 1 for step in lesson.steps])
        for variable in involved:
            activity[variable] += self._increment * self._gain[variable]
            if self._is_in_heap[variable]:
                heappush(heap, (-activity[variable], variable))
        self._increment /= _DECAY  # which is the same as letting all the others decay
        if self._increment > _RESCALE_ABOVE:
            activity[:] = [each / _RESCALE_ABOVE for each in activity]
            self._increment /= _RESCALE_ABOVE
        elif len(heap) < 4 * len(activity) + 1000:
            return
        heap[:] = [(-each, variable) for variable, each in enumerate(activity) if self._is_in_heap[variable]]
        heapify(heap)

    def jumped_back(self, level: int) -> None:
        while self._decided and self._decided[-1][1] > level:
            variable, _ = self._decided.pop()
            self._is_in_heap[variable] = True
            heappush(self._heap, (-self._activity[variable], variable))

    def next(self) -> Literal | None:
        """None if every variable is decided."""
        lower, heap = self._trail.lower, self._heap
        level = self._trail.level
        while heap:
            variable = heap[0][1]
            view = 2 * variable
            if lower[view] + lower[view + 1] < 0:
                return self._toward(view, self._wanted(variable))
            heappop(heap)
            if self._is_in_heap[variable]:
                self._is_in_heap[variable] = False
                self._decided.append((variable, level))
        return None

    def _wanted(self, variable: int) -> int:
        if variable < len(self.best_values):
            return self.best_values[variable]
        return self._trail.last_value[variable]

    def _toward(self, view: View, value: int) -> Literal:
        trail = self._trail
        if value <= trail.lower[view]:
            return at_most(view, trail.lower[view])
        if value >= trail.upper(view):
            return view, trail.upper(view)
        has_value = self._encoder.equalities.get(view, {}).get(value)
        return has_value if has_value and not trail.is_false(has_value) else (view, value)


def luby() -> Iterator[int]:
    """1, 1, 2, 1, 1, 2, 4, ...: restarts at these intervals suit a run of any length (Luby and others, 1993)."""
    round_number = length = 1
    while True:
        yield length
        if round_number & -round_number == length:
            round_number += 1
            length = 1
        else:
            length *= 2
