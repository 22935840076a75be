"""A table of text cells, with the measures of its columns that help to tell what kind of graph it holds.

Each *shape*, such as a list of edges or a matrix, uses these measures and answers with a `Fit`.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import filterfalse
from typing import NamedTuple

from astar.work import Work, batches
from csp.formats.source import Source
from vc.formats.tables.bulk import BulkRows, Row, column_of, widths_of
from vc.graph import Graph

SAMPLE = 2000  # how many rows are examined when a guess need not see them all
YES = frozenset({"1", "1.0", "x", "×", "✓", "✔", "✗", "y", "yes", "true", "t", "*", "●", "•", "+"})
NO = frozenset({"", "0", "0.0", "-", "–", "—", ".", "n", "no", "false", "f"})
NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")

#: How well a table fits a shape. FORCED: only if the user says so. POSSIBLE: as a second reading. LIKELY: as a first
#: reading. SURE: beyond doubt. CERTAIN: so well that it outranks a shape that explains only two of the columns.
FORCED, POSSIBLE, LIKELY, SURE, CERTAIN = range(5)


class Cells(NamedTuple):
    """The rows of cells read from a file, with each row's line number and the separator that was used."""

    rows: Sequence[Row]
    lines: list[int]  # the number of each row in the file
    separator: str


class Fit(NamedTuple):
    """A score for one interpretation of a table, such as "a list of edges", with a function to build the graph."""

    strength: int
    build: Callable[[], Work[Graph]]
    table: TextTable | None = None  # the rows that `build` reads, perhaps fewer than were given; None for a matrix


class PickedColumns(NamedTuple):
    """A record of the columns that the user picked with `--columns`, and of the table that they came from."""

    called: list[str]  # each column, as the user has named it
    is_joined: bool  # whether some picked column is made of several columns
    left_out: int  # the number of columns that were not picked
    whole: TextTable  # the table from which the columns were picked
    parts: Sequence[tuple[int, ...]]  # for each picked column, the columns of `whole` that it is made of


