"""A graph on a canvas that can be zoomed and panned. A large change is painted over several callbacks."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import dist

from csp.drawing.viewport import Point, Viewport
from csp.gui.canvases.ruler import CanvasRuler
from csp.gui.canvases.zoom_canvas import ZoomCanvas
from gui import theme
from vc.drawing.graph_painter import GraphPainter, MarkedEdge
from vc.drawing.picture import VertexLook
from vc.gui.canvases.lettering import font_pixels


class GraphCanvas(ZoomCanvas):
    """A canvas that shows a graph, and that the user can zoom and pan.

    A `GraphPainter` does the drawing, with this canvas as its `Frame`. `look` returns how a vertex should look now.
    """

    movable = True  # whether a vertex can be dragged
    painter_class = GraphPainter

    def __init__(self, parent: tk.Misc, look: Callable[[int], VertexLook]) -> None:
        super().__init__(parent)
        self._measure_screen()
        self.graph = self.painter_class(self, CanvasRuler(self), self, look)
        self.configure(background=self.graph.background)
        self._take_positions()

    @property
    def extent(self) -> Point:
        return self._size

    @property
    def positions(self) -> list[Point]:
        return self.graph.positions

    @property
    def radius(self) -> float:
        return self.graph.radius

    def set_graph(
        self,
        names: Sequence[object],
        edges: Sequence[tuple[int, int]],
        positions: list[Point],
        spacing: float,
        keep_view: bool = False,
    ) -> None:
        """Show another graph. `spacing` is a typical distance between neighboring positions.

        With `keep_view` nothing moves now. A view that was fitted is fitted again when the canvas is next resized.
        """
        self.graph.set_graph(names, edges, positions, spacing)
        self._fitted = self._fitted or not keep_view
        self._has_changed = keep_view
        self._take_positions(keep_view)

    def set_positions(self, positions: list[Point], spacing: float) -> None:
        self.graph.set_positions(positions, spacing)
        self._take_positions()

    def set_style(self, names: bool, readable: bool) -> None:
        """Set whether the vertices' names are shown, and whether each vertex is drawn large enough for a digit."""
        if (self.graph.shows_names, self.graph.fits_digits) != (names, readable):
            self.graph.shows_names = names
            self.graph.fits_digits = readable
            self.rescale()

    def rescale(self) -> None:
        self._measure_screen()
        self._move_to(self._whole_view() if self._fitted else self.viewport, self._fitted)

    def review(self) -> None:
        """Make the next redraw check every vertex for a change of appearance.

        Otherwise `show` checks only the vertices that it is given.
        """
        self.graph.review(range(len(self.positions)))

    def show(self, changed: Iterable[int], halos: Mapping[int, str], edges: Sequence[MarkedEdge]) -> None:
        """Redraw the `changed` vertices, and replace the highlights with the given rings and edges."""
        self.graph.review(changed)
        self.graph.mark(halos, edges)
        self._painter.start(self.graph.paint())

    def drag(self, vertex: int, x: float, y: float) -> None:
        """Move the vertex to the pixel (x, y), but not off the canvas, and redraw it with its edges."""
        x, y = (min(max(at, self.radius), most - self.radius) for at, most in zip((x, y), self._size))
        self.graph.move(vertex, self.viewport.from_pixel(x, y))
        self._box = self.graph.box
        self._painter.start(self.graph.paint())

    def pixel(self, vertex: int) -> Point:
        return self.graph.pixel(vertex)

    def vertex_at(self, x: float, y: float) -> int | None:
        near = self._vertices_near(x, y, 3 * self.unit)
        return min(near, key=lambda vertex: dist(self.pixel(vertex), (x, y)), default=None)

    def _vertices_near(self, x: float, y: float, slack: float) -> list[int]:
        """Return the vertices that are drawn within `slack` pixels of a point, the topmost last."""
        items = self.find_overlapping(x - slack, y - slack, x + slack, y + slack)
        return [self.graph.vertex_of[item] for item in items if item in self.graph.vertex_of]

    def _measure_screen(self) -> None:
        self.unit = theme.px(self, 100) / 100
        self.font_size = font_pixels(self, "TkDefaultFont")

    def _take_positions(self, keep_view: bool = False) -> None:
        self._box = self.graph.box
        self._closest = 300 / max(self.graph.spacing, 1e-4)
        self._is_large = self._is_slow_to_draw()
        self._painter.cancel()
        if self._fitted and not keep_view:
            self._transform(self._whole_view())
        self._settle()

    def _is_slow_to_draw(self) -> bool:
        return len(self.positions) > 100

    def _whole_view(self) -> Viewport:
        return self.graph.whole_view()

    def _settle(self) -> None:
        self.graph.reframe()
        self._painter.start(self.graph.paint())
