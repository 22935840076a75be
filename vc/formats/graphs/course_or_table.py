"""The format that reads a file as a course file, and falls back on a table only if it is clearly a table.

A table of numbers may begin as a course file does, but a damaged course file must not pass for a table.
"""

from __future__ import annotations

from astar.work import Work
from csp.errors import InputError
from csp.formats.text import Text
from vc.formats.graphs import course
from vc.formats.opened import Format, Opened
from vc.graph import Graph


def _recognizes(file: Opened) -> bool:
    return not file.columns and file.first_lines is not None and course.recognizes(file.first_lines)


def _read(file: Opened) -> Work[Graph]:
    try:
        lines = yield from Text(file).split(file.text)
        return (yield from course.read(lines))
    except InputError as error:
        if file.options.format:
            raise
        fault = error
    from vc.formats.tables.cells import cells_of
    from vc.formats.tables.readers import choose

    try:
        cells = yield from cells_of(file, file.text)
        choice = yield from choose(file, cells)
    except InputError:
        raise fault from None
    is_weighted = choice.table.widths == {3} and not choice.table.is_unique(0)
    if choice.is_sure and (choice.shape in ("adjacency", "groups") or is_weighted or file.ending == ".edgelist"):
        return (yield from choice.build())
    raise fault


FORMAT = Format("course", _recognizes, _read)
