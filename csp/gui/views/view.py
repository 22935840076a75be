"""What every view of a network has."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Collection

from csp import Constraint, Network, State
from csp.drawing.viewport import Box
from csp.filtering.gac import Revision
from csp.learning.states import untouched
from csp.model.values import Name, Value
from csp.recording.words import Words
from gui import theme
from gui.canvases.scrolled import Scrolled

NEWEST, WIPED, FOCAL, BLAMED = "#ffe08a", "#f8c4c0", "#cfe0fc", "#c2188f"


class View(Scrolled):
    """Subclass it, and define `draw`. It has a `network`, and a tkinter `canvas` that is emptied before each call."""

    words = Words()  # for the status line, the tree and the revisions

    def __init__(self, parent: tk.Misc, network: Network) -> None:
        super().__init__(parent)
        self.network, self.shown = network, untouched(network)
        self.revision: Revision | None = None  # that has just been done on the state
        self.blamed: Collection[Constraint] = ()  # for there being no solution
        self.pointed_at: Name | None = None  # by the keyboard
        self.clicked: Callable[[Name, tuple[Value, ...], int, int], object] = lambda *_: None
        self.hovered: Callable[[Constraint | None], object] = lambda _: None
        self.offers: list[tuple[Box, Name, tuple[Value, ...]]] = []
        self.canvas.bind("<Button-1>", self._click)
        self.canvas.bind("<<ContextMenu>>", lambda event: self._click(event, whole=True))

    @classmethod
    def suits(cls, network: Network) -> bool:
        """Whether it can show this network."""
        return True

    def draw(self, state: State, width: int, height: int) -> None:
        """Draw the state. A drawing that is taller than `height` can be scrolled."""
        raise NotImplementedError

    def offer(self, box: Box, name: Name, *value: Value) -> None:
        """Let a click in the box assume the value, or without one, open a menu of the variable's values."""
        self.offers.append((box, name, value))

    def background(self, name: Name) -> str | None:
        """The color that marks a variable as wiped out, just revised or just assumed."""
        state, variable = self.shown, self.network.number[name]
        if not state.size(variable):
            return WIPED
        if self.revision and self.revision.focal == name:
            return FOCAL
        is_newest = state.assumed and state.assumed.variable == variable and (state.undecided or state.contradictory)
        return NEWEST if is_newest else None

    def ink(self, name: Name) -> str:
        """For a decided variable: whether it was assumed or deduced."""
        return theme.ACCENT if self.shown.is_assumed(self.network.number[name]) else theme.INK

    def show(self, state: State | None, revision: Revision | None) -> None:
        self.shown, self.revision = state or untouched(self.network), revision
        self.paint()

    def paint(self) -> None:
        self.canvas.delete("all")
        self.offers = []
        self.draw(self.shown, *self.room())
        if box := self._box_of(self.pointed_at):
            self.canvas.create_rectangle(box, outline=theme.ACCENT, width=theme.px(self, 3))
        self.reach_down_to((self.canvas.bbox("all") or (0, 0, 0, 0))[3] + 4)

    def point_at(self, name: Name) -> None:
        """Frame the variable, and scroll it into sight."""
        self.pointed_at = name
        self.paint()
        if box := self._box_of(name):
            top = self.canvas.canvasy(0)
            hidden_below = box[3] - top - self.canvas.winfo_height()
            self.canvas.yview_scroll(round(min(box[1] - top, max(hidden_below, 0))), "units")

    def on_screen(self, name: Name) -> tuple[int, int]:
        """Return the place on the screen at which a menu for the variable belongs."""
        left, _, _, bottom = self._box_of(name) or (0, 0, 0, 0)
        return self.canvas.winfo_rootx() + round(left), self.canvas.winfo_rooty() + round(
            bottom - self.canvas.canvasy(0)
        )

    def _box_of(self, name: Name | None) -> Box | None:
        """Return the box around the clickable parts of a variable, or None if the drawing has none."""
        boxes = [box for box, owner, _ in self.offers if owner == name]
        if name is None or not boxes:
            return None
        lefts, tops, rights, bottoms = zip(*boxes)
        return min(lefts), min(tops), max(rights), max(bottoms)

    def _click(self, event: tk.Event[tk.Canvas], whole: bool = False) -> None:
        x, y = self.at(event)
        for (left, top, right, bottom), name, value in reversed(self.offers):
            if left <= x <= right and top <= y <= bottom:
                self.clicked(name, () if whole else value, event.x_root, event.y_root)
                return
