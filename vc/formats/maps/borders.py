"""Finding which regions of a map are neighbors, because they share a stretch of border or overlap.

Most borders are the very same sides in both regions, and a dictionary finds those. Sides that only come close are
compared afterward, and only between regions that are not yet known to be neighbors.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain, combinations
from math import dist, hypot

from astar.work import Work, batches
from vc.formats.maps.fans import close_pairs, find_fans
from vc.formats.maps.geometry import Box, Inside, along, box_of, encloses, meeting, on_ring
from vc.graph import LARGE_GROUP, MAX_EDGES, Point, Polygon, Ring, TooManyEdges

_RUN = 8  # how many consecutive sides share one bounding box
_CROWD = 50  # if more boxes than this meet one box, comparing them takes long enough to pause afterward
Pair = tuple[int, int]


class Borders:
    """A finder of the pairs of regions on a map that are neighbors.

    With `corners`, a common point is enough. Borders that run within `gap` of each other count as shared.
    """

    def __init__(self, regions: Sequence[Sequence[Polygon]], corners: bool = False, gap: float = 0) -> None:
        self._regions, self._corners, self._gap = regions, corners, gap
        self._slack = _rounding(regions)
        self._joined: set[Pair] = set()
        self._beside: dict[Pair, float] = defaultdict(float)  # by pair, the length of border within the gap
        self._insides: dict[tuple[int, int], Inside] = {}
        self._extents: dict[int, float] = {}
        self._fan_of = [0] * len(regions)  # the number of each region's fan, from 1, or 0 if it is in no fan
        self.clique: list[int] = []  # regions that all meet at a corner, and are too many to list as pairs

    def find(self) -> Work[list[Pair]]:
        """Return the pairs of regions that are neighbors, by their numbers.

        Pairs within `clique`, a large set of regions that all meet at one corner, may be left out.
        """
        yield from self._same_sides()
        if not self._gap:  # with a gap, slices that are far apart in angle are still close near their shared corner
            yield from self._within_fans()
        yield from self._close_sides()
        yield from self._enclosed()
        return sorted(self._joined)

    def _join(self, u: int, v: int) -> None:
        self._joined.add((u, v) if u < v else (v, u))
        if len(self._joined) > MAX_EDGES:
            raise TooManyEdges(f"the regions have more borders than the limit of {MAX_EDGES:,}")

    def _is_settled(self, u: int, v: int) -> bool:
        return u == v or ((u, v) if u < v else (v, u)) in self._joined

    def _same_sides(self) -> Work[None]:
        owners: dict[tuple[Point, Point], int] = {}
        for region, polygons in enumerate(self._regions):
            sides = [(a, b) if a < b else (b, a) for ring in chain(*polygons) for a, b in zip(ring, ring[1:]) if a != b]
            for other in {owners.pop(side) for side in sides if owners.setdefault(side, region) != region}:
                self._join(other, region)
            yield

    def _within_fans(self) -> Work[None]:
        """Find which regions are neighbors, wherever many regions meet at one point.

        Such a set of regions is called a fan.
        """
        fans = sorted((yield from find_fans(self._regions, self._slack)), key=len, reverse=True)
        for number, fan in enumerate(fans, 1):
            for region in fan:
                self._fan_of[region] = number
            if not self._corners:
                for u, v in close_pairs(fan):
                    if not self._is_settled(u, v) and (yield from self._are_neighbors(u, v)):
                        self._join(u, v)
            elif number == 1 and len(fan) > LARGE_GROUP:
                self.clique = list(fan)
            else:
                for batch in batches(combinations(fan, 2)):
                    for u, v in batch:
                        self._join(u, v)
                    yield

    def _are_neighbors(self, u: int, v: int) -> Work[bool]:
        alone = Borders([self._regions[u], self._regions[v]])
        alone._slack = self._slack
        return bool((yield from alone.find()))

    def _close_sides(self) -> Work[None]:
        runs: list[tuple[int, Ring]] = []
        boxes: list[Box] = []
        reach = max(self._gap, self._slack)
        for region, polygons in enumerate(self._regions):
            own = [ring[i : i + _RUN + 1] for ring in chain(*polygons) for i in range(0, len(ring) - 1, _RUN)]
            runs += [(region, run) for run in own]
            boxes += [box_of(run, reach) for run in own]
            yield
        for batch in batches(meeting(boxes, [self._fan_of[region] for region, _ in runs]), 200):
            for i, others in batch:
                u, run = runs[i]
                for j in others:
                    if not self._is_settled(u, v := runs[j][0]):
                        theirs = _sides_in(runs[j][1], boxes[i])
                        pairs = ((s, t) for s in (_sides_in(run, boxes[j]) if theirs else ()) for t in theirs)
                        if any(self._joins(u, *s, v, *t) for s, t in pairs):
                            self._join(u, v)
                if len(others) > _CROWD:
                    yield
            yield

    def _joins(self, u: int, a: Point, b: Point, v: int, c: Point, d: Point) -> bool:
        """Return whether the side ab of region u and the side cd of region v make the two regions neighbors."""
        length, other, slack = dist(a, b), dist(c, d), self._slack
        if length < other:
            return self._joins(v, c, d, u, a, b)
        # Turn the plane so that ab lies on the x axis, from 0 to its length.
        ex, ey = (b[0] - a[0]) / length, (b[1] - a[1]) / length
        x0, y0 = (c[0] - a[0]) * ex + (c[1] - a[1]) * ey, (c[1] - a[1]) * ex - (c[0] - a[0]) * ey
        x1, y1 = (d[0] - a[0]) * ex + (d[1] - a[1]) * ey, (d[1] - a[1]) * ex - (d[0] - a[0]) * ey
        reach = max(self._gap, slack)
        if min(y0, y1) > reach or max(y0, y1) < -reach or min(x0, x1) > length + reach or max(x0, x1) < -reach:
            return False
        if x0 > x1:
            x0, y0, x1, y1, c, d = x1, y1, x0, y0, d, c
        start, end = max(x0, 0), min(x1, length)
        if end - start > 4 * slack:
            slope = (y1 - y0) / (x1 - x0)
            first, last = y0 + slope * (start - x0), y0 + slope * (end - x0)
            if max(abs(first), abs(last)) <= slack:
                return True
            if self._gap and abs(slope) < 0.55 and self._add_stretch_and_check(u, v, end - start, first, last):
                return True
        # For each end of either side: its distance to the other side, and the fraction along ab and along cd.
        near = [(hypot(y, max(0, -x, x - length)), x / length, t) for x, y, t in ((x0, y0, 0.0), (x1, y1, 1.0))]
        for x in (0, length):
            t = min(max(((x - x0) * (x1 - x0) - y0 * (y1 - y0)) / other**2, 0), 1)
            near.append((hypot(x0 + t * (x1 - x0) - x, y0 + t * (y1 - y0)), x / length, t))
        distance, s, t = min(near)
        if distance > slack:
            crossing = y0 * y1 < 0 and 0 < x0 + (x1 - x0) * y0 / (y0 - y1) < length
            return crossing or (self._corners and distance <= reach)
        if self._corners:
            return True
        # The sides touch. Either side may still pass into the other region here, which a short step along it shows.
        steps = ((v, a, b, s, 0.01 * other / length), (u, c, d, t, 0.01))
        return any(
            self._holds(region, along(p, q, share))
            for region, p, q, at, step in steps
            for share in (at - step, at + step)
            if 0 < share < 1
        )

    def _add_stretch_and_check(self, u: int, v: int, length: float, first: float, last: float) -> bool:
        """Record a stretch where two regions' borders run close, and return whether they now count as neighbors.

        Only the length for which the borders are within the allowed gap is added to their total. The new stretch has
        this `length`, and is `first` and `last` away from the other border at its two ends. Corners come close too, but
        not for long enough to make neighbors.
        """
        gap, (low, high), pair = self._gap * (1 + 1e-9), sorted((first, last)), (min(u, v), max(u, v))
        share = (min(high, gap) - max(low, -gap)) / (high - low) if high > low else abs(low) <= gap
        self._beside[pair] += length * max(share, 0)
        return self._beside[pair] > min(2 * gap, self._extent(u) / 2, self._extent(v) / 2)

    def _extent(self, region: int) -> float:
        if region not in self._extents:
            left, low, right, high = box_of([point for polygon in self._regions[region] for point in polygon[0]])
            self._extents[region] = max(right - left, high - low)
        return self._extents[region]

    def _holds(self, region: int, point: Point) -> bool:
        return point in self._inside(region, -1)

    def _inside(self, region: int, part: int) -> Inside:
        """Return an object that tests whether a point lies inside one of a region's polygons.

        `part` is the number of the polygon, or -1 for the whole region.
        """
        if (region, part) not in self._insides:
            if len(self._insides) > 5000:
                self._insides.clear()
            polygons = self._regions[region]
            self._insides[region, part] = Inside(chain(*polygons) if part < 0 else polygons[part])
        return self._insides[region, part]

    def _enclosed(self) -> Work[None]:
        """Make two regions neighbors if one region has a polygon that lies wholly inside the other region.

        The sides of such regions never meet.
        """
        parts = [
            (region, i, each[0]) for region, polygons in enumerate(self._regions) for i, each in enumerate(polygons)
        ]
        boxes: list[Box] = []
        for some in batches(parts, 200):
            boxes += [box_of(ring) for _, _, ring in some]
            yield
        for batch in batches(meeting(boxes, [self._fan_of[region] for region, _, _ in parts]), 200):
            for outer, inner in (pair for i, others in batch for j in others for pair in ((i, j), (j, i))):
                if encloses(boxes[outer], boxes[inner]):
                    (u, part, _), (v, _, ring) = parts[outer], parts[inner]
                    if not self._is_settled(u, v) and on_ring(ring) in self._inside(u, part):
                        self._join(u, v)
            yield


def _sides_in(run: Ring, box: Box) -> list[tuple[Point, Point]]:
    left, low, right, high = box
    return [
        (a, b)
        for a, b in zip(run, run[1:])
        if (a[0] >= left or b[0] >= left)
        and (a[0] <= right or b[0] <= right)
        and (a[1] >= low or b[1] >= low)
        and (a[1] <= high or b[1] <= high)
        and dist(a, b) > 1e-100
    ]


def _rounding(regions: Sequence[Sequence[Polygon]]) -> float:
    """Return an estimate of the rounding error in a map's coordinates.

    A corner may miss the side that it lies on by this distance.
    """
    rings = [polygons[0][0][:20] for polygons in regions[:: 1 + len(regions) // 200]]
    numbers = [number for ring in rings for point in ring for number in point]
    sides = sorted(length for ring in rings for length in map(dist, ring, ring[1:]) if length) or [0]
    digits = next((n for n in range(12) if all(round(number, n) == number for number in numbers)), None)
    last_digit = 1.5 * 10.0**-digits if digits is not None and digits > 1 else 0
    is_fine = last_digit < sides[len(sides) // 2] / 5000  # coarser numbers are round by design, and exact
    return max(1e-12 * max(map(abs, numbers), default=1), last_digit if is_fine else 0)
