"""Finds a place for each region's name inside the region, in the window and in a saved map."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from astar.work import Work
from vc.drawing.interior import Interior, interior_of
from vc.drawing.labels import Box
from vc.drawing.regions import Region
from vc.formats.maps.geometry import area
from vc.graph import Point

#: Returns the width and height in pixels of a text, which may have several lines, in a font of so many pixels.
Measure = Callable[[str, int], Point]

_FONT_SIZES = (13, 11, 10)  # pixels; smaller letters are hard to read
_MARGIN = 2  # pixels around a name, which is as far as a halo reaches into a region
_SMALLEST_SHARED_DISC = 7  # pixels of radius, at which a ring's colors and a digit can still be told
_MOST_LINES = 3
_MOST_PARTS = 3  # of a region, the largest first; a name on a smaller island would mislead
_LONGEST = 120  # characters; a longer text is not a name that a map could carry


class NamePlacement(NamedTuple):
    """The text, size and place of a region's name on a map, and the place of the disc that shows its color.

    Places are in the map's units, and sizes are in pixels.
    """

    text: str  # with line breaks
    font_size: int
    middle: Point
    size: Point
    disc: Point
    radius: float


class RegionNames:
    """Finds the place and the size of each region's name on a map, at whatever zoom and text size it is drawn."""

    def __init__(self, names: Sequence[object], regions: Sequence[Region], measure: Measure) -> None:
        self._names = names
        self._regions = regions
        self._measure = measure
        self._interiors: dict[int, list[Interior]] = {}

    def place(
        self, vertex: int, scale: float, radius: float, unit: float = 1, disc_may_move: bool = True
    ) -> Work[NamePlacement | None]:
        """Return a place for a region's name inside the region, or None if the name does not fit.

        The place is clear of the color disc, of the given radius, at the region's center. The name may be broken into
        lines or set smaller, and the disc may move and shrink to share the room.
        """
        region = self._regions[vertex]
        forms = self._forms(vertex, scale, unit)
        if not forms:
            return None
        parts = yield from self._parts(vertex)
        x, y = region.center
        reach = (radius + unit) / scale if radius else 0  # with the disc's outline
        around_disc = (
            [part.without((x - reach, y - reach, x + reach, y + reach)) for part in parts] if radius else parts
        )
        shared_radii = [radius] if radius and disc_may_move else []
        if shared_radii and radius > _SMALLEST_SHARED_DISC * unit:
            shared_radii.append(max(0.6 * radius, _SMALLEST_SHARED_DISC * unit))
        for text, font_size, size in forms:
            width, height = ((length + 2 * _MARGIN * unit) / scale for length in size)
            below_disc = (x, y + reach + height / 2) if radius else (x, y)
            if middle := _room(around_disc, width, height, below_disc):
                return NamePlacement(text, font_size, middle, size, region.center, radius)
            for shared in shared_radii:
                across = 2 * (shared + unit) / scale
                if both := _room(parts, max(width, across), height + across, region.center):
                    middle = (both[0], both[1] + across / 2)
                    return NamePlacement(text, font_size, middle, size, (both[0], both[1] - height / 2), shared)
            yield
        return None

    def _forms(self, vertex: int, scale: float, unit: float) -> list[tuple[str, int, Point]]:
        """Return the line breaks and font sizes with which a region's name could fit in it, the best first.

        Each way is (text, font size, extent), and fits within the region's bounding box.
        """
        left, top, right, bottom = self._regions[vertex].box
        width = (right - left) * scale - 2 * _MARGIN * unit
        height = (bottom - top) * scale - 2 * _MARGIN * unit
        name = " ".join(str(self._names[vertex]).split())
        if min(width, height) < _FONT_SIZES[-1] * unit or not 0 < len(name) <= _LONGEST:
            return []
        texts = _wrappings(name)
        font_sizes = [round(size * unit) for size in _FONT_SIZES]
        forms = [(text, size, self._measure(text, size)) for size in font_sizes for text in texts]
        return [(text, size, box) for text, size, box in forms if box[0] <= width and box[1] <= height]

    def _parts(self, vertex: int) -> Work[list[Interior]]:
        """Return the areas inside a region in which its name may be written.

        They are the interiors of the region's largest polygons, without the smaller regions that are drawn on them.
        """
        if vertex not in self._interiors:
            region = self._regions[vertex]
            parts = []
            for polygon in sorted(region.polygons, key=lambda each: -abs(area(each[0])))[:_MOST_PARTS]:
                part = yield from interior_of(polygon)
                for box in self._enclaves(region, part):
                    part = part.without(box)
                parts.append(part)
            self._interiors[vertex] = parts
        return self._interiors[vertex]

    @cached_property
    def _from_west_to_east(self) -> tuple[list[Region], list[float]]:
        """The regions sorted from west to east by their centers, and the x coordinate of each center."""
        regions = sorted(self._regions, key=lambda region: region.center[0])
        return regions, [region.center[0] for region in regions]

    def _enclaves(self, region: Region, part: Interior) -> list[Box]:
        """Return the boxes of the smaller regions that lie inside `part`, one of the polygons of `region`.

        A file may give a polygon no hole for such an enclave.
        """
        left, top, right, bottom = region.box
        regions, xs = self._from_west_to_east
        strip = regions[bisect_right(xs, left) : bisect_left(xs, right)]
        near = [each for each in strip if top < each.center[1] < bottom]
        return [each.box for each in near if each.area < region.area and each.center in part]


def _room(parts: Sequence[Interior], width: float, height: float, wanted: Point) -> Point | None:
    return next(filter(None, (part.nearest_room(width, height, wanted) for part in parts)), None)


def _wrappings(name: str) -> list[str]:
    """Return the ways to write a name on one, two and three lines, broken at spaces and hyphens.

    Each is as narrow as its number of lines allows.
    """
    pieces = re.findall(r"[^ -]*[ -]+|[^ -]+", name)
    by_count: dict[int, str] = {}
    for most in range(len(name), 0, -1):
        lines = [pieces[0]]
        for piece in pieces[1:]:
            if len((lines[-1] + piece).rstrip()) <= most:
                lines[-1] += piece
            else:
                lines.append(piece)
        if len(lines) > _MOST_LINES:
            break
        by_count[len(lines)] = "\n".join(line.rstrip() for line in lines)
    return list(by_count.values())
