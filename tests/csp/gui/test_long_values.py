"""However long names and values are, they stay in their boxes."""

from datetime import date
from itertools import combinations

import pytest

from csp import AllDifferent, AStarGAC, Network, NoOverlap
from tests.vc.drawing.inside import overlap

HUGE = 10**30


def cards():
    net = Network()
    net.add_variable("Room", ["The great lecture hall on the second floor", "W" * 300, "two\nlines"])
    net.add_variable("Day", [date(2030, 1, day) for day in (1, 2, 3)])
    net.add_variable("Pair", [(1000, 2000), (3000, 4000), (5000, 6000)])
    net.add_variable("Grains" * 12, range(HUGE, HUGE + 50))
    net.add_variable("Word", ["Wednesday", "Thursday", "Saturday", "Monday"])
    net.add_variable("Only", ["M" * 26])
    return net


def board():
    net = Network()
    net.add_variables(range(16), ["Wednesday afternoon", "Thursday", "Friday morning", "Saturday"])
    for unit in (lambda cell: cell // 4, lambda cell: cell % 4, lambda cell: cell // 8 * 2 + cell % 4 // 2):
        for place in range(4):
            net.add_constraint(AllDifferent([cell for cell in range(16) if unit(cell) == place]))
    return net


def chart():
    net = Network()
    names = ["A task with a name that goes on and on and on", "B"]
    net.add_variables(names, range(10**12, 10**12 + 30))
    net.add_constraint(NoOverlap(names, [3, 4]))
    return net


def check(user, has_boxes):
    canvas = user.canvas
    user.root.update()
    texts = [canvas.bbox(item) for item in user.items("text")]
    texts = [(left + 1, top + 1, right - 1, bottom - 1) for left, top, right, bottom in texts]  # Tk adds a pixel
    boxes = [canvas.coords(item) for item in user.items("rectangle")] if has_boxes else []
    assert texts and not any(overlap(a, b) for a, b in combinations(texts, 2))
    for left, top, right, bottom in texts:
        assert left >= 0 and right <= canvas.winfo_width()
        assert not boxes or any(a <= left and b <= top and right <= c + 1 and bottom <= d + 1 for a, b, c, d in boxes)


@pytest.mark.parametrize("is_larger", [False, True])
@pytest.mark.parametrize("make, view", [(cards, "NetworkView"), (board, "SudokuView"), (chart, "GanttView")])
def test_long_values_stay_in_their_boxes_and_off_each_other(watching, make, view, is_larger):
    user = watching(AStarGAC(make()))
    assert type(user.app.document.view).__name__ == view
    user.press(*["p"] * is_larger)
    for size in ("1300x700", "900x600"):
        user.root.geometry(size)
        check(user, make is not chart)
    user.finish()
    check(user, make is not chart)
