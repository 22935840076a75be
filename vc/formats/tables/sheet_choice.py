"""Choosing the sheet of a workbook that holds the graph, when the user has not named a sheet."""

from __future__ import annotations

from collections.abc import Mapping

from astar.work import Work
from csp.errors import InputError
from csp.formats.source import Source
from vc.formats.tables import headings
from vc.formats.tables.choice import Choice
from vc.formats.tables.table import POSSIBLE, Cells
from vc.formats.tables.workbook import doubt_sheet

_TOP = 12  # how many rows at the top are searched for a header
_SAMPLE = 300  # how many rows are examined to tell what a sheet holds
_STUDENT_COLUMNS = 5  # an ID, a first name, a surname, extra time and a room
#: Names of sheets that hold no graph. A list of rooms without a header looks like edges, so only its name can tell.
_BESIDE_A_GRAPH = {"slots", "rooms", "exams", "rules", "timetable", "settings"}


def is_enrollments(name: str) -> bool:
    """Return whether the name of a sheet says that it holds the enrollments."""
    return name.strip().lower() in ("enrollments", "enrolments")


def graph_sheet(source: Source, sheets: Mapping[str, Cells]) -> Work[str]:
    """Return the name of the sheet that most likely holds the graph, and warn if others could be meant.

    That is the sheet that has enrollments by its name, its headings or its rows, or else the first table.
    """
    names = [name for name, cells in sheets.items() if len(cells.rows) > 1] or list(sheets)
    for name in sheets:
        if is_enrollments(name):
            return name
    names = [name for name in names if not _is_about_students(name, sheets[name])] or names
    plain = [name for name in names if name.strip().lower() not in _BESIDE_A_GRAPH]
    found = [name for name in names if _has_students_and_exams(sheets[name])]
    found.sort(key=lambda name: name not in plain)
    if found:
        found += [name for name in plain if name not in found and _may_be_meant(sheets[name], sheets[found[0]])]
    elif len(plain) > 1:
        longest = max(plain, key=lambda name: len(sheets[name].rows))
        if (yield from _has_rows_of_enrollments(sheets[longest])):
            plain.sort(key=lambda name: name != longest)
    chosen, *others = found or plain or names
    doubt_sheet(source, chosen, others)
    return chosen


def _is_about_students(name: str, cells: Cells) -> bool:
    """Return whether a sheet lists students' seats or extra time, and so is not the table of enrollments."""
    top = [list(map(headings.plain_words, row)) for row in cells.rows[:_TOP]]
    if name.strip().lower() == "seats":
        return any({"student", "exam", "start", "end", "room", "seat"} <= set(row) for row in top)
    has_extra_time = any(heading.startswith("extra time") for row in top for heading in row)
    return name.strip().lower() == "students" and has_extra_time and not _may_have_exams(cells)


def _may_have_exams(cells: Cells) -> bool:
    """Return whether a sheet has a heading for exams, or more columns than a plain list of students would have."""
    return any(headings.exam_columns(row) or len(row) > _STUDENT_COLUMNS for row in cells.rows[:_TOP])


def _has_students_and_exams(cells: Cells) -> bool:
    return any(headings.student_columns(row) and headings.exam_columns(row) for row in cells.rows[:_TOP])


def _may_be_meant(cells: Cells, chosen: Cells) -> bool:
    """Return whether a sheet could hold the graph instead of the `chosen` sheet.

    It could if it has the headings of edges, or is so long that the chosen sheet may only be an extract.
    """
    return bool(headings.edge_columns(cells.rows[0])) or len(cells.rows) > 2 * len(chosen.rows)


def _has_rows_of_enrollments(cells: Cells) -> Work[bool]:
    sample = Cells([list(row) for row in cells.rows[:_SAMPLE]], cells.lines[:_SAMPLE], cells.separator)
    try:
        choice = Choice(Source("", "", lambda warning: None), sample, None, None)
        yield from choice.choose(None, "")
    except InputError:
        return False
    return choice.strength("enrollments") >= POSSIBLE
