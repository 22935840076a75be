from itertools import combinations
from random import Random

import pytest

from tests.vc.drawing.eyes import apart
from vc.drawing.labels import Space
from vc.drawing.palette import fill


@pytest.mark.parametrize("count, least", [(10, 18), (24, 12)])
def test_colors_differ_from_each_other_and_from_white_to_every_eye(count, least):
    colors = ["#ffffff", *map(fill, range(1, count + 1))]
    assert min(apart(a, b) for a, b in combinations(colors, 2)) > least


def test_no_label_covers_another_or_leaves_the_picture():
    rng, space = Random(0), Space(400, 300)
    places = [space.place(rng.uniform(0, 400), rng.uniform(0, 300), 5, 60, 14) for _ in range(200)]
    placed = list(filter(None, places))
    assert 30 < len(placed) < 200 and all(30 <= x <= 370 and 7 <= y <= 293 for x, y in placed)
    assert all(abs(a[0] - b[0]) >= 60 or abs(a[1] - b[1]) >= 14 for a, b in combinations(placed, 2))
