"""The pane that shows the search tree, and lets the user scroll, zoom and click its nodes."""

from __future__ import annotations

import tkinter as tk
from collections import deque
from collections.abc import Callable
from math import ceil, dist
from tkinter import ttk
from typing import Any

from astar import Node
from csp.drawing.drawing import Drawing
from csp.drawing.search_tree import DEAD, EXPANDED, POPPED, SOLUTION, WAITING, SearchTree, Twig
from csp.drawing.tree_layout import RADIUS, ROW, Projection, TreeLayout
from csp.drawing.tree_marks import FOLDED, Excerpt, Mark, give_words, is_small
from csp.drawing.tree_painter import READABLE, Colors, TreePainter
from csp.drawing.tree_picture import whole_tree
from csp.drawing.viewport import ZOOM_STEP, Point
from csp.gui.canvases.ruler import CanvasRuler
from gui import theme
from gui.wheel import bind_wheel

_SMALL = 100  # a tree with up to this many marks is drawn whole; more would be several panes wide
_SMALL_IF_FITTED = 300  # the same limit under Fit; more would be too fine to tell apart, and slow to draw
_OPENED_KEPT = 5  # subtrees that stay unfolded after a click
_SNUG = 0.8  # the scale down to which a small tree shrinks by itself to stay in sight
_AIRY = 1.4  # how much further apart the rows of a shallow tree stand
_FARTHEST, _CLOSEST = 0.35, 2.0  # scales that zooming reaches; the first bounds the rows that a frame draws
_EDGE = 8  # pixels kept free beside the tree
_ROWS_PER_NOTCH = 2
_SWITCHED_ON = "#c6dafc"
_SHIFT, _CONTROL = 1, 4  # bits of an event's state
_ALWAYS_IN_KEY = frozenset({WAITING, POPPED, EXPANDED, DEAD, SOLUTION})


