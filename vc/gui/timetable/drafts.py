"""Holds an exam office's tables as text in grids, and reads that text as an `Office` or finds its bad cells."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

from csp.errors import InputError, excerpt
from csp.formats.source import Source, Warn
from gui.grid.table import Cell, GridTable
from vc.formats.tables.table import Cells
from vc.graph import Graph, counted
from vc.gui.wording import without_flags
from vc.timetable.columns import whole_number
from vc.timetable.office import Office
from vc.timetable.rules.costs import COSTS, Moved
from vc.timetable.tables.asking import TABLES, read_office
from vc.timetable.tables.declared import all_columns
from vc.timetable.tables.naming import Names
from vc.timetable.tables.reading import OfficeReader
from vc.timetable.tables.sheet import CellError, Sheet, column_for
from vc.timetable.tables.students import student_finder
from vc.timetable.tables.writing import inputs, sheet_of_rows

WEIGHTS = "weights"
NAMES = (*TABLES, WEIGHTS)
_WEIGHT_COLUMNS = {
    "cost": "What the search tries to avoid.",
    "weight": "How bad it is each time, as a whole number. 0 ignores it, and an empty cell takes the usual weight.",
    "meaning": "When it is counted.",
}
_KEYS = {"exams": "exam", "students": "student", WEIGHTS: "cost"}  # the column that says whom a row is about
_FIRST_LINE = 2  # the line number of a grid's first row, since the headings are line 1
#: The fields of an office that no grid holds.
_SETTINGS = ("capacity", "competition", "accepts_clashes", "pins", "kept_places")

Faults = dict[Cell, str]


class GridReading(NamedTuple):
    """The result of reading the timetable's edited tables: their data, or the errors in their cells.

    If all is well, `office` holds the data and `notes` any remarks. Otherwise `faults` has each table's bad cells.
    """

    office: Office | None
    faults: dict[str, Faults]
    notes: list[str]


def table_of(rows: Sequence[Sequence[Any]]) -> GridTable:
    """Return a `GridTable` of text made from rows of any values, the first row being the headings."""
    headings, *body = (tuple(map(str, row)) for row in rows)
    return GridTable(headings, tuple(body))


def tables_of(office: Office) -> dict[str, GridTable]:
    """Return the scheduling data `office` as editable text tables, such as those of slots and rooms.

    The tables are keyed by name. The table of exams lists every exam, even an exam for which nothing is set.
    """
    given = inputs(office)
    tables = {name: table_of(given[name]) for name in TABLES}
    weights = [
        [cost.name, office.weights.get(cost.name, cost.weight), _meaning(cost)]
        for cost in COSTS
        if office.competition or "competition" not in _meaning(cost)
    ]
    return {
        **tables,
        "exams": _with_every_exam(office, tables["exams"]),
        WEIGHTS: table_of([list(_WEIGHT_COLUMNS), *weights]),
    }


def _with_every_exam(office: Office, table: GridTable) -> GridTable:
    """Return the table of exams, completed so that every exam has a row.

    Empty title cells are filled with the titles from the enrollments.
    """
    known = Names(office.graph.names)
    sheet = _sheet("exams", table)
    sheet.prefer("exam", lambda cell: known.get(cell) is not None)
    key, title = sheet.places.get("exam", 0), sheet.places.get("title")
    rows = {known.get(table.text(row, key)): row for row in range(len(table.rows))}
    new_rows = count(len(table.rows))
    texts = {}
    for exam in range(len(office.exams)):
        if exam not in rows:
            rows[exam] = next(new_rows)
            texts[Cell(rows[exam], key)] = office.name(exam)
        if title is not None and not table.text(rows[exam], title):
            texts[Cell(rows[exam], title)] = office.title(exam)
    return table.with_texts(texts)


def _meaning(cost: type) -> str:
    """Return a sentence for the user that explains one kind of penalty in a timetable's cost.

    The sentence says when the cost is counted, and is the first line of the docstring of the cost's module.
    """
    return (sys.modules[cost.__module__].__doc__ or "").partition("\n")[0]


def help_on(name: str, heading: str) -> str:
    """Return the text that explains one column of a table to the user.

    `name` is the table's name, and `heading` is the column's heading.
    """
    if name == WEIGHTS:
        return _WEIGHT_COLUMNS.get(heading, "This column is not used.")
    helps = {column.name: column.help for column in all_columns(name)}
    return helps.get(column_for(name, heading) or "", "This column is kept, but not used.")


class Enrolled:
    """Looks up enrolled students by ID, to check the IDs that the user types in the table of students."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._find = student_finder(graph)

    def describe(self, table: GridTable, row: int) -> str:
        """Return a sentence about the student in one table row: the ID, the name and the number of exams.

        Return "" if the row has no ID.
        """
        sheet = _sheet("students", table._replace(rows=table.rows[row : row + 1]))
        sheet.prefer("student", lambda cell: self._find(cell) is not None)
        typed = table.text(row, sheet.places.get("student", 0)).strip()
        if not typed:
            return ""
        if (student := self._find(typed)) is None:
            return f"No enrolled student has the ID {excerpt(typed)}."
        name = f", {self._graph.student_names[student][0]}," if student in self._graph.student_names else ""
        return f"Student {student}{name} takes {counted(len(self._graph.takers[student]), 'exam')}."


