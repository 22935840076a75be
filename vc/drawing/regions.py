"""Projects the regions of a map into the unit square for drawing, with north up and y downward."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable
from itertools import accumulate, chain
from math import cos, radians
from statistics import median

from astar.work import Work
from vc.formats.maps.geometry import area, box_of
from vc.graph import Map, Point, Polygon, Ring

SEA, BORDER = "#e9f1f8", "#4d5660"
_WIDE, _NARROWED = 0.12, 0.04  # shares of the map: an empty band wider than the first is narrowed to the second

Span = tuple[float, float]


class Region:
    """One region of a map as it is drawn: its polygons, its bounding box, and a central point.

    `center` is a point well inside. `room` is the free distance from there, sideways and up or down. `area` is that of
    the largest polygon.
    """

    def __init__(self, polygons: list[Polygon]) -> None:
        self.polygons = polygons
        self.box = box_of([point for polygon in polygons for point in polygon[0]])
        self.area, main = max([(abs(area(polygon[0])), i) for i, polygon in enumerate(polygons)])
        self.center, self.room = _middle(polygons[main])

    def simplified(self, detail: float) -> list[Polygon]:
        """Return the region's polygons without any bend, hole or island smaller than the length `detail`.

        If that leaves nothing, return one small diamond at the center, so that the region can still be seen.
        """
        thinned = ([_thinned(ring, detail) for ring in polygon] for polygon in self.polygons)
        parts = [[ring for ring in polygon if len(ring) > 3] for polygon in thinned if len(polygon[0]) > 3]
        (x, y), half = self.center, detail
        return parts or [[[(x - half, y), (x, y + half), (x + half, y), (x, y - half), (x - half, y)]]]


def project(map: Map) -> Work[list[Region]]:
    """Return the regions of a map, scaled into the unit square for drawing.

    A map in degrees is also narrowed to suit its latitude, and its far islands are moved nearer.
    """
    parts = [polygon for polygons in map.regions for polygon in polygons]
    boxes = []
    for polygon in parts:
        boxes.append(box_of(polygon[0]))
        yield
    shifts, squeeze = [(0.0, 0.0)] * len(parts), 1.0
    if map.in_degrees:
        turns = _turns([(box[0], box[2]) for box in boxes])
        east = _closing([(box[0] + turn, box[2] + turn) for box, turn in zip(boxes, turns)])
        north = _closing([(box[1], box[3]) for box in boxes])
        shifts = [(turn + east(box[0] + turn), north(box[1])) for box, turn in zip(boxes, turns)]
        squeeze = max(cos(radians(median(polygons[0][0][0][1] for polygons in map.regions))), 0.1)
    left, low, right, high = box_of([(b[i] + dx, b[i + 1] + dy) for b, (dx, dy) in zip(boxes, shifts) for i in (0, 2)])
    scale = 1 / (max((right - left) * squeeze, high - low) or 1)
    regions, shifted = [], iter(shifts)
    for polygons in map.regions:
        moved = [
            [[((x + dx - left) * squeeze * scale, (high - y - dy) * scale) for x, y in ring] for ring in polygon]
            for polygon, (dx, dy) in zip(polygons, shifted)
        ]
        regions.append(Region(moved))
        yield
    return regions


def _gaps(spans: Iterable[Span]) -> list[Span]:
    ordered = sorted(spans)
    reached = accumulate((end for _, end in ordered), max)
    return [(end, start) for end, (start, _) in zip(reached, ordered[1:]) if end < start]


def _turns(spans: list[Span]) -> list[float]:
    """Return how far to shift each polygon's longitudes so that the date line does not split the map.

    Each shift is 0 or -360, chosen so that the globe is cut where it is emptiest.
    """
    end, start = max(_gaps(spans), key=lambda gap: gap[1] - gap[0], default=(0, 0))
    outside = 360 - max(east for _, east in spans) + min(west for west, _ in spans)
    return [360 * (start - end > max(outside, 20) and west >= start) * -1.0 for west, _ in spans]


def _closing(spans: list[Span]) -> Callable[[float], float]:
    """Return a function that tells how far to move a coordinate to narrow a map's wide stretches of sea.

    `spans` are the intervals that the land covers along one axis. So far islands come near, and do not shrink the rest
    of the map.
    """
    whole = max(end for _, end in spans) - min(start for start, _ in spans)
    wide = [(end, start) for end, start in _gaps(spans) if start - end > max(_WIDE * whole, 5)]
    moves = [0.0, *accumulate(end - start + _NARROWED * whole for end, start in wide)]
    places = [start for _, start in wide]
    return lambda place: moves[bisect_right(places, place)]


def _thinned(ring: Ring, detail: float) -> Ring:
    kept, (u, v) = [ring[0]], ring[0]
    for x, y in ring:
        if abs(x - u) + abs(y - v) > detail:
            kept.append((u := x, v := y))
    return kept if kept[-1] == ring[0] else [*kept, ring[0]]


def _chords(sides: list[tuple[Point, Point]], axis: int, at: float) -> list[Span]:
    """Return the stretches of a horizontal or vertical line that lie inside a polygon.

    The polygon is given by its `sides`. On the line, the coordinate with the index `axis` equals `at`.
    """
    other = 1 - axis
    cuts = sorted(
        [
            a[other] + (b[other] - a[other]) * (at - a[axis]) / (b[axis] - a[axis])
            for a, b in sides
            if (a[axis] <= at) != (b[axis] <= at)
        ]
    )
    return list(zip(cuts[::2], cuts[1::2]))


def _middle(polygon: Polygon) -> tuple[Point, Point]:
    left, top, right, bottom = box_of(polygon[0])
    rings = (_thinned(ring, (right - left + bottom - top) / 60) for ring in polygon)
    sides = list(chain.from_iterable(zip(ring, ring[1:]) for ring in rings))
    best = 0.0, polygon[0][0], (0.0, 0.0)
    for share in (0.5, 0.35, 0.65, 0.2, 0.8):
        y = top + share * (bottom - top)
        west, east = max(_chords(sides, 1, y), key=lambda chord: chord[1] - chord[0], default=(left, left))
        x = (west + east) / 2
        height = max((min(y - a, b - y) for a, b in _chords(sides, 0, x)), default=0)
        if (east - x) * height > 1.1 * best[0]:
            best = (east - x) * height, (x, y), (east - x, height)
    return best[1:]
