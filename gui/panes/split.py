"""Panes side by side, or one above the other, with borders that the user can drag."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Collection
from typing import Literal

from gui import theme

_SASH = 5  # pixels; wide enough to be hit with the mouse
_SMALLEST = 60  # pixels to which a pane can be dragged


class SplitPanes(tk.PanedWindow):
    """A container with a main pane, and side panes that can be shown or hidden.

    The main pane takes the room that is left. The side panes shrink so that the main one keeps `main_share` of the
    room. A pane keeps the size that it is dragged to.
    """

    def __init__(self, parent: tk.Misc, orient: Literal["horizontal", "vertical"], main_share: float) -> None:
        super().__init__(parent, orient=orient, borderwidth=0, sashwidth=theme.px(parent, _SASH), background=theme.RULE)
        self._dimension = "width" if orient == "horizontal" else "height"
        self._main_share = main_share
        self._usual: dict[tk.Widget, int] = {}  # the size of each side pane, in pixels at the usual resolution
        self._dragged: dict[tk.Widget, int] = {}  # in pixels on this screen
        self._before_the_drag: dict[tk.Widget, int] = {}
        self.shown: Collection[tk.Widget] = ()
        self.bind("<Configure>", lambda _: self.rescale())
        self.bind("<Button-1>", lambda _: self._note_sizes())
        self.bind("<ButtonRelease-1>", lambda _: self._keep_what_was_dragged())

    def add_main(self, pane: tk.Widget) -> None:
        """Add the main pane, which is always shown, after the panes that have been added so far."""
        self.add(pane, stretch="always", minsize=_SMALLEST)

    def add_side(self, pane: tk.Widget, size: int) -> None:
        """Add a side pane of about `size` pixels. The pane is hidden until it is passed to `show`."""
        self.add(pane, stretch="never", minsize=_SMALLEST, hide=True)
        self._usual[pane] = size

    def show(self, panes: Collection[tk.Widget]) -> None:
        """Show these side panes, and hide the others."""
        if set(panes) != set(self.shown):
            self.shown = panes
            for pane in self._usual:
                self.tk.call(self, "paneconfigure", pane, "-hide", pane not in panes)
            self.rescale()

    def rescale(self) -> None:
        """Give the side panes their sizes, as far as the room allows."""
        room = self._size_of(self)
        sizes = {pane: self._dragged.get(pane) or theme.px(self, self._usual[pane]) for pane in self.shown}
        is_by_hand = any(pane in self._dragged for pane in self.shown)
        most = room - 2 * _SMALLEST if is_by_hand else (1 - self._main_share) * room
        shrinking = min(most / sum(sizes.values()), 1) if sizes and self.winfo_ismapped() else 1
        for pane, size in sizes.items():
            self.tk.call(self, "paneconfigure", pane, f"-{self._dimension}", max(round(size * shrinking), _SMALLEST))

    def _size_of(self, widget: tk.Misc) -> int:
        return widget.winfo_width() if self._dimension == "width" else widget.winfo_height()

    def _note_sizes(self) -> None:
        self._before_the_drag = {pane: self._size_of(pane) for pane in self.shown}

    def _keep_what_was_dragged(self) -> None:
        self.update_idletasks()
        sizes = {pane: self._size_of(pane) for pane in self.shown}
        if sizes != self._before_the_drag:
            self._dragged.update(sizes)
