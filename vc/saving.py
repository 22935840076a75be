"""Saving a result, for both `--output` and `Result.save`."""

from __future__ import annotations

import os
import warnings
from collections.abc import Sequence

from astar.work import finish
from csp.errors import InputError
from csp.formats.saving import write_lines
from csp.formats.source import Path, Warn
from vc.drawing.palette import Palette, palette_in
from vc.drawing.picture import Picture, names_are_quick, names_suit_a_file
from vc.formats.cnf import cnf_lines
from vc.outputs import check_target, is_same_file, is_workbook, safe_target, save
from vc.pictures import drawing_of, suits_a_notebook
from vc.pins import colors_of, slot_names
from vc.result import Result
from vc.search.outcome import state_of
from vc.task import CLASHES, Task


def save_from_python(result: Result, path: Path, palette: str | Sequence[str]) -> str:
    """Save a result to a file after checking the path and the palette, and return the path written.

    This does the work of `Result.save`.
    """
    path = os.fspath(path)
    colors = palette_in((palette if isinstance(palette, str) else ",".join(map(str, palette or ()))) or "standard")
    if result.task is None:
        raise ValueError("only a result that comes from a search can be saved")
    check_output(path, result.task)
    if path.lower().endswith(".cnf"):
        save_cnf(path, result.task)
        return path
    return save_result(result, path, colors, warnings.warn)


def check_output(path: str, task: Task) -> None:
    """Raise `InputError` if the task's result cannot be saved at `path`, or would overwrite an input file."""
    graph = task.graph.base or task.graph
    if task.graph.base and path.lower().endswith(".geojson"):
        raise InputError(path, None, "the colors of edges are saved as .csv or .svg")
    source = None if is_workbook(path) and "timetable" in graph.tables else graph.path
    for given in (source, *map(task.files.get, ("slots", "rooms", "exams", "rules", "students"))):
        check_target(path, given, graph, cnf=True)


def save_cnf(path: str, task: Task) -> None:
    """Write the coloring task to `path` as a DIMACS CNF formula, for a SAT solver."""
    if task.k is None or task.capacity or task.goal == CLASHES or task.has_own_search:
        raise InputError(path, None, "a CNF file needs one number of colors, and holds only the edges and the pins")
    pins = {name: colors_of(pin) for name, pin in task.pins.items()}
    finish(write_lines(path, cnf_lines(task.graph, task.k, pins)))


def save_result(result: Result, path: str, palette: Palette, warn: Warn) -> str:
    """Save a result to a path that has passed `check_output`, and return the path that was written.

    A result may replace a file that the search started from, but only if the coloring is complete.
    """
    task = result.task
    assert task
    given = ((task.graph.base or task.graph).path, task.files.get("pins"), task.files.get("keep"))
    sources = [source for source in given if source]
    if result.counts.path_length is None and any(is_same_file(path, source) for source in sources):
        warn(f"{path} is left as it was, since there is no complete coloring to replace it")
        return path
    picture = picture_of(result)
    picture.palette = palette
    path, reason = safe_target(path, sources)
    finish(save(path, picture))
    if reason:
        warn(reason)
    return path


def publish_result(result: Result, folder: Path) -> list[str]:
    """Write the pages and calendars of a result's timetable into the folder, and return their names."""
    from vc.timetable.reports.picture import office_and_timetable
    from vc.timetable.reports.publishing import publish

    folder = os.fspath(folder)
    if result.task is None:
        raise ValueError("only a result that comes from a search can be published")
    if not result:
        raise InputError(folder, None, "cannot publish: the search found no timetable")
    return finish(publish(folder, *office_and_timetable(picture_of(result))))


def picture_of(result: Result) -> Picture:
    """Return the picture of the state in which a result's search ended.

    `result.task` must not be None.
    """
    task = result.task
    assert task
    picture = _blank_picture(task, result)
    picture.capacity = task.capacity
    picture.shows_names = names_suit_a_file(task.graph)
    picture.show(state_of(result.outcome, task.graph) if result.outcome else None)
    picture.conclude(result)
    return picture


def result_svg(result: Result) -> str | None:
    """Return a result's SVG for a notebook, or None if the graph is too large or the result has no task."""
    task = result.task
    if task is None or not suits_a_notebook(task.graph, as_timetable=task.graph.students is not None):
        return None
    picture = picture_of(result)
    picture.shows_names = names_are_quick(task.graph)
    return finish(drawing_of(picture)).svg()


def _blank_picture(task: Task, result: Result) -> Picture:
    if not task.has_own_search:
        return Picture(task.graph, result.k, task.pins, slot_names(task.slots, task.k or len(task.slots)))

    from vc.timetable.reports.picture import OfficePicture
    from vc.timetable.result import TimetableResult
    from vc.timetable.task import OfficeTask

    assert isinstance(task, OfficeTask) and isinstance(result, TimetableResult)
    picture = OfficePicture(task)
    picture.rooms = result.timetable
    return picture
