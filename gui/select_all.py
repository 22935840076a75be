"""Making Ctrl+A select all the text in a text box, which Tk on X11 does not do by itself."""

from __future__ import annotations

import tkinter as tk

from gui import theme


def select_all_with_ctrl_a(widget: tk.Misc) -> None:
    """Make Ctrl+A select all in every text box and entry of the application, as it does on Windows.

    On X11, Tk would move to the start of the line. On macOS it is right to, since Command+A selects all there.
    """
    if theme.windowing_system(widget) == "x11":
        keys = ("<Control-Key-a>", "<Control-Lock-Key-A>")
        widget.event_delete("<<LineStart>>", *keys)
        widget.event_add("<<SelectAll>>", *keys)
