"""Where the marks of a tree go, after Reingold and Tilford: each parent above the middle of its children.

Marks and their words keep to the rows, and lines slant only between two rows, so no line can pass through any of them.
Lengths are pixels at the usual size. Nothing here needs tkinter.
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
    """Places marks, given with parents before their children, by setting their `x`, `reach` and `label`.

    `measure` gives the width of a text. Without it, the marks get no room for words.
    """

    def __init__(self, marks: Sequence[Mark], measure: Callable[[str], float] | None) -> None:
        self.marks = marks
        self.has_words = measure is not None
        self._measure = measure or (lambda _: 0)
        self.titles: dict[int, str] = {}  # of the rows whose marks all have the same variable
        tops = [mark for mark in marks if mark.parent is None]
        self._name_variables(tops)
        self._place(tops)
        self.left = min((mark.x - self._to_the_left(mark) for mark in marks), default=0)
        self.right = max((mark.x + self._to_the_right(mark) for mark in marks), default=0)
        self.rows = max((mark.row + 1 for mark in marks), default=0)

    def _name_variables(self, row: list[Mark]) -> None:
        """Give a row a title if one is true of it. Otherwise label each run of siblings that share a variable."""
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
        """Set each mark's place relative to its parent from the bottom up, and then add up from the top down."""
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
    """From a layout to a surface. The rows may stand further apart than the marks' size asks for, or the columns."""

    across: float = 1  # the scale from left to right
    down: float = 1
    x: float = 0  # the pixel at which the layout's x is 0
    y: float = 0  # the pixel of the top of row 0
    least_scale: float = 0  # of the marks, which overlap if the rows or the columns leave them less

    @property
    def scale(self) -> float:
        """The scale of the marks and their words."""
        return max(min(self.across, self.down), self.least_scale)

    def middle_of_row(self, row: int) -> float:
        return self.y + (row + 0.5) * ROW * self.down

    def middle(self, mark: Mark) -> Point:
        return self.x + mark.x * self.across, self.middle_of_row(mark.row)

    def box(self, mark: Mark) -> Box:
        """Return the box that the mark's shape fills. Its label and its note lie `SPACE` beside that."""
        x, y = self.middle(mark)
        reach, radius = mark.reach * self.scale, RADIUS * self.scale
        return x - reach, y - radius, x + reach, y + radius

    def line(self, parent: Mark, child: Mark) -> list[Point]:
        """Return the corners of the line from the middle of a parent to the middle of its child."""
        (x, y), (child_x, child_y) = self.middle(parent), self.middle(child)
        radius = RADIUS * min(self.across, self.down)
        return [(x, y), (x, y + radius), (child_x, child_y - radius), (child_x, child_y)]


class _Contour:
    """How far a subtree reaches to one side in each of its rows. Moving it takes the same time however deep it is."""

    __slots__ = ("_reaches", "shift")

    def __init__(self) -> None:
        self._reaches: list[float] = []  # the lowest row first
        self.shift = 0.0

    def __len__(self) -> int:
        return len(self._reaches)

    def at(self, level: int) -> float:
        """Return the reach so many rows below the top."""
        return self._reaches[-1 - level] + self.shift

    def add_on_top(self, reach: float) -> None:
        self._reaches.append(reach - self.shift)

    def in_front_of(self, other: _Contour) -> _Contour:
        """Return this contour, continued by the other where that goes deeper. Both are used up."""
        if len(self) >= len(other):
            return self
        for level in range(len(self)):
            other._reaches[-1 - level] = self.at(level) - other.shift
        return other


class _Outline(NamedTuple):
    left: _Contour
    right: _Contour

    def move(self, distance: float) -> None:
        self.left.shift += distance
        self.right.shift += distance


def _side_by_side(siblings: list[Mark], outlines: dict[Mark, _Outline]) -> _Outline:
    """Push the siblings' subtrees as close as they go, centered on 0, and return the outline of them all."""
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
        placed = _Outline(placed.left.in_front_of(own.left), own.right.in_front_of(placed.right))
    middle = siblings[-1].x / 2
    for mark in siblings:
        mark.x -= middle
    placed.move(-middle)
    return placed


def _shortened(text: str, most: int) -> str:
    """Return the text without its middle if it is too long. Names that are alike tend to differ at the end."""
    return text if len(text) <= most else f"{text[: most // 2]}…{text[-((most - 1) // 2) :]}"
