"""The constraint that lists the allowed combinations of values."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from csp.errors import ModelError, excerpt
from csp.model.constraint import Constraint
from csp.model.objects.formulas import Formula, plain
from csp.model.values import Value


class Table(Constraint):
    """The constraint that the variables' values form one of the listed rows.

    `Table("xy", [(1, 2), (2, 3)])` allows those two pairs and no other.
    """

    idempotent = True

    def __init__(self, variables: Iterable[Any], rows: Iterable[Iterable[Value]]) -> None:
        super().__init__(variables)
        self.rows = frozenset(map(_row, plain(rows)))
        for row in self.rows:
            if len(row) != len(self.variables):
                raise ModelError(f"the row {row} has {len(row)} values for {len(self.variables)} variables")

    def holds(self, *values: Value) -> bool:
        return values in self.rows


def _row(given: Any) -> tuple[Value, ...]:
    if not isinstance(given, Iterable) or isinstance(given, Formula):
        raise ModelError(f"a table's row is a list with a value for each variable, as [1], not {excerpt(given)}")
    row = tuple(map(plain, given))
    if any(isinstance(value, (Formula, list)) for value in row):
        raise ModelError("a table's row is a flat list of constants; for rows of expressions, use any_of and all_of")
    return row
