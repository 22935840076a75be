"""A graph on a Canvas. Only what has changed is redrawn, and a large change is spread over several callbacks."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import dist
from tkinter import font

from astar.work import Work
from gui import theme
from gui.job import Job, Timer
from gui.shapes import DETAILED, Look, draw_body, draw_details, draw_halo, draw_label
from gui.viewport import Point, Viewport, bounds, fitting

_SETTLE = 0.12  # seconds after the last zoom or pan at which the vertices get their proper size again


class GraphCanvas(tk.Canvas):
    def __init__(self, parent: tk.Misc, look: Callable[[int], Look]) -> None:
        super().__init__(parent, background=theme.PAPER, highlightthickness=0, width=200, height=150)
        self.viewport, self.radius = Viewport(), 1.0
        self._look, self._unit = look, theme.px(self, 100) / 100
        self._painter, self._settling = Job(self), Timer(self)
        self._shows_names, self._least_radius = False, 0.0
        self._size = (200, 150)
        self.set_graph([], [], [], 1)
        self.bind("<Configure>", self._resized)

    @property
    def busy(self) -> bool:
        return self._painter.busy

    def set_graph(
        self, names: Sequence[object], edges: Sequence[tuple[int, int]], positions: list[Point], spacing: float
    ) -> None:
        """`spacing` is a typical distance between neighboring positions."""
        self.delete("all")
        self._names, self._edges = names, edges
        self._lines: list[int] = []  # the item of each edge
        self._drawn: dict[int, tuple[Look, list[int]]] = {}  # for each vertex, its look and items, the body first
        self._vertex_of: dict[int, int] = {}
        self._labels: dict[int, list[int]] = {}
        self._marks: tuple[Mapping[int, str], Sequence[tuple[int, int, str]]] = ({}, [])
        self._mark_items: list[int] = []
        self._changed: set[int] = set()
        self._fitted = True  # until the user zooms or pans
        self.set_positions(positions, spacing)

    def set_positions(self, positions: list[Point], spacing: float) -> None:
        self.positions, self._spacing = positions, spacing
        self._stale_edges = list(reversed(range(len(self._edges))))
        self._moved: set[int] = set()
        self._painter.cancel()
        if self._fitted:
            self._transform(self._whole_view())
        self._settle()

    def set_style(self, names: bool, readable: bool) -> None:
        """With `readable`, vertices are never too small for a digit."""
        before = (self._shows_names, self._least_radius)
        self._shows_names, self._least_radius = names, 7 if readable else 0
        if before != (self._shows_names, self._least_radius):
            self._move_to(self._whole_view() if self._fitted else self.viewport, self._fitted)

    def review(self) -> None:
        """Have the next `show` look at every vertex."""
        self._changed.update(range(len(self.positions)))

    def show(self, changed: Iterable[int], halos: Mapping[int, str], edges: Sequence[tuple[int, int, str]]) -> None:
        """Redraw these vertices if their look has changed, and put the halos and marked edges in place of the old."""
        self._changed.update(changed)
        self._marks = (halos, edges)
        self._painter.start(self._paint())

    # Moving around.

    def fit(self) -> None:
        self._move_to(self._whole_view(), fitted=True)

    def zoom(self, factor: float, at: Point | None = None) -> None:
        whole, scale = self._whole_view().scale, self.viewport.scale
        wanted = min(max(scale * factor, whole / 4), max(8 * whole, 300 / max(self._spacing, 1e-4)))
        self._move_to(self.viewport.zoomed(wanted / scale, *(at or (self._size[0] / 2, self._size[1] / 2))))

    def pan(self, dx: float, dy: float) -> None:
        self._move_to(self.viewport._replace(x=self.viewport.x + dx, y=self.viewport.y + dy))

    def drag(self, vertex: int, x: float, y: float) -> None:
        self.positions[vertex] = self.viewport.from_pixel(x, y)
        self._stale_edges += [i for i, edge in enumerate(self._edges[: len(self._lines)]) if vertex in edge]
        self._moved.add(vertex)
        self._painter.start(self._paint())

    def pixel(self, vertex: int) -> Point:
        return self.viewport.to_pixel(self.positions[vertex])

    def vertex_at(self, x: float, y: float) -> int | None:
        slack = 3 * self._unit
        items = self.find_overlapping(x - slack, y - slack, x + slack, y + slack)
        near = [self._vertex_of[item] for item in items if item in self._vertex_of]
        return min(near, key=lambda vertex: dist(self.pixel(vertex), (x, y)), default=None)

    def _resized(self, event: tk.Event[tk.Canvas]) -> None:
        (width, height), self._size = self._size, (event.width, event.height)
        if self._fitted:
            self.fit()
        else:
            self.pan((event.width - width) / 2, (event.height - height) / 2)

    def _whole_view(self) -> Viewport:
        box, (width, height) = bounds(self.positions), self._size
        side = below = top = self._radius(fitting(box, (0, 0, width, height))) * 1.2 + 12 * self._unit
        if self._shows_names:
            face = font.nametofont("TkDefaultFont")
            length = face.measure(max(map(str, self._names), key=len, default="")[:100])
            side = max(side, min(length, 150 * self._unit) / 2 + 8 * self._unit)
            below += face.metrics("linespace") * (1 + length // (150 * self._unit))
        return fitting(box, (side, top, width - side, height - below))

    def _radius(self, viewport: Viewport) -> float:
        smallest = max(self._least_radius, 2 if len(self.positions) > 5000 else 3 if len(self.positions) > 1500 else 5)
        share = 0.22 if self._shows_names else 0.38
        return min(max(share * self._spacing * viewport.scale, smallest * self._unit), 22 * self._unit)

    def _move_to(self, viewport: Viewport, fitted: bool = False) -> None:
        self._fitted = fitted
        self._transform(viewport)
        self._settling.set(_SETTLE if len(self.positions) > 100 else 0, self._settle)

    def _transform(self, new: Viewport) -> None:
        """Tk moves all items far faster than they can be placed one by one, but it also scales the discs."""
        old, self.viewport = self.viewport, new
        if new.scale != old.scale:
            self.scale("all", old.x, old.y, new.scale / old.scale, new.scale / old.scale)
        self.move("all", new.x - old.x, new.y - old.y)

    def _settle(self) -> None:
        self.radius = self._radius(self.viewport)
        self._moved.update(range(len(self.positions)))
        self._painter.start(self._paint())

    # Drawing.

    def _paint(self) -> Work[None]:
        while self._stale_edges:
            self._draw_edge(self._stale_edges.pop())
            yield
        while self._moved:
            self._draw_vertex(self._moved.pop(), moved=True)
            yield
        while self._changed:
            self._draw_vertex(self._changed.pop(), moved=False)
            yield
        self._draw_marks()

    def _draw_edge(self, number: int) -> None:
        u, v = self._edges[number]
        if number < len(self._lines):
            self.coords(self._lines[number], *self.pixel(u), *self.pixel(v))
        else:
            few, dense = len(self._edges) <= 200, len(self._edges) > 2500
            color, width = "#ccd2d9" if dense else "#9aa3ad", round(self._unit * (2 if few else 1))
            self._lines.append(self.create_line(*self.pixel(u), *self.pixel(v), fill=color, width=width))

    def _draw_vertex(self, vertex: int, moved: bool) -> None:
        look, (old, items) = self._look(vertex), self._drawn.get(vertex, (None, []))
        if look == old and not moved:
            return
        if items:
            del self._vertex_of[items[0]]
            self.delete(*items, *(self._labels.pop(vertex, ()) if moved else ()))
        (x, y), radius = self.pixel(vertex), self.radius
        items = [draw_body(self, look, x, y, radius)]
        self._vertex_of[items[0]], self._drawn[vertex] = vertex, (look, items)
        if -100 < x < self._size[0] + 100 and -100 < y < self._size[1] + 100:
            if radius >= DETAILED:
                items += draw_details(self, look, x, y, radius)
            if self._shows_names and vertex not in self._labels:
                below = y + 1.15 * radius + 6 * self._unit * min(1, radius / 12)
                self._labels[vertex] = draw_label(self, str(self._names[vertex]), x, below, theme.PAPER)
                if self._lines:  # above the edges, and never over a vertex
                    for item in reversed(self._labels[vertex]):
                        self.tag_raise(item, self._lines[-1])

    def _draw_marks(self) -> None:
        self.delete(*self._mark_items)
        halos, edges = self._marks
        width = round(self._unit * (4 if len(edges) < 30 else 2))
        self._mark_items = [
            self.create_line(*self.pixel(u), *self.pixel(v), fill=color, width=width) for u, v, color in edges
        ]
        for item in self._mark_items if self._lines else ():
            self.tag_raise(item, self._lines[-1])
        self._mark_items += [draw_halo(self, color, *self.pixel(each), self.radius) for each, color in halos.items()]
