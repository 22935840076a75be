"""A list of the allowed tuples."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from csp.errors import ModelError
from csp.model.constraint import Constraint, MaskFilter
from csp.model.values import Name, Value, Values, mask_of


class Table(Constraint):
    """`Table("xy", [(1, 2), (2, 3)])` allows those two pairs and no other."""

    idempotent = True

    def __init__(self, variables: Iterable[Name], rows: Iterable[Iterable[Value]]) -> None:
        super().__init__(variables)
        self.rows = frozenset(map(tuple, rows))
        for row in self.rows:
            if len(row) != len(self.variables):
                raise ModelError(f"the row {row} has {len(row)} values for {len(self.variables)} variables")

    def holds(self, *values: Value) -> bool:
        return values in self.rows

    def mask_filter(self, values: Sequence[Values]) -> MaskFilter | None:
        columns = [self._column(i, each) for i, each in enumerate(values)]

        def narrow(masks: list[int]) -> list[int] | None:
            alive = -1  # the rows whose values are all still there; the sets in one column are disjoint
            for column, mask in zip(columns, masks):
                alive &= sum(rows for bit, rows in column if bit & mask)
            return [sum(bit for bit, rows in column if rows & alive) for column in columns] if alive else None

        return narrow

    def _column(self, i: int, values: Values) -> list[tuple[int, int]]:
        """For each value of the i-th variable, its bit and the set of the rows that have it."""
        rows = defaultdict(list)
        for number, row in enumerate(self.rows):
            if row[i] in values.position:
                rows[values.position[row[i]]].append(number)
        return [(1 << position, mask_of(numbers, len(self.rows))) for position, numbers in rows.items()]
