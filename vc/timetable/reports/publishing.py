"""Writing a finished timetable into a folder, as pages to print and a calendar for each student."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from astar.work import Work
from csp.errors import InputError
from csp.formats.saving import check_writable, write_lines
from vc.timetable.office import Office, Timetable
from vc.timetable.reports import calendars
from vc.timetable.reports.lists import flaws
from vc.timetable.reports.pages import markup
from vc.timetable.reports.pages.changes import changes
from vc.timetable.reports.pages.doors import door_lists
from vc.timetable.reports.pages.notice import notice
from vc.timetable.reports.pages.overview import overview
from vc.timetable.reports.pages.slips import slips
from vc.timetable.reports.publication import Publication, publication_of

CALENDARS = "calendars"  # the folder within the published folder
_DRAFT = ".publishing-"  # begins the name of the folder in which the files are made


class Page(NamedTuple):
    """The description of one HTML page of a published timetable.

    It has the page's title, a function that makes its body, and a test of whether the page is needed.
    """

    title: str
    body: Callable[[Publication], Iterator[str]]
    has_meaning: Callable[[Publication], bool] = lambda publication: True


PAGES = {
    "timetable.html": Page("Exam timetable", notice),
    "doors.html": Page("Door lists", door_lists, lambda publication: bool(publication.places)),
    "students.html": Page("Students' slips", slips, lambda publication: bool(publication.places)),
    "changes.html": Page("Changes", changes, lambda publication: publication.office.kept is not None),
    "office.html": Page("For the exam office", overview),
}


def check_folder(folder: str) -> None:
    """Raise `InputError` if a timetable could not be published into the folder. Nothing is left behind or changed."""
    if not folder:
        raise InputError(folder, None, "cannot publish: the folder has no name")
    nearest = os.path.abspath(os.path.join(folder, CALENDARS))
    while not os.path.lexists(nearest) and nearest != os.path.dirname(nearest):
        nearest = os.path.dirname(nearest)
    if not os.path.isdir(nearest):
        raise InputError(folder, None, f"cannot publish: {os.path.basename(nearest)} is a file, not a folder")
    try:
        os.rmdir(tempfile.mkdtemp(prefix=_DRAFT, dir=nearest))
    except OSError as error:
        raise _refusal(folder, error) from None
    for name in PAGES if os.path.isdir(folder) else ():
        check_writable(os.path.join(folder, name))


def publish(folder: str, office: Office, timetable: Timetable) -> Work[list[str]]:
    """Write the pages and calendars into the folder, which is made if need be, and return the names written there.

    Pages and calendars of an earlier publication are replaced or removed, but only once all the new ones are
    written. Raises `InputError` if the folder cannot be written, or the timetable is unfinished or breaks a rule.
    """
    if wrong := flaws(office, timetable):
        more = f", and {len(wrong) - 1:,} more" * (len(wrong) > 1)
        raise InputError(folder, None, f"cannot publish a timetable with a fault: {wrong[0]}{more}")
    check_folder(folder)
    yield
    publication = yield from publication_of(office, timetable)
    try:
        os.makedirs(folder, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=_DRAFT, dir=folder) as draft:
            pages = yield from _write_pages(draft, publication)
            files = yield from _write_calendars(draft, publication)
            yield from _install_calendars(draft, os.path.join(folder, CALENDARS), files)
            _install_pages(draft, folder, pages)
    except OSError as error:
        raise _refusal(folder, error) from None
    return pages + [f"{CALENDARS}/"] * bool(files)


def published_in_words(folder: str, names: list[str]) -> str:
    """Return two sentences that say what `publish` wrote into the folder, and which of those files is public."""
    return f"Published {', '.join(names)} in {folder}. Only timetable.html is for everyone; the rest is private."


def _write_pages(draft: str, publication: Publication) -> Work[list[str]]:
    """Write the pages into the draft folder, and return their file names."""
    pages = {name: page for name, page in PAGES.items() if page.has_meaning(publication)}
    for name, page in pages.items():
        yield from write_lines(os.path.join(draft, name), markup.document(page.title, page.body(publication)))
    return list(pages)


def _write_calendars(draft: str, publication: Publication) -> Work[set[str]]:
    """Write the students' calendars into the draft folder, and return their file names."""
    names = set()
    for name, data in calendars.calendars(publication.office, publication.places):
        with open(os.path.join(draft, name), "xb") as file:
            file.write(data)
        names.add(name)
        yield
    return names


def _install_calendars(draft: str, folder: str, names: set[str]) -> Work[None]:
    """Move the new calendar files from the folder `draft` to `folder`, and delete outdated calendars.

    Only calendars that this program published are deleted.
    """
    for name in os.listdir(folder) if os.path.isdir(folder) else ():
        if name.endswith(".ics") and name not in names:
            _remove_if_published(os.path.join(folder, name), calendars.OPENING)
        yield
    if names:
        os.makedirs(folder, exist_ok=True)
    else:
        with suppress(OSError):  # the folder is absent, or has the user's own files
            os.rmdir(folder)
    for name in names:
        os.replace(os.path.join(draft, name), os.path.join(folder, name))
        yield


def _install_pages(draft: str, folder: str, names: list[str]) -> None:
    """Move the new HTML pages from the folder `draft` to `folder`, and delete outdated pages.

    Only pages that this program published are deleted.
    """
    for name in PAGES:
        new, target = os.path.join(draft, name), os.path.join(folder, name)
        if name in names:
            if os.path.exists(target):
                shutil.copymode(target, new)  # a page that the office has locked away stays so
            os.replace(new, target)
        else:
            _remove_if_published(target, markup.OPENING.encode())


def _remove_if_published(path: str, opening: bytes) -> None:
    """Delete a file if this program published it, judging by whether the file starts with `opening`."""
    if os.path.isfile(path) and os.access(path, os.R_OK):
        with open(path, "rb") as file:
            is_published = file.read(len(opening)) == opening
        if is_published:
            os.remove(path)


def _refusal(folder: str, error: OSError) -> InputError:
    return InputError(folder, None, f"cannot publish: {(error.strerror or str(error)).lower()}")
