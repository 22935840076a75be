"""The legend under a picture, which says what each color and shape of a vertex or a variable means."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Sequence
from typing import NamedTuple, Optional

from csp.drawing.shapes import Look, draw_body, draw_details, draw_halo
from gui import theme

Meaning = tuple[Look, Optional[str], str]


class Swatch(NamedTuple):
    """The colors of a plain square that stands as a sample in the legend."""

    fill: str
    outline: str
    heavy: bool = False
    text: str = ""
    ink: str = theme.INK
    square: bool = True
    sectors: tuple[tuple[float, float, str], ...] = ()


class Legend(tk.Canvas):
    """A legend that shows sample shapes beside their meanings.

    The legend wraps into as many rows as its width requires. Each entry is a look, the color of its halo or None, and
    its meaning.
    """

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent, background=theme.PAPER, highlightthickness=0, width=100, height=theme.px(parent, 36))
        self._entries: Sequence[Meaning] = ()
        self.bind("<Configure>", lambda event: self._draw(event.width))

    def show(self, entries: Sequence[Meaning]) -> None:
        if entries != self._entries:
            self._entries = entries
            self.rescale()

    def rescale(self) -> None:
        self._draw(self.winfo_width())

    def _draw(self, width: int) -> None:
        self.delete("all")
        radius, row = theme.px(self, 9), theme.px(self, 32)
        x, y = 2.5 * radius, row // 2
        for look, halo, meaning in self._entries:
            text = self.create_text(0, 0, text=meaning, anchor="w", fill=theme.QUIET)
            length = self.bbox(text)[2] + round((2.3 if meaning else 0) * radius)
            if x + length > width and x > 3 * radius:
                x, y = 2.5 * radius, y + row
            self.coords(text, x + (2.3 if halo else 1.7) * radius, y)
            draw_body(self, look, x, y, radius)
            draw_details(self, look, x, y, radius)
            if halo:
                draw_halo(self, halo, x, y, radius, theme.px(self, 100) / 100)
            x += length + (3 if meaning else 2.6) * radius
        self.create_line(0, 0, width, 0, fill=theme.RULE)
        self.configure(height=y + row // 2)
