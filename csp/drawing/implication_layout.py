"""Computes where the boxes and arrows of an implication graph go, for drawing on a canvas or as SVG.

The layout is layered (Sugiyama, Tagawa and Toda, 1981). Boxes stand in columns, each to the right of its causes. An
arrow that skips a column has a *lane* of its own there, between the boxes, and changes height only between columns. The
*cut* is the line between the facts that the learned clause blames and the facts that lead from them to the failure. To
save room, several facts can be *folded*: drawn as a single box.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import accumulate
from math import inf
from typing import NamedTuple

Point = tuple[float, float]
Size = tuple[float, float]
Frame = tuple[float, float, float, float]  # left, top, right, bottom
_Slot = tuple[int, int]  # a box's key and a column: the box itself in its own column, and its lane in later ones

# Lengths, as shares of the height of a box.
_NARROWEST_GAP = 0.55  # between two columns: room for an arrowhead and a slant
_WIDEST_GAP = 2.0
_BOX_MARGIN = 0.2  # the space above a box plus the space below it
_LANE = 0.18
_ARROWHEAD = 0.22  # the horizontal stretch at the end of an arrow

_SWEEPS = 3  # passes over the columns, each there and back; further passes seldom remove a crossing
# The keys of the boxes that stand for folded facts before the cut, and past it. No diagram may use them.
EARLIER, BETWEEN = -101, -102


class FactBox(NamedTuple):
    """A box in the drawing of an implication graph, which shows one fact and why that fact holds.

    `causes` has the keys of the boxes whose facts force this fact.
    """

    text: str
    note: str
    causes: Sequence[int]
    is_assumed: bool = False
    is_blamed: bool = False
    is_past_cut: bool = False


class Diagram(NamedTuple):
    """An implication graph of a failure, with a sentence that says what the search learns from the failure."""

    boxes: Mapping[int, FactBox]  # each after its causes; the last is the failure, which is past the cut
    sentence: str


class ImplicationLayout(NamedTuple):
    """The places of an implication graph's boxes and arrows, in a drawing from (0, 0) to (width, height)."""

    boxes: Mapping[int, FactBox]
    frames: dict[int, Frame]
    arrows: dict[tuple[int, int], list[Point]]  # by cause and effect
    cut: float | None  # the x of the learned clause's cut, or None if no fact is blamed
    width: float
    height: float

    def scale_to_fit(self, room: Size) -> float:
        """Return the scale, at most 1, at which the drawing fits in `room`, which is a width and a height."""
        return min(1, room[0] / self.width, room[1] / self.height)


def fitted_layout(
    boxes: Mapping[int, FactBox], widths: Mapping[int, float], box_height: float, room: Size, least_scale: float
) -> ImplicationLayout:
    """Return a layout of an implication graph that fits the given room, merging boxes if need be.

    To fit, the layout need not be shrunk below `least_scale`. `widths` has the width of each box, and of the two boxes
    that stand for merged facts, `EARLIER` and `BETWEEN`. If the room is too small for any layout, all facts but the
    failure are merged.
    """
    order = _folding_order(boxes)
    rows = max(int(room[1] / least_scale / ((1 + _BOX_MARGIN) * box_height)), 2)

    def attempt(count: int) -> _Arrangement:
        shown = _folded(boxes, set(order[:count]))
        grids = [
            _Arrangement(shown, widths, box_height, most_rows) for most_rows in (rows, rows - 1)
        ]  # one row fewer may fit better, since passing arrows need room too
        return max(grids, key=lambda grid: grid.scale_to_fit(room))

    whole = attempt(0)
    if whole.scale_to_fit(room) >= least_scale:
        return _spread(whole, room)
    too_few, enough = 0, len(order)
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        if attempt(middle).scale_to_fit(room) >= least_scale:
            enough = middle
        else:
            too_few = middle
    return _spread(attempt(enough), room)


def fold_box(key: int, count: int) -> FactBox:
    """Return the placeholder box that is drawn instead of `count` hidden facts.

    `key` is `EARLIER` for facts before the learned clause's cut, or `BETWEEN` for facts past it. The box has no causes
    yet.
    """
    text = "Earlier facts" if key == EARLIER else f"{count} more facts"
    return FactBox(text, "click to unfold", (), is_past_cut=key == BETWEEN)


