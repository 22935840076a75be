"""The size of the window's fonts in pixels, which is how drawings ask for text."""

from __future__ import annotations

import tkinter as tk


def font_pixels(widget: tk.Misc, name: str) -> int:
    """Return the size in pixels of a named Tk font.

    Tk gives a positive size in points, and a negative size in pixels.
    """
    size = int(widget.tk.call("font", "configure", name, "-size"))
    return -size if size < 0 else round(widget.winfo_fpixels(f"{size}p"))
