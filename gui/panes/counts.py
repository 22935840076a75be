"""A strip of labelled numbers."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Iterable, Mapping
from tkinter import ttk

from gui import theme


class CountStrip(ttk.Frame):
    """A row of large numbers, each with its label below it."""

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self.values: dict[str, ttk.Label] = {}

    def show(self, counts: Mapping[str, str]) -> None:
        """Replace the numbers on display. `counts` maps each label to its number, written as text."""
        if list(counts) != list(self.values):
            self._make(counts)
        for label, count in counts.items():
            self.values[label].configure(text=count)

    def _make(self, labels: Iterable[str]) -> None:
        for child in self.winfo_children():
            child.destroy()
        self.columnconfigure(tuple(range(len(self.values) + 1)), weight=0)
        self.values = {}
        for column, label in enumerate(labels):
            self.columnconfigure(column, weight=1)
            self.values[label] = ttk.Label(self, font=theme.LARGE, anchor="center", width=1)
            self.values[label].grid(row=0, column=column, sticky="ew")
            ttk.Label(self, text=label, style="Quiet.TLabel").grid(row=1, column=column, padx=theme.px(self, 4))
