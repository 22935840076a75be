"""The search tree of a replay, as separate shapes that the page's script shows or hides.

The tree is laid out once, as it is at the end, so that no node moves while it grows. Each shape is drawn by the painter
that the window uses, around the point (0, 0), so that nodes which look alike share one shape.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from csp.drawing.drawing import Drawing
from csp.drawing.ruler import Ruler
from csp.drawing.search_tree import DEAD, DROPPED, EXPANDED, POPPED, SOLUTION, WAITING
from csp.drawing.svg import escaped
from csp.drawing.tree_layout import ROW, Projection, TreeLayout
from csp.drawing.tree_marks import FOLDED, REJECTED, Mark
from csp.drawing.tree_painter import Colors, TreePainter
from csp.recording.page.storage import Store, Timeline
from csp.recording.trace import TracedNode

_CENTERED = Projection(y=-ROW / 2)  # puts a node of row 0 whose x is 0 at the point (0, 0)
_EDGE = 12  # pixels kept free beside the tree, for the glow around the current node
_LONGEST_LINE = 300  # pixels sideways from a node to its parent; about what the pane shows of the two at once
_KEY_ORDER = (WAITING, POPPED, EXPANDED, DEAD, SOLUTION, FOLDED, DROPPED, REJECTED)


class Span(NamedTuple):
    """The first and the last frame that show one step of a search in a replay, with the step's node.

    The frames before the last show REVISE* at work on the node.
    """

    first: int
    last: int
    node: int | None  # the index of the step's node in `Trace.nodes`


class GrowingTree:
    """The search tree of a replay, laid out once, with the shape that each node has at each frame.

    The shapes are put into `store`. `spans` has the frames of each step, and then those of the end. A tree that is too
    wide to follow `is_folded`: the player then shows only the path to the current node and the children of the nodes on
    that path.
    """

    def __init__(self, nodes: Sequence[TracedNode], spans: Sequence[Span], store: Store) -> None:
        self._nodes = nodes
        self._store = store
        self._stencil = _Stencil(store)
        self._marks = _marks(nodes)
        self._kinds = {mark: _kinds_by_frame(place, nodes[place], spans) for place, mark in enumerate(self._marks)}
        layout = TreeLayout(self._marks, self._stencil.painter.measure)
        self._titles = {row: title for row, title in layout.titles.items() if title}
        self._rows = layout.rows
        self._left, self._right = layout.left, layout.right
        self.is_folded = any(self._is_far_from_parent(mark) for mark in self._marks)
        if self.is_folded:
            self._pack_children_under_parents()

    def data(self) -> dict[str, Any]:
        """Return the tree's size, the titles of its rows and an entry for each node, as the script reads them."""
        margin = self._stencil.painter.room_for(self._titles.values()) if self._titles else 0
        return {
            "marks": [self._entry(node, mark) for node, mark in zip(self._nodes, self._marks)],
            "titles": {row: self._stencil.title(text, margin) for row, text in self._titles.items()},
            "margin": margin,
            "width": round(self._right - self._left) + 2 * _EDGE,
            "height": self._rows * ROW,
            "rowHeight": ROW,
            "isFolded": self.is_folded,
            "key": self._key(),
        }

    def _is_far_from_parent(self, mark: Mark) -> bool:
        return mark.parent is not None and bool(mark.children) and abs(mark.x - mark.parent.x) > _LONGEST_LINE

    def _pack_children_under_parents(self) -> None:
        """Narrow the tree by moving each node's children side by side under it, with no room for their subtrees."""
        self._left = self._right = 0
        roots = [mark for mark in self._marks if mark.parent is None]
        for middle, siblings in ((None, roots), *((mark, mark.children) for mark in self._marks if mark.children)):
            leaves = [
                Mark(
                    FOLDED if mark.children else mark.kind, 0, variable=mark.variable, text=mark.text, label=mark.label
                )
                for mark in siblings
            ]
            row = TreeLayout(leaves, self._stencil.painter.measure)
            x = middle.x if middle else 0
            for mark, leaf in zip(siblings, leaves):
                mark.x = x + round(leaf.x)
            self._left = min(self._left, x + row.left)
            self._right = max(self._right, x + row.right)

    def _entry(self, node: TracedNode, mark: Mark) -> list[Any]:
        """Return the list that the page's script needs to draw one node of the tree.

        In order: its parent, its position, its lines, its glow, its tooltip, and its shapes over time.
        """
        stencil = self._stencil
        looks = Timeline()
        for frame, kind in self._kinds[mark]:
            looks.set(frame, stencil.node(kind, mark.text, mark.label, node.paint))
        folded_look = Timeline()
        if self.is_folded and mark.children:
            folded_look.set(
                self._first_frame(mark.children[0]), stencil.node(FOLDED, mark.text, mark.label, node.paint)
            )
        parent_x = self._x_of(mark.parent or mark) - self._x_of(mark)
        return [
            node.parent,
            self._x_of(mark),
            mark.row,
            stencil.line(mark.kind, parent_x, False),
            stencil.line(mark.kind, parent_x, True),
            stencil.halo(mark.text),
            self._store.shape(f"<title>{escaped(node.costs)}</title>" if node.costs else ""),
            looks.entries,
            folded_look.entries,
        ]

    def _key(self) -> list[tuple[str, int]]:
        """Return the tree's legend: the name and the shape of each kind of node that the replay shows."""
        kinds = {kind for changes in self._kinds.values() for _, kind in changes}
        if self.is_folded:
            kinds.add(FOLDED)
        return [(kind, self._stencil.node(kind, "", "", None)) for kind in _KEY_ORDER if kind in kinds]

    def _x_of(self, mark: Mark) -> int:
        return round(mark.x) - round(self._left) + _EDGE

    def _first_frame(self, mark: Mark) -> int:
        frame, _ = self._kinds[mark][0]
        return frame


