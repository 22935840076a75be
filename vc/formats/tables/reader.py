"""The one way from a small file, or from typed text, to rows of cells. A graph's table goes by the same parts."""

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
    """Return the rows of a text whose cells may hold spaces, times and lists, without comments and empty rows."""
    return finish(records_of(source, text, separator or record_separator(text)))


def cells_in_file(source: Source, sheet: str = "", splitting: Splitting = cells_in_text) -> Cells:
    """Return the rows of a text file, or those of a workbook's sheet of this name, or else of its first table."""
    content = _content(source)
    if isinstance(content, str):
        return splitting(source, content)
    return finish(content.cells(_title(content, sheet)))


def cells_in_sheet(source: Source, sheet: str) -> Cells | None:
    """Return the rows of a workbook's sheet of this name, or None if the file has no such sheet, or an empty one."""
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
