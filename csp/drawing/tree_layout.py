"""Lays out a search tree after Reingold and Tilford, with each parent above the middle of its children.

A *mark* is whatever is drawn in a node's place; see `tree_marks`. Marks and their words keep to the rows, and lines
slant only between two rows, so no line can pass through a mark or a word. Lengths are pixels at the usual size. Nothing
here needs tkinter.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

from csp.drawing.search_tree import SOLUTION
from csp.drawing.tree_marks import FOLDED, OMITTED, REJECTED, Mark
from csp.drawing.viewport import Box, Point

ROW = 31  # from one row to the next, which gives a laptop's pane 13 levels
RADIUS = 9.5  # half the height of a mark
TEXT = 11  # the size of the font
SPACE = 2.5  # between a mark and its label or note
_SIBLING_GAP, _COUSIN_GAP = 4, 8
_LONGEST_LABEL, _LONGEST_TEXT = 20, 14  # characters
#: For the kinds that are not round: the least width, as a share of the height, and the share of it that text may take.
_PROPORTIONS = {FOLDED: (1.25, 0.5), SOLUTION: (1.3, 0.36), REJECTED: (0.75, 0.8), OMITTED: (1, 0.9)}
_ROUND = (1, 0.75)


class TreeLayout:
    """The layout of a search tree, which gives each node its horizontal position.

    Each drawn node is a `Mark`, whose `x`, `reach` and `label` the layout sets. `marks` must have parents before their
    children. `measure` gives the width of a text. Without it, the marks get no room for words.
    """

    def __init__(self, marks: Sequence[Mark], measure: Callable[[str], float] | None) -> None:
        self.marks = marks
        self.has_words = measure is not None
        self._measure = measure or (lambda _: 0)
        self.titles: dict[int, str] = {}  # by row, the variable that all of the row's marks share
        tops = [mark for mark in marks if mark.parent is None]
        self._name_variables(tops)
        self._place(tops)
        self.left = min((mark.x - self._to_the_left(mark) for mark in marks), default=0)
        self.right = max((mark.x + self._to_the_right(mark) for mark in marks), default=0)
        self.rows = max((mark.row + 1 for mark in marks), default=0)

    def _name_variables(self, row: list[Mark]) -> None:
        """Label the search tree with the name of the variable that each node assigns.

        If a whole row shares a variable, the name goes in the row's title instead of in labels. A label goes on the
        first of each run of siblings that share a variable.
        """
        while row:
            named = [mark for mark in row if mark.kind != OMITTED]
            is_shared = len({mark.variable for mark in named}) == 1
            if is_shared:
                self.titles[row[0].row] = named[0].variable
            else:
                for (_, variable), run in groupby(named, lambda mark: (mark.parent, mark.variable)):
                    next(run).label = f"{_shortened(variable, _LONGEST_LABEL)}:" if variable else ""
            row = [child for mark in row for child in mark.children]

    def _place(self, tops: list[Mark]) -> None:
        """Compute the horizontal position `x` of every node in the tree.

        Positions are first set relative to the parent, from the leaves up, and then made absolute, from the top down.
        """
        outlines: dict[Mark, _Outline] = {}
        for mark in reversed(self.marks):
            mark.text = _shortened(mark.text, _LONGEST_TEXT)
            least, share = _PROPORTIONS.get(mark.kind, _ROUND)
            mark.reach = max(least * RADIUS, self._measure(mark.text) / share / 2)
            outline = outlines[mark] = _side_by_side(mark.children, outlines)
            outline.left.add_on_top(-self._to_the_left(mark))
            outline.right.add_on_top(self._to_the_right(mark))
        _side_by_side(tops, outlines)
        for mark in self.marks:
            mark.x += mark.parent.x if mark.parent else 0

    def _to_the_left(self, mark: Mark) -> float:
        return mark.reach + (_COUSIN_GAP + self._measure(mark.label) if mark.label and self.has_words else 0)

    def _to_the_right(self, mark: Mark) -> float:
        return mark.reach + (SPACE + self._measure(mark.note) if mark.note and self.has_words else 0)


class Projection(NamedTuple):
    """The scales and offsets that turn the coordinates of a tree's layout into pixels.

    The scales across and down may differ, so rows or columns can stand further apart than the size of the nodes
    requires.
    """

    across: float = 1  # the scale from left to right
    down: float = 1
    x: float = 0  # the pixel at which the layout's x is 0
    y: float = 0  # the pixel of the top of row 0
    least_scale: float = 0  # the smallest scale for the marks, even if they then overlap

    @property
    def scale(self) -> float:
        """The scale at which the shapes and the words of the tree's nodes are drawn."""
        return max(min(self.across, self.down), self.least_scale)

    def middle_of_row(self, row: int) -> float:
        """Return the y pixel of the middle of a row of the tree."""
        return self.y + (row + 0.5) * ROW * self.down

    def middle(self, mark: Mark) -> Point:
        """Return the pixel at the center of a drawn node."""
        return self.x + mark.x * self.across, self.middle_of_row(mark.row)

    def box(self, mark: Mark) -> Box:
        """Return the box in pixels that a drawn node's shape fills, without the label and the note beside it."""
        x, y = self.middle(mark)
        reach, radius = mark.reach * self.scale, RADIUS * self.scale
        return x - reach, y - radius, x + reach, y + radius

    def line(self, parent: Mark, child: Mark) -> list[Point]:
        """Return the corners of the line from the middle of a parent to the middle of its child."""
        (x, y), (child_x, child_y) = self.middle(parent), self.middle(child)
        radius = RADIUS * min(self.across, self.down)
        return [(x, y), (x, y + radius), (child_x, child_y - radius), (child_x, child_y)]


