"""Draws the states of a coloring for a recording, each as the vertices that have changed since the state before."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from typing import Any

from astar import Node
from astar.work import finish
from csp.drawing.drawing import Drawing
from csp.drawing.shapes import draw_body, draw_details
from csp.drawing.svg import escaped, number
from csp.recording.illustrator import Part
from vc.drawing.edge_picture import EdgePicture
from vc.drawing.map_painter import MapPainter
from vc.drawing.picture import Picture, VertexLook
from vc.drawing.still import framed

Parts = Iterator[tuple[Hashable, Part]]
_MAP_DETAIL = 0.8  # pixels; coarser than in a saved map, since a region is stored once for each color that it gets
_EDGE_RADIUS = 9  # pixels, of the disc on a colored edge
_MOST_EDGES_WITH_DISCS = 150


class GraphIllustrator:
    """Draws a graph as SVG for a step-by-step replay of a search.

    For each step, the illustrator tells which vertices must be redrawn. The edges and the names are the fixed backdrop,
    and each vertex is a `Part` that can be replaced. A vertex shows the number of its color where that fits. Its
    tooltip is a separate part, so that all vertices that look alike have the same elements.
    """

    draws_regions = False

    def __init__(self, picture: Picture) -> None:
        picture.shows_numbers = True
        self._picture = picture
        self._drawing, self._painter = finish(framed(self._shown(), self.draws_regions, is_compact=True))
        self._parts: dict[Hashable, Part] = {}  # as last returned
        self._halos: dict[int, str] = {}
        self._discs: dict[VertexLook, str] = {}
        self._drawing.create_rectangle(0, 0, *self.size(), fill=self._painter.background, outline="")
        finish(self._painter.paint_backdrop())

    def size(self) -> tuple[float, float]:
        return self._drawing.width, self._drawing.height

    def backdrop(self) -> str:
        return "".join(self._drawing.elements())

    def changes(self, node: Node[Any], generated: Sequence[Node[Any]]) -> dict[Hashable, Part | None]:
        changed = self._picture.show(node.state)
        vertices = list(changed) if self._parts else self._all_vertices()
        parts = {key: part for key, part in self._parts_of(vertices) if self._parts.get(key) != part}
        self._parts.update(parts)
        return {**parts, **self._changed_halos()}

    def _shown(self) -> Picture:
        return self._picture

    def _all_vertices(self) -> Sequence[int]:
        return range(len(self._picture.colors))

    def _parts_of(self, vertices: Sequence[int]) -> Parts:
        reach = number(self._painter.radius + 1)
        for vertex in vertices:
            look = self._picture.look(vertex)
            if look not in self._discs:
                self._discs[look] = _disc(look, self._painter.radius)
            x, y = (round(at, 1) for at in self._painter.pixel(vertex))
            yield ("disc", vertex), Part(self._discs[look], x, y)
            tip = f'<circle r="{reach}" opacity="0"><title>{escaped(self._picture.describe(vertex))}</title></circle>'
            yield ("tip", vertex), Part(tip, x, y)

    def _changed_halos(self) -> dict[Hashable, Part | None]:
        before, self._halos = self._halos, self._shown().marks()[0]
        parts: dict[Hashable, Part | None] = {("halo", vertex): None for vertex in before if vertex not in self._halos}
        for vertex, color in self._halos.items():
            if before.get(vertex) != color:
                parts["halo", vertex] = self._halo(vertex, color)
        return parts

    def _halo(self, vertex: int, color: str) -> Part:
        x, y = self._painter.pixel(vertex)
        drawing = Drawing()
        self._painter.draw_halo(drawing, vertex, color)
        drawing.move("all", -x, -y)
        return Part("".join(drawing.elements()), round(x, 1), round(y, 1))


class MapIllustrator(GraphIllustrator):
    """Draws a map as SVG for a step-by-step replay of a search.

    For each step, the illustrator tells which regions must be redrawn. A region's shape is one `Part` that can be
    replaced, and its disc with its name is another.
    """

    draws_regions = True
    _painter: MapPainter

    def __init__(self, picture: Picture) -> None:
        super().__init__(picture)
        self._painter.detail = _MAP_DETAIL

    def _all_vertices(self) -> Sequence[int]:
        return self._painter.largest_first

    def _parts_of(self, vertices: Sequence[int]) -> Parts:
        picture, painter = self._picture, self._painter
        for vertex in vertices:
            color = picture.colors[vertex]
            tip = f"{picture.graph.names[vertex]}: {f'color {color}' if color else 'no color'}"
            yield ("region", vertex), _part(partial(painter.draw_region, region=vertex), tip)
        for vertex in vertices:
            finish(painter.place_name(vertex))
            draw = partial(painter.draw_vertex, vertex=vertex, look=picture.look(vertex))
            yield ("disc", vertex), _part(draw, picture.describe(vertex))


class EdgeIllustrator(GraphIllustrator):
    """Draws a graph's colored edges as SVG for a step-by-step replay of a search.

    For each step, the illustrator tells which edges must be redrawn. Each edge is a `Part` that can be replaced, with a
    disc near its middle if there are few enough edges.
    """

    def _shown(self) -> Picture:
        return EdgePicture(self._picture)

    def _parts_of(self, vertices: Sequence[int]) -> Parts:
        for edge in vertices:  # the vertices of the line graph
            yield ("edge", edge), _part(partial(self._draw_edge, edge), self._picture.describe(edge))
        if not self._parts:
            shown = self._shown()
            for vertex in range(len(shown.graph.names)):
                draw = partial(self._painter.draw_vertex, vertex=vertex, look=shown.look(vertex))
                yield ("vertex", vertex), _part(draw, shown.describe(vertex))

    def _changed_halos(self) -> dict[Hashable, Part | None]:
        return {}

    def _draw_edge(self, edge: int, drawing: Drawing) -> None:
        picture = self._picture
        assert picture.graph.base
        (x1, y1), (x2, y2) = map(self._painter.pixel, picture.graph.base.edges[edge])
        look = picture.look(edge)
        if picture.colors[edge]:
            drawing.create_line(x1, y1, x2, y2, fill=look.fill, width=4)
        if len(picture.colors) <= _MOST_EDGES_WITH_DISCS:
            # Off the middle, where the edges of a symmetric drawing would cross.
            x, y = 0.58 * x1 + 0.42 * x2, 0.58 * y1 + 0.42 * y2
            draw_body(drawing, look, x, y, _EDGE_RADIUS)
            draw_details(drawing, look, x, y, _EDGE_RADIUS)


def illustrator_of(picture: Picture) -> GraphIllustrator:
    """Return an object that draws the given coloring as SVG for a replay of the search.

    The coloring is drawn as a graph, a map or colored edges, whichever suits the picture's graph. The illustrator
    changes the picture as it goes from state to state.
    """
    graph = picture.graph
    return (EdgeIllustrator if graph.base else MapIllustrator if graph.map else GraphIllustrator)(picture)


def _disc(look: VertexLook, radius: float) -> str:
    """Return the SVG elements of a vertex at the origin."""
    drawing = Drawing()
    draw_body(drawing, look, 0, 0, radius)
    draw_details(drawing, look, 0, 0, radius)
    return "".join(drawing.elements())


def _part(draw: Callable[[Drawing], object], tooltip: str) -> Part:
    """Call the function `draw`, and return its shapes as an SVG fragment with the given tooltip.

    `draw` is called on an empty drawing.
    """
    drawing = Drawing()
    draw(drawing)
    elements = "".join(drawing.elements())
    return Part(elements and f"<g><title>{escaped(tooltip)}</title>{elements}</g>")
