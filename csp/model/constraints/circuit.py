"""One round trip through all the places."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from csp.model.constraint import CheckedForward
from csp.model.values import Name, Value


class Circuit(CheckedForward):
    """The i-th variable is the place that comes after place i. Places are numbered from `first`.

    >>> Circuit("abc").holds(2, 0, 1), Circuit("abc").holds(1, 0, 2)
    (True, False)
    """

    needs_learning = True

    def __init__(self, successors: Iterable[Any], first: int = 0) -> None:
        super().__init__(successors)
        self.first = first

    def allows_so_far(self, known: dict[Name, Value]) -> bool:
        places = range(self.first, self.first + len(self.variables))
        after = {place: known[name] for place, name in zip(places, self.variables) if name in known}
        if len(set(after.values()).intersection(places)) < len(after):
            return False
        unseen = set(after)
        while unseen:
            start = unseen.pop()
            place, length = after[start], 1
            while place in unseen:
                unseen.remove(place)
                place, length = after[place], length + 1
            if place == start and length < len(places):
                return False
        return True
