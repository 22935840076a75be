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
from csp.drawing.search_tree import POPPED
from csp.drawing.tree_layout import RADIUS, ROW, Layout, Projection
from csp.drawing.tree_marks import Mark
from csp.drawing.tree_painter import Colors, TreePainter
from csp.recording.page.storage import Store, Timeline
from csp.recording.trace import TracedNode

_CENTERED = Projection(y=-ROW / 2)  # puts a mark of row 0 whose x is 0 at the point (0, 0)
_EDGE = 12  # pixels kept free beside the tree, for the glow around the current node


class Span(NamedTuple):
    """The frames of the player that belong to one step. Those before the last show REVISE* at work on the node."""

    first: int
    last: int
    node: int | None  # its place in `Trace.nodes`


def growing_tree(nodes: Sequence[TracedNode], spans: Sequence[Span], store: Store) -> dict[str, Any]:
    """Return the place, the lines and the changing look of each node, as data for the page's script.

    `spans` has the frames of each step, and then those of the end. The shapes are put into `store`.
    """
    stencil = _Stencil()
    marks = _marks(nodes)
    layout = Layout(marks, stencil.painter.measure)

    @cache
    def look(kind: str, text: str, label: str, paint: Colors | None) -> int:
        return store.shape(stencil.node(kind, text, label, paint))

    @cache
    def line(kind: str, parent_x: float, is_on_path: bool) -> int:
        return store.shape(stencil.line(kind, parent_x, is_on_path))

    @cache
    def halo(reach: float) -> int:
        return store.shape(stencil.halo(reach))

    entries = []
    first_frames: dict[int, int] = {}  # by row, the frame in which the row gets its first node
    for place, (node, mark) in enumerate(zip(nodes, marks)):
        kinds = _kinds_by_frame(place, node, spans)
        looks = Timeline()
        for frame, kind in kinds:
            looks.set(frame, look(kind, mark.text, mark.label, node.paint))
        first_frames[mark.row] = min(kinds[0][0], first_frames.get(mark.row, spans[-1].last))
        x = round(mark.x - layout.left) + _EDGE
        parent_x = round(mark.parent.x - layout.left) + _EDGE - x if mark.parent else 0
        lines = [line(mark.kind, parent_x, is_on_path) for is_on_path in (False, True)]
        entries.append((node.parent, x, mark.row, *lines, halo(mark.reach), looks.changes))

    titles = {row: title for row, title in layout.titles.items() if title}
    margin = stencil.painter.room_for(titles.values()) if titles else 0
    return {
        "marks": entries,
        "titles": [(row, first_frames[row], store.shape(stencil.title(text, margin))) for row, text in titles.items()],
        "margin": margin,
        "width": round(layout.right - layout.left) + 2 * _EDGE,
        "height": layout.rows * ROW,
        "rowHeight": ROW,
    }


def key_of(nodes: Sequence[TracedNode]) -> dict[str, str]:
    """Return a small SVG picture for each kind of node that occurs in the tree, by the name of the kind."""
    stencil = _Stencil()
    side = 3 * RADIUS  # the widest mark without text fits
    frame = f'width="18" height="18" viewBox="{-side / 2} {-side / 2} {side} {side}" aria-hidden="true"'
    kinds = dict.fromkeys(kind for node in nodes for _, kind in node.kinds)
    return {kind: f"<svg {frame}>{stencil.node(kind)}</svg>" for kind in kinds}


def _marks(nodes: Sequence[TracedNode]) -> list[Mark]:
    """Return a mark for each node, of the kind that the node has in the end."""
    marks: list[Mark] = []
    for node in nodes:
        parent = None if node.parent is None else marks[node.parent]
        _, kind = node.kinds[-1]
        marks.append(Mark(kind, parent.row + 1 if parent else 0, parent, variable=node.title, text=node.text))
        if parent:
            parent.children.append(marks[-1])
    return marks


def _kinds_by_frame(place: int, node: TracedNode, spans: Sequence[Span]) -> list[tuple[int, str]]:
    """Return each kind that a node takes, after the frame from which it holds. `place` is the node's number.

    While REVISE* is at work on the node, the node is just "popped", so that the outcome is not given away.
    """
    kinds = []
    for step, kind in node.kinds:
        span = spans[step]
        if span.node == place:
            kinds.append((span.first, POPPED))
        kinds.append((span.last if span.node == place else span.first, kind))
    return sorted(kinds, key=lambda change: change[0])


class _Stencil:
    """Has the tree's painter draw one piece at a time around the point (0, 0), and returns each piece as SVG."""

    def __init__(self) -> None:
        self._drawing = Drawing()
        self.painter = TreePainter(self._drawing, Ruler())

    def node(self, kind: str, text: str = "", label: str = "", paint: Colors | None = None) -> str:
        """Return the SVG of a node, with its text inside and its label to the left."""
        mark = Mark(kind, 0, text=text)
        Layout([mark], self.painter.measure)  # which makes the mark as wide as its text needs
        mark.label = label
        self.painter.mark(mark, paint, _CENTERED, with_words=True)
        return self._taken()

    def line(self, kind: str, parent_x: float, is_on_path: bool) -> str:
        """Return the SVG of the line to a node of a kind from its parent, which is `parent_x` pixels to the right."""
        self.painter.line(Mark(kind, -1, x=parent_x), Mark(kind, 0, is_on_path=is_on_path), _CENTERED)
        return self._taken()

    def halo(self, reach: float) -> str:
        """Return the SVG of the glow behind a current node that reaches so many pixels to either side."""
        self.painter.halo(Mark(POPPED, 0, reach=reach), _CENTERED)
        return self._taken()

    def title(self, text: str, margin: int) -> str:
        """Return the SVG of a row's title, in a margin that starts at x = 0 and is so many pixels wide."""
        self.painter.titles(Layout([Mark(POPPED, 0, variable=text)], None), _CENTERED, margin, ROW)
        return self._taken("title")

    def _taken(self, tag: str = "all") -> str:
        svg = "".join(self._drawing.elements(tag))
        self._drawing.delete("all")
        return svg
