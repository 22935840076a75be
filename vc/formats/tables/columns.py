"""Tests on the data in a table's columns, which tell what a column holds without using its heading."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import islice
from operator import ne
from random import Random

from vc.formats.tables.table import SAMPLE, TextTable, pattern

Columns = tuple[int, ...]

_MOST_JUDGED = 40  # only this many columns, from the left, are examined
_MEASURE = re.compile(
    r"\d{1,4}[-/.]\d{1,2}[-/.]\d{2,4}([ T].*)?|\d{1,2}:\d\d.{0,6}|[-+]?\d+[.,]\d{1,2}%?|\d{1,2}[- ]\w{3}[- ]\d{2,4}"
)


class Profile:
    """Statistics on a table's columns, used to tell how the columns relate to each other.

    They are counts of different values, which show whether one column determines another.
    """

    def __init__(self, table: TextTable) -> None:
        self.table = table
        self._distinct: dict[frozenset[int], int] = {}

    def distinct(self, *columns: int) -> int:
        """Return how many different combinations of cells the rows have in these columns."""
        key = frozenset(columns)
        if len(key) == 1:
            return len(self.table.values(columns[0])) + self.table.has_gaps(columns[0])
        if key not in self._distinct:
            self._distinct[key] = len(set(zip(*map(self.table.column, key))))
        return self._distinct[key]

    def determines(self, known: Columns, column: int) -> bool:
        """Return whether rows that agree in the `known` columns always agree in `column` too."""
        return self.distinct(*known, column) == self.distinct(*known)

    def varies_within(self, known: int, column: int) -> bool:
        """Return whether some two rows agree in the column `known` but differ in `column`.

        It stops at the first two such rows.
        """
        first_seen: dict[str, str] = {}
        cells = self.table.column(column)
        return any(map(ne, map(first_seen.setdefault, self.table.column(known), cells), cells))

    def hangs_together(self, known: Columns, column: int) -> bool:
        """Return whether the values in `column` are strongly related to the values in the `known` columns.

        They are if they make far fewer combinations than they would by chance.
        """
        shuffled = self.table.column(column)[:]
        Random(0).shuffle(shuffled)
        by_chance = len(set(zip(*map(self.table.column, known), shuffled)))
        return self.distinct(*known, column) - self.distinct(*known) < 0.6 * (by_chance - self.distinct(*known))

    def things(self) -> list[Columns]:
        """Return a table's ID-like columns in groups, such as one group for students and one for exams.

        A group has the columns that identify the same kind of thing. Columns that determine each other, as a student's
        number and name do, form one group.
        """
        found: list[list[int]] = []
        for column in range(min(self.table.width, _MOST_JUDGED)):
            if self.table.values(column) and not is_measure(self.table, column):
                same = next((each for each in found if self._is_same(each[0], column)), None)
                if same is None:
                    found.append([column])
                else:
                    same.append(column)
        return list(map(tuple, found))

    def _is_same(self, one: int, other: int) -> bool:
        return self.distinct(one) == self.distinct(other) and not self.varies_within(one, other)


def all_match(table: TextTable, column: int, form: str | re.Pattern[str]) -> bool:
    """Return whether the column's first nonempty cells all match the regular expression `form`.

    At most `SAMPLE` cells are checked. The answer is False for an empty column.
    """
    cells = list(islice(filter(None, table.column(column)), SAMPLE))
    return bool(cells) and all(re.fullmatch(form, cell) for cell in cells)


def is_measure(table: TextTable, column: int) -> bool:
    """Return whether the column holds dates, times or decimal numbers.

    Such a column cannot hold names or IDs.
    """
    return all_match(table, column, _MEASURE)


def code_pattern(cells: Iterable[str]) -> str | None:
    """Return the pattern of letters and digits that the cells share, such as "a9" for codes like CS101.

    The result is None if the cells differ in their pattern or lack digits.
    """
    found = set(map(pattern, islice(filter(None, cells), 200)))
    return found.pop() if len(found) == 1 and "9" in min(found) else None


def share_names(table: TextTable, one: int, other: int) -> bool:
    """Return whether two columns have more values in common than chance would explain.

    Numbers coincide by chance, and so do a few words, such as a given name that is also a family name.
    """
    return table.overlap(one, other) > (0.3 if table.is_numeric(one) else 0.1)
