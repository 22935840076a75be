"""The pane that lists GAC's queue of revisions, while the user steps through the filtering of a node."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Sequence
from tkinter import ttk

from gui import theme


class QueueView(ttk.Frame):
    """A pane that lists the revisions in GAC's queue, under a title that says how many there are.

    Its check box "Skip idle" sets the variable `skips`.
    """

    def __init__(self, parent: tk.Misc, skips: tk.BooleanVar) -> None:
        super().__init__(parent)
        top = ttk.Frame(self, padding=theme.px(self, 6))
        top.pack(fill="x")
        self.title = ttk.Label(top, font=theme.BOLD)
        self.title.pack(side="left")
        self.skip = ttk.Checkbutton(top, text="Skip idle", variable=skips, takefocus=False)
        self.skip.pack(side="right")
        self.queue = tk.Text(self, width=1, height=1, wrap="word", font=theme.SMALL, state="disabled", cursor="arrow")
        self.queue.configure(background=theme.PAPER, foreground=theme.INK, relief="flat", highlightthickness=0)
        self.queue.configure(padx=theme.px(self, 6), spacing1=theme.px(self, 4), takefocus=False)
        self.queue.tag_configure("request", lmargin2=theme.px(self, 14))  # a long request wraps, indented
        scrollbar = ttk.Scrollbar(self, command=self.queue.yview)
        self.queue.configure(yscrollcommand=scrollbar.set)
        scrollbar.pack(side="right", fill="y")
        self.queue.pack(fill="both", expand=True)
        theme.refuse_focus(self.queue, self.skip)

    def show(self, first: Sequence[str], length: int) -> None:
        """Show the first entries of GAC's queue, and say how many more are waiting.

        `first` has the text of those entries, and `length` is the length of the whole queue.
        """
        self.title.configure(text=f"Queue: {length:,}")
        lines = [*first, f"… and {length - len(first):,} more"] if length > len(first) else first
        self.queue.configure(state="normal")
        self.queue.replace("1.0", "end", "\n".join(lines), "request")
        self.queue.configure(state="disabled")
