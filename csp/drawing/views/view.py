"""The base class of the views, each of which draws the states of a network as a picture."""

from __future__ import annotations

from collections.abc import Callable, Collection
from pkgutil import resolve_name
from typing import Any

from csp.drawing import inks
from csp.drawing.fonts import TEXT
from csp.drawing.ruler import Face
from csp.drawing.viewport import Box, around
from csp.drawing.views.easel import Easel
from csp.filtering.gac import Revision
from csp.filtering.state import State
from csp.learning.states import untouched
from csp.model.constraint import Constraint
from csp.model.network import Network
from csp.model.values import Name, Value
from csp.words import Words

NEWEST, WIPED, FOCAL, BLAMED = "#ffe08a", "#f8c4c0", "#cfe0fc", "#c2188f"


class View:
    """The base class for drawing the states of a `network`: subclass it, and define `draw`.

    `draw` draws on `canvas`, which has been emptied first. If `parent` is a widget, the canvas is tkinter's, and the
    view has the methods of the frame around that canvas. If `parent` is None or an `Easel`, the canvas is a `Drawing`,
    which needs no display and can be saved as SVG.
    """

    POINTER_TAG = "view.pointer"  # tags the items that follow the mouse or the keyboard, which are not saved
    words = Words()  # the wording of the status line, the tree and the list of revisions

    def __init__(self, parent: Any, network: Network) -> None:
        self.__host = _host_in(parent, self)
        self.canvas = self.__host.canvas
        self.network, self.shown = network, untouched(network)
        self.revision: Revision | None = None  # the revision that has just been done on the state
        self.blamed: Collection[Constraint] = ()  # the constraints to blame for there being no solution
        self.pointed_at: Name | None = None  # the variable that the keyboard points at
        self.clicked: Callable[[Name, tuple[Value, ...], int, int], object] = lambda *_: None
        self.hovered: Callable[[Constraint | None], object] = lambda _: None
        self.offers: list[tuple[Box, Name, tuple[Value, ...]]] = []
        self.canvas.bind("<Button-1>", self._click)
        self.canvas.bind("<<ContextMenu>>", lambda event: self._click(event, whole=True))

    def __getattr__(self, name: str) -> Any:
        """Forward an unknown attribute, such as `bind` or `after`, to the widget around the view's canvas.

        Without a display, the attribute is looked up on the `Easel`.
        """
        if name != "_View__host" and hasattr(self.__host, name):
            return getattr(self.__host, name)
        raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")

    def __str__(self) -> str:
        """Return the name by which Tk knows the view's frame, so that the view can stand for that widget."""
        return str(self.__host)

    @classmethod
    def suits(cls, network: Network) -> bool:
        """Return whether this kind of view can show the network."""
        return True

    def draw(self, state: State, width: int, height: int) -> None:
        """Draw the state. A drawing that is taller than `height` can be scrolled."""
        raise NotImplementedError

    def offer(self, box: Box, name: Name, *value: Value) -> None:
        """Make a rectangle of the picture clickable, so that a click assigns `value` to the variable `name`.

        Without a value, a click opens a menu of the variable's values.
        """
        self.offers.append((box, name, value))

    def background(self, name: Name) -> str | None:
        """Return a variable's highlight color, or None if the variable is not highlighted.

        A variable is highlighted if its domain is empty, or if it has just been revised or assumed.
        """
        state, variable = self.shown, self.network.number[name]
        if not state.size(variable):
            return WIPED
        if self.revision and self.revision.focal == name:
            return FOCAL
        is_newest = state.assumed and state.assumed.variable == variable and (state.undecided or state.contradictory)
        return NEWEST if is_newest else None

    def ink(self, name: Name) -> str:
        """Return the text color for a variable's value: blue if assumed, black if deduced."""
        return inks.ACCENT if self.shown.is_assumed(self.network.number[name]) else inks.INK

    def px(self, length: float) -> int:
        """Return a length in pixels, scaled in the window for the screen's resolution and for Larger Text."""
        return int(self.__host.px(length))

    def face(self, pixels: int = TEXT, bold: bool = False) -> Face:
        """Return the default font at the given size, as a `Face` that can also measure text.

        The size is scaled for the screen, as by `px`.
        """
        return Face(self.__host.ruler, self.__host.px(pixels), bold)

    def show(self, state: State | None, revision: Revision | None) -> None:
        """Draw a search state, and highlight the revision that has just been done.

        If `state` is None, the full domains are drawn.
        """
        self.shown, self.revision = state or untouched(self.network), revision
        self.paint()

    def paint(self) -> None:
        """Clear the canvas, and draw the current state again."""
        self.canvas.delete("all")
        self.offers = []
        with self.__host.in_use():
            self.draw(self.shown, *self.room())
        if box := box_of(self, self.pointed_at):
            self.canvas.create_rectangle(box, outline=inks.ACCENT, width=self.__host.px(3), tags=View.POINTER_TAG)
        self.reach_down_to((self.canvas.bbox("all") or (0, 0, 0, 0))[3] + 4)

    def room(self) -> tuple[int, int]:
        """Return the width and the height in pixels that are available for drawing."""
        width, height = self.__host.room()
        return width, height

    def reach_down_to(self, bottom: float) -> None:
        """Let the user scroll down until the y coordinate `bottom` of the drawing is in sight."""
        self.__host.reach_down_to(bottom)

    def rescale(self) -> None:
        """Draw again, because the size of the pane or of its text has changed."""
        self.paint()

    def destroy(self) -> None:
        """Remove the view from the window and destroy its widgets."""
        self.__host.close()

    def _click(self, event: Any, whole: bool = False) -> None:
        x, y = self.at(event)
        for (left, top, right, bottom), name, value in reversed(self.offers):
            if left <= x <= right and top <= y <= bottom:
                self.clicked(name, () if whole else value, event.x_root, event.y_root)
                return


def box_of(view: View, name: Name | None) -> Box | None:
    """Return the bounding box of a variable's clickable areas in a view, or None if there are none."""
    boxes = [box for box, owner, _ in view.offers if owner == name]
    return around(boxes) if boxes and name is not None else None


def _host_in(parent: Any, view: View) -> Any:
    """Return the object that holds a view's canvas, either in a window or off screen.

    That is a new `ViewPane` if `parent` is a widget, and otherwise an `Easel`.
    """
    if parent is None or isinstance(parent, Easel):
        return parent or Easel()
    # Whoever has a widget has tkinter. Nobody else needs it, so the pane is not imported before now.
    return resolve_name("csp.gui.views.pane:ViewPane")(parent, view)
