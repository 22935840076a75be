"""Shows the warnings from reading a file: the first few in a banner, and all of them behind a button."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Sequence
from functools import partial
from tkinter import ttk

from csp.gui.window import Window
from gui import theme
from gui.dialog import Dialog

_MOST_IN_BANNER = 3  # more would crowd out the view


def show_notes(window: Window, notes: Sequence[str], advice: str = "") -> None:
    """Show the warnings and remarks from reading a file in the window's banner.

    Any advice goes below the notes. The banner is hidden if there is no text.
    """
    more = {f"All {len(notes):,} Notes…": partial(_list, window.root, notes)} if len(notes) > _MOST_IN_BANNER else {}
    window.notice.show("\n".join(filter(None, [*notes[:_MOST_IN_BANNER], advice])), more)


def _list(root: tk.Tk, notes: Sequence[str]) -> None:
    dialog = Dialog(root, "Notes", "Notes on what was read")
    dialog.add(frame := ttk.Frame(dialog.body))
    gap = theme.px(root, 8)
    text = tk.Text(frame, height=14, width=80, wrap="word", font="TkDefaultFont", padx=gap, pady=gap, spacing3=gap)
    bar = ttk.Scrollbar(frame, command=text.yview)
    text.insert("1.0", "\n".join(notes))
    text.configure(state="disabled", yscrollcommand=bar.set, background=theme.PAPER, foreground=theme.INK)
    bar.pack(side="right", fill="y")
    text.pack(fill="both", expand=True)
    dialog.present()
