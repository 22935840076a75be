"""Graph files. The format is told by content."""

from __future__ import annotations

from astar.work import Work, finish
from csp.formats.text import Path, Text, Warn
from vc.formats import course, dimacs, edge_list
from vc.graph import Graph

__all__ = ["read_graph"]

FORMATS = ("course", "dimacs", "edges")


def read_graph(path: Path, format: str | None = None, header: bool | None = None, warn: Warn | None = None) -> Graph:
    """The graph in a file. Raises `csp.InputError` with the line and the cause.

    `header` says whether an edge list has one. `warn` gets each warning, which by default goes to `warnings`.
    """
    return finish(reading(path, format, header, warn))


def reading(path: Path, format: str | None = None, header: bool | None = None, warn: Warn | None = None) -> Work[Graph]:
    if format not in (None, *FORMATS):
        raise ValueError(f"there is no format {format!r}; choose from {', '.join(FORMATS)}")
    text = Text(path, "CSV with two vertex names a line", warn)
    yield from text.read()
    if format is None:
        text.refuse_other_formats()
        format = "dimacs" if dimacs.recognizes(text) else "course" if course.recognizes(text) else "edges"
    if format == "edges":
        return (yield from edge_list.read(text, header))
    return (yield from (course.read if format == "course" else dimacs.read)(text))
