"""The constraint that variables describe one round trip through all places."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from csp.errors import ModelError
from csp.model.constraint import CheckedForward
from csp.model.objects.arguments import is_row
from csp.model.objects.formulas import Formula, plain
from csp.model.values import Name, Value


class Circuit(CheckedForward):
    """The constraint that the variables describe one round trip that visits every place once.

    The i-th variable is the place that comes after place i. Places are numbered from `first`.

    >>> Circuit("abc").holds(2, 0, 1), Circuit("abc").holds(1, 0, 2)
    (True, False)
    """

    needs_learning = True

    def __init__(self, successors: Iterable[Any], first: int = 0) -> None:
        if isinstance(successors, Formula) or not isinstance(plain(first), int):
            raise ModelError("Circuit takes a list and the first place's number, as in Circuit([a, b, c], 1)")
        successors = list(successors)
        if any(map(is_row, successors)):
            raise ModelError("Circuit takes one successor for each place, in a flat list, and not a matrix")
        super().__init__(successors)
        self.first = plain(first)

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
