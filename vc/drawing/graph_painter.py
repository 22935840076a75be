"""Draws a graph on a surface, which is the window's canvas or a picture to be saved."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence

from astar.work import Work
from csp.drawing.inks import INK, PAPER, sized
from csp.drawing.ruler import Ruler
from csp.drawing.shapes import DETAILED, draw_body, draw_details, draw_halo, recolor_dot
from csp.drawing.surface import Surface
from csp.drawing.viewport import Box, Point, Viewport, bounds, fitting
from vc.drawing.frame import Frame
from vc.drawing.labels import Space
from vc.drawing.picture import VertexLook

MarkedEdge = tuple[int, int, str]  # two vertices and a color
_MOST_NAMES = 1500  # names that are tried in one view; among more, hardly any would find a place
_LABEL_WIDTH = 150  # pixels, beyond which a name is broken into lines
_READABLE = 7  # pixels of radius that a digit needs


class GraphPainter:
    """Draws a graph on a canvas or a picture, and afterward redraws only what has changed.

    Most methods only note what is out of date, and `paint` draws it. `look` returns how a vertex should look now.
    """

    background = PAPER
    largest_radius = 22  # pixels

    def __init__(self, surface: Surface, ruler: Ruler, frame: Frame, look: Callable[[int], VertexLook]) -> None:
        self._surface = surface
        self._ruler = ruler
        self._frame = frame
        self._look = look
        self.radius = 1.0  # of a vertex, in pixels
        self.shows_names = False
        self.fits_digits = False  # whether vertices are never too small for a digit
        self.named = 0  # how many vertices found a place for their name
        self.set_graph([], [], [], 1)

    def set_graph(
        self, names: Sequence[object], edges: Sequence[tuple[int, int]], positions: list[Point], spacing: float
    ) -> None:
        """Erase the drawing, and set the graph to draw next.

        `spacing` is a typical distance between neighboring positions.
        """
        self._surface.delete("all")
        self._names = names
        self._edges = edges
        self._lines: list[int] = []  # the item of each edge
        self._drawn: dict[int, tuple[VertexLook, list[int]]] = {}  # for each vertex, its look and items, the body first
        self.vertex_of: dict[int, int] = {}  # by the item that a user would point at
        self._labels: list[int] = []
        self._marks: tuple[Mapping[int, str], Sequence[MarkedEdge]] = ({}, [])
        self._mark_items: list[int] = []
        self._changed: set[int] = set()
        self._stale_labels = True
        self.set_positions(positions, spacing)

    def set_positions(self, positions: list[Point], spacing: float) -> None:
        """Give all the vertices new positions.

        Call `reframe` before the next `paint`.
        """
        self.positions = positions
        self.spacing = spacing
        self.box: Box = bounds(positions)
        self._stale_edges = list(reversed(range(len(self._edges))))
        self._moved: set[int] = set()

    def reframe(self) -> None:
        """Mark every vertex and name for redrawing, after a zoom, a pan or a change of size."""
        self.radius = self._radius(self._frame.viewport)
        self._stale_labels = True
        self._moved.update(range(len(self.positions)))

    def review(self, vertices: Iterable[int]) -> None:
        """Note that these vertices may look different now, so that the next `paint` checks them."""
        self._changed.update(vertices)

    def mark(self, halos: Mapping[int, str], edges: Sequence[MarkedEdge]) -> None:
        """Set which vertices get a colored ring and which edges are highlighted, replacing the earlier marks."""
        self._marks = (halos, edges)

    def move(self, vertex: int, position: Point) -> None:
        """Give one vertex a new position."""
        self.positions[vertex] = position
        self.box = bounds([self.box[:2], self.box[2:], position])
        self._stale_edges += [i for i, edge in enumerate(self._edges[: len(self._lines)]) if vertex in edge]
        self._moved.add(vertex)
        self._stale_labels = True

    def pixel(self, vertex: int) -> Point:
        """Return the place of the vertex in the frame, in pixels."""
        return self._frame.viewport.to_pixel(self.positions[vertex])

    def whole_view(self) -> Viewport:
        """Return the zoom and position at which the whole graph fills the canvas.

        Room is left for the names at the graph's rim.
        """
        width, height = self._frame.extent
        unit = self._frame.unit
        side = below = top = self._radius(fitting(self.box, (0, 0, width, height))) * 1.2 + 12 * unit
        if self.shows_names:
            longest = max(map(str, self._names), key=len, default="")[:100]
            length, line = self._ruler.measure(longest, self._frame.font_size)
            side = max(side, min(length, _LABEL_WIDTH * unit) / 2 + 8 * unit)
            below += line * (1 + length // (_LABEL_WIDTH * unit))
        return fitting(self.box, (side, top, width - side, height - below))

    def paint(self) -> Work[None]:
        """Redraw the edges, vertices and names that are out of date.

        This generator yields often, so that the window can respond to the user meanwhile. If the caller stops early,
        the next call draws the rest.
        """
        while self._stale_edges:
            self._draw_edge(self._stale_edges.pop())
            yield
        while self._moved:
            self._update_vertex(self._moved.pop(), moved=True)
            yield
        # From left to right, so that after each slice Tk has only a strip to paint again.
        for vertex in sorted(self._changed, key=self.positions.__getitem__):
            self._changed.discard(vertex)
            self._update_vertex(vertex, moved=False)
            yield
        if self._stale_labels:
            yield from self._draw_labels()
        self._draw_marks()

    def paint_backdrop(self) -> Work[None]:
        """Draw only what is the same in every state of a search: the edges and the names."""
        while self._stale_edges:
            self._draw_edge(self._stale_edges.pop())
            yield
        yield from self._draw_labels()

    def items_of(self, vertex: int) -> list[int]:
        """Return the IDs of the shapes that `paint` drew for a vertex, without any highlighting ring."""
        return self._drawn[vertex][1] if vertex in self._drawn else []

    def marked_lines(self) -> list[int]:
        """Return the IDs of the lines that `paint` drew for the edges given to `mark`, in the same order."""
        return self._mark_items[: len(self._marks[1])]

    def _radius(self, viewport: Viewport) -> float:
        count, unit = len(self.positions), self._frame.unit
        smallest = _READABLE if self.fits_digits else 2 if count > 5000 else 3 if count > 1500 else 5
        share = 0.22 if self.shows_names else 0.38
        return min(max(share * self.spacing * viewport.scale, smallest * unit), self.largest_radius * unit)

    def _is_in_view(self, x: float, y: float, margin: float = 0) -> bool:
        width, height = self._frame.extent
        return -margin < x < width + margin and -margin < y < height + margin

    def _draw_edge(self, number: int) -> None:
        u, v = self._edges[number]
        if number < len(self._lines):
            self._surface.coords(self._lines[number], *self.pixel(u), *self.pixel(v))
        else:
            color, width = self._edge_style()
            self._lines.append(self._surface.create_line(*self.pixel(u), *self.pixel(v), fill=color, width=width))

    def _edge_style(self) -> tuple[str, int]:
        count = len(self._edges)
        dense = count > 2500 or count > 6 * len(self.positions) > 100
        return "#ccd2d9" if dense else "#9aa3ad", 2 if count <= 200 and not dense else 1

    def _update_vertex(self, vertex: int, moved: bool) -> None:
        look = self._look(vertex)
        old, items = self._drawn.get(vertex, (None, []))
        if look == old and not moved:
            return
        if old and not moved and self.radius < DETAILED and old.square == look.square:
            recolor_dot(self._surface, items[0], look)
        else:
            if items:
                del self.vertex_of[items[0]]
                self._surface.delete(*items)
            items = self.draw_vertex(self._surface, vertex, look)
            self.vertex_of[items[0]] = vertex
        self._drawn[vertex] = (look, items)

    def draw_vertex(self, surface: Surface, vertex: int, look: VertexLook) -> list[int]:
        """Draw one vertex on the given surface, and return the IDs of its shapes, the disc or square first."""
        x, y = self.pixel(vertex)
        items = [draw_body(surface, look, x, y, self.radius)]
        if self.radius >= DETAILED and self._is_in_view(x, y, 100):
            items += draw_details(surface, look, x, y, self.radius)
        return items

    def _draw_labels(self) -> Work[None]:
        surface, unit = self._surface, self._frame.unit
        surface.delete(*self._labels)
        self._labels = []
        self.named = 0
        space = Space(*self._frame.extent)
        shown = [v for v in range(len(self.positions)) if self._is_in_view(*self.pixel(v))] if self.shows_names else []
        shown = shown[:_MOST_NAMES]
        for vertex in shown:
            space.take(*self.pixel(vertex), 2 * self.radius, 2 * self.radius)
        reach = 1.15 * self.radius + 3 * unit  # of a vertex with its halo
        style = {"justify": "center", "width": _LABEL_WIDTH * unit, "font": sized(self._frame.font_size), "fill": INK}
        for vertex in shown:
            label = surface.create_text(0, 0, text=str(self._names[vertex]), **style)
            left, top, right, bottom = surface.bbox(label)
            if place := space.place(*self.pixel(vertex), reach, right - left, bottom - top):
                surface.coords(label, *place)
                patch = surface.create_rectangle(*surface.bbox(label), fill=PAPER, outline="")  # hides edges behind it
                surface.tag_raise(label)
                self._labels += [label, patch]
                self.named += 1
            else:
                surface.delete(label)
            yield
        self._stale_labels = False

    def _draw_marks(self) -> None:
        surface = self._surface
        surface.delete(*self._mark_items)
        halos, edges = self._marks
        width = round(self._frame.unit * (4 if len(edges) < 30 else 2))
        self._mark_items = [
            surface.create_line(*self.pixel(u), *self.pixel(v), fill=color, width=width, tags="marked")
            for u, v, color in edges
        ]
        if self._lines and edges:
            surface.tag_raise("marked", self._lines[-1])
        for vertex, color in halos.items():
            self._mark_items += self.draw_halo(surface, vertex, color)

    def draw_halo(self, surface: Surface, vertex: int, color: str) -> list[int]:
        """Draw a colored highlight around one vertex on the given surface, and return the IDs of its shapes."""
        return [draw_halo(surface, color, *self.pixel(vertex), self.radius, self._frame.unit)]
