"""A list of the allowed tuples."""

from __future__ import annotations

from collections.abc import Iterable

from csp.errors import ModelError
from csp.model.constraint import Constraint
from csp.model.formulas import plain
from csp.model.values import Name, Value


class Table(Constraint):
    """`Table("xy", [(1, 2), (2, 3)])` allows those two pairs and no other."""

    idempotent = True

    def __init__(self, variables: Iterable[Name], rows: Iterable[Iterable[Value]]) -> None:
        super().__init__(variables)
        self.rows = frozenset(tuple(map(plain, row)) for row in rows)
        for row in self.rows:
            if len(row) != len(self.variables):
                raise ModelError(f"the row {row} has {len(row)} values for {len(self.variables)} variables")

    def holds(self, *values: Value) -> bool:
        return values in self.rows
