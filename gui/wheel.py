"""Scrolling by mouse wheel and touchpad, which each platform reports in its own way."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable
from contextlib import suppress

from gui import theme

_PIXELS_PER_NOTCH = 40


def touchpad_notches(delta: int) -> float:
    """Return the vertical distance of a Tk 9 touchpad event, measured in notches of a mouse wheel.

    Tk 9 packs two signed distances into the number `delta`. The vertical distance is in the low 16 bits.
    """
    return ((delta + 0x8000 & 0xFFFF) - 0x8000) / _PIXELS_PER_NOTCH


def bind_wheel(widget: tk.Misc, turned: Callable[[float, tk.Event[tk.Misc]], object]) -> None:
    """Call `turned` whenever the user scrolls over the widget with the mouse wheel or the touchpad.

    `turned` gets the number of notches, which is positive away from the user and may be a fraction, and the event.
    """
    notch = 3 if theme.windowing_system(widget) == "aqua" and tk.TkVersion < 8.7 else 120
    widget.bind("<MouseWheel>", lambda event: turned(max(-3, min(event.delta / notch, 3)), event))
    widget.bind("<Button-4>", lambda event: turned(1, event))
    widget.bind("<Button-5>", lambda event: turned(-1, event))
    with suppress(tk.TclError):  # Tk 8.6 has no such event
        widget.bind("<TouchpadScroll>", lambda event: turned(touchpad_notches(event.delta), event))