def _folding_order(boxes: Mapping[int, FactBox]) -> list[int]:
    """Return the keys of an implication graph's boxes, in the order to hide them when room is short.

    The box of the failure is never hidden, and is left out. The facts that matter least to the learned clause come
    first. On each side of the cut, no box comes before its causes, so merging the first few boxes never makes a cycle.
    """
    *keys, _ = boxes
    order: list[int] = []
    for key in keys:
        box = boxes[key]
        if not box.is_past_cut and not box.is_blamed and all(cause in order for cause in box.causes):
            order.append(key)
    before = [key for key in keys if not boxes[key].is_past_cut and key not in order]
    past = [key for key in keys if boxes[key].is_past_cut]
    while before or past:
        order.append(max(past, before, key=len).pop(0))
    return order


def _folded(boxes: Mapping[int, FactBox], hidden: set[int]) -> dict[int, FactBox]:
    """Return the implication graph's boxes, with the `hidden` boxes replaced by placeholder boxes.

    Each side of the learned clause's cut gets its own placeholder. A box that is the only hidden one on its side stays
    as it is.
    """
    shown: dict[int, FactBox] = {}
    stand_in = {key: key for key in boxes}
    for fold_key, is_past_cut in ((EARLIER, False), (BETWEEN, True)):
        side = [key for key, box in boxes.items() if box.is_past_cut == is_past_cut]
        members = [key for key in side if key in hidden]
        if len(members) > 1:
            stand_in.update(dict.fromkeys(members, fold_key))
            shown[fold_key] = fold_box(fold_key, len(members))._replace(
                causes=[cause for key in members for cause in boxes[key].causes],
                is_blamed=any(boxes[key].is_blamed for key in members),
            )
            side = [key for key in side if key not in hidden]
        shown.update((key, boxes[key]) for key in side)
    return {
        key: box._replace(causes=list(dict.fromkeys(stand_in[each] for each in box.causes if stand_in[each] != key)))
        for key, box in shown.items()
    }


def lay_out(
    boxes: Mapping[int, FactBox], widths: Mapping[int, float], box_height: float, room: Size
) -> ImplicationLayout:
    """Return a layout of an implication graph in which every fact has its own box.

    The layout is spread out over `room` if it fits, and is larger than `room` if not.
    """
    return _spread(_Arrangement(boxes, widths, box_height, inf), room)


def _spread(grid: _Arrangement, room: Size) -> ImplicationLayout:
    """Return the finished layout of an implication graph, with its columns spaced out to use the room."""
    boxes, column_of, column_widths, box_height = grid.boxes, grid.column_of, grid.column_widths, grid.box_height
    gaps = max(len(column_widths) - 1, 1)
    scale = grid.scale_to_fit(room)
    gap = min((room[0] / scale - sum(column_widths)) / gaps, _WIDEST_GAP * box_height)
    height = min(room[1] / scale, 2 * grid.least_height)
    grid.arrange(height)
    lefts = list(accumulate((width + gap for width in column_widths), initial=0.0))
    rights = [left + width for left, width in zip(lefts, column_widths)]
    frames = {}
    arrows = {}
    for key, box in boxes.items():
        column = column_of[key]
        top = grid.y[key, column] - box_height / 2
        frames[key] = lefts[column], top, rights[column], top + box_height
        from_the_top = sorted((grid.y[cause, column - 1], cause) for cause in box.causes)
        for place, (_, cause) in enumerate(from_the_top, 1):
            start = column_of[cause]
            points = [(rights[start], grid.y[cause, start])]
            for passed in range(start + 1, column):
                points += [(lefts[passed], grid.y[cause, passed]), (rights[passed], grid.y[cause, passed])]
            y = top + box_height * place / (len(from_the_top) + 1)
            arrows[cause, key] = [*points, (lefts[column] - _ARROWHEAD * box_height, y), (lefts[column], y)]
    has_cut = any(box.is_blamed for box in boxes.values())
    cut = lefts[grid.first_past_cut] - 0.65 * gap if has_cut else None  # clear of the arrowheads
    return ImplicationLayout(boxes, frames, arrows, cut, rights[-1], height)


def _columns(boxes: Mapping[int, FactBox], most_rows: float) -> tuple[dict[int, int], int]:
    """Assign each box of an implication graph to a column of the drawing.

    Return the column of each box, and the first column on the conflict's side of the learned clause's cut. Each box
    stands as near to the cut as its arrows allow, in a column that has fewer than `most_rows` boxes so far.
    """
    columns: dict[int, int] = {}  # the column of each box, counted from the cut
    filled: Counter[int] = Counter()

    def place(key: int, column: int, away: int) -> None:
        while filled[column] >= most_rows:
            column += away
        columns[key] = column
        filled[column] += 1

    nearest = dict.fromkeys(boxes, -1)  # the rightmost column for each box before the cut, left of its effects
    for key in reversed(list(boxes)):
        if not boxes[key].is_past_cut:
            place(key, nearest[key], -1)
            for cause in boxes[key].causes:
                nearest[cause] = min(nearest[cause], columns[key] - 1)
    for key, box in boxes.items():
        if box.is_past_cut:
            place(key, max([0, *(columns[cause] + 1 for cause in box.causes)]), 1)
    first = min(columns.values())
    return {key: column - first for key, column in columns.items()}, -first


