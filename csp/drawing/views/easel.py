"""A stand-in for the window, which lets a view draw without a display."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from csp.drawing.drawing import Drawing
from csp.drawing.items import pixels
from csp.drawing.ruler import Ruler
from csp.drawing.views.absent_tk import AbsentTk

_SCROLLBAR = 16  # pixels at the right that a view leaves free, as it does in the window
#: The beginnings of the names of the widget methods that arrange, scroll, wait or listen, and so draw nothing.
_IDLE = re.compile("after|(tag_)?(un)?bind|event_|focus|update|[xy]view|bell|pack|grid|place|(row|column)configure")


def _do_nothing(*arguments: object, **options: object) -> str:
    return ""


class _Offscreen:
    """A dummy tkinter widget for drawing without a display.

    The methods that ask for a size report it, and the other methods do nothing.
    """

    width: float
    height: float

    def __init__(self, tk: AbsentTk) -> None:
        # With these, tkinter takes the object for the parent of a label or a button, which then does nothing either.
        self.tk = tk
        self.children: dict[str, object] = {}
        self._w = "."
        self._last_child_ids: dict[str, int] = {}

    def __getattr__(self, name: str) -> Any:
        if _IDLE.match(name):
            return _do_nothing
        raise AttributeError(f"a view that is drawn without a window has no {name!r}")

    def configure(self, cnf: dict[str, Any] | None = None, **options: Any) -> None:
        for option, value in {**(cnf or {}), **options}.items():
            self[option] = value

    config = configure

    def __setitem__(self, option: str, value: Any) -> None:
        if option in ("bg", "background"):
            self.background = value

    def cget(self, option: str) -> Any:
        return getattr(self, "background" if option == "bg" else option)

    __getitem__ = cget

    def winfo_width(self) -> int:
        return round(self.width)

    def winfo_height(self) -> int:
        return round(self.height)

    def winfo_fpixels(self, distance: Any) -> float:
        return pixels(distance)

    def winfo_exists(self) -> bool:
        return True

    def _root(self) -> _Offscreen:
        return self

    winfo_reqwidth = winfo_width
    winfo_reqheight = winfo_height
    winfo_toplevel = _root
    canvasx = canvasy = winfo_fpixels  # nothing is ever scrolled


class _OffscreenCanvas(Drawing, _Offscreen):
    """A `Drawing` that also accepts the widget methods of a Tk canvas, such as `bind` and `winfo_width`."""

    def __init__(self, width: int, height: int, tk: AbsentTk) -> None:
        Drawing.__init__(self, width, height)
        _Offscreen.__init__(self, tk)

    def create(self, kind: str, *coordinates: Any, **options: Any) -> int:
        if options.get("font"):  # the option may name a font that the view has made
            options["font"] = self.tk.font(options["font"])
        return super().create(kind, *coordinates, **options)


class Easel(_Offscreen):
    """A stand-in for the parent widget of a view, so that the view can draw without a display.

    Its `canvas` is a `Drawing` of the given size in pixels.
    """

    def __init__(self, width: int = 640, height: int = 480) -> None:
        super().__init__(AbsentTk())
        self.width = width
        self.height = height
        self.canvas: Drawing = _OffscreenCanvas(width, height, self.tk)
        self.ruler = Ruler()

    @contextmanager
    def in_use(self) -> Iterator[None]:
        """Act as tkinter's main window for the length of a `with` block.

        This lets a view's code make a `tkinter.font.Font` without a display.
        """
        tkinter = sys.modules.get("tkinter")  # it is loaded only if the view has imported it
        if tkinter is None or vars(tkinter).get("_default_root", self) is not None:
            yield
            return
        vars(tkinter)["_default_root"] = self
        try:
            yield
        finally:
            vars(tkinter)["_default_root"] = None

    def px(self, length: float) -> int:
        """Return a length rounded to whole pixels.

        The length is not scaled, since there is no screen resolution to follow.
        """
        return round(length)

    def room(self) -> tuple[int, int]:
        """Return the width and the height in which a view should draw."""
        return self.winfo_width() - _SCROLLBAR, self.winfo_height()

    def reach_down_to(self, bottom: float) -> None:
        """Set the drawing's height to `bottom` pixels, or to the easel's own height if that is greater."""
        self.canvas.height = max(bottom, self.height)

    def close(self) -> None:
        """Do nothing when the view is destroyed, since without a display there are no widgets to remove."""

    def picture(self) -> Drawing:
        """Return what the view has drawn, as a drawing that is as large as its items need."""
        picture = Drawing(background=self.canvas.background)
        for item in self.canvas.items.values():
            picture.create(item.kind, item.coordinates, tags=item.tags, **item.options)
        return picture
