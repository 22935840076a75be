"""The functions that save a timetable as a workbook, a web page or an ITC 2007 solution file.

`vc.outputs` lists these functions.
"""

from __future__ import annotations

from astar.work import Work
from csp.errors import InputError
from csp.formats.saving import write_blocks, write_lines
from vc.drawing.picture import Picture
from vc.timetable.places import find_places
from vc.timetable.reports.lists import reports, seats_sheet
from vc.timetable.reports.pages.markup import document
from vc.timetable.reports.pages.whole import whole
from vc.timetable.reports.picture import office_and_timetable
from vc.timetable.reports.publication import publication_of
from vc.timetable.reports.workbook import workbook
from vc.timetable.tables.competition import solution_lines
from vc.timetable.tables.writing import whole_problem


def write_workbook(path: str, picture: Picture) -> Work[None]:
    """Save the pictured timetable as an xlsx workbook, with its reports and the tables needed to open it again."""
    office, timetable = office_and_timetable(picture)
    tables = reports(office, timetable)
    if office.graph.takers:
        places = yield from find_places(office, timetable)
        tables["seats"] = seats_sheet(office, places)
    tables.update(whole_problem(office, timetable, picture.pins))
    try:
        data = yield from workbook(tables)
    except ValueError as error:
        raise InputError(path, None, f"cannot save: {error}") from None
    yield from write_blocks(path, [data])


def write_page(path: str, picture: Picture) -> Work[None]:
    """Save the pictured timetable as one HTML page for the exam office."""
    publication = yield from publication_of(*office_and_timetable(picture))
    yield from write_lines(path, document("Exam timetable", whole(publication)))


def write_solution(path: str, picture: Picture) -> Work[None]:
    """Save the pictured timetable as a solution file of the International Timetabling Competition 2007."""
    _, timetable = office_and_timetable(picture)
    try:
        lines = solution_lines(timetable)
    except ValueError as error:
        raise InputError(path, None, f"cannot save: {error}") from None
    return write_lines(path, lines)
