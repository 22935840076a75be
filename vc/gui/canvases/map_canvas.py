"""A map on a canvas that can be zoomed and panned."""

from __future__ import annotations

from collections.abc import Sequence

from vc.drawing.map_painter import MapPainter
from vc.drawing.regions import Region
from vc.gui.canvases.graph_canvas import GraphCanvas


class MapCanvas(GraphCanvas):
    """A canvas that shows a map of colored regions, and that the user can zoom and pan."""

    movable = False
    painter_class = MapPainter
    graph: MapPainter

    def set_map(self, names: Sequence[object], edges: Sequence[tuple[int, int]], regions: Sequence[Region]) -> None:
        """Show another map, fitted to the canvas."""
        self.graph.set_map(names, edges, regions)
        self._fitted = True
        self._take_positions()

    def overlay(self, shown: bool) -> None:
        """Lay the graph's edges over the map, or take them away."""
        if shown != self.graph.is_overlaid:
            self.graph.overlay(shown)
            self._take_positions()

    def vertex_at(self, x: float, y: float) -> int | None:
        near = self._vertices_near(x, y, 0) or self._vertices_near(x, y, 3 * self.unit)
        return near[-1] if near else None

    def _is_slow_to_draw(self) -> bool:
        return bool(self.positions)
