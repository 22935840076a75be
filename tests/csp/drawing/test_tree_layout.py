import random
from itertools import combinations

import pytest

from astar import Node
from csp.drawing.search_tree import SearchTree
from csp.drawing.tree_layout import SPACE, Projection, TreeLayout
from csp.drawing.tree_marks import Excerpt

_SLACK = 1e-6  # for rounding


def width(text):
    return 6 * len(text)


def random_tree(rng):
    """Return a tree with restarts, rejections and children given to old nodes by hand, and its remembered twigs."""
    tree = SearchTree(lambda state: state < 0.15, cap=rng.choice([5, 1000]))
    nodes, wandering = [], rng.choice([0.02, 0.2, 0.9])
    for _ in range(rng.randint(1, 70)):
        nodes = [node for node in nodes if node.note]
        parent = None
        if nodes and rng.random() > 0.03:
            parent = rng.choice(nodes) if rng.random() < wandering else nodes[-1]
        if parent and rng.random() < 0.2:
            for move in range(rng.choice([1, 2, 14])):
                tree.rejected(parent, move)
        nodes.append(Node(rng.random(), parent, 0, 0))
        tree.generated(nodes[-1])
    return tree, [node.note for node in nodes if node.note]


def drawings(seed):
    """Yield the selected twig, the marks and a projection, for each way to show a random tree."""
    rng = random.Random(seed)
    tree, twigs = random_tree(rng)
    path = rng.choice(twigs).path()
    selected = rng.choice(path)
    excerpt = Excerpt(tree, path, selected, [rng.choice(twigs)])
    first = rng.randint(0, selected.depth)
    for marks in (excerpt.whole(), excerpt.overview(), excerpt.rows(first, selected.depth + 2)):
        for mark in marks:
            mark.variable, mark.text = rng.choice(["X", "X", "Queensland"]), "9" * rng.choice([1, 1, 2, 20])
        TreeLayout(marks, width)
        yield selected, marks, Projection(rng.uniform(0.3, 2), rng.uniform(0.3, 2))


def box_with_words(mark, projection):
    left, top, right, bottom = projection.box(mark)
    label, note = ((SPACE + width(words)) * projection.scale if words else 0 for words in (mark.label, mark.note))
    return left - label, top, right + note, bottom


def crosses(start, end, box):
    """Return whether a line that runs downward enters a box."""
    (x0, y0), (x1, y1), (left, top, right, bottom) = start, end, box
    top, bottom = max(top, y0), min(bottom, y1)
    if bottom - top < _SLACK:
        return False
    xs = [x0 + (x1 - x0) * (y - y0) / (y1 - y0) for y in (top, bottom)]
    return min(xs) < right and max(xs) > left


@pytest.mark.parametrize("seed", range(40))
def test_no_two_marks_overlap_and_no_line_passes_through_one(seed):
    for _, marks, projection in drawings(seed):
        boxes = {mark: box_with_words(mark, projection) for mark in marks}
        for a, b in combinations(boxes.values(), 2):
            assert a[2] < b[0] or b[2] < a[0] or a[3] < b[1] or b[3] < a[1]
        for child in (mark for mark in marks if mark.parent):
            corners = projection.line(child.parent, child)
            others = [box for mark, box in boxes.items() if mark not in (child, child.parent)]
            assert not any(crosses(*ends, box) for ends in zip(corners, corners[1:]) for box in others)


@pytest.mark.parametrize("seed", range(40))
def test_lines_join_true_parents_and_the_bold_ones_lead_to_the_selected_node(seed):
    for selected, marks, _ in drawings(seed):
        bold = [next(mark for mark in marks if mark.twig is selected)]
        while bold[-1].parent:
            bold.append(bold[-1].parent)
        assert set(bold) == {mark for mark in marks if mark.is_on_path}
        assert {mark.twig for mark in bold if mark.twig} <= set(selected.path())
        for mark in marks:
            if mark.twig and mark.parent and mark.parent.twig:
                assert mark.twig.parent is mark.parent.twig


@pytest.mark.parametrize("seed", range(10))
def test_a_parent_is_above_the_middle_of_its_children(seed):
    for _, marks, _ in drawings(seed):
        for mark in (mark for mark in marks if mark.children):
            assert mark.x == pytest.approx((mark.children[0].x + mark.children[-1].x) / 2, abs=_SLACK)


def test_a_huge_tree_gets_few_marks():
    tree, node = SearchTree(bool), None
    for _ in range(500):
        children = [Node(0, node, 0, 0) for _ in range(30)]
        for child in children:
            tree.generated(child)
        node = children[15]
    excerpt = Excerpt(tree, node.note.path(), node.note)
    assert len(excerpt.overview()) < 350 and len(excerpt.rows(200, 215)) < 350
