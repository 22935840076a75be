"""Finding the rows of a table that are not data: titles, the header, a line of counts and a total."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from csp.errors import excerpt
from csp.formats.source import Source
from vc.formats.tables import headings
from vc.formats.tables.bulk import Row, cells_in, widths_of
from vc.formats.tables.fields import SPACE
from vc.formats.tables.table import NO, NUMBER, SAMPLE, YES, Cells, TextTable

_TOP = 12  # how many rows at the top are searched for a title or a header
_TOTAL = re.compile(r"((grand )?totals?|sum)\b.{0,30}|\(?\d+ (rows|records)\b.*|end of report", re.IGNORECASE)
_PROSE = {"and", "of", "for", "the", "by", "in", "per", "with", "list"}


class Top:
    """A parser that separates a table's data rows from its title, header, line of counts and total row.

    `header` says whether the table has a header; None leaves that to its content.
    """

    def __init__(self, source: Source, cells: Cells, numbers: list[int], header: bool | None) -> None:
        self._source, self._cells, self._numbers, self._certain = source, cells, numbers, header
        self._rows = rows = cells.rows
        watched = set(chain(*rows[:_TOP], *rows[-1:])) - {""}
        self._uses = Counter(filter(watched.__contains__, cells_in(rows)))
        self._remarks: list[tuple[int, str, bool]] = []

    def table(self, names: Sequence[str] = ()) -> TextTable:
        """Return the table's data rows and header, without any title, line of counts or total.

        If `names` are given, the header is the top row that has the most of those names.
        """
        rows, lines, separator = self._cells
        place = None if self._certain is False else self._header(names)
        header, start, end = None if place is None else rows[place], 0 if place is None else place + 1, len(rows)
        while place is None and self._certain is None and start < min(3, end - 1) and self._is_title(start):
            self._remark(start, "as a title")
            start += 1
        first = next(filter(None, rows[-1]))
        if end - start > 2 and _TOTAL.fullmatch(first) and self._uses[first] == 1 and self._is_sum(rows[-1]):
            self._remark(end := end - 1, "as a total, and left it out")
        counts = [] if self._certain is False else self._counts(start, end)
        start += len(counts) if counts and len(rows[start]) == 1 else bool(counts)
        rows, lines = rows[start:end], lines[start:end]
        if header and not self._certain and header in rows:  # files that were joined repeat their header
            lines = [line for line, row in zip(lines, rows) if row != header]
            rows = [row for row in rows if row != header]
        table = TextTable(self._source, Cells(rows, lines, separator), header, self._numbers)
        table.counts, table.remarks = counts, self._remarks
        return table

    def _remark(self, place: int, what: str, doubt: bool = False) -> None:
        shown = (SPACE if self._cells.separator == SPACE else ",").join(self._rows[place])
        self._remarks.append((self._cells.lines[place], f"took {excerpt(shown)} {what}", doubt))

    def _is_new(self, row: Row) -> bool:
        """Return whether no cell of the row, apart from numbers, turns up in another row."""
        return all(self._uses[cell] <= row.count(cell) for cell in row if cell and not NUMBER.fullmatch(cell))

    def _header(self, names: Sequence[str]) -> int | None:
        top = self._rows[:_TOP]
        if names:
            wanted = {name.casefold() for name in names}
            found = [len(wanted & {cell.casefold() for cell in row}) for row in top]
            return found.index(max(found)) if any(found) else None
        named = [i for i in range(len(top)) if self._is_named(i) and self._rows.index(top[i]) == i]
        place = named[-1] if named else self._above_numbers()
        if self._certain:
            return place if named else next((i for i, row in enumerate(top) if sum(map(bool, row)) > 1), 0)
        if place is not None:
            what = "as a header" if named else "as a header or title"
            self._remark(place, what + (", and what is above it as a title" if place else ""))
        return place

    def _is_named(self, place: int) -> bool:
        row, below = self._rows[place], self._rows[place + 1 : place + 1 + SAMPLE]
        if len(row) < 2 or (self._cells.separator == SPACE and _PROSE & {cell.lower() for cell in row[:-1]}):
            return False
        students, exams = headings.student_columns(row), [*chain(*headings.exam_columns(row))]
        pairs = headings.edge_columns(row)
        columns = [*students, *exams] if students else pairs[0] if pairs else []
        if not columns and exams and any(map(headings.may_name_people, row)):
            columns = exams
        if not columns and headings.names_neighbors(row) and self._is_new(row):
            columns = [0, 1]
        if not columns or (not pairs and self._cells.separator == SPACE and len(row) > max(map(len, below), default=0)):
            return False
        if self._certain:
            return True
        if any(self._uses[row[i]] > 1 for i in columns):
            copies = self._rows.count(row)
            if any(self._uses[row[i]] > copies * row.count(row[i]) for i in columns):
                return False
        stem = re.sub(r"[\W_]*(\d+|\b\w)$", "", row[columns[0]])  # as in a file whose vertices are Exam 1, Exam 2
        if stem != row[columns[0]] and (not below or any(cell.startswith(stem) for each in below for cell in each[:2])):
            return False
        return bool(students and exams) or all(self._is_new(above[:2]) for above in self._rows[:place])

    def _above_numbers(self) -> int | None:
        """Find a header row by looking for a word above a column of numbers, and return its index or None.

        A column of only crosses counts as one of only numbers does.
        """
        rows = self._rows[:SAMPLE]
        for place, row in enumerate(rows[: min(_TOP, len(rows) - 2)]):
            if not self._is_new(row) or all(NUMBER.fullmatch(cell) for cell in row if cell):
                return None
            below = rows[place + 1 :]
            for i, cell in enumerate(row[:20]):
                column = {each[i].lower() for each in below if i < len(each)} - {""}
                numeric = all(map(NUMBER.fullmatch, column)) and len(below[0]) > i
                crossed = i > 1 and column <= YES | NO and cell.lower() not in YES | NO
                alone = len(row) == 1 and not all(NUMBER.fullmatch(cell) for each in below for cell in each[:2] if cell)
                if column and cell and not NUMBER.fullmatch(cell) and (numeric or crossed) and not alone:
                    narrow = len(row) < len(below[0]) and not all(NUMBER.fullmatch(each) for each in below[0] if each)
                    if not (narrow and self._is_new(below[0])):
                        return place
        return None

    def _is_title(self, place: int) -> bool:
        """Return whether the row at index `place` is a title: a sentence, where the other rows have names.

        A shorter row could be a vertex, and is kept.
        """
        row, below = self._rows[place], self._rows[place + 1 : place + 1 + SAMPLE]
        count = len(" ".join(row).split())
        if count < 3 or not self._is_new(row) or all(map(NUMBER.fullmatch, row)):
            return False
        if self._cells.separator != SPACE:
            most = (
                max(len(cell.split()) for each in below if len(each) > 1 for cell in each[:1] or [""])
                if max(map(len, below)) > 1
                else count
            )
            return sum(map(bool, row)) == 1 and count > most
        lines = self._cells.lines[place : place + 3]
        set_off = len(lines) == 3 and lines[1] - lines[0] > lines[2] - lines[1]
        return set_off or count > max(map(len, below)) or bool(_PROSE & set(row))

    def _is_sum(self, row: Row) -> bool:
        return all(NUMBER.fullmatch(cell) or self._uses[cell] == 1 for cell in row if cell)

    def _counts(self, start: int, end: int) -> list[int]:
        """Return the numbers of vertices and edges stated at the top of a table.

        The result is [] if no such counts match the data rows. There may be only one of the two counts.
        """
        for height in (2, 1):
            top, count = [*chain(*self._rows[start : start + height])], end - start - height
            if not (
                height <= len(top) <= 2 and count > 1 and all(re.fullmatch("[1-9][0-9]{0,8}", each) for each in top)
            ):
                continue
            numbers, body = list(map(int, top)), self._rows[start + height : end]
            ragged = len(widths_of(body) - {1}) > 1
            if numbers[-1] != count and not (ragged and numbers[0] == count) and len(top) == 2:
                continue
            names = {cell for row in body for cell in (row if ragged else row[:2])}
            within = all(not name.isdecimal() or (len(name) < 10 and int(name) <= numbers[0]) for name in names)
            fits = (
                within and numbers[0] / 2 <= len(names) <= numbers[0]
                if len(top) == 2
                else numbers[0] in (count, len(names))
            )
            if fits and count > 2 and not names.issuperset(top):
                self._remark(start, "as a count of what follows")
                return numbers
            if fits and len(top) == 2 and height == 1:
                self._remark(start, "as an edge; --header skips it if it counts the vertices and edges", doubt=True)
        return []


def doubt_first_row(table: TextTable) -> None:
    """Warn if the first data row may be a header or title, because none of its names occurs in another row.

    The row must also be a single cell, or be among few such rows.
    """
    rows = table.rows[:SAMPLE]
    if table.header or table.counts or len(rows) < 3 or all(map(NUMBER.fullmatch, rows[0])):
        return
    first = [cell for cell in rows[0] if cell and not NUMBER.fullmatch(cell)]
    if not set(first).isdisjoint(cells_in(table.rows[1:])):
        return
    uses, shown = Counter(chain.from_iterable(rows)), excerpt(" ".join(rows[0]))
    if len(rows[0]) == 1:
        if table.width > 1:
            table.source.warn(table.lines[0], f"took {shown} as a vertex; put # before it if it is a title")
    elif sum(all(uses[cell] == 1 for cell in row) for row in rows[1:] if len(row) > 1) * 10 < len(rows):
        table.source.doubt(table.lines[0], f"took {shown} as part of the graph; --header skips it as a header or title")