class _Arrangement:
    """The columns of an implication graph, each ordered from top to bottom to keep arrows short and level.

    A column holds *slots*: its boxes, and a lane for the arrows of each earlier box that pass through the column.
    """

    def __init__(
        self, boxes: Mapping[int, FactBox], widths: Mapping[int, float], box_height: float, most_rows: float
    ) -> None:
        self.boxes = boxes
        self.box_height = box_height
        column_of, self.first_past_cut = _columns(boxes, most_rows)
        self.column_of = column_of
        self._heights = dict.fromkeys(column_of.items(), (1 + _BOX_MARGIN) * box_height)
        self._links: list[tuple[_Slot, _Slot]] = []
        for key, box in boxes.items():
            column = column_of[key]
            for cause in box.causes:
                self._links.append(((cause, column - 1), (key, column)))
                for passed in range(column - 1, column_of[cause], -1):
                    if (cause, passed) in self._heights:  # the arrows from one cause share their lanes
                        break
                    self._heights[cause, passed] = _LANE * box_height
                    self._links.append(((cause, passed - 1), (cause, passed)))
        self.stacks: list[list[_Slot]] = [[] for _ in range(max(column_of.values()) + 1)]
        for slot in self._heights:
            self.stacks[slot[1]].append(slot)
        self.least_height = max(sum(self._heights[slot] for slot in stack) for stack in self.stacks)
        self.column_widths = [max(widths[key] for key, at in stack if column_of[key] == at) for stack in self.stacks]
        self.y: dict[_Slot, float] = {}

    def scale_to_fit(self, room: Size) -> float:
        """Return the scale, at most 1, at which the columns fit in `room` when they are packed tightly."""
        least_width = sum(self.column_widths) + (len(self.stacks) - 1) * _NARROWEST_GAP * self.box_height
        return min(1, room[0] / least_width, room[1] / self.least_height)

    def arrange(self, height: float) -> None:
        """Choose the vertical position of each box, so that the arrows between boxes run nearly level.

        An arrow that passes through a column gets a position too. Each `y` is moved repeatedly toward the mean of its
        neighbors.
        """
        before: dict[_Slot, list[_Slot]] = {slot: [] for slot in self._heights}
        after: dict[_Slot, list[_Slot]] = {slot: [] for slot in self._heights}
        for left, right in self._links:
            before[right].append(left)
            after[left].append(right)
        for stack in self.stacks:
            self._settle(stack, {slot: (row + 0.5) * height / len(stack) for row, slot in enumerate(stack)}, height)
        for _ in range(_SWEEPS):
            for stacks, neighbors in ((self.stacks[::-1], after), (self.stacks, before)):
                for stack in stacks:
                    self._settle(stack, {slot: self._mean_y(neighbors[slot] or [slot]) for slot in stack}, height)

    def _mean_y(self, slots: list[_Slot]) -> float:
        return self.y[slots[0]] if len(slots) == 1 else sum(self.y[slot] for slot in slots) / len(slots)

    def _settle(self, stack: list[_Slot], wished: dict[_Slot, float], height: float) -> None:
        """Place one column's boxes as near as possible to the y positions in `wished`, without overlap.

        An arrow that passes through the column is placed like a box.
        """
        stack.sort(key=wished.__getitem__)
        packed = []  # the y that each slot would have if all were pushed to the top
        used = 0.0
        runs: list[tuple[float, int]] = []  # for each run of touching slots: its total wished shift and its length
        for slot in stack:
            packed.append(used + self._heights[slot] / 2)
            used += self._heights[slot]
            total, count = wished[slot] - packed[-1], 1
            while runs and runs[-1][0] / runs[-1][1] > total / count:
                above_total, above_count = runs.pop()
                total += above_total
                count += above_count
            runs.append((total, count))
        shifts: list[float] = []
        for total, count in runs:
            shifts += [max(0, min(total / count, height - used))] * count
        for slot, middle, shift in zip(stack, packed, shifts):
            self.y[slot] = middle + shift
