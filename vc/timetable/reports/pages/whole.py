"""A single document for the exam office that joins the public timetable, changes, slips and overview.

Unlike the published pages, this document may show an unfinished timetable.
"""

from __future__ import annotations

from collections.abc import Iterator

from vc.timetable.reports.lists import flaws
from vc.timetable.reports.pages.changes import changes
from vc.timetable.reports.pages.markup import element, table
from vc.timetable.reports.pages.notice import notice
from vc.timetable.reports.pages.overview import overview
from vc.timetable.reports.pages.slips import slips
from vc.timetable.reports.publication import Publication


def whole(publication: Publication) -> Iterator[str]:
    """Yield the HTML of one long page that combines the reports on a timetable.

    The page has the public timetable, the changes, each student's exams, and last the office's figures.
    """
    office = publication.office
    if wrong := flaws(office, publication.timetable):
        yield from table({"What is wrong": 1}, ([flaw] for flaw in wrong), "This timetable is not finished")
    parts = [notice(publication)]
    if office.kept:
        parts.append(changes(publication))
    if publication.places:
        parts.append(slips(publication))
    parts.append(overview(publication))
    yield element("p", "By day, then by student and by room. Only the first part is fit to put on a wall.", "screen")
    for part in parts:
        yield '<section class="part">'
        yield from part
        yield "</section>"
