"""A widget that shows a number, with a small line plot of how the number has changed."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Sequence
from tkinter import ttk

from gui import theme


class Plot(ttk.Frame):
    """A label with a small line plot beside it, which shows how a number has changed over time."""

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent, padding=(0, 3, theme.px(parent, 8), 0))
        self.label = ttk.Label(self, font=theme.BOLD, padding=(theme.px(self, 8), 0))
        self.canvas = tk.Canvas(self, background=theme.PAPER, highlightthickness=1, highlightbackground=theme.RULE)
        self.canvas.pack(side="right")
        self.label.pack(side="right")
        self._shown: object = None

    def show(self, text: str, values: Sequence[float]) -> None:
        """Set the label's text, and plot the values from left to right."""
        width, height = theme.px(self, 140), theme.px(self, 28)
        if self._shown == (shown := (text, len(values), width)):
            return
        self._shown = shown
        self.label.configure(text=text)
        self.canvas.configure(width=width, height=height)
        self.canvas.delete("all")
        values = [*values[:: 1 + len(values) // width], *values[-1:]]
        if values:
            low, span, step = min(values), max(values) - min(values), (width - 8) / (len(values) - 1)
            shares = [(value - low) / span if span else 0.5 for value in values]
            points = [(5 + i * step, height - 3 - share * (height - 8)) for i, share in enumerate(shares)]
            self.canvas.create_line(points, fill=theme.ACCENT, width=theme.px(self, 2))
