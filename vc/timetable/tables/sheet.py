"""An input table, such as the rooms or the exams, whose columns are recognized by the user's own headings."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from csp.errors import InputError, excerpt
from csp.formats.source import Path, Source, Warn
from vc.formats.tables.number_formats import Share
from vc.formats.tables.reader import cells_in_file
from vc.formats.tables.table import Cells
from vc.timetable.rules.hard import rule_words
from vc.timetable.tables.dates import folded, has_date
from vc.timetable.tables.declared import STAND_INS, all_columns, columns_in

_TITLE_ROWS = 10  # the header is looked for among this many rows at the top
_TOTAL = re.compile(r"(grand )?(totals?|sum)( seats)?:?", re.IGNORECASE)
_HINT = re.compile(
    r"[(\[] ?(y(es)? ?/ ?no?|optional|24 ?h?r?|h?h:mm|[dmy]+([-/.][dmy]+){2}|s) ?[)\]]"
)  # a hint in a heading, such as "(yes/no)", which does not change the heading's meaning


class CellError(InputError):
    """The error for a bad cell in a timetabling table, which says in which table, row and column the cell is.

    `line` is the row, as in every `InputError`. `table` and `column` are the declared names, such as `rooms` and
    `seats`. `place` counts the user's own columns from 0, and is None if the table lacks the column.
    """

    table = ""
    column = ""
    place: int | None = None


def column_for(table: str, heading: str) -> str | None:
    """Return the standard column name for a user's heading, or None if the heading is not recognized."""
    text = _HINT.sub("", folded(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)))
    words = " ".join(re.findall(r"[^\W\d_]+|\d+", text))
    fitting = (each.name for each in all_columns(table) if words == each.name or re.fullmatch(each.headings, words))
    return next(fitting, None) if words else None


