"""No two variables share a value."""

from __future__ import annotations

from collections.abc import Iterable

from csp.model.constraint import Constraint
from csp.model.constraints.not_equal import NotEqual
from csp.model.values import Name, Value


class AllDifferent(Constraint):
    __slots__ = ()

    symmetric = idempotent = True

    def holds(self, *values: Value) -> bool:
        return len(set(values)) == len(values)

    def allows_so_far(self, known: dict[Name, Value]) -> bool:
        return self.holds(*known.values())

    def pairs_with(self, name: Name) -> Iterable[tuple[Name, Constraint]]:
        return [(other, NotEqual(name, other)) for other in self.variables if other != name]