def _sheet(name: str, table: GridTable) -> Sheet:
    return sheet_of_rows(name, [list(row) for row in (table.headings, *table.rows)])


# Pasting.


def pasted_by_headings(name: str, table: GridTable, row: int, block: Sequence[Sequence[str]]) -> GridTable | None:
    """Return the table with pasted cells put under the columns that their headings name.

    Return None if the pasted `block` has no headings. A column that the table lacks is added. A row about an exam, a
    student or a cost goes to the row that already lists it, or else to the end. Slots, rooms and rules are written from
    the given row on.
    """
    if name == WEIGHTS:
        places = {heading.lower(): place for place, heading in enumerate(block[0]) if heading.lower() in table.headings}
        own = {heading: place for place, heading in enumerate(_WEIGHT_COLUMNS)}
        pasted = table_of(block)
    else:
        sheet = _sheet(name, table_of(block))
        places = sheet.places if sheet.has_header else {}
        own = _sheet(name, table).places
        pasted = table_of(sheet.written())
    # A lone word that could be a heading, such as `Hall`, is more likely a cell.
    if len(places) < 2 and not (places and block[0][0].lower() in places and len(block) > 1):
        return None
    headings = list(table.headings)
    targets = {place: own[column] for column, place in places.items() if column in own}
    for place, heading in enumerate(pasted.headings):
        if place not in targets:
            if not heading or heading not in headings:
                headings.append(heading)
            targets[place] = headings.index(heading) if heading else len(headings) - 1
    rows: Sequence[int] = range(row, row + len(pasted.rows))
    if (key := _KEYS.get(name)) in places and key in own:
        rows = _rows_by_key(table, own[key], [pasted.text(each, places[key]) for each in range(len(pasted.rows))])
    texts = {Cell(to, targets[place]): pasted.text(each, place) for each, to in enumerate(rows) for place in targets}
    return table._replace(headings=tuple(headings)).with_texts(texts)


def _rows_by_key(table: GridTable, column: int, keys: Sequence[str]) -> list[int]:
    """Return the number of the table row that holds each of the `keys` in the given column.

    A key that is not in the table gets the number of a new row. No row is given out twice.
    """
    listed = {table.text(row, column).casefold(): row for row in range(len(table.rows)) if table.text(row, column)}
    new_rows = count(len(table.rows))
    return [listed.pop(key.casefold()) if key.casefold() in listed else next(new_rows) for key in keys]


# Reading.


