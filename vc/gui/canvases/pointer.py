"""Handles the mouse on a graph: hovering, clicking, dragging a vertex, panning and zooming."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable
from math import dist

from csp.drawing.viewport import ZOOM_STEP
from csp.gui.canvases.tip import draw_tip
from gui import theme
from gui.wheel import bind_wheel
from vc.gui.canvases.graph_canvas import GraphCanvas


class Pointer:
    """Handles the mouse on a graph's canvas: tooltips, clicks, dragging a vertex, panning and zooming.

    Each callback gets a vertex's number. `context` also gets the place on the screen at which to open a menu.
    """

    def __init__(
        self,
        canvas: GraphCanvas,
        *,
        describe: Callable[[int], str],
        clicked: Callable[[int], object],
        dragged: Callable[[int], object],
        context: Callable[[int, int, int], object],
    ) -> None:
        self._canvas, self._describe, self._clicked, self._dragged = canvas, describe, clicked, dragged
        self._context = context
        self._held: int | None = None
        self._hovered: int | None = None
        self._last: tuple[int, int] | None = None  # the mouse's last place, while its button is down
        self._dragging, self._at = False, (0, 0)
        self._tip: list[int] = []
        canvas.bind("<Motion>", self._moved)
        canvas.bind("<Leave>", lambda _: self._hover(None))
        canvas.bind("<Button-1>", self._press)
        canvas.bind("<B1-Motion>", self._drag)
        canvas.bind("<ButtonRelease-1>", self._release)
        canvas.bind("<<ContextMenu>>", self._ask)
        bind_wheel(canvas, self._zoom)

    def forget(self) -> None:
        """Forget which vertex is held or hovered over, and hide its tooltip, since its graph is being replaced."""
        self._held = self._last = None
        self._hover(None)

    def refresh(self) -> None:
        """Redraw the tooltip, so that it describes the vertex under the mouse as that vertex is now."""
        canvas = self._canvas
        canvas.delete(*self._tip)
        self._tip = []
        if self._hovered is None:
            return
        (x, y), gap = self._at, theme.px(canvas, 22)
        self._tip = draw_tip(canvas, self._describe(self._hovered), x, y)
        left, top, right, bottom = canvas.bbox(self._tip[0])
        dx = max(-left, min(0, canvas.winfo_width() - right))
        for item in self._tip:
            canvas.move(item, dx, gap if y - gap < bottom - top else y - gap - bottom + theme.px(canvas, 6))

    def _moved(self, event: tk.Event[tk.Canvas]) -> None:
        self._at = (event.x, event.y)
        self._hover(self._canvas.vertex_at(event.x, event.y))

    def _hover(self, vertex: int | None) -> None:
        if vertex != self._hovered:
            self._hovered = vertex
            self._canvas.configure(cursor="" if vertex is None else "hand2")
            self.refresh()

    def _press(self, event: tk.Event[tk.Canvas]) -> None:
        self._held, self._last, self._dragging = self._canvas.vertex_at(event.x, event.y), (event.x, event.y), False

    def _drag(self, event: tk.Event[tk.Canvas]) -> None:
        if self._last is None or not (self._dragging or dist(self._last, (event.x, event.y)) > 4):
            return
        self._hover(None)
        if self._held is None or not self._canvas.movable:
            self._canvas.pan(event.x - self._last[0], event.y - self._last[1])
        else:
            self._dragged(self._held)
            self._canvas.drag(self._held, event.x, event.y)
        self._last, self._dragging = (event.x, event.y), True

    def _release(self, _: object) -> None:
        if self._held is not None and not self._dragging:
            self._clicked(self._held)
        self._held = self._last = None

    def _ask(self, event: tk.Event[tk.Canvas]) -> None:
        if (vertex := self._canvas.vertex_at(event.x, event.y)) is not None:
            self._context(vertex, event.x_root, event.y_root)

    def _zoom(self, notches: float, event: tk.Event[tk.Misc]) -> None:
        self._hover(None)
        self._canvas.zoom(ZOOM_STEP**notches, (event.x, event.y))