class Sheet:
    """An input table whose header has been found and matched to the known columns.

    `places` has the index of each of those columns in a row.
    """

    def __init__(self, source: Source, name: str, cells: Cells, title: str = "") -> None:
        self.source, self.name = source, name
        self._where = f"the sheet {title or name}: " if cells.separator == "" else ""
        self._rows = [(line, list(row)) for line, row in zip(cells.lines, cells.rows) if any(row)]
        if name == "students":
            self._rows = [(line, list(map(_as_shown, row))) for line, row in self._rows]
        self._line: int | None = None  # the line of the row that is being read
        self._asked: set[str] = set()
        self._respelled: dict[tuple[int | None, str], Any] = {}
        counts = [_headings_in(name, row) for _, row in self._rows[:_TITLE_ROWS]]
        self.has_header = any(counts)
        self.header = [column.name for column in columns_in(name)]
        self._header_line, self._above = None, []
        if self.has_header:
            top = counts.index(max(counts))
            self._header_line, self.header = self._rows[top]
            self._above, self._rows = self._rows[:top], self._rows[top + 1 :]
            self._rows = [(line, row) for line, row in self._rows if row != self.header]  # as atop each printed page
        self._meanings = [column_for(name, heading) for heading in self.header]
        if name == "rules" and "other" not in self._meanings and len(self._rivals("exam")) == 2:
            self._meanings[self._rivals("exam")[1]] = "other"  # as in `Exam, Rule, Exam`
        key = columns_in(name)[0].name
        if key not in self._meanings and (stand_ins := self._stand_ins(key)):
            self._meanings[stand_ins[0]] = key
        self._place_columns()
        self.prefer("date", has_date)  # real dates go before a column `Day` of weekdays
        has_total = name == "rooms" and len(self._rows) > 1 and _TOTAL.fullmatch(next(filter(None, self._rows[-1][1])))
        self._total_line = self._rows.pop()[0] if has_total else None

    def _place_columns(self) -> None:
        """Record in `self.places` the position of each known column in the user's table.

        Where several headings mean the same, the best of them is chosen.
        """
        meanings = dict.fromkeys(filter(None, self._meanings))
        self.places = {column: max(self._rivals(column), key=self._rank) for column in meanings}

    def _stand_ins(self, column: str) -> list[int]:
        """Return the positions of the name or title columns that could be read instead of the code column.

        Such a column could identify the rows instead of the codes.
        """
        other, headings = STAND_INS.get((self.name, column), ("", ""))
        fitting = (place for place in self._rivals(other) if re.search(headings, folded(self.header[place])))
        return [place for place in fitting if any(_cell(row, place) for _, row in self._rows)]

    def _rivals(self, column: str) -> list[int]:
        return [place for place, meaning in enumerate(self._meanings) if meaning == column]

    def _rank(self, place: int) -> tuple[bool, bool]:
        """Return the priority of a column, for choosing between two headings with the same meaning.

        The key is for the column at index `place`. The column with the highest key is read. `Exam capacity` goes before
        `Capacity`, and otherwise a heading that is the column's standard name goes first.
        """
        heading = folded(self.header[place])
        return self._meanings[place] == "seats" and "exam" in heading, heading == self._meanings[place]

    def prefer(self, column: str, fits: Callable[[str], object]) -> None:
        """Choose which of the user's columns to read as `column`, by testing their cells with `fits`.

        The candidate in which the most cells pass the test is chosen.
        """

        def merit(place: int) -> tuple[int, bool]:
            return sum(bool(fits(_cell(row, place))) for _, row in self._rows), place == self.places[column]

        if column not in self.places:
            return
        candidates = self._rivals(column) + self._stand_ins(column)
        if (self.name, column) in STAND_INS and self._meanings[0] is None:
            candidates.append(0)  # the codes, under a heading that is not known
        if len(candidates) > 1:
            best, before = max(candidates, key=merit), self.places[column]
            self._meanings[before] = column_for(self.name, self.header[before])
            self._meanings[best] = column
            self._place_columns()
            self.places[column] = best

    def heading(self, column: str) -> str:
        """Return the column's heading as the user wrote it, or nothing if the table lacks the column."""
        return self.header[self.places[column]] if column in self.places else ""

    @property
    def rows(self) -> list[tuple[int, dict[str, str]]]:
        """The table's rows, each as (line number, dict from column name to cell text).

        Every column that the table may have is a key. A missing column has empty cells.
        """
        empty = {column.name: "" for column in all_columns(self.name)}
        return [
            (line, {**empty, **{column: _cell(row, place) for column, place in self.places.items()}})
            for line, row in self._rows
        ]

    def settle_columns_and_warn(self, *needed: str) -> None:
        """Warn of each column and row that is left out, and raise `InputError` if a `needed` column is missing.

        If just one column is needed and the first heading is unknown, the first column is taken for it, with a warning.
        """
        names = ", ".join(column.name for column in columns_in(self.name))
        with self.at(self._header_line):
            for column in needed:
                if column not in self.places and len(needed) == 1 and self._meanings[0] is None:
                    self._meanings[0], self.places[column] = column, 0
                    self.ask(f"took the first column, {excerpt(self.header[0])}, for the {column}")
                elif column not in self.places:
                    raise ValueError(f"no heading says which column is the {column}; the columns are {names}")
            unknown = []
            for place in range(max(map(len, [self.header, *(row for _, row in self._rows)]))):
                heading, meaning = _cell(self.header, place), _cell(self._meanings, place)
                if meaning and self.places[meaning] != place:
                    self.ask(f"read the column {excerpt(self.heading(meaning))}, and left out {excerpt(heading)}")
                elif not meaning and (heading or any(_cell(row, place) for _, row in self._rows)):
                    unknown.append(excerpt(heading) if heading else f"number {place + 1}")
            if unknown:
                self.ask(f"left out the column{'s' * (len(unknown) > 1)} {', '.join(unknown)}; it takes {names}")
        self.tell_of_rows_left_out()

    def tell_of_rows_left_out(self) -> None:
        """Warn of the rows that were skipped: those above the header, and a final row of totals.

        A mere title above the header gets no warning.
        """
        for line, row in self._above:
            if len(set(filter(None, row))) > 1:
                self.source.warn(line, f"{self._where}left out this row, which is above the header")
        if self._total_line:
            self.source.warn(self._total_line, f"{self._where}left out this row, which is a total")

    @contextmanager
    def at(self, line: int | None) -> Iterator[None]:
        """Return a context manager for reading one row, so that errors and warnings name that row's line.

        Cells that are respelled in the context belong to that row too. A `ValueError` that is raised in the context
        becomes an `InputError` with that line.
        """
        self._line = line
        try:
            yield
        except InputError:
            raise
        except ValueError as error:
            raise self.source.error(line, f"{self._where}{error}") from None
        finally:
            self._line = None

    def refusal(self, column: str, cause: str) -> CellError:
        """Return the error to raise for a bad cell in the given column of the row that is being read."""
        error = CellError(self.source.path, self._line, self._where + cause)
        error.table, error.column, error.place = self.name, column, self.places.get(column)
        return error

    @contextmanager
    def under(self, column: str) -> Iterator[None]:
        """Return a context manager for reading one cell, so that an error names the cell's row and column.

        It turns a `ValueError` into a `CellError` for this column of the row being read.
        """
        try:
            yield
        except InputError:
            raise
        except ValueError as error:
            raise self.refusal(column, str(error)) from None

    def ask(self, message: str) -> None:
        """Warn the user that the row being read may not mean what was intended.

        Of the warnings that differ only in a cell's text or in numbers, only the first is given.
        """
        kind = re.sub(r"(?<=^read )'[^']*'|\d+", "", message)
        if kind not in self._asked:
            self._asked.add(kind)
            self.source.pass_on(str(self.source.error(self._line, self._where + message)))

    def respell(self, column: str, value: Any) -> None:
        """Record a standard spelling for one cell of the current row, for use when the table is saved.

        The value is a spelling that means the same wherever the file is opened.
        """
        self._respelled[self._line, column] = value

    def written(self) -> list[list[Any]]:
        """Return the header and the rows for saving, with the user's own headings, columns and words."""
        width = max(map(len, [self.header, *(row for _, row in self._rows)]))
        rows: list[list[Any]] = [[_cell(self.header, place) for place in range(width)]]
        for line, row in self._rows:
            cells: list[Any] = [_cell(row, place) for place in range(width)]
            for column, place in self.places.items():
                cells[place] = self._respelled.get((line, column), cells[place])
                if column in ("minutes", "seats", "penalty") and re.fullmatch(r"[1-9][0-9]{0,8}", cells[place]):
                    cells[place] = int(cells[place])
            rows.append(cells)
        return rows


def _cell(row: Sequence[str | None], place: int) -> str:
    return (row[place] or "").strip() if place < len(row) else ""


def _as_shown(cell: str) -> str:
    """Return a spreadsheet's percent cell as `25%`, and any other cell as it is."""
    return cell.as_percentage() if isinstance(cell, Share) else cell


def _headings_in(table: str, row: Sequence[str]) -> int:
    """Return how many of the table's known columns a row names, or 0 if the row looks like data.

    Data may look like a heading, as `Hall` does, but a row of data also has numbers.
    """
    if any(re.fullmatch(r"\W*\d[\d\W]*", cell) or cell.lower() in rule_words() for cell in row):
        return 0
    named = {column_for(table, cell) for cell in row} - {None}
    is_a_students_room = table == "students" and named == {"room"} and "room" not in map(folded, row)
    return 0 if is_a_students_room else len(named)


def sheet_in(path: Path, name: str, warn: Warn | None) -> Sheet:
    """Read a table from a text file or a workbook, and return it as a `Sheet`.

    In a workbook, the sheet called `name` is read, or else the first sheet.
    """
    source = Source(path, "CSV or xlsx", warn)
    return Sheet(source, name, cells_in_file(source, name))