class TextTable:
    """The data rows of a table, below any title and header, with cached facts about its columns.

    No row has empty cells at its end.
    """

    def __init__(self, source: Source, cells: Cells, header: Row | None = None, numbers: Sequence[int] = ()) -> None:
        self.source, self.header = source, header
        self.rows, self.lines, self.separator = cells
        self.widths = widths_of(self.rows)
        self.width = max([*self.widths, len(header or ())])
        self.numbers = numbers or range(1, self.width + 1)  # each column's number in the file, counting empty ones
        self.counts: list[int] = []  # the counts of vertices and edges on a line above the rows, if any
        self.picked: PickedColumns | None = None  # set if the user chose these columns with --columns
        self.remarks: list[tuple[int, str, bool]] = []  # notes on skipped rows: line, message, whether it is a doubt
        self._columns: dict[int, list[str]] = {}
        self._values: dict[int, set[str]] = {}
        self._has_gaps: dict[int, bool] = {}
        self._is_numeric: dict[int, bool] = {}
        self._overlaps: dict[frozenset[int], float] = {}

    def column(self, i: int) -> list[str]:
        """Return the cell in column i of every row, with an empty string for a row that is too short."""
        if i not in self._columns:
            self._columns[i] = column_of(self.rows, i)
        return self._columns[i]

    def values(self, i: int) -> set[str]:
        """Return the set of the different nonempty cells in column i."""
        if i not in self._values:
            self._values[i] = values = set(self.column(i))
            self._has_gaps[i] = "" in values
            values.discard("")
        return self._values[i]

    def has_gaps(self, i: int) -> bool:
        """Return whether the column has an empty cell."""
        self.values(i)
        return self._has_gaps[i]

    def filled(self, i: int) -> int:
        """Return the number of nonempty cells in column i."""
        return len(self.rows) - self.column(i).count("")

    def is_unique(self, i: int) -> bool:
        """Return whether every row has a different, nonempty cell in column i."""
        return len(self.values(i)) == len(self.rows)

    def is_numeric(self, i: int) -> bool:
        """Return whether column i has some nonempty cell, and all its nonempty cells are numbers."""
        if i not in self._is_numeric:
            values = self.values(i)
            self._is_numeric[i] = bool(values) and all(map(NUMBER.fullmatch, filterfalse(str.isdecimal, values)))
        return self._is_numeric[i]

    def is_marks(self, i: int) -> bool:
        """Return whether column i holds only signs for yes and no, such as x, 1, 0 or an empty cell."""
        return all(value.lower() in YES or value.lower() in NO for value in self.values(i))

    def overlap(self, i: int, j: int) -> float:
        """Return the fraction of values that columns i and j share, relative to the column with fewer values."""
        pair = frozenset((i, j))
        if pair not in self._overlaps:
            a, b = self.values(i), self.values(j)
            self._overlaps[pair] = len(a & b) / min(len(a), len(b)) if a and b else 0
        return self._overlaps[pair]

    @cached_property
    def later_names(self) -> float:
        """The fraction of later cells that repeat a value from the first two columns.

        The later cells are those from the third column on.
        """
        if self.width < 3:
            return 0
        wide = next(batches((row for row in self.rows if len(row) > 2), SAMPLE), [])
        later, names = [cell for row in wide for cell in row[2:] if cell], self.values(0) | self.values(1)
        return sum(map(names.__contains__, later)) / (len(later) or 1)

    def called(self, *columns: int | tuple[int, ...]) -> str:
        """Return the text that would pick these columns after `--columns`, such as `ID,Subject+Number`.

        The columns in a tuple name one thing together, and are joined by a plus sign.
        """
        parts = (each if isinstance(each, tuple) else (each,) for each in columns)
        text = ",".join("+".join(map(self._name, part)) for part in parts)
        return f'"{text}"' if re.search(r"[^\w,+.-]", text) else text

    def _name(self, i: int) -> str:
        if self.picked and i < len(self.picked.called):
            return self.picked.called[i]
        header = self.header or []
        name = header[i] if i < len(header) else ""
        if name and not re.search('[,+"\n]', name) and not name.isdecimal() and header.count(name) == 1:
            return name
        return str(self.numbers[i] if i < len(self.numbers) else i + 1)

    def joined(self, columns: Sequence[int]) -> list[str]:
        """Return a name for each row, made by joining its cells in these columns with spaces."""
        if len(columns) == 1:
            return self.column(columns[0])
        return [" ".join(filter(None, cells)) for cells in zip(*map(self.column, columns))]

    def batches(self) -> Iterator[list[tuple[int, Row]]]:
        """Yield the rows with their line numbers, in short lists."""
        return batches(zip(self.lines, self.rows))

    def carried_down(self, i: int) -> list[str]:
        """Return column i with each empty cell replaced by the nearest nonempty cell above it."""
        cells, last = self.column(i), ""
        return [last := cell or last for cell in cells] if self.has_gaps(i) else cells


def pattern(cell: str) -> str:
    """Return a cell's form, with each run of letters replaced by "a" and each run of digits by "9"."""
    return re.sub(r"[^\W\d_]+", "a", re.sub(r"\d+", "9", cell))


def trimmed(cells: Cells) -> tuple[Cells, list[int]]:
    """Return the table without its empty rows and columns, together with the numbers of the columns kept.

    Empty cells at the end of a row are removed too.
    """
    if isinstance(bulk := cells.rows, BulkRows):
        head = trimmed(Cells([*bulk.head, bulk[-1]], cells.lines[: len(bulk.head) + 1], cells.separator))
        bulk = BulkRows(list(head[0].rows[:-1]), bulk.columns)
        return Cells(bulk, head[0].lines[:-1] + cells.lines[-len(bulk.columns[0]) :], cells.separator), head[1]
    for row in cells.rows:
        while row and not row[-1]:
            row.pop()
    rows, lines = list(filter(None, cells.rows)), [line for line, row in zip(cells.lines, cells.rows) if row]
    width = max(map(len, rows), default=0)
    empty = set(range(width))
    for row in rows:
        if not empty:
            break
        empty.difference_update([i for i, cell in enumerate(row) if cell])
    if empty:
        rows = [[cell for i, cell in enumerate(row) if i not in empty] for row in rows]
    return Cells(rows, lines, cells.separator), [i + 1 for i in range(width) if i not in empty]
