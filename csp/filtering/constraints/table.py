"""The filter for a table constraint, which keeps for each value the set of rows that contain it.

The method is compact table (Demeulenaere and others, 2016).
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from astar.work import checkpoint
from csp.model.constraint import MaskFilter, filter_for
from csp.model.constraints.table import Table
from csp.model.values import Values, mask_of


@filter_for.register(Table)
def _filter(rule: Table, values: Sequence[Values]) -> MaskFilter | None:
    columns = [_column(rule, i, each) for i, each in enumerate(values)]

    def narrow(masks: list[int]) -> list[int] | None:
        alive = -1  # the rows whose values are all still there; the sets in one column are disjoint
        for column, mask in zip(columns, masks):
            alive &= sum(rows for bit, rows in column if bit & mask)
        return [sum(bit for bit, rows in column if rows & alive) for column in columns] if alive else None

    return narrow


def _column(rule: Table, i: int, values: Values) -> list[tuple[int, int]]:
    """Return, for each value in column i of a table constraint, the rows that contain the value.

    The value is given as its bit in the domain's bit mask, and the rows as a bit set.
    """
    checkpoint()
    rows = defaultdict(list)
    for number, row in enumerate(rule.rows):
        if row[i] in values.position:
            rows[values.position[row[i]]].append(number)
    return [(1 << position, mask_of(numbers, len(rule.rows))) for position, numbers in rows.items()]
