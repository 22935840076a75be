"""Finds room for a label inside a polygon, by cutting the polygon into horizontal bands."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import ceil

from astar.work import Work, batches
from vc.drawing.labels import Box
from vc.drawing.regions import Span
from vc.formats.maps.geometry import box_of
from vc.graph import Point, Polygon

_BANDS = 48  # a band is then about a pixel high in a region that has just room for a name
_SIDES_AT_A_TIME = 2000  # a few milliseconds of work


class Interior:
    """The inside of a polygon, stored as horizontal bands so that room for a label is quickly found.

    Each band is a list of the stretches, from left to right, that are inside over the band's whole height.
    """

    def __init__(self, top: float, band_height: float, bands: list[list[Span]]) -> None:
        self._top = top
        self._band_height = band_height
        self._bands = bands

    def __contains__(self, point: Point) -> bool:
        band = int((point[1] - self._top) // self._band_height)
        return 0 <= band < len(self._bands) and any(left < point[0] < right for left, right in self._bands[band])

    def without(self, box: Box) -> Interior:
        """Return what is left of this interior when a box is cut out of it."""
        left, top, right, bottom = box
        first = (top - self._top) // self._band_height
        last = (bottom - self._top) // self._band_height
        bands = [_cut(band, [(left, right)]) if first <= i <= last else band for i, band in enumerate(self._bands)]
        return Interior(self._top, self._band_height, bands)

    def nearest_room(self, width: float, height: float, wanted: Point) -> Point | None:
        """Find the place nearest to `wanted` at which a label of this size fits inside the polygon.

        Return the middle of the label there, or None if it fits nowhere.
        """
        return min(
            self._rooms(width, height, wanted),
            key=lambda place: (place[0] - wanted[0]) ** 2 + (place[1] - wanted[1]) ** 2,
            default=None,
        )

    def _rooms(self, width: float, height: float, wanted: Point) -> Iterator[Point]:
        count = max(ceil(height / self._band_height), 1)
        wide = [[span for span in band if span[1] - span[0] >= width] for band in self._bands]
        for first in range(len(wide) - count + 1):
            if not all(wide[first : first + count]):
                continue
            spans = wide[first]
            for band in wide[first + 1 : first + count]:
                if not spans:
                    break
                shared = ((max(a, c), min(b, d)) for a, b in spans for c, d in band)
                spans = [(left, right) for left, right in shared if right - left >= width]
            top = self._top + first * self._band_height
            y = _within(wanted[1], top + height / 2, top + count * self._band_height - height / 2)
            for left, right in spans:
                yield _within(wanted[0], left + width / 2, right - width / 2), y


def interior_of(polygon: Polygon) -> Work[Interior]:
    """Return the `Interior` of a polygon, which may have holes.

    Each band gets the stretches that are inside on its midline, less those where a side of the polygon passes through.
    """
    _, top, _, bottom = box_of(polygon[0])
    height = (bottom - top) / _BANDS
    if not height:
        return Interior(top, 1, [])
    crossings: list[list[float]] = [[] for _ in range(_BANDS)]
    passed: list[list[Span]] = [[] for _ in range(_BANDS)]
    sides = (side for ring in polygon for side in zip(ring, ring[1:]))
    for batch in batches(sides, _SIDES_AT_A_TIME):
        for (x0, y0), (x1, y1) in batch:
            if y0 > y1:
                x0, y0, x1, y1 = x1, y1, x0, y0
            y0 = (y0 - top) / height  # from here on, heights are counted in bands
            y1 = (y1 - top) / height
            for band in range(max(int(y0), 0), min(int(y1) + 1, _BANDS)):
                start, end = x0, x1
                if y0 < y1:
                    slope = (x1 - x0) / (y1 - y0)
                    start = x0 + slope * (max(band, y0) - y0)
                    end = x0 + slope * (min(band + 1, y1) - y0)
                    if y0 <= band + 0.5 < y1:
                        crossings[band].append(x0 + slope * (band + 0.5 - y0))
                passed[band].append((start, end) if start < end else (end, start))
        yield
    bands = []
    for cuts, blocked in zip(crossings, passed):
        cuts.sort()
        bands.append(_cut(zip(cuts[::2], cuts[1::2]), sorted(blocked)))
        yield
    return Interior(top, height, bands)


def _cut(spans: Iterable[Span], blocked: Sequence[Span]) -> list[Span]:
    """Return the parts of the intervals `spans` that no interval in `blocked` covers.

    `blocked` must be sorted.
    """
    free = []
    for left, right in spans:
        for start, end in blocked:
            if start >= right:
                break
            if start > left:
                free.append((left, start))
            left = max(left, end)
        if left < right:
            free.append((left, right))
    return free


def _within(value: float, least: float, most: float) -> float:
    return min(max(value, least), most)
