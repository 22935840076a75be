"""Measuring text in the fonts that scale with a drawing."""

from __future__ import annotations

import tkinter as tk

from gui import theme

_SMALLEST = 9  # pixels; text is cut short before it is set smaller than this


class Ruler:
    """Measures text on a canvas that is never shown. An item for each font keeps Tk from loading that font anew."""

    def __init__(self, parent: tk.Misc) -> None:
        self._canvas = tk.Canvas(parent)
        self._items: dict[tuple[int, bool], int] = {}

    def measure(self, text: str, pixels: int, bold: bool = False) -> tuple[int, int]:
        """Return the width and height of the text in the font that `theme.sized` gives."""
        if (pixels, bold) not in self._items:
            self._items[pixels, bold] = self._canvas.create_text(0, 0, font=theme.sized(pixels, bold), fill=theme.INK)
        item = self._items[pixels, bold]
        self._canvas.itemconfigure(item, text=text)
        left, top, right, bottom = self._canvas.bbox(item)
        return right - left, bottom - top

    def fitted(self, text: str, pixels: float, width: float, bold: bool = False) -> tuple[str, int]:
        """Return a text and a font size that fit the width: as given, or else smaller, or else also cut short."""
        text = " ".join(text[: int(width) + 1].split())  # no letter is narrower than a pixel
        size = max(round(pixels), 1)
        while size > _SMALLEST and (length := self.measure(text, size, bold)[0]) > width:
            size = max(min(int(size * width / length), size - 1), _SMALLEST)
        shown = text
        while len(text) > 1 and self.measure(shown, size, bold)[0] > width:
            text = text[: len(text) - 1 - len(text) // 8]
            shown = text + "…"
        return (shown if self.measure(shown, size, bold)[0] <= width else text), size
