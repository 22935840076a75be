"""Which sheet of a workbook is which of an office's tables."""

from __future__ import annotations

import re
from collections.abc import Mapping

from csp.errors import excerpt
from csp.formats.source import Source
from vc.formats.tables.table import Cells
from vc.timetable.tables.dates import folded
from vc.timetable.tables.declared import SHEET_NAMES
from vc.timetable.tables.sheet import Sheet

#: The sheets of a saved workbook that are made anew.
_REPORTS = ("Summary", "Worst off", "By day", "By room", "By student", "seats")

#: For each table, the columns by which it is known. The first table that fits is taken.
_TELLING = {"rules": {"rule", "exam", "other"}, "rooms": {"room", "seats"}, "exams": {"exam"}, "slots": {"date"}}


def sheets_among(source: Source, book: Mapping[str, Cells], is_office: bool) -> dict[str, Sheet]:
    """Return the sheet for each table that the book has: by its very name, by a like name, or by its headings.

    The other sheets are named in a warning, unless the book has nothing to do with an office.
    """
    found: dict[str, Sheet] = {}
    left = dict(book)
    for title in book:
        if (table := folded(title)) in SHEET_NAMES and table not in found:
            sheet = Sheet(source, table, book[title], title)
            needed = {"timetable": "exam", "settings": "setting"}.get(table)
            if not needed or (sheet.has_header and needed in sheet.places):
                found[table] = sheet
                del left[title]
    if "timetable" in found:
        left = {title: cells for title, cells in left.items() if title not in _REPORTS}
    for must_be_named in (True, False):
        for title, cells in list(left.items()):
            sheets = (Sheet(source, table, cells, title) for table in _TELLING)
            fitting = next((sheet for sheet in sheets if _fits(sheet, title, must_be_named)), None)
            if fitting and fitting.name not in found:
                found[fitting.name] = fitting
                del left[title]
                source.pass_on(str(source.error(None, f"read the sheet {excerpt(title)} as the {fitting.name}")))
    unused = ", ".join(excerpt(title) for title, cells in left.items() if cells.rows)
    if unused and (found or is_office):
        source.doubt(None, f"left out the sheet {unused}; the sheets that count are slots, rooms, exams and rules")
    return found


def _fits(sheet: Sheet, title: str, must_be_named: bool) -> bool:
    if not sheet.has_header or not _TELLING[sheet.name] <= sheet.places.keys():
        return False
    if must_be_named:
        return bool(re.fullmatch(SHEET_NAMES[sheet.name], folded(title)))
    is_a_result = sheet.name == "exams" and not sheet.places.keys() - {"exam", "slots", "rooms"}
    return len(sheet.places) > max(1, len(sheet.header) / 2) and not is_a_result