class _GridSheet(Sheet):
    """A table from the table editor, read like a spreadsheet but without stopping at the first error.

    A bad row is noted in `faults`, and the reader goes on with the next row.
    """

    def __init__(self, name: str, table: GridTable, warn: Warn) -> None:
        rows = [list(row) for row in (table.headings, *table.rows)]
        super().__init__(Source(name, "CSV", warn), name, Cells(rows, list(range(1, len(rows) + 1)), ","))
        self.faults: Faults = {}

    @contextmanager
    def at(self, line: int | None) -> Iterator[None]:
        try:
            with super().at(line):
                yield
        except InputError as error:
            if line is None or line < _FIRST_LINE:
                raise
            self.blame(error)

    def blame(self, error: InputError) -> None:
        """Record an error against the table cell that caused the error.

        The error goes into `faults`. An error about the whole table is put on the first cell.
        """
        row = max((error.line or 0) - _FIRST_LINE, 0)
        cause = without_flags(re.sub(r"^under '[^']*', ", "", error.cause))
        place = error.place if isinstance(error, CellError) else None
        self.faults.setdefault(Cell(row, place or 0), cause)


def read(office: Office, tables: Mapping[str, GridTable], date_order: str | None) -> GridReading:
    """Parse the tables that the user has edited, and return the new scheduling data or the cells in error.

    The result is a `GridReading`, which holds the new data as an `Office`. The new office keeps the settings of
    `office` that no table holds. Tables name each other's slots and rooms. So only the first table with faults is
    blamed, since the faults of the others may follow from those.
    """
    notes: list[str] = []
    sheets = {name: _GridSheet(name, tables[name], lambda note: notes.append(in_rows(note))) for name in TABLES}
    weights, bad_weights = _weights_in(tables[WEIGHTS])
    new = None
    try:
        new = read_office(office.graph, OfficeReader(office.graph, date_order), sheets)
    except InputError as error:
        if not any(sheet.faults for sheet in sheets.values()):
            sheets[error.source].blame(error)
    faults = dict([(name, sheet.faults) for name, sheet in sheets.items() if sheet.faults][:1])
    if bad_weights:
        faults[WEIGHTS] = bad_weights
    if faults or new is None:
        return GridReading(None, faults, notes)
    settings = {field: getattr(office, field) for field in _SETTINGS}
    most_per_day = office.most_per_day if new.has_dates else None
    return GridReading(replace(new, **settings, most_per_day=most_per_day, weights=weights), {}, notes)


def in_rows(note: str) -> str:
    """Return a note about a table, reworded to use the row numbers that the table editor shows.

    For example, `rooms:3: ...` becomes `Rooms, row 2: ...`.
    """
    found = re.fullmatch(r"(\w+)(?::(\d+))?: (.*)", without_flags(note), re.DOTALL)
    if not found:
        return without_flags(note)
    row = int(found[2] or 0) - _FIRST_LINE + 1
    return f"{found[1].title()}{f', row {row}' if row > 0 else ''}: {found[3]}"


def _weights_in(table: GridTable) -> tuple[dict[str, int], Faults]:
    """Parse the table of penalty weights, and return the non-default weights and the cells in error."""
    usual = {cost.name: cost.weight for cost in COSTS}
    weights: dict[str, int] = {}
    faults: Faults = {}
    for row in range(len(table.rows)):
        name, text = table.text(row, 0), table.text(row, 1)
        if not text:
            continue
        if name not in usual:
            faults[Cell(row, 0)] = f"there is no cost {excerpt(name)}; choose from {', '.join(usual)}"
        elif name in weights:
            faults[Cell(row, 0)] = f"the cost {excerpt(name)} is listed twice"
        else:
            try:
                weights[name] = whole_number(text)
            except ValueError as error:
                faults[Cell(row, 1)] = str(error)
            if weights.get(name, 0) > Moved.weight:
                faults[Cell(row, 1)] = f"a weight is at most {Moved.weight:,}"
    return {name: weight for name, weight in weights.items() if weight != usual[name]}, faults