class TreeView(ttk.Frame):
    """The pane that draws a search tree and scrolls to follow the selected node.

    Of a large tree, only the part in sight is laid out each time. The wheel scrolls, sideways with Shift, and zooms
    with Control. Set `caption`, `fill` and `costs` to say how a node looks, and `picked` to be told of a click on a
    node.
    """

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        #: Returns the variable that a node assumes, and the node's own short text.
        self.caption: Callable[[Node[Any]], tuple[str, str]] = lambda _: ("", "")
        #: Returns a node's fill color and a text color to go on it, or None if the node's value is no color.
        self.fill: Callable[[Node[Any]], Colors | None] = lambda _: None
        #: Returns the selected node's costs as text, for the line under the tree.
        self.costs: Callable[[Node[Any]], str] = _f_g_and_h
        #: The same as `caption`, for a rejected move.
        self.rejection_caption: Callable[[Any], tuple[str, str]] = lambda _: ("", "")
        self.picked: Callable[[Node[Any]], object] = lambda _: None
        #: A node whose filtering is being stepped through, so that its outcome is not given away.
        self.unfinished: Node[Any] | None = None
        #: Whether a node is drawn as one that waits, whatever is known of it, so that Practice gives nothing away.
        self.is_secret: Callable[[Node[Any]], bool] = lambda _: False
        #: The pixel of each node that is in sight.
        self.places: dict[Twig, Point] = {}
        self.is_fitted = tk.BooleanVar(self, False)
        self._zoomed: tuple[float, float] | None = None  # the scales across and down, if the user has set them
        self._most_unfolded = _SMALL
        self._pressed: Point | None = None  # where the mouse last was with its button down
        self._is_dragging = False
        self.canvas = tk.Canvas(self, background=theme.PAPER, highlightthickness=0, width=100, height=ROW)
        self._make_widgets()
        self._ruler = CanvasRuler(self)
        self._make_painters()
        self._start(SearchTree(bool))

    def _make_widgets(self) -> None:
        header = ttk.Frame(self)
        header.pack(fill="x")
        ttk.Label(header, text="Search tree", font=theme.BOLD, padding=theme.px(self, 6)).pack(side="left")
        ttk.Style(self).map("Tree.Toolbutton", background=[("selected", _SWITCHED_ON), ("active", theme.PAPER)])
        look: dict[str, Any] = {"style": "Tree.Toolbutton", "takefocus": False}
        self.buttons = {
            "Fit": ttk.Checkbutton(header, text="Fit", variable=self.is_fitted, command=self._fit_toggled, **look),
            "+": ttk.Button(header, text="+", command=lambda: self.zoom(ZOOM_STEP), **look),
            "−": ttk.Button(header, text="−", command=lambda: self.zoom(1 / ZOOM_STEP), **look),
        }
        for button in self.buttons.values():
            button.pack(side="right", padx=(0, theme.px(self, 4)))
        self.details = ttk.Label(self, padding=(theme.px(self, 6), theme.px(self, 4)), width=1)
        self.details.pack(side="bottom", fill="x")
        self.key = tk.Canvas(self, background=theme.PAPER, highlightthickness=0, width=100, height=1)
        self.key.pack(side="bottom", fill="x")
        self.key.bind("<Configure>", lambda _: self._draw_key())
        self._scrollbar = ttk.Scrollbar(self, command=self._scrolled)
        self._scrollbar.pack(side="right", fill="y")
        self.canvas.pack(fill="both", expand=True)
        self.canvas.bind("<Configure>", lambda _: self._redraw(follow=True))
        self.canvas.bind("<Button-1>", self._press)
        self.canvas.bind("<B1-Motion>", self._drag)
        self.canvas.bind("<ButtonRelease-1>", self._release)
        bind_wheel(self.canvas, self._turned)

    def _make_painters(self) -> None:
        unit = theme.px(self, 100) / 100
        self._painter = TreePainter(self.canvas, self._ruler, unit)
        self._key_painter = TreePainter(self.key, self._ruler, unit)

    def _start(self, tree: SearchTree) -> None:
        """Switch to a new tree, dropping the selection, the layout and the scroll position of the previous tree."""
        self._tree = tree
        self._node: Node[Any] | None = None
        self._selected: Twig | None = None
        self._path: list[Twig] = []  # the path from a root through the selected twig
        self._opened: deque[Twig] = deque(maxlen=_OPENED_KEPT)
        self._layout, self._projection = TreeLayout([], None), Projection()
        self._in_sight: list[Mark] = []
        self._first = 0.0  # the row at the top edge
        self._margin = 0  # pixels for the titles of the rows; it only grows, or the tree would jitter
        self._kinds = _ALWAYS_IN_KEY
        self._draw_key()

    # What the owner and the user can do.

    def show(self, tree: SearchTree, node: Node[Any] | None) -> None:
        """Draw the tree with this node selected.

        If the node is on the path that is already shown, the part of that path below the node stays unfolded.
        """
        if tree is not self._tree:
            self._start(tree)
        is_new, self._node = node is not self._node, node
        self._selected = twig = node.note if node else None
        if twig and not twig.is_on(self._path):
            shared, below = twig.branch_off_from(self._path)
            self._path[shared:] = below
        self.details.configure(text=self._details())
        self._redraw(follow=is_new)

    def picture(self) -> Drawing:
        """Return the whole tree as a picture for a slide, including the parts that are collapsed or out of sight."""
        shows_f = any(self.costs(root.node) for root in self._tree.roots[-1:])
        return whole_tree(self._tree, self.caption, self.fill, self.rejection_caption, shows_f=shows_f)

    def fit(self) -> None:
        """Zoom so that the search tree fits the pane, and keep the tree fitted as it grows.

        Fitting ends when the user zooms or turns it off.
        """
        self.is_fitted.set(True)
        self._fit_toggled()

    def zoom(self, factor: float, at: Point | None = None) -> None:
        """Enlarge the tree by `factor` around the pixel `at`, or by default around the selected node."""
        old, unit = self._projection, self._painter.unit
        if at is None:
            middle = (self.canvas.winfo_width() / 2, self.canvas.winfo_height() / 2)
            at = self.places.get(self._selected, middle) if self._selected else middle
        across, down = (
            _between(min(scale, _FARTHEST), scale * factor, _CLOSEST) for scale in (old.across / unit, old.down / unit)
        )
        # In an overview, the rows below a stretch that is left out are not the depths of their nodes.
        nearest = min(self.places, key=lambda twig: abs(self.places[twig][1] - at[1]), default=None)
        if nearest:
            depth = nearest.depth + 0.5 + (at[1] - self.places[nearest][1]) / (ROW * old.down)
            self._first = depth - at[1] / (ROW * down * unit)
        self._projection = old._replace(across=across * unit, x=at[0] + (old.x - at[0]) * across * unit / old.across)
        self._zoomed = across, down
        self.is_fitted.set(False)
        self._redraw()

    def rescale(self) -> None:
        """Draw everything again after the size of text has changed."""
        self._make_painters()
        self._margin = 0
        self._draw_key()
        self._redraw(follow=True)

    def _fit_toggled(self) -> None:
        self._zoomed = None
        self._most_unfolded = _SMALL_IF_FITTED if self.is_fitted.get() else _SMALL
        self._redraw(follow=True)

    def _turned(self, notches: float, event: tk.Event[tk.Misc]) -> None:
        if int(event.state) & _CONTROL:
            self.zoom(ZOOM_STEP**notches, (event.x, event.y))
        elif int(event.state) & _SHIFT:
            self._pan(notches * _ROWS_PER_NOTCH * ROW, 0)
        else:
            self._scroll_to(self._first - notches * _ROWS_PER_NOTCH)

    def _scrolled(self, how: str, amount: str, unit: str = "") -> None:
        if how == "moveto":
            self._scroll_to(float(amount) * self._depths())
        else:
            self._scroll_to(self._first + float(amount) * (self._rows_in_sight() - 1 if unit == "pages" else 1))

    def _scroll_to(self, first: float) -> None:
        self._first = first
        self._redraw(track_path=True)

    def _pan(self, dx: float, dy: float) -> None:
        self._first -= dy / (ROW * self._projection.down)
        self._projection = self._projection._replace(x=self._projection.x + dx)
        self._redraw()

    def _press(self, event: tk.Event[tk.Canvas]) -> None:
        self._pressed, self._is_dragging = (event.x, event.y), False

    def _drag(self, event: tk.Event[tk.Canvas]) -> None:
        if self._pressed and (self._is_dragging or dist(self._pressed, (event.x, event.y)) > theme.px(self, 4)):
            self._pan(event.x - self._pressed[0], event.y - self._pressed[1])
            self._pressed, self._is_dragging = (event.x, event.y), True

    def _release(self, event: tk.Event[tk.Canvas]) -> None:
        is_click, self._pressed = self._pressed is not None and not self._is_dragging, None
        mark = self._mark_at(event.x, event.y) if is_click else None
        if mark and (twig := mark.twig or mark.leads_to):
            if mark.kind == FOLDED:
                self._opened.append(twig)
            self.picked(twig.node)

    def _mark_at(self, x: float, y: float) -> Mark | None:
        def distance(mark: Mark) -> float:
            left, top, right, bottom = self._projection.box(mark)
            return dist((x, y), (_between(left, x, right), _between(top, y, bottom)))

        nearest = min(self._in_sight, key=distance, default=None)
        return nearest if nearest and x > self._margin and distance(nearest) < theme.px(self, RADIUS) else None

    # What is in sight.

    def _redraw(self, follow: bool = False, track_path: bool = False) -> None:
        """Lay the tree out and draw it.

        With `follow`, scroll to the selected node. With `track_path`, scroll sideways to the selected path.
        """
        while self._path and self._path[-1].node.note is None:  # forgotten since it was selected
            self._path.pop()
        if self._selected and not self._selected.is_on(self._path):
            self._selected = None
        excerpt = Excerpt(self._tree, self._path, self._selected, self._opened)
        is_whole = is_small(self._tree.roots, self._most_unfolded)
        if self.is_fitted.get():
            self._fit(excerpt.whole() if is_whole else excerpt.overview())
        else:
            self._frame(excerpt, is_whole, follow, track_path)
        self._draw()

    def _fit(self, marks: list[Mark]) -> None:
        """Choose the zoom at which all the given tree nodes fit in the pane.

        The captions are left out if they would be too small to read.
        """
        unit = self._painter.unit
        self._caption(marks)
        self._lay_out(marks, with_words=True)
        if min(self._fitting_scales()) < READABLE:
            self._lay_out(marks, with_words=False)
        across, down = self._fitting_scales()
        self._first = 0
        self._projection = Projection(min(across, unit), min(down, _AIRY * unit), y=_EDGE / 2)
        self._shift_sideways(None)

    def _frame(self, excerpt: Excerpt, is_whole: bool, follow: bool, track_path: bool) -> None:
        """Lay out the visible part of the search tree, changing the scroll position as little as possible."""
        unit, old = self._painter.unit, self._projection
        before = {mark.twig: old.middle(mark)[0] for mark in self._in_sight if mark.twig}
        across, down = (unit * scale for scale in self._zoomed or (1, 1))
        if is_whole:
            self._lay_out(self._caption(excerpt.whole()), with_words=min(across, down) >= READABLE)
            if not self._zoomed:
                across, down = self._fitting_scales()
                across, down = _between(_SNUG * unit, across, unit), _between(unit, down, _AIRY * unit)
        self._projection = Projection(across, down, old.x)
        rows = self._rows_in_sight()
        if follow and self._selected:  # show the selected node, with its parent and children if there is room
            depth = self._selected.depth
            self._first = _between(depth + min(2, rows) - rows, self._first, depth - (rows >= 3))
        self._first = _between(0, self._first, (self._layout.rows if is_whole else self._depths()) - rows)
        if not is_whole:
            marks = excerpt.rows(int(self._first), ceil(self._first + rows))
            self._lay_out(self._caption(marks), with_words=min(across, down) >= READABLE)
        self._projection = self._projection._replace(y=-self._first * ROW * down)

        # The layout may have changed, so the node of the path that is nearest to the user's eye keeps its place.
        eye = self._selected.depth if follow and self._selected else self._first + rows / 2
        on_path = [mark for mark in self._layout.marks if mark.twig and mark.twig.is_on(self._path)]
        on_path.sort(key=lambda mark: abs(mark.row - eye))
        for mark in (*on_path, *self._layout.marks):
            if mark.twig in before:
                self._projection = self._projection._replace(x=before[mark.twig] - mark.x * across)
                break
        self._shift_sideways(on_path[0] if on_path and (follow or (track_path and not is_whole)) else None)

    def _shift_sideways(self, wanted: Mark | None) -> None:
        """Scroll sideways to bring the node `wanted` into sight, without wasting room beside the tree.

        No side of the pane is left empty while the tree sticks out of the other side.
        """
        across, x = self._projection.across, self._projection.x
        left, right = self._room()
        if wanted:
            clearance = min((right - left) / 2, (wanted.reach + 5 * RADIUS) * across)  # for a few siblings
            x = _between(left + clearance, x + wanted.x * across, right - clearance) - wanted.x * across
        flush_left, flush_right = left - self._layout.left * across, right - self._layout.right * across
        x = (flush_left + flush_right) / 2 if flush_left <= flush_right else _between(flush_right, x, flush_left)
        self._projection = self._projection._replace(x=x)

    def _caption(self, marks: list[Mark]) -> list[Mark]:
        """Give the drawn nodes their captions, and return the same list.

        Outcomes that must not be shown yet are hidden. The hidden outcomes are those of the node being stepped through,
        and of nodes that Practice keeps secret.
        """
        for mark in give_words(marks, self.caption, self.rejection_caption):
            if mark.twig and self.is_secret(mark.twig.node):
                mark.kind = WAITING
            elif mark.twig and mark.twig.node is self.unfinished:
                mark.kind = POPPED
        return marks

    def _lay_out(self, marks: list[Mark], with_words: bool) -> None:
        self._layout = TreeLayout(marks, self._painter.measure if with_words else None)
        self._margin = max(self._margin, self._painter.room_for(self._layout.titles.values()))

    def _room(self) -> tuple[float, float]:
        """Return the x pixels of the left and the right edge of the area in which the tree is drawn."""
        left = self._margin + theme.px(self, _EDGE)
        return left, max(self.canvas.winfo_width() - theme.px(self, _EDGE), left + 1)

    def _fitting_scales(self) -> tuple[float, float]:
        """Return the horizontal and vertical scale factors at which the tree fills the pane."""
        (left, right), layout = self._room(), self._layout
        height = max(self.canvas.winfo_height() - _EDGE, 1)
        return (right - left) / max(layout.right - layout.left, 1), height / max(layout.rows * ROW, 1)

    def _rows_in_sight(self) -> float:
        return self.canvas.winfo_height() / (ROW * self._projection.down)

    def _depths(self) -> int:
        """Return how many rows there are to scroll through."""
        end = self._path[-1] if self._path else None
        along_path = len(self._path) + bool(end and (end.branches or end.forgotten))
        beside_it = [mark.row + 1 for mark in self._layout.marks if not (mark.twig and mark.twig.is_on(self._path))]
        return max(along_path, *beside_it, 1)

    # Drawing.

    def _draw(self) -> None:
        canvas, painter, projection, layout = self.canvas, self._painter, self._projection, self._layout
        width, height = canvas.winfo_width(), canvas.winfo_height()
        canvas.addtag_all("old")  # deleted last, or Tk would unload the fonts and load them again
        near = [mark for mark in layout.marks if -ROW < projection.middle_of_row(mark.row) < height + ROW * _CLOSEST]
        self._in_sight = [mark for mark in near if -width / 2 < projection.middle(mark)[0] < 1.5 * width]
        middles = {mark.twig: projection.middle(mark) for mark in self._in_sight if mark.twig}
        self.places = {twig: (x, y) for twig, (x, y) in middles.items() if self._margin < x < width and 0 < y < height}
        for mark in self._in_sight:
            if mark.twig and mark.twig is self._selected:
                painter.halo(mark, projection)
        for mark in sorted(layout.marks, key=lambda mark: mark.is_on_path):
            if mark.parent and self._is_line_in_sight(mark.parent, mark, width, height):
                painter.line(mark.parent, mark, projection)
        for mark in self._in_sight:
            painter.mark(mark, self._fill_of(mark), projection, layout.has_words)
        if layout.marks:
            painter.titles(layout, projection, self._margin, height)
        else:
            text = "The search has made no tree." if self._node else "The tree grows here as you run or step."
            canvas.create_text(width / 2, height / 2, text=text, fill=theme.QUIET, width=0.9 * width, justify="center")
        canvas.delete("old")
        depths = layout.rows if self.is_fitted.get() else self._depths()
        self._scrollbar.set(self._first / max(depths, 1), (self._first + self._rows_in_sight()) / max(depths, 1))
        if (kinds := self._kinds | {mark.kind for mark in self._in_sight}) != self._kinds:
            self._kinds = kinds
            self._draw_key()

    def _draw_key(self) -> None:
        self.key.delete("all")
        self.key.configure(height=self._key_painter.key(self._kinds, self.key.winfo_width()))

    def _is_line_in_sight(self, parent: Mark, child: Mark, width: int, height: int) -> bool:
        (x, top), (child_x, bottom) = self._projection.middle(parent), self._projection.middle(child)
        return bottom > 0 and top < height and max(x, child_x) > 0 and min(x, child_x) < width

    def _fill_of(self, mark: Mark) -> Colors | None:
        if mark.twig:
            return self.fill(mark.twig.node)
        return None

    def _details(self) -> str:
        node = self._node
        if node is None:
            return "The state on show is not in the tree." if self._tree.roots else ""
        if node is self.unfinished:
            return "being filtered"
        kind = node.note.kind if node.note else "in no tree"
        return f"{costs}    ({kind})" if (costs := self.costs(node)) else kind


def _f_g_and_h(node: Node[Any]) -> str:
    return f"f = {float(node.f):.10g}    g = {float(node.g):.10g}    h = {float(node.h):.10g}"


def _between(least: float, value: float, most: float) -> float:
    """Return the value clamped between `least` and `most`. If the limits cross, return `least`."""
    return max(least, min(value, most))