def _marks(nodes: Sequence[TracedNode]) -> list[Mark]:
    """Return the nodes of the recorded search tree in a form that can be drawn.

    Each `Mark` shows its node as it is when the search ends.
    """
    marks: list[Mark] = []
    for node in nodes:
        parent = None if node.parent is None else marks[node.parent]
        _, kind = node.kinds[-1]
        marks.append(Mark(kind, parent.row + 1 if parent else 0, parent, variable=node.title, text=node.text))
        if parent:
            parent.children.append(marks[-1])
    return marks


def _kinds_by_frame(place: int, node: TracedNode, spans: Sequence[Span]) -> list[tuple[int, str]]:
    """Return the history of a node's status as pairs of a frame number and a status, such as "expanded".

    Each status begins at the frame with which it is paired.

    `place` is the node's number. While REVISE* is at work on the node, the node is just "popped", so that the outcome
    is not given away.
    """
    kinds = []
    for step, kind in node.kinds:
        span = spans[step]
        if span.node == place:
            kinds.append((span.first, POPPED))
        kinds.append((span.last if span.node == place else span.first, kind))
    return sorted(kinds, key=lambda change: change[0])


class _Stencil:
    """A maker of reusable shapes for the picture of a search tree, such as nodes and lines.

    The tree's own painter does the drawing, around the point (0, 0).
    """

    def __init__(self, store: Store) -> None:
        self._store = store
        self._drawing = Drawing()
        self.painter = TreePainter(self._drawing, Ruler())
        self.node = cache(self._node)
        self.line = cache(self._line)
        self.halo = cache(self._halo)

    def title(self, text: str, margin: int) -> int:
        """Store the title of a row of the tree as a shape, and return the shape's number.

        The title stands in a margin that starts at x = 0 and is `margin` pixels wide.
        """
        self.painter.titles(TreeLayout([Mark(POPPED, 0, variable=text)], None), _CENTERED, margin, ROW)
        return self._store_and_clear("title")

    def _node(self, kind: str, text: str, label: str, paint: Colors | None) -> int:
        """Store the drawing of a node, with its text inside and its label to the left, and return the shape's number.
        """
        mark = self._sized_mark(kind, text)
        mark.label = label
        self.painter.mark(mark, paint, _CENTERED, with_words=True)
        return self._store_and_clear()

    def _line(self, kind: str, parent_x: float, is_on_path: bool) -> int:
        """Store the line from a tree node to its parent as a reusable shape, and return the shape's number.

        The parent is `parent_x` pixels to the right of the node.
        """
        self.painter.line(Mark(kind, -1, x=parent_x), Mark(kind, 0, is_on_path=is_on_path), _CENTERED)
        return self._store_and_clear()

    def _halo(self, text: str) -> int:
        """Store the glow behind the current node, sized for the node's text, and return the shape's number."""
        self.painter.halo(self._sized_mark(POPPED, text), _CENTERED)
        return self._store_and_clear()

    def _sized_mark(self, kind: str, text: str) -> Mark:
        """Return a drawable tree node at the point (0, 0) that is as wide as its text needs."""
        mark = Mark(kind, 0, text=text)
        TreeLayout([mark], self.painter.measure)
        return mark

    def _store_and_clear(self, tag: str = "all") -> int:
        """Store the drawn items with the given tag as one shape, clear the drawing, and return the shape's number."""
        svg = "".join(self._drawing.elements(tag))
        self._drawing.delete("all")
        return self._store.shape(svg)
