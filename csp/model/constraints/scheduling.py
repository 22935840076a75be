"""Scheduling constraints, for tasks that share a limited resource or that must not overlap in time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import accumulate
from math import inf
from numbers import Number
from typing import Any, NamedTuple, Union

from csp.errors import ModelError, excerpt
from csp.model.constraint import CheckedForward
from csp.model.objects.arguments import argument_of, arguments_of, flattened, is_row
from csp.model.objects.formulas import plain
from csp.model.values import Name, Value


class Named(NamedTuple):
    """A quantity in a scheduling constraint that is a variable or an expression, not a fixed number.

    The quantity is a task's duration, demand or presence, or a capacity.
    """

    name: Name


Amount = Union[int, Named]


def amount(given: Any, what: str) -> Amount:
    """Return a duration, demand or capacity as a whole number, or as `Named` if it is a variable or expression.

    `what` names the quantity in the `ModelError` that is raised for anything else.
    """
    given = plain(given)
    if given is None or is_row(given):
        raise ModelError(f"{what} is one number, variable or expression, not {excerpt(given)}")
    if isinstance(given, Number):
        if not isinstance(given, int) or given < 0:
            raise ModelError(f"{what} is a variable, or a whole number from 0 up, not {excerpt(given)}")
        return given
    return Named(argument_of(given))


def _presence(given: Any) -> Amount:
    given = plain(given)
    if isinstance(given, Number):
        if not isinstance(given, int) or given not in (0, 1):
            raise ModelError(f"whether a task is present is a variable, a condition, 0 or 1, not {excerpt(given)}")
        return int(given)
    return Named(argument_of(given))


class Cumulative(CheckedForward):
    """The constraint that the tasks running at any one time together demand no more than the capacity.

    A task runs from its start up to, but not including, its start plus its duration. A duration, a demand and the
    capacity are each a whole number, a variable or an expression. `present` says of each task whether it takes place
    at all: one whose entry is 0 or False is left out, whatever its start, duration and demand.

    >>> Cumulative("ab", [2, 3], [1, 2], 2).holds(0, 2)
    True
    """

    needs_learning = True

    def __init__(
        self,
        starts: Iterable[Any],
        durations: Iterable[Any],
        demands: Iterable[Any],
        capacity: Any,
        *,
        present: Iterable[Any] | None = None,
    ) -> None:
        self.starts = arguments_of(starts)
        self.durations = tuple(amount(each, "a duration") for each in flattened(durations))
        self.demands = tuple(amount(each, "a demand") for each in flattened(demands))
        self.capacity = amount(capacity, "a capacity")
        self.present = (1,) * len(self.starts) if present is None else tuple(map(_presence, flattened(present)))
        lists = {"durations": self.durations, "demands": self.demands, "entries in present": self.present}
        for what, amounts in lists.items():
            if len(amounts) != len(self.starts):
                raise ModelError(f"there are {len(self.starts)} starts, but {len(amounts)} {what}")
        amounts = (*self.durations, *self.demands, self.capacity, *self.present)
        super().__init__(dict.fromkeys([*self.starts, *(each.name for each in amounts if isinstance(each, Named))]))

    def allows_so_far(self, known: dict[Name, Value]) -> bool:
        def value(given: Amount, unknown: float = 0) -> Any:
            return known.get(given.name, unknown) if isinstance(given, Named) else given

        changes: Counter[Any] = Counter()  # how much the total demand rises or falls at each time
        for start, duration, demand, present in zip(self.starts, self.durations, self.demands, self.present):
            if not value(present):
                continue
            if value(duration) < 0 or value(demand) < 0:
                return False
            if start in known:
                changes[known[start]] += value(demand)
                changes[known[start] + value(duration)] -= value(demand)
        loads = accumulate(changes[time] for time in sorted(changes))
        return bool(max(loads, default=0) <= value(self.capacity, inf))


class NoOverlap(Cumulative):
    """The constraint that no two tasks run at the same time.

    A task of duration 0 never runs, nor does a task whose entry in `present` is 0.
    """

    def __init__(
        self, starts: Iterable[Any], durations: Iterable[Any], *, present: Iterable[Any] | None = None
    ) -> None:
        starts = arguments_of(starts)
        super().__init__(starts, durations, [1] * len(starts), 1, present=present)
