"""A Canvas that can be zoomed and panned, and whose drawing cannot be lost from sight."""

from __future__ import annotations

import tkinter as tk
from abc import ABC, abstractmethod
from collections.abc import Callable

from csp.drawing.viewport import Box, Point, Viewport
from gui import theme
from gui.job import Job, Timer

_SETTLE = 0.12  # seconds after the last zoom or pan until everything is redrawn at its proper size


class ZoomCanvas(tk.Canvas, ABC):
    """A canvas that can be zoomed and panned, and that always keeps part of its drawing in sight."""

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent, background=theme.PAPER, highlightthickness=0, width=200, height=150)
        self.viewport = Viewport()
        self._painter, self._settling = Job(self), Timer(self)
        self._size = (200, 150)
        self._box: Box = (0, 0, 1, 1)  # the drawing's bounding box
        self._fitted = True  # true until the user zooms or pans
        self._closest = 0.0  # a scale that zooming in must be able to reach
        self._is_large = False  # whether redrawing everything takes a noticeable time
        self._window_size = (0, 0)  # the window's size when the canvas was last resized
        self._has_changed = False  # whether the drawing was edited since it was last fitted
        self.is_being_edited: Callable[[], bool] = lambda: False
        self.bind("<Configure>", self._resized)

    @abstractmethod
    def _whole_view(self) -> Viewport: ...

    @abstractmethod
    def _settle(self) -> None:
        """Redraw everything at its proper size for the current zoom and position."""

    @property
    def busy(self) -> bool:
        """Whether the canvas is still being drawn, or is waiting to be redrawn after a zoom or a pan."""
        return self._painter.busy or self._settling.is_set

    def zoomed_view(self) -> Box | None:
        """Return the box of the drawing that is in sight, or None if the user has not zoomed or panned."""
        return None if self._fitted else (*self.viewport.from_pixel(0, 0), *self.viewport.from_pixel(*self._size))

    def fit(self) -> None:
        """Zoom and pan so that the whole drawing is in sight."""
        self._has_changed = False
        self._move_to(self._whole_view(), fitted=True)

    def zoom(self, factor: float, at: Point | None = None) -> None:
        """Enlarge the drawing by `factor`, within limits, around the pixel `at` or else the canvas's center."""
        whole, scale = self._whole_view().scale, self.viewport.scale
        wanted = min(max(scale * factor, whole / 4), max(8 * whole, self._closest))
        self._move_to(self.viewport.zoomed(wanted / scale, *(at or (self._size[0] / 2, self._size[1] / 2))))

    def pan(self, dx: float, dy: float) -> None:
        """Move the drawing by `dx` pixels to the right and `dy` pixels down, but never out of sight."""
        self._move_to(self.viewport._replace(x=self.viewport.x + dx, y=self.viewport.y + dy))

    def _resized(self, event: tk.Event[tk.Canvas]) -> None:
        (width, height), self._size = self._size, (event.width, event.height)
        window = self.winfo_toplevel()
        window_before, self._window_size = self._window_size, (window.winfo_width(), window.winfo_height())
        is_held = self._has_changed and self.is_being_edited()
        if is_held and event.width == width and self._window_size == window_before:
            # Only a message or a legend has taken or freed a line, and the drawing must not jump under the pointer.
            self._settling.set(0, self._settle)
        elif self._fitted:
            self.fit()
        else:
            self.pan((event.width - width) / 2, (event.height - height) / 2)

    def _move_to(self, viewport: Viewport, fitted: bool = False) -> None:
        self._fitted = fitted
        self._transform(viewport if fitted else viewport.keeping(self._box, *self._size))
        self._settling.set(_SETTLE if self._is_large else 0, self._settle)

    def _transform(self, new: Viewport) -> None:
        """Switch to a new zoom and position by letting Tk scale and move all the items at once.

        That is far faster than placing the items one by one, but it also scales the vertices' discs, until `_settle`
        redraws them.
        """
        old, self.viewport = self.viewport, new
        if new.scale != old.scale:
            self.scale("all", old.x, old.y, new.scale / old.scale, new.scale / old.scale)
        self.move("all", new.x - old.x, new.y - old.y)

    def _is_in_view(self, x: float, y: float, margin: float = 0) -> bool:
        return -margin < x < self._size[0] + margin and -margin < y < self._size[1] + margin
