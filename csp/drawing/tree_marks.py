"""Chooses what to draw of a search tree: all of it, or one path with the subtrees beside it collapsed.

Whatever is drawn is a *mark*. A *folded* mark stands for a node with its whole subtree. The marks form a tree of their
own, which `tree_layout` places.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

from astar import Node
from csp.drawing.search_tree import RejectedMove, SearchTree, Twig

FOLDED = "folded"  # a node whose branches are not drawn
REJECTED = "rejected"
OMITTED = "omitted"  # words that stand for siblings or levels that are not drawn

_WIDEST_FAN = 12  # siblings that are drawn around the path; about what a pane has room for
_MOST_OPENED = 30  # marks that one click unfolds, so that the user can still tell where they are
_LEVELS_FROM_ROOT, _LEVELS_AROUND = 4, 14  # levels of a long path that an overview keeps; few enough to be read


@dataclass(eq=False)
class Mark:
    """A symbol in the picture of a search tree: a node, a rejected move, or a "12 more" placeholder.

    A placeholder stands for hidden nodes.
    """

    kind: str
    row: int
    parent: Mark | None = field(default=None, repr=False)
    twig: Twig | None = None
    move: object = None  # the rejected move, for a mark of the kind REJECTED
    leads_to: Twig | None = None  # a node among those that are left out, which a click selects
    is_on_path: bool = False  # whether it is the selected node or stands for an ancestor of that
    variable: str = ""
    text: str = ""  # written inside the mark
    label: str = ""  # written to the mark's left: the variable, if the row has no title
    note: str = ""  # written to the mark's right, such as the number of nodes folded away
    children: list[Mark] = field(default_factory=list, repr=False)
    x: float = 0  # of the mark's center
    reach: float = 0  # half the mark's width, without its label and note


def give_words(
    marks: list[Mark],
    caption: Callable[[Node[Any]], tuple[str, str]],
    rejection_caption: Callable[[Any], tuple[str, str]],
) -> list[Mark]:
    """Give each drawn node and rejected move its caption, and return the same list.

    The caption goes into the `variable` and `text` of each `Mark`.
    """
    for mark in marks:
        if mark.twig:
            mark.variable, mark.text = caption(mark.twig.node)
        elif mark.kind == REJECTED:
            mark.variable, mark.text = rejection_caption(mark.move)
    return marks


def is_small(branches: Sequence[Twig | RejectedMove], most: int) -> bool:
    """Return whether the given subtrees hold at most `most` nodes in total.

    A rejected move counts as a node. Counting stops at that number, so a large tree takes no longer.
    """
    found = list(branches[: most + 1])
    for branch in found:
        if len(found) > most:
            return False
        if isinstance(branch, Twig):
            found += branch.branches[: most + 1]
    return True


class Excerpt:
    """A choice of which nodes of a search tree to draw, and which subtrees to collapse.

    Each method returns marks, with parents before their children. `path` leads from a root to the `selected` twig, and
    may go on below it. The path is always unfolded, and so is each `opened` twig beside it whose subtree is small.
    """

    def __init__(
        self, tree: SearchTree, path: Sequence[Twig] = (), selected: Twig | None = None, opened: Collection[Twig] = ()
    ) -> None:
        self._tree, self._path = tree, path
        self._selected_depth = selected.depth if selected else -1
        self._opened = [twig for twig in opened if is_small(twig.branches, _MOST_OPENED)]

    def whole(self) -> list[Mark]:
        """Return the nodes to draw for the whole recorded search tree, with no subtree collapsed."""
        return self._unfold(self._fan(None, self._tree.roots, self._tree.forgotten, is_whole=True))

    def rows(self, first: int, last: int) -> list[Mark]:
        """Return the nodes to draw for the search tree's depths `first` to `last`.

        The subtrees beside the selected path are collapsed. Marks just outside those depths are included,
        so that the lines to them can be drawn.
        """
        start = min(first, len(self._path)) - 1
        for twig in self._opened:
            if twig.depth <= start <= twig.depth + _MOST_OPENED:
                start = twig.depth - 1
        if start > 0:
            return self._folded([self._mark(self._path[start], None, start)], last + 1)
        return self._folded(self._fan(None, self._tree.roots, self._tree.forgotten), last + 1)

    def overview(self) -> list[Mark]:
        """Return the nodes to draw for a compact overview of the search tree.

        A long stretch of the selected path is replaced by a single `Mark`.
        """
        marks = self._folded(self._fan(None, self._tree.roots, self._tree.forgotten), _LEVELS_FROM_ROOT)
        for depth in (self._selected_depth, len(self._path) - 1):
            end = next((mark for mark in reversed(marks) if self._is_on_path(mark.twig)), None)
            if end is None or end.twig is None or depth < end.twig.depth:
                continue
            start = depth - _LEVELS_AROUND
            if (skipped := start - end.twig.depth - 1) > 1:
                gap = Mark(OMITTED, end.row + 1, end, text=f"{skipped:,} levels", leads_to=self._path[start - 1])
                gap.is_on_path = start - 1 <= self._selected_depth
                end.children.append(gap)
                end = self._mark(self._path[start], gap, gap.row + 1)
                marks += gap, end
            assert end.twig
            marks += self._folded([end], end.row + depth - end.twig.depth + 1)[1:]
        return marks

    def _folded(self, tops: list[Mark], last_row: int) -> list[Mark]:
        """Return the nodes to draw from `tops` downward, with the subtrees off the selected path collapsed.

        The path is followed down to `last_row`. The subtrees that the user has opened are not collapsed.
        """
        marks = list(tops)
        opened = []
        for mark in marks:
            twig = mark.twig
            if twig is None or not (twig.branches or twig.forgotten):
                continue
            if twig in self._opened and not self._is_on_path(twig):
                opened.append(mark)
            elif self._is_on_path(twig):
                marks += self._fan(mark, twig.branches, twig.forgotten) if mark.row < last_row else []
            elif twig.size > 1:
                mark.kind, mark.note = FOLDED, f"+{_in_short(twig.size - 1)}"
        return marks + self._unfold(opened)[len(opened) :]

    def _unfold(self, tops: list[Mark]) -> list[Mark]:
        """Return the drawn nodes `tops`, followed by all their descendants, with no subtree collapsed."""
        marks = list(tops)
        for mark in marks:
            if mark.twig:
                marks += self._fan(mark, mark.twig.branches, mark.twig.forgotten, is_whole=True)
        return marks

    def _fan(
        self, parent: Mark | None, branches: Sequence[Twig | RejectedMove], forgotten: int, is_whole: bool = False
    ) -> list[Mark]:
        """Create and return the drawn children of one node of the search tree.

        Each branch becomes a `Mark` that is a child of `parent`. If the branches are many, only those around the path
        get a mark each, unless `is_whole` is set.
        """
        row = parent.row + 1 if parent else 0
        start, stop = 0, len(branches)
        if not is_whole and stop > _WIDEST_FAN:
            depth = parent.twig.depth + 1 if parent and parent.twig else 0
            middle = branches.index(self._path[depth]) if depth < len(self._path) else stop
            start = max(0, min(middle - _WIDEST_FAN // 2, stop - _WIDEST_FAN))
            stop = start + _WIDEST_FAN
        marks = []
        if forgotten:
            marks.append(_attach_to_parent(Mark(OMITTED, row, parent, text=f"{_in_short(forgotten)} forgotten")))
        if start:
            marks.append(_more(parent, row, branches[start - 1 :: -1]))
        marks += [self._mark(branch, parent, row) for branch in branches[start:stop]]
        if stop < len(branches):
            marks.append(_more(parent, row, branches[stop:]))
        return marks

    def _mark(self, branch: Twig | RejectedMove, parent: Mark | None, row: int) -> Mark:
        if isinstance(branch, RejectedMove):
            return _attach_to_parent(Mark(REJECTED, row, parent, move=branch.move))
        is_on_path = self._is_on_path(branch) and branch.depth <= self._selected_depth
        return _attach_to_parent(Mark(branch.kind, row, parent, twig=branch, is_on_path=is_on_path))

    def _is_on_path(self, twig: Twig | None) -> bool:
        return twig is not None and twig.is_on(self._path)


def _more(parent: Mark | None, row: int, hidden: Sequence[Twig | RejectedMove]) -> Mark:
    """Return a placeholder, such as "12 more", for sibling nodes that there is no room to draw.

    `hidden` must start with the sibling that is nearest to the drawn ones.
    """
    nearest = next((branch for branch in hidden if isinstance(branch, Twig)), None)
    return _attach_to_parent(Mark(OMITTED, row, parent, text=f"{_in_short(len(hidden))} more", leads_to=nearest))


def _attach_to_parent(mark: Mark) -> Mark:
    """Add a drawn node to its parent's list of children, and return that node."""
    if mark.parent:
        mark.parent.children.append(mark)
    return mark


def _in_short(count: int) -> str:
    if count < 10_000:
        return str(count)
    return f"{count // 1000}k" if count < 10**6 else f"{count // 10**6}M"
