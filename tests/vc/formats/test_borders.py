"""The neighbor finder beside a plain one, which compares all pairs of triangles in whole numbers."""

from itertools import combinations, product
from math import cos, sin
from random import Random

import pytest

from astar.work import finish
from vc.formats.maps.borders import Borders
from vc.formats.maps.geometry import meeting


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def sides(triangle):
    return zip(triangle, triangle[1:] + triangle[:1])


def are_neighbors(one, two, corners):
    """Both are counterclockwise. Convex shapes that do not overlap have a side that parts them."""
    clearance = min(max(turn(a, b, p) for p in q) for own, q in ((one, two), (two, one)) for a, b in sides(own))
    share = any(
        turn(a, b, c) == turn(a, b, d) == 0 and max(min(a, b), min(c, d)) < min(max(a, b), max(c, d))
        for (a, b), (c, d) in product(sides(one), sides(two))
    )
    return clearance > 0 or share or (corners and clearance == 0)


def some_region(rng):
    parts = []
    while len(parts) < rng.choice([1, 1, 2]):
        x, y, size = rng.randint(0, 9), rng.randint(0, 9), rng.choice([1, 2, 3, 8])
        triangle = [(x + rng.randint(0, size), y + rng.randint(0, size)) for _ in range(3)]
        if turn(*triangle) > 0 and not any(are_neighbors(triangle, other, False) for other in parts):
            parts.append(triangle)
    return parts


@pytest.mark.parametrize("corners", [False, True])
@pytest.mark.parametrize("angle", [0, 0.7], ids=["exact", "turned"])
def test_the_finder_agrees_with_all_pairs(corners, angle):
    rng = Random(0)

    def ring(triangle):
        points = [(x * cos(angle) - y * sin(angle), x * sin(angle) + y * cos(angle)) for x, y in triangle]
        return (points + points[:1])[:: rng.choice([1, -1])]

    for _ in range(150):
        regions = [some_region(rng) for _ in range(12)]
        expected = [
            (u, v)
            for u, v in combinations(range(12), 2)
            if any(are_neighbors(a, b, corners) for a, b in product(regions[u], regions[v]))
        ]
        assert finish(Borders([[[ring(part)] for part in parts] for parts in regions], corners).find()) == expected


def test_each_pair_of_boxes_that_touch_is_met_once():
    rng = Random(0)
    for _ in range(50):
        corners = [(rng.randint(0, 30), rng.randint(0, 30)) for _ in range(60)]
        boxes = [(x, y, x + rng.choice([0, 2, 20]), y + rng.choice([0, 2, 20])) for x, y in corners]
        found = sorted((min(i, j), max(i, j)) for i, others in meeting(boxes) for j in others)
        pairs = combinations(enumerate(boxes), 2)
        assert found == [
            (i, j) for (i, a), (j, b) in pairs if all(a[k] <= b[k + 2] and b[k] <= a[k + 2] for k in (0, 1))
        ]


def test_a_gap_joins_sides_but_not_corners():
    rng = Random(0)

    def square(x, y):
        points = [(x + dx + rng.uniform(-0.004, 0.004), y + dy + rng.uniform(-0.004, 0.004)) for dx, dy in corners]
        return [[points + points[:1]]]

    corners = [(0.005, 0.005), (0.995, 0.005), (0.995, 0.995), (0.005, 0.995)]
    regions = [square(x, y) for x in range(5) for y in range(5)]
    assert [len(finish(Borders(regions, *how).find())) for how in ((False, 0), (False, 0.03), (True, 0.03))] == [
        0,
        40,
        72,
    ]


def test_a_corner_that_was_rounded_off_a_slanted_side_still_lies_on_it():
    def rounded(*points):
        return [[[(round(x, 6), round(y, 6)) for x, y in points + points[:1]]]]

    for third in (1 / 3, 2 / 3):
        above, below = rounded((0, 0), (3, 3 * third), (0, 3)), rounded((1, third), (1, -1), (2, 2 * third - 4e-7))
        assert finish(Borders([above, below]).find()) == [(0, 1)]
