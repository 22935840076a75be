"""A tooltip that is drawn on a canvas."""

from __future__ import annotations

import tkinter as tk

from gui import theme


def draw_tip(canvas: tk.Canvas, text: str, x: float, y: float) -> list[int]:
    """Draw a tooltip on the canvas, centered below the point (x, y), and return its canvas items."""
    label = canvas.create_text(
        x, y, text=text, anchor="n", justify="center", width=theme.px(canvas, 320), fill=theme.INK
    )
    (left, top, right, bottom), pad = canvas.bbox(label), theme.px(canvas, 4)
    box = (left - pad, top - pad, right + pad, bottom + pad)
    patch = canvas.create_rectangle(box, fill=theme.NOTICE, outline=theme.QUIET)
    canvas.tag_raise(label)
    return [patch, label]
