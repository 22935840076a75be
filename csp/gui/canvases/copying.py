"""Copying what a Tk canvas shows into a drawing, which can be saved."""

from __future__ import annotations

import tkinter as tk
from typing import Any

from csp.drawing.drawing import Drawing
from csp.drawing.fonts import Font, font_of


def copy_of(canvas: tk.Canvas) -> Drawing:
    """Return a drawing with the items of a canvas, as large as those items need."""
    drawing = Drawing(background=canvas["background"])
    for item in canvas.find_all():
        settings: Any = canvas.itemconfigure(item)
        options = {option: canvas.itemcget(item, option) for option in settings}  # type: ignore[no-untyped-call]
        if "font" in options:
            options["font"] = _font_on(canvas, options["font"])
        drawing.create(str(canvas.type(item)), canvas.coords(item), **options)
    return drawing


def _font_on(canvas: tk.Canvas, description: str) -> Font:
    """Return the font that a Tk name or description stands for, sized for the screen that the canvas is on."""
    tcl = canvas.tk
    pixels_per_point = canvas.winfo_fpixels("1p")
    if description in map(str, tcl.splitlist(tcl.call("font", "names"))):
        return font_of(tcl.splitlist(tcl.call("font", "configure", description)), pixels_per_point)
    return font_of(description, pixels_per_point)
