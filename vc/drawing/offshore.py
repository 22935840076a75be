"""Finds a place on the sea nearby, clear of land and other names, for a name too large for its region."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import cos, hypot, sin, tau

from astar.work import Work
from csp.drawing.viewport import Box, Point
from vc.drawing.regions import Region

_DIRECTIONS = 16  # directions around a region in which a place is sought
_GAPS = range(8, 60, 6)  # pixels from a region's center to its name; a name farther off would seem another's
_MARGIN = 3  # pixels of sea around a name


class Offshore:
    """Finds free places on the sea for the names of small regions, and remembers which places are taken.

    The places lie within `bounds`, and hold for one scale of the map and one size of text.
    """

    def __init__(self, regions: Sequence[Region], bounds: Box, scale: float, unit: float) -> None:
        self._regions = regions
        self._bounds = bounds
        self._scale = scale
        self._unit = unit
        self._taken: list[Box] = []
        self._coasts: dict[Region, list[Sequence[Point]]] = {}

    def place(self, region: Region, size: Point) -> Work[Point | None]:
        """Reserve room on the sea near a region for the region's name, and return the name's center.

        The nearest free place is taken. Return None if there is no free place. `size` is the name's width and height in
        pixels.
        """
        half_width, half_height = ((length / 2 + _MARGIN * self._unit) / self._scale for length in size)
        west, north, east, south = self._bounds
        for x, y in self._middles(region.center, half_width, half_height):
            box = left, top, right, bottom = x - half_width, y - half_height, x + half_width, y + half_height
            if left < west or top < north or right > east or bottom > south:
                continue
            if not any(_overlap(box, other) for other in self._taken) and not self._touches_land(box):
                self._taken.append(box)
                return x, y
            yield
        return None

    def _middles(self, center: Point, half_width: float, half_height: float) -> Iterator[Point]:
        """Yield the places to try for the middle of a name, in rings around `center`, the nearest first."""
        for gap in _GAPS:
            reach = gap * self._unit / self._scale
            for direction in range(_DIRECTIONS):
                dx, dy = cos(tau * direction / _DIRECTIONS), sin(tau * direction / _DIRECTIONS)
                longer = max(abs(dx), abs(dy))
                yield center[0] + dx * (reach + half_width / longer), center[1] + dy * (reach + half_height / longer)

    def _touches_land(self, box: Box) -> bool:
        for region in self._regions:
            if _overlap(box, region.box):
                if region not in self._coasts:
                    self._coasts[region] = [part[0] for part in region.simplified(1 / self._scale)]
                if any(_touches(box, ring) for ring in self._coasts[region]):
                    return True
        return False


def leader(middle: Point, size: Point, center: Point, radius: float) -> tuple[float, ...]:
    """Return the two ends of the line that joins a name on the sea to its region.

    The line stops at the rim of the disc at the region's center. All coordinates are in pixels.
    """
    x = min(max(center[0], middle[0] - size[0] / 2), middle[0] + size[0] / 2)
    y = min(max(center[1], middle[1] - size[1] / 2), middle[1] + size[1] / 2)
    share = max(1 - radius / (hypot(center[0] - x, center[1] - y) or 1), 0)
    return x, y, x + share * (center[0] - x), y + share * (center[1] - y)


def _overlap(a: Box, b: Box) -> bool:
    return a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]


def _touches(box: Box, ring: Sequence[Point]) -> bool:
    """Return whether a box may overlap the polygon whose outline is `ring`.

    The answer is True if the box lies inside the polygon, or meets the bounding box of one of the polygon's sides.
    """
    x, y = box[:2]
    is_inside = False
    for (x0, y0), (x1, y1) in zip(ring, ring[1:]):
        if _overlap(box, (min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))):
            return True
        if (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0):
            is_inside = not is_inside
    return is_inside
