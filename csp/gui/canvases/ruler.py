"""Measures text exactly, by asking Tk, in the fonts that scale with a drawing."""

from __future__ import annotations

import tkinter as tk
from functools import lru_cache

from csp.drawing import ruler
from gui import theme

_TEXTS_KEPT = 4096  # the number of texts whose sizes are cached, since each frame of a run measures much the same texts


class CanvasRuler(ruler.Ruler):
    """A `Ruler` that measures text exactly, by writing it on a Tk canvas that is never shown.

    It keeps a text item for each font, so that Tk need not load that font again.
    """

    def __init__(self, parent: tk.Misc) -> None:
        self._canvas = tk.Canvas(parent)
        self._items: dict[tuple[int, bool], int] = {}
        self._remembered = lru_cache(_TEXTS_KEPT)(self._ask_tk)

    def measure(self, text: str, pixels: int, bold: bool = False) -> tuple[int, int]:
        """Return the width and height of the text in the font that `theme.sized` gives."""
        return self._remembered(text, pixels, bold)

    def _ask_tk(self, text: str, pixels: int, bold: bool) -> tuple[int, int]:
        if (pixels, bold) not in self._items:
            self._items[pixels, bold] = self._canvas.create_text(0, 0, font=theme.sized(pixels, bold), fill=theme.INK)
        item = self._items[pixels, bold]
        self._canvas.itemconfigure(item, text=text)
        left, top, right, bottom = self._canvas.bbox(item)
        return right - left, bottom - top
