"""Where the widgets of the main window are."""

from __future__ import annotations

import tkinter as tk
from tkinter import ttk

from gui import theme
from gui.counts import CountStrip
from gui.legend import Legend
from gui.queue_view import QueueView
from gui.tree_view import TreeView


class Window:
    """The frame around a view: the toolbar, the side panes, the status line and the counts."""

    def __init__(self, root: tk.Tk) -> None:
        self.root, pad = root, theme.px(root, 8)
        self.shows_tree, self.shows_queue, self.shows_legend = (tk.BooleanVar(root, False) for _ in range(3))
        self.toolbar = ttk.Frame(root, padding=pad)
        self.toolbar.pack(fill="x")
        ttk.Separator(root).pack(fill="x")
        self.counts = CountStrip(root)
        self.counts.pack(side="bottom", fill="x", ipady=pad // 2)
        self.status = ttk.Label(root, padding=(pad, pad * 3 // 4), width=1, anchor="center")
        self.status.pack(side="bottom", fill="x")
        ttk.Separator(root).pack(side="bottom", fill="x")
        self._panes = ttk.PanedWindow(root, orient="horizontal")
        self._panes.pack(fill="both", expand=True)
        main, self._side = ttk.Frame(self._panes), ttk.Frame(self._panes)
        self._panes.add(main, weight=1)
        self.stage = ttk.Frame(main)  # holds the view
        self.stage.pack(fill="both", expand=True)
        self.notice = ttk.Label(main, background=theme.NOTICE, foreground=theme.INK, padding=pad, width=1)
        self.notice.bind("<Button-1>", lambda _: self.notify(""))
        self.notice.bind("<Configure>", lambda event: self.notice.configure(wraplength=event.width - 2 * pad))
        self.legend = Legend(main)
        self.tree = TreeView(self._side)
        self.queue = QueueView(self._side, "Inside GAC")
        room = (root.winfo_screenwidth() - 2 * pad, root.winfo_screenheight() - 9 * pad)
        width, height = (min(theme.px(root, wanted), most) for wanted, most in zip((1100, 760), room))
        root.geometry(f"{width}x{height}")
        root.minsize(min(theme.px(root, 860), width), min(theme.px(root, 520), height))

    def arrange(self) -> None:
        """Open and close the panes as the View menu says."""
        self.legend.pack_forget()
        if self.shows_legend.get():
            self.legend.pack(side="bottom", fill="x", before=self.stage)
        tree, queue = self.shows_tree.get(), self.shows_queue.get()
        self.tree.pack_forget()
        self.queue.pack_forget()
        if queue:
            self.queue.pack(side="bottom", fill="both", expand=not tree)
        if tree:
            self.tree.pack(fill="both", expand=True)
        is_open = self._side.winfo_manager() != ""
        if (tree or queue) and not is_open:
            self._side.pack_propagate(False)
            self._side.configure(width=theme.px(self.root, 400))
            self._panes.add(self._side, weight=0)
        elif is_open and not (tree or queue):
            self._panes.forget(self._side)

    def put_on_stage(self, view: tk.Widget) -> None:
        for other in self.stage.pack_slaves():
            if other is not view:
                other.pack_forget()
        view.pack(fill="both", expand=True)

    def notify(self, text: str) -> None:
        """Show a warning above the view until it is clicked. Empty text takes it away."""
        self.notice.configure(text=text)
        self.notice.pack_forget()
        if text:
            self.notice.pack(side="top", fill="x", before=self.stage)

    def tell(self, text: str, color: str = theme.INK) -> None:
        self.status.configure(text=text, foreground=color)
