"""The two pages of the Help menu."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Mapping
from tkinter import ttk

from csp.version import VERSION
from gui import theme
from gui.dialog import Dialog

_PARTS = {
    "The problem": "Each variable shows the values that it has left. They dwindle as the search goes.",
    "Run": "Searches, and draws each node that it comes to. The slider sets the speed.",
    "Back, Step": "Go one node at a time. Going back changes neither the search nor its counts.",
    "Step Into": "Shows one rejected value or one revision at a time. Under learning, it draws the next failure.",
    "Best": "Returns to the result, or to the best so far.",
    "Show the search": "Opens the panes below beside the problem. Their borders can be dragged.",
    "Search tree": "A node for each assumption, with the present path in bold. Click a node to see its state.",
    "The step": "What was assumed, why that variable and that value, and what was removed because of it.",
    "Table of domains": "A row for each step, and a column for each variable. Click a row to go to its step.",
    "Agenda": "The nodes that wait, the best first: g is the cost so far, h a guess at the rest, and f their sum.",
    "The counts": "The first two are of the state on show, and the others of the whole search.",
}


def explain_the_screen(root: tk.Tk) -> None:
    """Open the help dialog that says what each part of the window is for."""
    dialog = Dialog(root, "The Screen", "What is on the screen")
    dialog.add(table := ttk.Frame(dialog.body))
    for row, (part, meaning) in enumerate(_PARTS.items()):
        ttk.Label(table, text=part, font=theme.BOLD).grid(row=row, column=0, sticky="nw", padx=(0, 16), pady=3)
        ttk.Label(table, text=meaning, wraplength=theme.px(root, 520)).grid(row=row, column=1, sticky="w", pady=3)
    dialog.present()


def list_the_keys(root: tk.Tk, keys: Mapping[str, str], mouse: str) -> None:
    """Open the help dialog that lists the keyboard shortcuts and says what the mouse does."""
    dialog = Dialog(root, "Help", f"A*-GAC {VERSION}", width=620)
    dialog.add_pairs({label: key for key, label in keys.items()}, columns=3)
    dialog.add_text(mouse)
    dialog.present()
