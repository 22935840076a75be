"""A graph on a Canvas. Only what has changed is redrawn, and a large change is spread over several callbacks."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import dist
from tkinter import font
from typing import Protocol

from astar.work import Work
from csp.drawing.viewport import Point, Viewport, bounds, fitting
from csp.gui.canvases.shapes import DETAILED, Look, draw_body, draw_details, draw_halo, recolor_dot
from csp.gui.canvases.zoom_canvas import ZoomCanvas
from gui import theme

_MOST_NAMES = 1500  # in view; of more, hardly any would find a place
_LABEL_WIDTH = 150


class Space(Protocol):
    """Keeps labels off each other and off the discs."""

    def take(self, x: float, y: float, width: float, height: float) -> None: ...

    def place(self, x: float, y: float, radius: float, width: float, height: float) -> Point | None: ...


class GraphCanvas(ZoomCanvas):
    """`space` makes a `Space` of a width and a height."""

    movable = True  # whether a vertex can be dragged

    def __init__(self, parent: tk.Misc, look: Callable[[int], Look], space: Callable[[float, float], Space]) -> None:
        super().__init__(parent)
        self.radius = 1.0
        self._look, self._space = look, space
        self._shows_names, self._least_radius = False, 0.0
        self.set_graph([], [], [], 1)

    @property
    def _unit(self) -> float:
        return theme.px(self, 100) / 100

    def set_graph(
        self,
        names: Sequence[object],
        edges: Sequence[tuple[int, int]],
        positions: list[Point],
        spacing: float,
        keep_view: bool = False,
    ) -> None:
        """Show another graph. `spacing` is a typical distance between neighboring positions.

        With `keep_view` nothing moves now. A view that was fitted is fitted again when the canvas is next resized.
        """
        self.delete("all")
        self._names, self._edges = names, edges
        self._lines: list[int] = []  # the item of each edge
        self._drawn: dict[int, tuple[Look, list[int]]] = {}  # for each vertex, its look and items, the body first
        self._vertex_of: dict[int, int] = {}
        self._labels: list[int] = []
        self._marks: tuple[Mapping[int, str], Sequence[tuple[int, int, str]]] = ({}, [])
        self._mark_items: list[int] = []
        self._changed: set[int] = set()
        self._fitted = self._fitted or not keep_view
        self._has_changed = keep_view
        self.set_positions(positions, spacing, keep_view)

    def set_positions(self, positions: list[Point], spacing: float, keep_view: bool = False) -> None:
        self.positions, self._spacing, self._box = positions, spacing, self._bounds(positions)
        self._closest, self._is_large = 300 / max(spacing, 1e-4), len(positions) > 100
        self._stale_edges = list(reversed(range(len(self._edges))))
        self._moved: set[int] = set()
        self._painter.cancel()
        if self._fitted and not keep_view:
            self._transform(self._whole_view())
        self._settle()

    def set_style(self, names: bool, readable: bool) -> None:
        """With `readable`, vertices are never too small for a digit."""
        before = (self._shows_names, self._least_radius)
        self._shows_names, self._least_radius = names, 7 if readable else 0
        if before != (self._shows_names, self._least_radius):
            self.rescale()

    def rescale(self) -> None:
        self._move_to(self._whole_view() if self._fitted else self.viewport, self._fitted)

    def review(self) -> None:
        """Have the next `show` look at every vertex."""
        self._changed.update(range(len(self.positions)))

    def show(self, changed: Iterable[int], halos: Mapping[int, str], edges: Sequence[tuple[int, int, str]]) -> None:
        """Redraw these vertices if their look has changed, and put the halos and marked edges in place of the old."""
        self._changed.update(changed)
        self._marks = (halos, edges)
        self._painter.start(self._paint())

    def drag(self, vertex: int, x: float, y: float) -> None:
        x, y = (min(max(at, self.radius), most - self.radius) for at, most in zip((x, y), self._size))
        self.positions[vertex] = self.viewport.from_pixel(x, y)
        self._box = bounds([self._box[:2], self._box[2:], self.positions[vertex]])
        self._stale_edges += [i for i, edge in enumerate(self._edges[: len(self._lines)]) if vertex in edge]
        self._moved.add(vertex)
        self._stale_labels = True
        self._painter.start(self._paint())

    def pixel(self, vertex: int) -> Point:
        return self.viewport.to_pixel(self.positions[vertex])

    def vertex_at(self, x: float, y: float) -> int | None:
        slack = 3 * self._unit
        items = self.find_overlapping(x - slack, y - slack, x + slack, y + slack)
        near = [self._vertex_of[item] for item in items if item in self._vertex_of]
        return min(near, key=lambda vertex: dist(self.pixel(vertex), (x, y)), default=None)

    def _bounds(self, positions: list[Point]) -> tuple[float, float, float, float]:
        return bounds(positions)

    def _whole_view(self) -> Viewport:
        box, (width, height), unit = self._box, self._size, self._unit
        side = below = top = self._radius(fitting(box, (0, 0, width, height))) * 1.2 + 12 * unit
        if self._shows_names:
            face = font.nametofont("TkDefaultFont")
            length = face.measure(max(map(str, self._names), key=len, default="")[:100])
            side = max(side, min(length, _LABEL_WIDTH * unit) / 2 + 8 * unit)
            below += face.metrics("linespace") * (1 + length // (_LABEL_WIDTH * unit))
        return fitting(box, (side, top, width - side, height - below))

    def _radius(self, viewport: Viewport) -> float:
        smallest = max(self._least_radius, 2 if len(self.positions) > 5000 else 3 if len(self.positions) > 1500 else 5)
        share = 0.22 if self._shows_names else 0.38
        return min(max(share * self._spacing * viewport.scale, smallest * self._unit), 22 * self._unit)

    def _settle(self) -> None:
        self.radius, self._stale_labels = self._radius(self.viewport), True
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
        # From left to right, so that after each slice Tk has only a strip to paint again.
        for vertex in sorted(self._changed, key=self.positions.__getitem__):
            self._changed.discard(vertex)
            self._draw_vertex(vertex, moved=False)
            yield
        if self._stale_labels:
            yield from self._draw_labels()
        self._draw_marks()

    def _draw_edge(self, number: int) -> None:
        u, v = self._edges[number]
        if number < len(self._lines):
            self.coords(self._lines[number], *self.pixel(u), *self.pixel(v))
        else:
            color, width = self._edge_style()
            self._lines.append(self.create_line(*self.pixel(u), *self.pixel(v), fill=color, width=width))

    def _edge_style(self) -> tuple[str, int]:
        count = len(self._edges)
        dense = count > 2500 or count > 6 * len(self.positions) > 100
        return "#ccd2d9" if dense else "#9aa3ad", 2 if count <= 200 and not dense else 1

    def _draw_vertex(self, vertex: int, moved: bool) -> None:
        look, (old, items) = self._look(vertex), self._drawn.get(vertex, (None, []))
        if look == old and not moved:
            return
        if old and not moved and self.radius < DETAILED and old.square == look.square:
            self._drawn[vertex] = (look, items)
            recolor_dot(self, items[0], look)
            return
        if items:
            del self._vertex_of[items[0]]
            self.delete(*items)
        (x, y), radius = self.pixel(vertex), self.radius
        items = [draw_body(self, look, x, y, radius)]
        self._vertex_of[items[0]], self._drawn[vertex] = vertex, (look, items)
        if radius >= DETAILED and self._is_in_view(x, y, 100):
            items += draw_details(self, look, x, y, radius)

    def _draw_labels(self) -> Work[None]:
        self.delete(*self._labels)
        self._labels, space = [], self._space(*self._size)
        shown = [v for v in range(len(self.positions)) if self._is_in_view(*self.pixel(v))] if self._shows_names else []
        shown = shown[:_MOST_NAMES]
        for vertex in shown:
            space.take(*self.pixel(vertex), 2 * self.radius, 2 * self.radius)
        reach = 1.15 * self.radius + 3 * self._unit  # of a vertex with its halo
        width = _LABEL_WIDTH * self._unit
        for vertex in shown:
            label = self.create_text(0, 0, text=str(self._names[vertex]), justify="center", width=width)
            left, top, right, bottom = self.bbox(label)
            if place := space.place(*self.pixel(vertex), reach, right - left, bottom - top):
                self.coords(label, *place)
                self.itemconfigure(label, fill=theme.INK)
                self._labels += [label, self._back(label)]
            else:
                self.delete(label)
            yield
        self._stale_labels = False

    def _back(self, label: int) -> int:
        """Put a patch behind a label that keeps the edges out of it, and return the patch."""
        patch = self.create_rectangle(self.bbox(label), fill=theme.PAPER, outline="")
        self.tag_raise(label)
        return patch

    def _draw_marks(self) -> None:
        self.delete(*self._mark_items)
        halos, edges = self._marks
        width = round(self._unit * (4 if len(edges) < 30 else 2))
        self._mark_items = [
            self.create_line(*self.pixel(u), *self.pixel(v), fill=color, width=width) for u, v, color in edges
        ]
        for item in self._mark_items if self._lines else ():
            self.tag_raise(item, self._lines[-1])
        for vertex, color in halos.items():
            self._mark_items += self._draw_halo(vertex, color)

    def _draw_halo(self, vertex: int, color: str) -> list[int]:
        return [draw_halo(self, color, *self.pixel(vertex), self.radius)]
