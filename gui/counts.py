"""A strip of labelled numbers."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Iterable, Mapping
from tkinter import ttk

from gui import theme


class CountStrip(ttk.Frame):
    def __init__(self, parent: tk.Misc, labels: Iterable[str]) -> None:
        super().__init__(parent)
        self.values: dict[str, ttk.Label] = {}
        for column, label in enumerate(labels):
            self.columnconfigure(column, weight=1)
            self.values[label] = ttk.Label(self, font=theme.LARGE, anchor="center", width=1)
            self.values[label].grid(row=0, column=column, sticky="ew")
            ttk.Label(self, text=label, style="Quiet.TLabel").grid(row=1, column=column, padx=theme.px(self, 4))

    def show(self, counts: Mapping[str, str]) -> None:
        for label, count in counts.items():
            self.values[label].configure(text=count)
