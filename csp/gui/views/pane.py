"""The widget in which the window shows a view."""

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
    """The frame and the canvas of one view. The view passes on to this pane any widget method that is called on it."""

    def __init__(self, parent: tk.Misc, view: View) -> None:
        super().__init__(parent)
        self._view = view

    @cached_property
    def ruler(self) -> CanvasRuler:
        """What measures the view's text, in the fonts of this screen."""
        return CanvasRuler(self)

    def in_use(self) -> AbstractContextManager[None]:
        """Return the context in which the view draws. Unlike an easel, a pane has nothing to set up for that."""
        return nullcontext()

    def px(self, length: float) -> int:
        """Return the pixels on this screen for a length in pixels at the usual resolution and size of text."""
        return theme.px(self, length)

    def rescale(self) -> None:
        self._view.rescale()

    def destroy(self) -> None:
        """Let the view clean up. The view then calls `close`."""
        self._view.destroy()

    def close(self) -> None:
        """Destroy the widgets."""
        super().destroy()

    def point_at(self, name: Name) -> None:
        """Frame the variable, and scroll it into sight."""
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
        """Return all that the view has drawn, also what is scrolled out of sight, without the pointer's marks."""
        drawing = copy_of(self.canvas)
        drawing.delete(View.POINTER_TAG)
        return drawing
