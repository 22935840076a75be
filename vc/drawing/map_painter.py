"""Draws a map, which is a graph whose vertices are filled regions, on the window's canvas or a picture to be saved."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import chain

from astar.work import Work
from csp.drawing.inks import DISABLED, INK, PAPER, sized
from csp.drawing.ruler import Ruler
from csp.drawing.shapes import DETAILED, draw_body, draw_details
from csp.drawing.surface import Surface
from csp.drawing.viewport import Point, Viewport, around, fitting, without_outliers
from vc.drawing.frame import Frame
from vc.drawing.graph_painter import GraphPainter
from vc.drawing.layout import spacing
from vc.drawing.names import NamePlacement, RegionNames
from vc.drawing.offshore import Offshore, leader
from vc.drawing.palette import ink
from vc.drawing.picture import VertexLook
from vc.drawing.regions import BORDER, SEA, Region

_NARROW = 9  # pixels between regions, below which dark borders would hide their colors
_MOST_FOR_OFFSHORE = 30  # regions; on a larger map, names on the sea would crowd the coast
_OFFSHORE_FONT = 11  # pixels


class MapPainter(GraphPainter):
    """A `GraphPainter` that fills each vertex's region with its color.

    A region with room for it also gets a disc, which shows its color's number or the colors that it has left. When the
    graph is drawn over the map, every region gets one.
    """

    background = SEA
    shows_outliers = False  # whether the fully zoomed-out view takes in the few regions that lie far off
    detail = 1.2  # pixels; smaller bends of a border are left out

    def __init__(self, surface: Surface, ruler: Ruler, frame: Frame, look: Callable[[int], VertexLook]) -> None:
        self.regions: Sequence[Region] = ()
        self.is_overlaid = False
        self._placed_for = (0.0, 0.0, False)  # the scale, the unit and whether the graph is laid over
        super().__init__(surface, ruler, frame, look)
        self.set_map([], [], [])

    def set_map(self, names: Sequence[object], edges: Sequence[tuple[int, int]], regions: Sequence[Region]) -> None:
        """Clear the surface for another map."""
        self.regions = regions
        self._all_edges = edges
        self._placer = RegionNames(names, regions, self._ruler.measure)
        self._placements: dict[tuple[int, float], NamePlacement | None] = {}  # by vertex and the radius of its disc
        self._names = names
        self._offshore: Offshore | None = None
        self._beside: dict[int, NamePlacement | None] = {}  # by vertex, for the names that do not fit inside
        self._unnamed: set[int] = set()  # the vertices that were drawn before their name's place was known
        self._fills: dict[int, list[int]] = {}
        self._outlines: dict[int, list[int]] = {}  # separate lines for regions with holes, whose fill has none
        self._stale_regions: list[int] = []
        self.largest_first = sorted(range(len(regions)), key=lambda region: -regions[region].area)
        centers = [region.center for region in regions]
        self.set_graph(names, edges if self.is_overlaid else [], centers, spacing(centers) if centers else 1)

    def overlay(self, shown: bool) -> None:
        """Show or hide the graph's edges on top of the map.

        Call `reframe` before the next `paint`.
        """
        self.is_overlaid = shown
        self._surface.delete(*self._lines)
        self._lines = []
        self._edges = self._all_edges if shown else []
        self.set_positions(self.positions, self.spacing)

    def set_positions(self, positions: list[Point], spacing: float) -> None:
        super().set_positions(positions, spacing)
        boxes = [region.box for region in self.regions]
        self.box = around(boxes)
        self._heartland = around(without_outliers(boxes))  # where most of the regions are

    def whole_view(self) -> Viewport:
        """Return the viewport at which the map fills the frame."""
        width, height = self._frame.extent
        margin = 14 * self._frame.unit
        box = self.box if self.shows_outliers else self._heartland
        return fitting(box, (margin, margin, width - margin, height - margin))

    def reframe(self) -> None:
        self._stale_regions = self.largest_first[:]
        if self._placed_for != (placed_for := (self._frame.viewport.scale, self._frame.unit, self.is_overlaid)):
            self._placed_for = placed_for
            self._placements = {}
            self._offshore = None
            self._beside = {}
        super().reframe()

    def paint(self) -> Work[None]:
        while self._stale_regions:  # the smallest region first, and each later one is drawn below the earlier
            self._update_region(self._stale_regions.pop())
            yield
        yield from super().paint()
        for vertex in sorted(self._unnamed, key=lambda vertex: -self.regions[vertex].area):
            if (yield from self.place_name(vertex)):
                self._update_vertex(vertex, moved=True)
            self._unnamed.discard(vertex)
            yield

    def items_of(self, vertex: int) -> list[int]:
        return self._fills.get(vertex, []) + super().items_of(vertex)

    def _parts(self, region: int) -> list[list[list[float]]]:
        """Return the outlines of each of the region's polygons as pixel coordinates, the outer ring before the holes.
        """
        scale, left, top = self._frame.viewport
        return [
            [[at for x, y in ring for at in (left + x * scale, top + y * scale)] for ring in part]
            for part in self.regions[region].simplified(self.detail / scale)
        ]

    def _update_region(self, region: int) -> None:
        surface, viewport = self._surface, self._frame.viewport
        for item in self._fills.get(region, ()):
            del self.vertex_of[item]
        surface.delete(*self._fills.pop(region, ()), *self._outlines.pop(region, ()))
        box = self.regions[region].box
        width, height = self._frame.extent
        (left, top), (right, bottom) = viewport.to_pixel(box[:2]), viewport.to_pixel(box[2:])
        if right < -width / 2 or left > 1.5 * width or bottom < -height / 2 or top > 1.5 * height:
            return
        fills, outlines = self._fills[region], self._outlines[region] = self.draw_region(surface, region)
        for item in outlines + fills:
            surface.tag_lower(item)
        self.vertex_of.update(dict.fromkeys(fills, region))

    def draw_region(self, surface: Surface, region: int) -> tuple[list[int], list[int]]:
        """Draw a region's shape, and return two lists of IDs: its filled polygons, and any separate outlines."""
        fill = self._look(region).fill
        fills, outlines = [], []
        parts = self._parts(region)
        holed = any(len(part) > 1 for part in parts)
        for outer, *holes in parts:
            # A polygon is filled by the even-odd rule, so a path out to a hole and back leaves it open.
            path = [*outer, *chain.from_iterable(hole + outer[:2] for hole in holes)]
            fills.append(surface.create_polygon(path, fill=fill, outline="" if holed else self._outline(fill)))
            outlines += [surface.create_line(ring, fill=BORDER) for ring in (outer, *holes) if holed]
        return fills, outlines

    def _outline(self, fill: str) -> str:
        if self.spacing * self._frame.viewport.scale > _NARROW * self._frame.unit:
            return BORDER
        return DISABLED if fill == PAPER else fill

    def _edge_style(self) -> tuple[str, int]:
        return INK, 2 if len(self._edges) <= 400 else 1

    def _disc(self, vertex: int) -> float:
        """Return the radius in pixels of the disc that shows a region's colors, or 0 if the region is too small."""
        fits = min(0.8 * min(self.regions[vertex].room) * self._frame.viewport.scale, 17 * self._frame.unit)
        return max(0.65 * fits, 2) if self.is_overlaid else fits if fits >= DETAILED else 0

    def _update_vertex(self, vertex: int, moved: bool) -> None:
        look = self._look(vertex)
        old, items = self._drawn.get(vertex, (None, []))
        if look == old and not moved:
            return
        for item in self._fills.get(vertex, ()) if old is None or look.fill != old.fill else ():
            outline = "" if self._outlines[vertex] else self._outline(look.fill)
            self._surface.itemconfigure(item, fill=look.fill, outline=outline)
        if items:
            self._surface.delete(*items)
        self._drawn[vertex] = (look, self.draw_vertex(self._surface, vertex, look))

    def draw_vertex(self, surface: Surface, vertex: int, look: VertexLook) -> list[int]:
        """Draw a region's name and the disc that shows its colors, and return the IDs of the shapes."""
        x, y = self.pixel(vertex)
        if not self._is_in_view(x, y, 100):
            return []
        radius = self._radii(vertex, look)[0]
        items = []
        placement = self._placement_or_defer(vertex, look)
        if placement and placement is self._beside.get(vertex):
            middle = self._frame.viewport.to_pixel(placement.middle)
            if not self.is_overlaid:  # or the line would be taken for an edge
                items.append(surface.create_line(leader(middle, placement.size, (x, y), radius), fill=BORDER))
            items += self._draw_name(surface, placement, SEA)
        elif placement:
            items += self._draw_name(surface, placement, look.fill)
            x, y = self._frame.viewport.to_pixel(placement.disc)
            radius = placement.radius
        if radius and (look.sectors or look.square or self.is_overlaid):
            items.append(draw_body(surface, look, x, y, radius))
        elif look.heavy and not look.text and self._disc(vertex) > 2 * DETAILED:
            items.append(draw_body(surface, look, x, y, min(radius, self._disc(vertex) / 4)))
        return items + (draw_details(surface, look, x, y, radius) if radius >= DETAILED else [])

    def _radii(self, vertex: int, look: VertexLook) -> list[float]:
        """Return the sizes to try for a region's color disc when making room for the region's name.

        The full disc's radius comes first, and then any smaller radius that will do. A name leaves room for the full
        disc if it can, so that the name stays put while the region's look changes.
        """
        radius = self._disc(vertex)
        if look.square:
            return [max(radius, DETAILED)]  # a pin must be seen in the smallest region
        if look.sectors or look.text or self.is_overlaid:
            return [radius]
        return [radius, radius / 4 if look.heavy and radius > 2 * DETAILED else 0]

    def _placement_or_defer(self, vertex: int, look: VertexLook) -> NamePlacement | None:
        """Return the place already found for a region's name, or None if there is no such place.

        Either the name fits nowhere, or no place has been sought yet. In the second case the region is noted, and
        `paint` looks for a place after it has drawn everything else.
        """
        for radius in self._radii(vertex, look) if self.shows_names else ():
            if (vertex, radius) not in self._placements:
                self._unnamed.add(vertex)
                return None
            if placement := self._placements[vertex, radius]:
                return placement
        if self.shows_names and vertex not in self._beside:
            self._unnamed.add(vertex)
        return self._beside.get(vertex) if self.shows_names else None

    def place_name(self, vertex: int) -> Work[bool]:
        """Find a place on the map for a region's name, and return whether a place was found.

        The place is inside the region or on the sea, and is remembered.
        """
        for radius in self._radii(vertex, self._look(vertex)) if self.shows_names else ():
            if (vertex, radius) not in self._placements:
                scale, unit, overlaid = self._placed_for
                work = self._placer.place(vertex, scale, radius, unit, not overlaid)
                self._placements[vertex, radius] = yield from work
            if self._placements.get((vertex, radius)):
                return True
        if self.shows_names and vertex not in self._beside:
            beside = self._beside  # a zoom may replace `_beside` while the place is sought
            beside[vertex] = yield from self._place_offshore(vertex)
        return self.shows_names and self._beside.get(vertex) is not None

    def _place_offshore(self, vertex: int) -> Work[NamePlacement | None]:
        """Return a place for the region's name on the sea nearby, or None if the map has no room for it there."""
        scale, unit, _ = self._placed_for
        text = " ".join(str(self._names[vertex]).split())
        if len(self.regions) > _MOST_FOR_OFFSHORE or not text or not scale:
            return None
        self._offshore = self._offshore or Offshore(self.regions, self._heartland, scale, unit)
        region = self.regions[vertex]
        font_size = round(_OFFSHORE_FONT * unit)
        size = self._ruler.measure(text, font_size)
        middle = yield from self._offshore.place(region, size)
        return NamePlacement(text, font_size, middle, size, region.center, 0) if middle else None

    def _draw_name(self, surface: Surface, placement: NamePlacement, fill: str) -> list[int]:
        """Draw a region's name on a rectangle of the region's color.

        The rectangle keeps the graph's edges from running through the name.
        """
        x, y = self._frame.viewport.to_pixel(placement.middle)
        width, height = placement.size
        box = (x - width / 2, y - height / 2, x + width / 2, y + height / 2)
        face = sized(placement.font_size)
        return [
            surface.create_rectangle(*box, fill=fill, outline="", tags="name"),
            surface.create_text(x, y, text=placement.text, font=face, fill=ink(fill), justify="center", tags="name"),
        ]

    def _draw_labels(self) -> Work[None]:
        """Do nothing, since a region's name is drawn with its disc."""
        yield from ()

    def _draw_marks(self) -> None:
        super()._draw_marks()
        if self._marks[1] and not self._lines and self._surface.bbox("name"):
            self._surface.tag_lower("marked", "name")

    def draw_halo(self, surface: Surface, vertex: int, color: str) -> list[int]:
        width = 4 * self._frame.unit
        return [surface.create_line(ring, fill=color, width=width) for part in self._parts(vertex) for ring in part]
