"""A canvas that fills the width given to it, and scrolls vertically if its drawing is too tall."""

from __future__ import annotations

import tkinter as tk
from tkinter import font, ttk

from gui import theme
from gui.wheel import bind_wheel


class Scrolled(ttk.Frame):
    """A canvas with a vertical scrollbar that appears only when the drawing is too tall.

    A subclass draws in `paint`, which is also called when the size or the scale changes.
    """

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self.canvas = tk.Canvas(self, background=theme.PAPER, highlightthickness=0, width=200, height=150)
        self._bar = ttk.Scrollbar(self, command=self.canvas.yview)
        self.canvas.configure(yscrollcommand=self._bar.set, yscrollincrement=1)
        self.canvas.pack(fill="both", expand=True)
        self.canvas.bind("<Configure>", lambda _: self.rescale())
        bind_wheel(self.canvas, lambda notches, _: self.canvas.yview_scroll(round(-50 * notches), "units"))

    def paint(self) -> None:
        """Draw the whole picture on the canvas anew. A subclass overrides this."""

    def rescale(self) -> None:
        """Draw the picture again, after the size of the canvas or of the text has changed."""
        self.paint()

    def room(self) -> tuple[int, int]:
        """Return the width and height in pixels that the drawing may use, leaving space for the scrollbar."""
        return max(self.canvas.winfo_width() - theme.px(self, 16), 150), max(self.canvas.winfo_height(), 150)

    def reach_down_to(self, bottom: float) -> None:
        """Let the canvas scroll down to the y coordinate `bottom`, and show the scrollbar only if it is needed."""
        height = self.canvas.winfo_height()
        self.canvas.configure(scrollregion=(0, 0, 1, max(bottom, height)))
        if bottom > height:
            self._bar.place(relx=1, y=0, relheight=1, anchor="ne")
        else:
            self._bar.place_forget()

    def at(self, event: tk.Event[tk.Canvas]) -> tuple[float, float]:
        """Return the position of a mouse event in the drawing's coordinates, allowing for scrolling."""
        return event.x, self.canvas.canvasy(event.y)


def clipped(text: str, width: float, face: font.Font) -> str:
    """Return the text on one line, cut short with an ellipsis if it is wider than `width` pixels in the font."""
    text = text.replace("\n", " ").replace("\t", " ")
    if len(text) < 200 and face.measure(text) <= width:
        return text
    text = text[: max(int(width // 4), 0) + 1]
    while text and face.measure(text + "…") > width:
        text = text[: len(text) - 1 - len(text) // 8]
    return text + "…"
