"""The search tree: one path, with the siblings of each node on it. Subtrees off the path are folded."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable
from math import dist
from tkinter import ttk
from typing import Any

from astar import Node
from gui import theme
from gui.search_tree import DEAD, EXPANDED, SOLUTION, WAITING, SearchTree, Twig
from gui.wheel import bind_wheel

FOLDED = "folded"
_STYLES = {  # fill, outline, ink, and corners; each kind has a shape or lightness of its own
    EXPANDED: ("#3d6fc4", "#1f4585", theme.PAPER, ()),
    WAITING: (theme.PAPER, theme.QUIET, theme.INK, ()),
    DEAD: (theme.BAD, "#7f1717", theme.PAPER, (-0.85, -0.85, 0.85, -0.85, 0.85, 0.85, -0.85, 0.85)),
    SOLUTION: (theme.GOOD, "#0d4a1f", theme.PAPER, (0, -1.25, 1.25, 0, 0, 1.25, -1.25, 0)),
    FOLDED: ("#dde2e8", theme.QUIET, theme.INK, (0, -1.3, 1.3, 0.9, -1.3, 0.9)),
}


class TreeView(ttk.Frame):
    """`caption` gives a node the title of its row and its own short text. Only the rows in sight are drawn."""

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self.caption: Callable[[Node[Any]], tuple[str, str]] = lambda _: ("", "")
        self.picked: Callable[[Node[Any]], object] = lambda _: None
        self._row, self._radius = theme.px(self, 42), theme.px(self, 10)
        self._unscrolled = 0.0  # rows; a touchpad moves by much less than one
        self._tree: SearchTree | None = None
        self._path: list[Twig] = []
        self._selected: Twig | None = None
        self._first = 0  # the depth of the top row
        self.places: dict[Twig, tuple[float, float]] = {}
        self.canvas = tk.Canvas(self, background=theme.PAPER, highlightthickness=0, width=100, height=self._row)
        self.details = ttk.Label(self, padding=theme.px(self, 6))
        self._key = tk.Canvas(self, background=theme.PAPER, highlightthickness=0, height=theme.px(self, 26), width=100)
        self._scrollbar = ttk.Scrollbar(self, command=self._scrolled)
        ttk.Label(self, text="Search tree", font=theme.BOLD, padding=theme.px(self, 6)).pack(fill="x")
        self.details.pack(side="bottom", fill="x")
        self._key.pack(side="bottom", fill="x")
        self._scrollbar.pack(side="right", fill="y")
        self.canvas.pack(fill="both", expand=True)
        self.canvas.bind("<Configure>", lambda _: self._follow())
        self.canvas.bind("<Button-1>", self._click)
        bind_wheel(self.canvas, lambda notches, _: self._turned(notches))
        self._draw_key()

    def rescale(self) -> None:
        self._row, self._radius = theme.px(self, 42), theme.px(self, 10)
        self._draw_key()
        self._follow()

    def _turned(self, notches: float) -> None:
        self._unscrolled -= 2 * notches
        rows = int(self._unscrolled)
        self._unscrolled -= rows
        self._scroll_to(self._first + rows)

    def show(self, tree: SearchTree, node: Node[Any] | None) -> None:
        """Select a node. If it is on the path on show, the part below it stays unfolded."""
        twig: Twig | None = node.note if node else None
        on_path = node and twig and self._path[node.depth : node.depth + 1] == [twig]
        if not on_path and (twig or tree is not self._tree):
            self._path = twig.path() if twig else []
        if twig and self._path[0].node.parent:  # the upper end of its path is forgotten
            self._path, twig = [], None
        self._tree, self._selected = tree, twig
        self.details.configure(
            text=_details(node) if node or not tree.roots else "The state on show is not in the tree."
        )
        self._follow()

    def _rows(self) -> int:
        return max(1, self.canvas.winfo_height() // self._row)

    def _depths(self) -> int:
        return len(self._path) + bool(self._path and self._path[-1].children)

    def _top_for(self, last: int) -> int:
        """The least depth that can be at the top while all rows down to the last depth are in sight."""
        room = self._rows()
        for depth in range(last, -1, -1):
            room -= len(self._siblings(depth)) if depth < self._depths() else 1
            if room < 0:
                return min(depth + 1, last)
        return 0

    def _follow(self) -> None:
        depth = self._selected.node.depth if self._selected else 0
        self._scroll_to(min(max(self._first, self._top_for(depth + 1)), max(depth - (self._rows() > 2), 0)))

    def _scrolled(self, how: str, amount: str, unit: str = "") -> None:
        step = self._rows() if unit == "pages" else 1
        self._scroll_to(
            round(float(amount) * self._depths() if how == "moveto" else self._first + float(amount) * step)
        )

    def _scroll_to(self, first: int) -> None:
        depths = self._depths()
        self._first = max(0, min(first, self._top_for(depths - 1)))
        self._scrollbar.set(self._first / (depths or 1), (self._first + self._rows()) / (depths or 1))
        self._draw()

    def _click(self, event: tk.Event[tk.Canvas]) -> None:
        distances = {twig: dist(place, (event.x, event.y)) for twig, place in self.places.items()}
        nearest = min(distances, key=distances.__getitem__, default=None)
        if nearest and distances[nearest] < 2 * self._radius:
            self.picked(nearest.node)

    def _draw(self) -> None:
        canvas = self.canvas
        canvas.delete("all")
        self.places = {}
        depths = range(max(self._first - 1, 0), min(self._first + self._rows() + 1, self._depths()))
        y = (depths.start - self._first + 0.5) * self._row
        if depths.start < self._first:  # the depth above the top is out of sight, however many rows it has
            y -= (len(self._siblings(depths.start)) - 1) * self._row
        for depth in depths:
            y = self._place_depth(depth, y)
        marked = set(self._selected.path()[depths.start : depths.stop] if self._selected else ())
        for twig, place in self.places.items():
            if twig.parent in self.places:
                color, width = (theme.INK, 3) if twig in marked else (theme.DISABLED, 1)
                canvas.create_line(*self.places[twig.parent], *place, fill=color, width=theme.px(self, width))
        for twig, (x, y) in self.places.items():
            depth = twig.node.depth
            folded = twig.kind == EXPANDED and self._path[depth : depth + 1] != [twig]
            if twig is self._selected:
                reach = 1.6 * self._radius
                canvas.create_oval(x - reach, y - reach, x + reach, y + reach, fill="#ffe08a", outline="#b97700")
            _draw_node(canvas, FOLDED if folded else twig.kind, x, y, self._radius, self.caption(twig.node)[1])
            if folded and twig.finished:
                canvas.create_text(
                    x, y + self._radius, text=_short(twig.size), anchor="n", font=theme.SMALL, fill=theme.INK
                )

    def _siblings(self, depth: int) -> dict[str, list[Twig]]:
        """The nodes of a depth by their title. Steering by hand can give siblings different variables."""
        assert self._tree
        rows: dict[str, list[Twig]] = {}
        for twig in self._path[depth - 1].children if depth else self._tree.roots:
            rows.setdefault(self.caption(twig.node)[0], []).append(twig)
        return rows

    def _place_depth(self, depth: int, y: float) -> float:
        """Give each title a row, from y down, and return the y of the next. The path's row is the last."""
        rows = self._siblings(depth)
        on_path = self._path[depth : depth + 1]
        forgotten = self._path[depth - 1].forgotten if depth else 0
        for title in sorted(rows, key=lambda title: any(twig in on_path for twig in rows[title])):
            self._place_row(title, rows[title], on_path, forgotten, y)
            forgotten = 0
            y += self._row
        return y

    def _place_row(self, title: str, twigs: list[Twig], on_path: list[Twig], forgotten: int, y: float) -> None:
        """Spread the nodes over the width. If they are too many, keep those around the path."""
        left = theme.px(self, 112)
        room = max(self.canvas.winfo_width() - left, self._row)
        most = max(1, int(room / (2.7 * self._radius)))
        middle = twigs.index(on_path[0]) if on_path and on_path[0] in twigs else len(twigs)
        start = max(0, min(middle - most // 2, len(twigs) - most))
        shown = twigs[start : start + most]
        gap = min(room / len(shown), 1.2 * self._row)
        for i, twig in enumerate(shown):
            self.places[twig] = (left + room / 2 + (i - (len(shown) - 1) / 2) * gap, y)
        hidden = len(twigs) - len(shown) + forgotten
        title = (title if len(title) < 23 else title[:21] + "…") + (f" (+{hidden})" if hidden else "")
        pad = theme.px(self, 8)
        self.canvas.create_text(pad, y, text=title, anchor="w", width=left - pad, fill=theme.QUIET, font=theme.SMALL)

    def _draw_key(self) -> None:
        self._key.delete("all")
        x, y, radius = theme.px(self, 13), theme.px(self, 13), theme.px(self, 5)
        for kind in _STYLES:
            _draw_node(self._key, kind, x, y, radius, "")
            text = self._key.create_text(x + 2 * radius, y, text=kind, anchor="w", fill=theme.QUIET, font=theme.SMALL)
            x = self._key.bbox(text)[2] + round(2.6 * radius)
        self._key.configure(width=x, height=2 * y)


def _draw_node(canvas: tk.Canvas, kind: str, x: float, y: float, radius: float, text: str) -> None:
    fill, outline, ink, corners = _STYLES[kind]
    if corners:
        points = [(y if i % 2 else x) + radius * each for i, each in enumerate(corners)]
        canvas.create_polygon(points, fill=fill, outline=outline)
    else:
        canvas.create_oval(x - radius, y - radius, x + radius, y + radius, fill=fill, outline=outline)
    canvas.create_text(x, y + (radius / 5 if kind == FOLDED else 0), text=text, fill=ink, font=theme.SMALL)


def _short(count: int) -> str:
    return str(count) if count < 1000 else f"{count // 1000}k" if count < 10**6 else f"{count // 10**6}M"


def _details(node: Node[Any] | None) -> str:
    if node is None:
        return "Run or step to grow the tree."
    kind = node.note.kind if node.note else "in no tree"
    return f"f = {float(node.f):.10g}    g = {float(node.g):.10g}    h = {float(node.h):.10g}    ({kind})"
