"""Draws a graph, a map or a timetable as a finished picture to save, with a key and a caption.

It uses the same painters as the window.
"""

from __future__ import annotations

from math import ceil

from astar.work import Work
from csp.drawing.drawing import Drawing
from csp.drawing.inks import INK, sized
from csp.drawing.ruler import Ruler
from csp.drawing.viewport import Box, Point, Viewport
from vc.drawing.columns_painter import CardPainter, ColumnsPainter
from vc.drawing.edge_picture import EdgePicture
from vc.drawing.frame import FONT_SIZE, FixedFrame
from vc.drawing.graph_painter import GraphPainter
from vc.drawing.layout import first_positions, has_own_layout, relax, spacing
from vc.drawing.map_painter import MapPainter
from vc.drawing.palette import fill, ink
from vc.drawing.picture import MOST_NAMED, MOST_SECTORS, Picture
from vc.drawing.regions import project
from vc.drawing.words import verdict_in_slots

_USUAL, _LARGEST = 800, 8000  # pixels across a graph
_SMALL_MAP, _USUAL_MAP, _LARGEST_MAP = 600, 900, 4000  # pixels across
_REGION = 40  # pixels across a typical region, which then has room for a short name
_FEW = 20  # vertices, which look lost in a picture of the usual size
_RADIUS_AMONG_NAMES = 13  # pixels, in a graph of more vertices than that; larger discs would crowd the names out
_GAP = 16  # pixels between neighboring vertices, at which each can be seen
_RIM = 120  # pixels that a picture is larger than its graph, for the discs and the names at the rim
_ENLARGEMENTS = (1, 1.25, 1.5, 1.8, 2.2)  # factors by which a picture is enlarged until every name has a place
_ZOOMED_WIDTH = 1200
_MAP_DETAIL = 0.25  # pixels; finer than in the window, since a viewer can zoom in
_KEY_WIDTH, _KEY_HEIGHT = 36, 26  # pixels for each color
_MARGIN = 20
_NARROWEST_CAPTION = 360  # pixels


def graph_drawing(picture: Picture) -> Work[Drawing]:
    """Return the picture of a graph or a map, with a tooltip on each vertex and a key to the colors below."""
    shown = EdgePicture(picture) if picture.graph.base else picture
    is_map = shown.graph.map is not None and shown is picture
    drawing, painter = yield from framed(shown, is_map)
    # On a map a clique's edges would cross other regions, so the caption names it instead.
    halos, edges = shown.marks(with_clique=not is_map and not picture.is_colored)
    painter.mark(halos, [] if is_map else edges)
    yield from painter.paint()
    for vertex in range(len(shown.graph.names)):
        for item in painter.items_of(vertex):
            drawing.set_tooltip(item, shown.describe(vertex))
        yield
    if shown is not picture:
        colored = (edge for edge, color in enumerate(picture.colors) if color)
        for item, edge in zip(painter.marked_lines(), colored):
            drawing.set_tooltip(item, picture.describe(edge))
    if picture.view:  # what lies below the view must not show behind the key
        drawing.create_rectangle(0, drawing.height, drawing.width, 10 * _LARGEST, fill=painter.background, outline="")
    _add_key(drawing, picture)
    _add_caption(drawing, caption(picture, is_map))
    return drawing


def timetable_drawing(picture: Picture, painter_class: type[CardPainter] = ColumnsPainter) -> Work[Drawing]:
    """Return the picture of a timetable, in which every exam has a card with its whole name."""
    drawing = Drawing()
    frame = FixedFrame((0, 0))
    painter = painter_class(drawing, Ruler(), frame, is_whole=True)
    painter.take(picture)
    frame.extent = painter.natural_extent()
    drawing.width = frame.extent[0]
    drawing.height = ceil((yield from painter.paint())) + 4
    for exam, items in painter.card_items.items():
        for item in items:
            drawing.set_tooltip(item, painter.describe(picture, exam))
        yield
    _add_caption(drawing, verdict_in_slots(picture.verdict))
    return drawing


def framed(picture: Picture, is_map: bool, is_compact: bool = False) -> Work[tuple[Drawing, GraphPainter]]:
    """Return an empty drawing of a size that suits the graph or the map, and a painter that is ready to draw on it.

    With `is_compact` a map of few regions is made smaller, so that its text can still be read in a pane of a page.
    """
    graph = picture.graph
    drawing = Drawing()
    frame = FixedFrame((0, 0))
    painter = (MapPainter if is_map else GraphPainter)(drawing, Ruler(), frame, picture.look)
    painter.shows_names = picture.shows_names
    if isinstance(painter, MapPainter):
        assert graph.map
        painter.detail = _MAP_DETAIL
        painter.shows_outliers = True
        painter.set_map(graph.names, graph.edges, (yield from project(graph.map)))
        usual = _SMALL_MAP if is_compact and len(graph.names) <= _FEW else _USUAL_MAP
        across = min(max(usual, _REGION * len(graph.names) ** 0.5), _LARGEST_MAP)
        frame.extent = _extent(painter.box, across, 2 * _MARGIN)
    else:
        positions = picture.positions or (yield from _laid_out(picture))
        painter.set_graph(graph.names, graph.edges, positions, spacing(positions))
        if picture.shows_names and len(positions) > _FEW and not picture.view:
            painter.largest_radius = _RADIUS_AMONG_NAMES
        frame.extent = yield from _extent_for_graph(picture, painter)
    if picture.view:
        left, top, right, bottom = picture.view
        scale = _ZOOMED_WIDTH / (right - left)
        frame.extent = (_ZOOMED_WIDTH, round((bottom - top) * scale))
        frame.viewport = Viewport(scale, -left * scale, -top * scale)
    else:
        frame.viewport = painter.whole_view()
    drawing.width, drawing.height = frame.extent
    drawing.background = painter.background
    painter.reframe()
    return drawing, painter


