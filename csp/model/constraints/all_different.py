"""The constraint that no two variables have the same value."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from csp.model.constraint import Constraint
from csp.model.constraints.not_equal import NotEqual
from csp.model.values import Name, Value


class AllDifferent(Constraint):
    """The constraint that no two of the given variables, expressions or constants have the same value.

    Write `AllDifferent([x, y + 1, 3])`, or the same without the list. Given an array, all its cells must differ.
    """

    __slots__ = ()

    symmetric = idempotent = True

    def __init__(self, variables: Any, *more: Any) -> None:
        super().__init__([variables, *more] if more else variables)

    def holds(self, *values: Value) -> bool:
        return len(set(values)) == len(values)

    def allows_so_far(self, known: dict[Name, Value]) -> bool:
        return self.holds(*known.values())

    def pairs_with(self, name: Name) -> Iterable[tuple[Name, Constraint]]:
        return [(other, NotEqual(name, other)) for other in self.variables if other != name]
