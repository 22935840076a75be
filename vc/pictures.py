"""Drawings of a coloring or a timetable, for an SVG file, the window or a notebook."""

from __future__ import annotations

from astar.work import Work, finish
from csp.drawing.drawing import Drawing
from csp.formats.saving import write_lines
from vc.drawing.picture import Picture, names_are_quick
from vc.drawing.still import graph_drawing, timetable_drawing
from vc.graph import Graph

# A notebook draws the last value of a cell without being asked. Up to these sizes, drawing takes a second or two.
_MOST_VERTICES_IN_A_NOTEBOOK = 1000
_MOST_EDGES_IN_A_NOTEBOOK = 10_000
_MOST_REGIONS_IN_A_NOTEBOOK = 4000


def drawing_of(picture: Picture) -> Work[Drawing]:
    """Return the shapes and texts that show a coloring as a calendar, as columns, as a map or as a graph.

    This is the drawing that the window would show for the picture.
    """
    if not picture.is_timetable:
        return graph_drawing(picture)
    if not picture.has_office:
        return timetable_drawing(picture)

    from vc.timetable.reports.calendar_painter import CalendarPainter

    return timetable_drawing(picture, CalendarPainter)


def write_svg(path: str, picture: Picture) -> Work[None]:
    """Save a picture as an SVG file."""
    drawing = yield from drawing_of(picture)
    yield from write_lines(path, drawing.svg_lines())


def suits_a_notebook(graph: Graph, as_timetable: bool = False) -> bool:
    """Return whether the graph is small enough for a notebook to draw automatically.

    The number of edges does not matter for a map or with `as_timetable`, since those pictures show no edges.
    """
    if graph.base:
        graph = graph.base
    elif graph.map or as_timetable:
        return len(graph.names) <= _MOST_REGIONS_IN_A_NOTEBOOK
    return 0 < len(graph.names) <= _MOST_VERTICES_IN_A_NOTEBOOK and len(graph.edges) <= _MOST_EDGES_IN_A_NOTEBOOK


def graph_svg(graph: Graph) -> str | None:
    """Return the SVG of an uncolored graph or map for a notebook, or None if it is too large."""
    if not suits_a_notebook(graph):
        return None
    picture = Picture(graph, 0, {})
    picture.shows_domains = False
    picture.shows_names = names_are_quick(graph)
    return finish(graph_drawing(picture)).svg()
