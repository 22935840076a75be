"""A graph whose vertices are filled regions."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import Protocol

from astar.work import Work
from gui import theme
from gui.canvases.graph_canvas import GraphCanvas, Space
from gui.canvases.shapes import DETAILED, draw_body, draw_details
from gui.canvases.viewport import Box, Point, Viewport, around, fitting, without_outliers

Ring = list[Point]
_DETAIL = 1.2  # pixels


class Region(Protocol):
    box: Box
    area: float
    center: Point
    room: Point  # around the center, sideways and upward

    def simplified(self, detail: float) -> list[list[Ring]]:
        """Each part as its outer ring and its holes."""


class MapCanvas(GraphCanvas):
    """A disc shows what the fill cannot, where a region has room for one. With the graph laid over, all have one."""

    movable = False
    border = theme.QUIET
    _regions: Sequence[Region] = ()
    _overlaid = False
    _heartland: Box = (0, 0, 1, 1)  # where most of the regions are

    def set_map(
        self, names: Sequence[object], edges: Sequence[tuple[int, int]], regions: Sequence[Region], spacing: float
    ) -> None:
        self._regions, self._all_edges = regions, edges
        self._fills: dict[int, list[int]] = {}
        self._outlines: dict[int, list[int]] = {}  # of the regions with holes, whose fill cannot have one
        self._stale_regions: list[int] = []
        self._by_size = sorted(range(len(regions)), key=lambda region: -regions[region].area)
        self.set_graph(names, edges if self._overlaid else [], [region.center for region in regions], spacing)

    def overlay(self, shown: bool) -> None:
        if shown != self._overlaid:
            self._overlaid = shown
            self.delete(*self._lines)
            self._edges, self._lines = self._all_edges if shown and self._regions else [], []
            self.set_positions(self.positions, self._spacing)

    def vertex_at(self, x: float, y: float) -> int | None:
        for slack in (0, 3 * self._unit):
            for item in reversed(self.find_overlapping(x - slack, y - slack, x + slack, y + slack)):
                if item in self._vertex_of:
                    return self._vertex_of[item]
        return None

    def _bounds(self, positions: list[Point]) -> Box:
        boxes = [region.box for region in self._regions]
        self._heartland = around(without_outliers(boxes))
        return around(boxes)

    def _whole_view(self) -> Viewport:
        (width, height), margin = self._size, 14 * self._unit
        return fitting(self._heartland, (margin, margin, width - margin, height - margin))

    def _settle(self) -> None:
        self._is_large = bool(self._regions)
        self._stale_regions = self._by_size[:] if self._regions else []
        super()._settle()

    def _paint(self) -> Work[None]:
        while self._stale_regions:  # the smallest first, and each goes below the ones before
            self._draw_region(self._stale_regions.pop())
            yield
        yield from super()._paint()

    def _parts(self, region: int) -> list[list[list[float]]]:
        """The rings of each part, as pixels."""
        scale, left, top = self.viewport
        return [
            [[at for x, y in ring for at in (left + x * scale, top + y * scale)] for ring in part]
            for part in self._regions[region].simplified(_DETAIL / scale)
        ]

    def _draw_region(self, region: int) -> None:
        for item in self._fills.get(region, ()):
            del self._vertex_of[item]
        self.delete(*self._fills.pop(region, ()), *self._outlines.pop(region, ()))
        box, (width, height) = self._regions[region].box, self._size
        (left, top), (right, bottom) = self.viewport.to_pixel(box[:2]), self.viewport.to_pixel(box[2:])
        if right < -width / 2 or left > 1.5 * width or bottom < -height / 2 or top > 1.5 * height:
            return
        fill, fills, outlines = self._look(region).fill, [], []
        parts = self._parts(region)
        holed = any(len(part) > 1 for part in parts)
        for outer, *holes in parts:
            # Tk fills by the even-odd rule, so a path out to a hole and back leaves it open.
            path = [*outer, *chain.from_iterable(hole + outer[:2] for hole in holes)]
            outlines += [self.create_line(ring, fill=self.border) for ring in (outer, *holes) if holed]
            fills.append(self.create_polygon(path, fill=fill, outline="" if holed else self._outline(fill)))
        for item in outlines + fills:
            self.tag_lower(item)
        self._fills[region], self._outlines[region] = fills, outlines
        self._vertex_of.update(dict.fromkeys(fills, region))

    def _outline(self, fill: str) -> str:
        """Dark borders would hide the colors of regions that are a few pixels wide."""
        if self._spacing * self.viewport.scale > 9 * self._unit:
            return self.border
        return theme.DISABLED if fill == theme.PAPER else fill

    def _ink(self, vertex: int) -> str:
        return theme.INK if self._overlaid else self._look(vertex).ink

    def _edge_style(self) -> tuple[str, int]:
        return theme.INK, 2 if len(self._edges) <= 400 else 1

    def _disc(self, vertex: int) -> float:
        fits = min(0.8 * min(self._regions[vertex].room) * self.viewport.scale, 17 * self._unit)
        return max(0.65 * fits, 2) if self._overlaid else fits if fits >= DETAILED else 0

    def _draw_vertex(self, vertex: int, moved: bool) -> None:
        look, (old, items) = self._look(vertex), self._drawn.get(vertex, (None, []))
        if look == old and not moved:
            return
        for item in self._fills.get(vertex, ()) if old is None or look.fill != old.fill else ():
            self.itemconfigure(item, fill=look.fill, outline="" if self._outlines[vertex] else self._outline(look.fill))
        if vertex in self._label_of:
            self.itemconfigure(self._label_of[vertex], fill=self._ink(vertex))
        if items:
            self.delete(*items)
        (x, y), radius, items = self.pixel(vertex), self._disc(vertex), []
        if look.square:
            radius = max(radius, DETAILED)  # a pin must be seen in the smallest region
        if radius and self._is_in_view(x, y, 100):
            if look.sectors or look.square or self._overlaid:
                items.append(draw_body(self, look, x, y, radius))
            elif look.heavy and not look.text and radius > 2 * DETAILED:
                items.append(draw_body(self, look, x, y, radius / 4))
            items += draw_details(self, look, x, y, radius) if radius >= DETAILED else []
        self._drawn[vertex] = (look, items)

    def _by_importance(self, vertices: list[int]) -> list[int]:
        return sorted(vertices, key=lambda vertex: -self._regions[vertex].area)

    def _label_place(self, space: Space, vertex: int, width: float, height: float) -> Point | None:
        few = len(self._regions) < 20  # then a name may stand beside its region
        fits = few or width < 2.4 * self._regions[vertex].room[0] * self.viewport.scale
        return space.place(*self.pixel(vertex), self._disc(vertex), width, height, few) if fits else None

    def _back(self, label: int) -> list[int]:
        return super()._back(label) if self._overlaid else []

    def _draw_halo(self, vertex: int, color: str) -> list[int]:
        width = 4 * self._unit
        return [self.create_line(ring, fill=color, width=width) for part in self._parts(vertex) for ring in part]
