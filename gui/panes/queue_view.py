"""A sentence about the step just taken, above the queue of those to come."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Sequence
from tkinter import ttk

from gui import theme


class QueueView(ttk.Frame):
    def __init__(self, parent: tk.Misc, title: str, skips: tk.BooleanVar) -> None:
        super().__init__(parent)
        pad = theme.px(self, 6)
        self.top = ttk.Frame(self, padding=pad)  # has room for a button
        self.top.pack(fill="x")
        ttk.Label(self.top, text=title, font=theme.BOLD).pack(side="left")
        self.skip = ttk.Checkbutton(self.top, text="Skip idle", variable=skips, takefocus=False)
        self.skip.pack(side="right", padx=pad)
        # A Text keeps its height however long the sentence is, so the panes stay still.
        self.sentence = tk.Text(self, height=4, width=1, wrap="word", font="TkDefaultFont", padx=pad, pady=pad // 2)
        self.sentence.configure(background=theme.NOTICE, foreground=theme.INK, relief="flat", highlightthickness=0)
        self.sentence.configure(takefocus=False, cursor="arrow")
        self.sentence.pack(fill="x")
        self.queue = ttk.Treeview(self, height=3, selectmode="none", takefocus=False)
        self.queue.column("#0", width=100)
        scrollbar = ttk.Scrollbar(self, command=self.queue.yview)
        self.queue.configure(yscrollcommand=scrollbar.set)
        scrollbar.pack(side="right", fill="y")
        self.queue.pack(fill="both", expand=True)
        theme.refuse_focus(self.queue, self.sentence, self.skip)

    def show(self, sentence: str, first: Sequence[str], length: int) -> None:
        """`first` is the front of a queue with this length."""
        self.sentence.configure(state="normal")
        self.sentence.replace("1.0", "end", sentence)
        self.sentence.configure(state="disabled")
        self.queue.heading("#0", text=f"Queue: {length:,}", anchor="w")
        self.queue.delete(*self.queue.get_children())
        for text in [*first, f"… and {length - len(first):,} more"] if length > len(first) else first:
            self.queue.insert("", "end", text=text)
