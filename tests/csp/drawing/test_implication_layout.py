from itertools import combinations
from random import Random

from csp.drawing.implication_layout import BETWEEN, EARLIER, FactBox, fitted_layout, lay_out

HEIGHT = 36


def some_boxes(rng):
    count = rng.randint(1, 45)
    cut = rng.randrange(count)
    boxes = {}
    for key in range(count):
        causes = rng.sample(range(key), min(key, rng.randint(key >= cut, 4)))
        boxes[key] = FactBox("", "", causes, is_blamed=key < cut and rng.random() < 0.3, is_past_cut=key >= cut)
    return boxes, {key: rng.randint(50, 230) for key in [*boxes, EARLIER, BETWEEN]}


def layouts():
    for seed in range(60):
        boxes, widths = some_boxes(rng := Random(seed))
        room = rng.randint(700, 1400), rng.randint(100, 500)
        yield boxes, widths, room, fitted_layout(boxes, widths, HEIGHT, room, 0.8)
        yield boxes, widths, None, lay_out(boxes, widths, HEIGHT, room)


def enters(start, end, frame):
    """Whether a line that runs to the right has a point strictly inside the frame."""
    left, top, right, bottom = frame
    first, last = max(start[0], left + 0.01), min(end[0], right - 0.01)
    if first > last:
        return False
    ys = [start[1] + (end[1] - start[1]) * (x - start[0]) / (end[0] - start[0]) for x in (first, last)]
    return min(ys) < bottom and max(ys) > top


def test_boxes_hold_their_text_lie_in_the_drawing_and_do_not_overlap():
    for _, widths, _, layout in layouts():
        for key, (left, top, right, bottom) in layout.frames.items():
            assert right - left >= widths[key] - 0.01
            assert min(left, top) >= 0 and right <= layout.width and bottom <= layout.height
            assert layout.cut is None or (left > layout.cut if layout.boxes[key].is_past_cut else right < layout.cut)
        for one, other in combinations(layout.frames.values(), 2):
            assert one[2] < other[0] or other[2] < one[0] or one[3] < other[1] or other[3] < one[1]


def test_each_arrow_joins_its_two_boxes_and_passes_behind_none():
    for _, _, _, layout in layouts():
        assert set(layout.arrows) == {(cause, key) for key, box in layout.boxes.items() for cause in box.causes}
        for (cause, effect), points in layout.arrows.items():
            for (x, y), frame, side in ((points[0], layout.frames[cause], 2), (points[-1], layout.frames[effect], 0)):
                assert x == frame[side] and frame[1] < y < frame[3]
            for start, end in zip(points, points[1:]):
                assert start[0] < end[0]
                assert not any(enters(start, end, frame) for frame in layout.frames.values())


def test_a_fitted_layout_can_be_read_and_has_a_box_for_what_it_folds_away():
    folded = 0
    for boxes, _, room, layout in layouts():
        assert list(layout.boxes)[-1] == list(boxes)[-1]
        assert room is None or layout.scale_to_fit(room) >= 0.799
        shown = {key: key if key in layout.boxes else BETWEEN if boxes[key].is_past_cut else EARLIER for key in boxes}
        arrows = {(shown[cause], shown[key]) for key in boxes for cause in boxes[key].causes}
        assert set(layout.arrows) == {(cause, effect) for cause, effect in arrows if cause != effect}
        folded += len(layout.boxes) < len(boxes)
    assert folded > 10
