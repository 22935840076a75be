"""Choosing the next assumption: the variable most involved in recent conflicts, with the value it had before."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from random import Random

from csp.learning.engine.analysis import Lesson
from csp.learning.engine.literals import Literal, View, at_most
from csp.learning.translation.encoder import Encoder

_DECAY = 0.95  # the factor by which all activities shrink at each conflict
_INTEGER_SHARE = 0.3  # an integer gains this share of what a yes-or-no variable gains: fixing it teaches less
_RESCALE_ABOVE = 1e100
_WIDE = 10_000  # an added variable with more values than this is assumed last
_MANY_MISSES = 5  # after this many conflicts, a variable with many values is halved, not tried value by value
_MANY_VALUES = 200


class ActivityOrder:
    """Chooses assumptions by *activity*, a score that is high for the variables that took part in recent conflicts.

    The variables up to number `stated` are the model's own. The cost, and any variable with a wide range that the
    translation has added, follow from the model's variables, and so are assumed last.
    """

    def __init__(self, encoder: Encoder, stated: int, cost: View | None, random: Random | None) -> None:
        self._encoder = encoder
        self._trail = encoder.trail
        self._stated = stated
        self._cost = None if cost is None else cost >> 1
        self._misses: Counter[int] = Counter()  # for each variable, the conflicts that have moved one of its bounds
        self._random = random
        self._activity: list[float] = []
        self._gain: list[float] = []
        self._increment = 1.0
        self._heap: list[tuple[float, int]] = []  # the most active variable first; some entries are outdated
        self._is_in_heap: list[bool] = []
        self._decided: list[tuple[int, int]] = []  # the variables taken off the heap, each with the level then
        self.best_values: list[int] = []  # the value of each variable in the best solution

    def take_in_new_variables(self) -> None:
        """Give an activity score to each variable that was added to the engine since the last call."""
        trail = self._trail
        for variable in range(len(self._activity), len(trail.last_value)):
            width = trail.upper(2 * variable) - trail.lower[2 * variable]
            is_last = variable == self._cost or (variable > self._stated and width > _WIDE)
            is_last = is_last or 2 * variable in self._encoder.listed  # each value has a yes-or-no variable
            activity = self._random.random() * 1e-6 if self._random else 0
            self._activity.append(-1 if is_last else activity)
            self._gain.append(0 if is_last else 1 if width <= 1 else _INTEGER_SHARE)
            self._is_in_heap.append(True)
            heappush(self._heap, (-self._activity[variable], variable))

    def reward(self, lesson: Lesson) -> None:
        """Raise the activity score of each variable that took part in a conflict.

        `lesson` is what was learned from that conflict.
        """
        activity, heap = self._activity, self._heap
        self._misses[lesson.nogood[0][0] >> 1] += 1
        involved = {view >> 1 for view, _ in lesson.nogood}
        involved.update([step.literal[0] >> 1 for step in lesson.steps])
        involved.update([view >> 1 for view in lesson.dropped])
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
        """Put the variables decided after the first `level` assumptions back among the candidates for branching."""
        while self._decided and self._decided[-1][1] > level:
            variable, _ = self._decided.pop()
            self._is_in_heap[variable] = True
            heappush(self._heap, (-self._activity[variable], variable))

    def next(self) -> Literal | None:
        """Return the next assumption to make, or None if all variables are decided.

        The assumption is about the undecided variable with the highest activity score.
        """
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
        least, most = self._trail.lower[view], self._trail.upper(view)
        if least < value < most:
            has_value = self._encoder.equalities.get(view, {}).get(value)
            return has_value if has_value and not self._trail.is_false(has_value) else (view, value)
        if not least <= value <= most and most - least > _MANY_VALUES and self._misses[view >> 1] >= _MANY_MISSES:
            middle = (least + most) // 2
            return at_most(view, middle) if value < least else (view, middle + 1)
        return at_most(view, least) if value <= least else (view, most)


def luby() -> Iterator[int]:
    """Yield Luby's sequence 1, 1, 2, 1, 1, 2, 4, ..., which gives the lengths of the runs between restarts.

    Restarts at these intervals suit a search of any length (Luby and others, 1993).
    """
    round_number = length = 1
    while True:
        yield length
        if round_number & -round_number == length:
            round_number += 1
            length = 1
        else:
            length *= 2