class _Contour:
    """The left or right edge of a drawn subtree, as the outermost x coordinate in each row.

    Moving a contour takes the same time however deep the subtree is.
    """

    __slots__ = ("_reaches", "shift")

    def __init__(self) -> None:
        self._reaches: list[float] = []  # the lowest row first
        self.shift = 0.0

    def __len__(self) -> int:
        return len(self._reaches)

    def at(self, level: int) -> float:
        """Return the x of the subtree's edge in the row that lies `level` rows below the subtree's top."""
        return self._reaches[-1 - level] + self.shift

    def add_on_top(self, reach: float) -> None:
        """Extend the subtree's edge upward by one row, whose x coordinate is `reach`."""
        self._reaches.append(reach - self.shift)

    def merge_with(self, other: _Contour) -> _Contour:
        """Return the combined edge of two subtrees that stand side by side.

        That is this edge, extended by the rows of `other` that lie deeper. The result reuses one of the two contours,
        so neither may be used afterward.
        """
        if len(self) >= len(other):
            return self
        for level in range(len(self)):
            other._reaches[-1 - level] = self.at(level) - other.shift
        return other


class _Outline(NamedTuple):
    """The left and the right edge of a subtree, row by row."""

    left: _Contour
    right: _Contour

    def move(self, distance: float) -> None:
        """Shift both edges of the subtree to the right by `distance`."""
        self.left.shift += distance
        self.right.shift += distance


def _side_by_side(siblings: list[Mark], outlines: dict[Mark, _Outline]) -> _Outline:
    """Pack sibling subtrees side by side, and return the outline of the whole group.

    The subtrees stand as close together as they can, centered on 0.
    """
    if not siblings:
        return _Outline(_Contour(), _Contour())
    siblings[0].x = 0
    placed = outlines.pop(siblings[0])
    for mark in siblings[1:]:
        own = outlines.pop(mark)
        mark.x = max(
            placed.right.at(level) - own.left.at(level) + (_COUSIN_GAP if level else _SIBLING_GAP)
            for level in range(min(len(placed.right), len(own.left)))
        )
        own.move(mark.x)
        placed = _Outline(placed.left.merge_with(own.left), own.right.merge_with(placed.right))
    middle = siblings[-1].x / 2
    for mark in siblings:
        mark.x -= middle
    placed.move(-middle)
    return placed


def _shortened(text: str, most: int) -> str:
    """Return the text cut to at most `most` characters, by replacing its middle with an ellipsis.

    The end is kept because names that are alike tend to differ there.
    """
    return text if len(text) <= most else f"{text[: most // 2]}…{text[-((most - 1) // 2) :]}"
