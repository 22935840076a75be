"""A graph whose vertices are filled regions."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Sequence
from itertools import chain
from typing import Protocol

from astar.work import Work
from csp.drawing.viewport import Box, Point, Viewport, around, fitting, without_outliers
from csp.gui.canvases.ruler import Ruler
from csp.gui.canvases.shapes import DETAILED, Look, draw_body, draw_details
from gui import theme
from vc.gui.canvases.graph_canvas import GraphCanvas, Space

Ring = list[Point]
_DETAIL = 1.2  # pixels


class Region(Protocol):
    box: Box
    area: float
    center: Point
    room: Point  # around the center, sideways and upward

    def simplified(self, detail: float) -> list[list[Ring]]:
        """Each part as its outer ring and its holes."""


class Placement(Protocol):
    """A name in its region, and the disc that it leaves room for. Places are in the map's units, sizes in pixels."""

    @property
    def text(self) -> str: ...
    @property
    def font_size(self) -> int: ...
    @property
    def middle(self) -> Point: ...
    @property
    def size(self) -> Point: ...
    @property
    def disc(self) -> Point: ...
    @property
    def radius(self) -> float: ...


class Names(Protocol):
    def place(
        self, vertex: int, scale: float, radius: float, unit: float, disc_may_move: bool
    ) -> Work[Placement | None]:
        """Return a place for the name inside its region and clear of a disc of this radius, if there is one."""


class MapCanvas(GraphCanvas):
    """A disc shows what the fill cannot, where a region has room for one. With the graph laid over, all have one.

    `ink` returns the color in which a name can be read on a fill.
    """

    movable = False
    border = theme.QUIET
    _regions: Sequence[Region] = ()
    _overlaid = False
    _heartland: Box = (0, 0, 1, 1)  # where most of the regions are

    def __init__(
        self,
        parent: tk.Misc,
        look: Callable[[int], Look],
        space: Callable[[float, float], Space],
        ink: Callable[[str], str],
    ) -> None:
        self._ink = ink
        self._placements: dict[tuple[int, float], Placement | None] = {}  # by vertex and the radius of its disc
        self._placed_for = (0.0, 0.0, False)  # the scale, the unit and whether the graph is laid over
        self._unnamed: set[int] = set()  # the vertices that were drawn before their name's place was known
        self._placer: Names | None = None
        super().__init__(parent, look, space)
        self.ruler = Ruler(self)

    def set_map(
        self,
        names: Sequence[object],
        edges: Sequence[tuple[int, int]],
        regions: Sequence[Region],
        spacing: float,
        placer: Names | None = None,
    ) -> None:
        """Show another map. `placer` finds the places of its names."""
        self._regions, self._all_edges = regions, edges
        self._placer = placer
        self._placements = {}
        self._unnamed = set()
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
        if self._placed_for != (placed_for := (self.viewport.scale, self._unit, self._overlaid)):
            self._placed_for = placed_for
            self._placements = {}
        super()._settle()

    def _paint(self) -> Work[None]:
        while self._stale_regions:  # the smallest first, and each goes below the ones before
            self._draw_region(self._stale_regions.pop())
            yield
        yield from super()._paint()
        yield from self._place_names()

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
        if items:
            self.delete(*items)
        self._drawn[vertex] = (look, self._draw_disc_and_name(vertex, look))

    def _draw_disc_and_name(self, vertex: int, look: Look) -> list[int]:
        x, y = self.pixel(vertex)
        if not self._is_in_view(x, y, 100):
            return []
        radius = self._radii(vertex, look)[0]
        items = []
        if placement := self._placement(vertex, look):
            items += self._draw_name(placement, look.fill)
            x, y = self.viewport.to_pixel(placement.disc)
            radius = placement.radius
        if radius and (look.sectors or look.square or self._overlaid):
            items.append(draw_body(self, look, x, y, radius))
        elif look.heavy and not look.text and self._disc(vertex) > 2 * DETAILED:
            items.append(draw_body(self, look, x, y, min(radius, self._disc(vertex) / 4)))
        return items + (draw_details(self, look, x, y, radius) if radius >= DETAILED else [])

    def _radii(self, vertex: int, look: Look) -> list[float]:
        """Return the radius of the region's disc, and then a smaller one if that is all that this look needs.

        A name leaves room for the whole disc if it can, so that it stays put while the region's look changes.
        """
        radius = self._disc(vertex)
        if look.square:
            return [max(radius, DETAILED)]  # a pin must be seen in the smallest region
        if look.sectors or look.text or self._overlaid:
            return [radius]
        return [radius, radius / 4 if look.heavy and radius > 2 * DETAILED else 0]

    def _placement(self, vertex: int, look: Look) -> Placement | None:
        """Return the place of the name, if it has one. If that is not known yet, `_place_names` will find out."""
        for radius in self._radii(vertex, look) if self._shows_names else ():
            if (vertex, radius) not in self._placements:
                self._unnamed.add(vertex)
                return None
            if placement := self._placements[vertex, radius]:
                return placement
        return None

    def _place_names(self) -> Work[None]:
        """Place the names after all else is drawn, the largest region first."""
        for vertex in sorted(self._unnamed, key=lambda vertex: -self._regions[vertex].area):
            for radius in self._radii(vertex, self._look(vertex)):
                if self._placer and (vertex, radius) not in self._placements:
                    scale, unit, overlaid = self._placed_for
                    work = self._placer.place(vertex, scale, radius, unit, not overlaid)
                    self._placements[vertex, radius] = yield from work
                if self._placements.get((vertex, radius)):
                    self._draw_vertex(vertex, moved=True)
                    break
            self._unnamed.discard(vertex)
            yield

    def _draw_name(self, placement: Placement, fill: str) -> list[int]:
        """Draw a name on a patch of its region's color, which keeps edges out of it."""
        (x, y), (width, height) = self.viewport.to_pixel(placement.middle), placement.size
        box = (x - width / 2, y - height / 2, x + width / 2, y + height / 2)
        face = theme.sized(placement.font_size)
        return [
            self.create_rectangle(box, fill=fill, outline="", tags="name"),
            self.create_text(x, y, text=placement.text, font=face, fill=self._ink(fill), justify="center", tags="name"),
        ]

    def _draw_labels(self) -> Work[None]:
        """Do nothing, since a region's name is drawn with its disc."""
        yield from ()

    def _draw_marks(self) -> None:
        super()._draw_marks()
        if not self._lines and self.find_withtag("name"):
            for edge in self._mark_items[: len(self._marks[1])]:
                self.tag_lower(edge, "name")

    def _draw_halo(self, vertex: int, color: str) -> list[int]:
        width = 4 * self._unit
        return [self.create_line(ring, fill=color, width=width) for part in self._parts(vertex) for ring in part]
