"""The scrollable widget in which the window shows a `View`, the picture of a problem."""

from __future__ import annotations

import tkinter as tk
from contextlib import AbstractContextManager, nullcontext
from functools import cached_property

from csp.drawing.drawing import Drawing
from csp.drawing.views.view import View, box_of
from csp.gui.canvases.copying import copy_of
from csp.gui.canvases.ruler import CanvasRuler
from csp.model.values import Name
from gui import theme
from gui.canvases.scrolled import Scrolled


class ViewPane(Scrolled):
    """The scrollable frame and canvas on which a `View` draws in the window.

    The view passes on to this pane any widget method that is called on the view.
    """

    def __init__(self, parent: tk.Misc, view: View) -> None:
        super().__init__(parent)
        self._view = view

    @cached_property
    def ruler(self) -> CanvasRuler:
        """The `Ruler` that measures text in the fonts of this screen."""
        return CanvasRuler(self)

    def in_use(self) -> AbstractContextManager[None]:
        """Return a context manager that does nothing, since drawing in a real window needs no setup.

        The view draws inside this context. An `Easel`, which replaces the pane without a display, does need setup.
        """
        return nullcontext()

    def px(self, length: float) -> int:
        """Return a length in pixels, scaled for this screen's resolution and the current size of text."""
        return theme.px(self, length)

    def rescale(self) -> None:
        self._view.rescale()

    def destroy(self) -> None:
        """Destroy the view that draws in this pane, and with it the pane.

        The view cleans up first, and then calls `close`.
        """
        self._view.destroy()

    def close(self) -> None:
        """Destroy the pane's frame and canvas."""
        super().destroy()

    def point_at(self, name: Name) -> None:
        """Draw a frame around the named variable, and scroll that variable into sight."""
        self._view.pointed_at = name
        self._view.paint()
        if box := box_of(self._view, name):
            top = self.canvas.canvasy(0)
            hidden_below = box[3] - top - self.canvas.winfo_height()
            self.canvas.yview_scroll(round(min(box[1] - top, max(hidden_below, 0))), "units")

    def on_screen(self, name: Name) -> tuple[int, int]:
        """Return the place on the screen at which a menu for the variable belongs."""
        left, _, _, bottom = box_of(self._view, name) or (0, 0, 0, 0)
        x = self.canvas.winfo_rootx() + round(left)
        y = self.canvas.winfo_rooty() + round(bottom - self.canvas.canvasy(0))
        return x, y

    def picture(self) -> Drawing:
        """Return a copy of the view's whole drawing, including the parts scrolled out of sight.

        The marks that follow the pointer are left out.
        """
        drawing = copy_of(self.canvas)
        drawing.delete(View.POINTER_TAG)
        return drawing
