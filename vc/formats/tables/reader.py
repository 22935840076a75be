"""Reading rows of cells from a small file, such as a list of rooms or slots, or from typed text.

A graph's own table is read by `readers`, which uses the same splitting and workbook code.
"""

from __future__ import annotations

from collections.abc import Callable

from astar.work import finish
from csp.formats.source import Source
from vc.formats.archive import Archive
from vc.formats.tables.cells import record_separator, records_of
from vc.formats.tables.table import Cells
from vc.formats.tables.workbook import Workbook, is_workbook

Splitting = Callable[[Source, str], Cells]


def cells_in_text(source: Source, text: str, separator: str | None = None) -> Cells:
    """Return the rows of cells in a text, without comments and empty rows.

    A cell may hold spaces, times and lists. The separator is detected if it is not given.
    """
    return finish(records_of(source, text, separator or record_separator(text)))


def cells_in_file(source: Source, sheet: str = "", splitting: Splitting = cells_in_text) -> Cells:
    """Return the rows of cells in a text file or a workbook.

    From a workbook it reads the sheet named `sheet`, or the first table if no sheet has that name.
    """
    content = _content(source)
    if isinstance(content, str):
        return splitting(source, content)
    return finish(content.cells(_title(content, sheet)))


def cells_in_sheet(source: Source, sheet: str) -> Cells | None:
    """Return the rows of the named sheet of a workbook, or None if that sheet is missing or empty."""
    content = _content(source)
    if isinstance(content, str) or (title := _title(content, sheet)) is None:
        return None
    cells = finish(content.all_cells([title]))[title]
    return cells if cells.rows else None


def _title(book: Workbook, sheet: str) -> str | None:
    """Return the name of a sheet as the workbook spells it, or None if the workbook lacks the sheet."""
    return next((name for name in book.sheets if name.strip().casefold() == sheet.casefold()), None)


def _content(source: Source) -> Workbook | str:
    data = source.content()
    if data.startswith(b"PK\x03\x04") and is_workbook(archive := Archive(source, data)):
        return Workbook(source, archive)
    return source.decode(data)
