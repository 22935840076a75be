"""Storage by column for a large table whose rows all have the same width.

A list for each of a million rows would cost most of the reading time.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

Row = list[str]


class BulkRows(Sequence[Row]):
    """The rows of a large table, stored by column for speed.

    Only the first few rows are stored as rows. The rows in `head` may have any length. The rest all have the same
    number of cells, and no empty cell.
    """

    def __init__(self, head: list[Row], columns: list[list[str]]) -> None:
        self.head = head
        self.columns = columns

    def __len__(self) -> int:
        return len(self.head) + len(self.columns[0])

    def __iter__(self) -> Iterator[Row]:
        return chain(self.head, map(list, zip(*self.columns)))

    def __getitem__(self, index: Any) -> Any:
        if not isinstance(index, slice):
            place = range(len(self))[index] - len(self.head)
            return self.head[place] if place < 0 else [column[place] for column in self.columns]
        start, stop, step = index.indices(len(self))
        if step != 1 or start > len(self.head) or stop < len(self) - 1:
            return [self[place] for place in range(start, stop, step)]
        columns = self.columns if stop == len(self) else [column[:-1] for column in self.columns]
        return BulkRows(self.head[start:], columns)

    def __contains__(self, row: Any) -> bool:
        if row in self.head:
            return True
        return len(row) == len(self.columns) and row[0] in self.columns[0] and tuple(row) in zip(*self.columns)


def widths_of(rows: Sequence[Row]) -> set[int]:
    """Return the set of the different lengths that the rows have."""
    return {*map(len, rows.head), len(rows.columns)} if isinstance(rows, BulkRows) else set(map(len, rows))


def cells_in(rows: Sequence[Row]) -> Iterator[str]:
    """Return an iterator over every cell of the rows, in no particular order."""
    return chain(*rows.head, *rows.columns) if isinstance(rows, BulkRows) else chain.from_iterable(rows)


def column_of(rows: Sequence[Row], place: int) -> list[str]:
    """Return the cell at index `place` of every row, with an empty string for a row that is too short."""
    if isinstance(rows, BulkRows):
        rest = rows.columns[place] if place < len(rows.columns) else [""] * len(rows.columns[0])
        return column_of(rows.head, place) + rest
    return [row[place] if place < len(row) else "" for row in rows]