def caption(picture: Picture, is_map: bool) -> str:
    """Return the text under a saved picture that says why the coloring failed, or "" if it did not.

    A saved file has no status line to say that.
    """
    things = "regions" if is_map else "vertices"
    if picture.graph.base or not picture.verdict:
        why = ""
    elif picture.core:
        why = f"The {things} in pink cannot all be colored."
    elif len(picture.clique) < 2 or picture.is_colored:
        why = ""
    elif is_map:
        members = ", ".join(map(str, picture.clique))
        why = f"These regions all border each other, so they need {len(picture.clique)} colors: {members}."
    else:
        why = f"The {len(picture.clique)} vertices with a pink ring are all joined to each other."
    is_partial = picture.verdict and picture.uncolored and picture.colors_in_use() and not picture.core
    partial = "The picture shows the best partial coloring reached." if is_partial else ""
    return " ".join(filter(None, [picture.verdict, why, partial]))


def _laid_out(picture: Picture) -> Work[list[Point]]:
    stages = [(yield from first_positions(picture.graph))]
    if not has_own_layout(picture.graph):
        yield from relax(picture.graph, stages[0], stages.append)
    return stages[-1]


def _extent(box: Box, across: float, rim: float) -> Point:
    """Return the width and the height in pixels of a picture that shows the given bounding box.

    The box's longer side is scaled to `across` pixels, and `rim` is added to the width and the height.
    """
    left, top, right, bottom = box
    scale = across / (max(right - left, bottom - top) or 1)
    return max(round(scale * (right - left) + rim), _NARROWEST_CAPTION), round(scale * (bottom - top) + rim)


def _extent_for_graph(picture: Picture, painter: GraphPainter) -> Work[Point]:
    """Return a picture size at which the vertices stand apart and, unless there are too many, all names fit."""
    names, box, gap = picture.graph.names, painter.box, painter.spacing
    span = max(box[2] - box[0], box[3] - box[1])
    usual = _USUAL / 2 if len(names) <= _FEW else _USUAL
    across = min(max(usual, _GAP * span / (gap or 1)), _LARGEST)
    if not picture.shows_names or len(names) > MOST_NAMED:
        return _extent(box, across, _RIM / 2)
    for factor in _ENLARGEMENTS:
        frame = FixedFrame(_extent(box, min(factor * across, _LARGEST), _RIM))
        trial = GraphPainter(Drawing(), Ruler(), frame, picture.look)
        trial.shows_names = True
        trial.largest_radius = painter.largest_radius
        trial.set_graph(names, [], painter.positions, gap)
        frame.viewport = trial.whole_view()
        trial.reframe()
        yield from trial.paint_backdrop()
        if trial.named == len(names):
            break
    return frame.extent


def _add_key(drawing: Drawing, picture: Picture) -> None:
    """Add a key at the bottom of the drawing, with a numbered patch for each color on show."""
    used = picture.colors_in_use()
    if picture.uncolored and picture.shows_domains and picture.k <= MOST_SECTORS:  # the rings show the other colors
        used = list(range(1, picture.k + 1))
    across = max(1, int(drawing.width - _MARGIN) // _KEY_WIDTH)
    for i, color in enumerate(used):
        x = _MARGIN + i % across * _KEY_WIDTH
        y = drawing.height + 4 + i // across * _KEY_HEIGHT
        right, bottom = x + _KEY_WIDTH - 4, y + _KEY_HEIGHT - 4
        paint = fill(color, picture.palette)
        drawing.create_rectangle(x, y, right, bottom, fill=paint, outline="")
        drawing.create_text((x + right) / 2, (y + bottom) / 2, text=str(color), fill=ink(paint), font=sized(FONT_SIZE))
    if used:
        drawing.height += _KEY_HEIGHT * ceil(len(used) / across) + 12


def _add_caption(drawing: Drawing, text: str) -> None:
    """Add a text at the bottom of the drawing, which grows to make room."""
    if text:
        drawing.width = max(drawing.width, _NARROWEST_CAPTION)
        face = sized(FONT_SIZE * max(1.1, drawing.width / _USUAL))  # a large picture is seen scaled down
        width = drawing.width - 2 * _MARGIN
        top = drawing.height + 4
        item = drawing.create_text(_MARGIN, top, text=text, anchor="nw", width=width, font=face, fill=INK)
        drawing.height = ceil(drawing.bbox(item)[3]) + 12
