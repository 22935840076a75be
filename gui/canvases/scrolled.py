"""A canvas that is as wide as its place, and scrolls if its drawing is taller."""

from __future__ import annotations

import tkinter as tk
from tkinter import font, ttk

from gui import theme
from gui.wheel import bind_wheel


class Scrolled(ttk.Frame):
    """A subclass draws in `paint`, which is also called when the size or the scale changes."""

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self.canvas = tk.Canvas(self, background=theme.PAPER, highlightthickness=0, width=200, height=150)
        self._bar = ttk.Scrollbar(self, command=self.canvas.yview)
        self.canvas.configure(yscrollcommand=self._bar.set, yscrollincrement=1)
        self.canvas.pack(fill="both", expand=True)
        self.canvas.bind("<Configure>", lambda _: self.rescale())
        bind_wheel(self.canvas, lambda notches, _: self.canvas.yview_scroll(round(-50 * notches), "units"))

    def paint(self) -> None:
        """Draw everything anew."""

    def rescale(self) -> None:
        self.paint()

    def room(self) -> tuple[int, int]:
        """The width and height, short of what the scrollbar may cover."""
        return max(self.canvas.winfo_width() - theme.px(self, 16), 150), max(self.canvas.winfo_height(), 150)

    def reach_down_to(self, bottom: float) -> None:
        height = self.canvas.winfo_height()
        self.canvas.configure(scrollregion=(0, 0, 1, max(bottom, height)))
        if bottom > height:
            self._bar.place(relx=1, y=0, relheight=1, anchor="ne")
        else:
            self._bar.place_forget()

    def at(self, event: tk.Event[tk.Canvas]) -> tuple[float, float]:
        """Where in the drawing an event is."""
        return event.x, self.canvas.canvasy(event.y)


def clipped(text: str, width: float, face: font.Font) -> str:
    """Return the text on one line, cut short with an ellipsis if it is wider than so many pixels."""
    text = text.replace("\n", " ").replace("\t", " ")
    if len(text) < 200 and face.measure(text) <= width:
        return text
    text = text[: max(int(width // 4), 0) + 1]
    while text and face.measure(text + "…") > width:
        text = text[: len(text) - 1 - len(text) // 8]
    return text + "…"
