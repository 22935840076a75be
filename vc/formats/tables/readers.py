"""The readers that make a graph from a table in delimited text, a workbook or JSON.

The module `choice` decides what the table's rows mean.
"""

from __future__ import annotations

from typing import Any

from astar.work import Work
from csp.formats.source import Source
from vc.formats.graphs.declared import name_of
from vc.formats.opened import Opened
from vc.formats.tables.cells import cells_of
from vc.formats.tables.choice import MEANINGS, Choice
from vc.formats.tables.sheet_choice import graph_sheet, is_enrollments
from vc.formats.tables.table import Cells
from vc.formats.tables.workbook import Workbook
from vc.graph import Graph


def choose(file: Opened, cells: Cells) -> Work[Choice]:
    """Decide whether the rows are edges, neighbors, a matrix, enrollments or groups, and return that `Choice`.

    The choice is also stored as `file.choice`.
    """
    file.choice = choice = Choice(file, cells, file.options.header, file.columns)
    yield from choice.choose(file.options.format if file.options.format in MEANINGS else None, file.ending)
    return choice


def graph_in(file: Opened, cells: Cells) -> Work[Graph]:
    """Return the graph that a file's rows of cells describe."""
    choice = yield from choose(file, cells)
    return (yield from choice.build())


def read_text(file: Opened) -> Work[Graph]:
    """Return the graph in a text file that holds a table."""
    if file.is_json and file.text.lstrip()[0] == "{":
        cells = json_cells(file, file.json)
    else:
        cells = yield from cells_of(file, file.text)
    return (yield from graph_in(file, cells))


def read_workbook(file: Opened) -> Work[Graph]:
    """Return the graph in one sheet of an xlsx workbook, and keep the other sheets in `graph.tables`."""
    if file.options.format not in (None, *MEANINGS):
        raise file.error(None, f"a workbook holds a table, and cannot be read as {file.options.format}")
    assert file.archive
    book = Workbook(file, file.archive)
    file.sheets = list(book.sheets)
    name = None if file.options.sheet is None else book.named(str(file.options.sheet))
    sheets = yield from book.all_cells()
    filled = {each: cells for each, cells in sheets.items() if cells.rows}
    if name is None and filled:
        visible = {each: cells for each, cells in filled.items() if each not in book.hidden or is_enrollments(each)}
        name = yield from graph_sheet(file, visible or filled)
    if name is None or name not in filled:
        raise file.error(None, "the workbook is empty" if name is None else "the sheet is empty")
    book.check_computed(name)
    graph = yield from graph_in(file, sheets.pop(name))
    graph.tables = sheets
    return graph


def json_cells(source: Source, data: Any) -> Cells:
    """Convert parsed JSON into the rows of a table.

    The JSON is a list of rows, a list of records, or an object with a list for each key.
    """
    if isinstance(data, dict) and all(isinstance(each, (list, tuple, set)) for each in data.values()):
        data = [[key, *(sorted(each, key=str) if isinstance(each, set) else each)] for key, each in data.items()]
    if isinstance(data, (list, tuple)) and all(isinstance(row, dict) for row in data):
        keys = list(dict.fromkeys(key for row in data for key in row))[:100]
        data = [keys, *([row.get(key) for key in keys] for row in data)]
    if not isinstance(data, (list, tuple)) or not all(isinstance(row, (list, tuple)) for row in data):
        raise source.error(None, "a table in JSON is a list of rows or of records")
    rows = [
        ["" if cell is None else str(cell) if type(cell) is list else name_of(cell) for cell in row] for row in data
    ]
    return Cells(rows, [0] * len(rows), "")
