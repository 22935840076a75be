"""Works out which sheet of a workbook holds which table: the slots, rooms, exams, rules or students."""

from __future__ import annotations

import re
from collections.abc import Mapping

from csp.errors import excerpt
from csp.formats.source import Source
from vc.formats.tables.headings import exam_columns
from vc.formats.tables.table import Cells
from vc.timetable.tables.dates import folded
from vc.timetable.tables.declared import SHEET_NAMES
from vc.timetable.tables.sheet import Sheet

#: The report sheets of a saved workbook, which are made anew at each save and never read.
_REPORTS = ("Summary", "Worst off", "By day", "By room", "By student")

#: For each table, the columns by which a sheet is recognized as that table. The first table that fits is taken.
_TELLING = {
    "rules": {"rule", "exam", "other"},
    "rooms": {"room", "seats"},
    "exams": {"exam"},
    "slots": {"date"},
    "students": {"student"},
}
#: The headings without which a sheet is not taken for a table, even if it has the table's very name.
_NEEDED = {"timetable": {"exam"}, "settings": {"setting"}, "seats": {"student", "exam", "room", "seat"}}


def sheets_among(source: Source, book: Mapping[str, Cells], is_office: bool) -> dict[str, Sheet]:
    """Return the workbook's sheet for each kind of table, found by its exact name, a similar name or its headings.

    The other sheets are named in a warning, unless the workbook has nothing to do with timetabling.
    """
    found: dict[str, Sheet] = {}
    left = dict(book)
    for title in book:
        if (table := folded(title)) in SHEET_NAMES and table not in found:
            sheet = Sheet(source, table, book[title], title)
            if _has_needed_headings(sheet):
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
        counting = "slots, rooms, exams, rules and students"
        source.doubt(None, f"left out the sheet {unused}; the sheets that count are {counting}")
    return found


def _has_needed_headings(sheet: Sheet) -> bool:
    """Return whether a sheet has the column headings that are required for its kind of table."""
    if sheet.name == "students":  # a sheet of this name may also be a second list of who takes what
        return sheet.has_header and len(sheet.places) > 1 and not (exam_columns(sheet.header) and _repeats(sheet))
    return sheet.name not in _NEEDED or (sheet.has_header and _NEEDED[sheet.name] <= sheet.places.keys())


def _repeats(sheet: Sheet) -> bool:
    """Return whether a table of students has several rows for some student."""
    ids = [cells["student"] for _, cells in sheet.rows]
    return len(set(ids)) < len(ids)


def has_arrangements(sheet: Sheet) -> bool:
    """Return whether a table of students has a column for extra time or rooms, and not only names."""
    return bool(sheet.places.keys() & {"extra_time", "extra minutes", "room"})


def _fits(sheet: Sheet, title: str, must_be_named: bool) -> bool:
    if not sheet.has_header or not _TELLING[sheet.name] <= sheet.places.keys():
        return False
    if sheet.name == "students" and not _has_needed_headings(sheet):
        return False
    if must_be_named:
        return bool(re.fullmatch(SHEET_NAMES[sheet.name], folded(title)))
    if sheet.name == "students":
        return bool(sheet.places.keys() & {"extra_time", "extra minutes"})
    known = sheet.places.keys() - {"title"}  # any list of things has names
    is_a_result = sheet.name == "exams" and not known - {"exam", "slots", "rooms"}
    return len(known) > max(1, len(sheet.header) / 2) and not is_a_result
