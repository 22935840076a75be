"""Where the widgets of the main window are."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Sequence
from tkinter import ttk

from gui import theme
from gui.panes.agenda_view import AgendaView
from gui.panes.counts import CountStrip
from gui.panes.legend import Legend, Meaning
from gui.panes.plot import Plot
from gui.panes.queue_view import QueueView
from gui.panes.tree_view import TreeView

_SIZE, _SIDE, _AGENDA = (1260, 820), 380, 230  # in pixels at the usual resolution


class Window:
    """The frame around a view: the toolbar, the side panes, the status line and the counts."""

    def __init__(self, root: tk.Tk) -> None:
        self.root, pad = root, theme.px(root, 8)
        width, height = self._fit_screen()
        self.shows_tree, self.shows_queue = tk.BooleanVar(root, True), tk.BooleanVar(root, True)
        self.shows_agenda = tk.BooleanVar(root, width >= theme.px(root, 1200))
        self.shows_legend, self.is_large, self.skips_idle = (tk.BooleanVar(root, False) for _ in range(3))
        self._agenda_made_way = False
        self.toolbar = ttk.Frame(root, padding=pad)
        self.toolbar.pack(fill="x")
        ttk.Separator(root).pack(fill="x")
        self.counts = CountStrip(root)
        self.counts.pack(side="bottom", fill="x", ipady=pad // 2)
        line = ttk.Frame(root)
        line.pack(side="bottom", fill="x")
        self.status = ttk.Label(line, padding=(pad, pad * 3 // 4), width=1, anchor="center")
        self.status.pack(side="left", fill="both", expand=True)
        self.plot = Plot(line)
        ttk.Separator(root).pack(side="bottom", fill="x")

        self.panes = ttk.PanedWindow(root, orient="horizontal")
        self.panes.pack(fill="both", expand=True)
        main, self._side = ttk.Frame(self.panes), ttk.Frame(self.panes)
        self.panes.add(main, weight=1)
        self.stage = ttk.Frame(main)  # holds the view
        self.stage.pack(fill="both", expand=True)
        self.notice = ttk.Label(main, background=theme.NOTICE, foreground=theme.INK, padding=pad, width=1)
        self.notice.bind("<Button-1>", lambda _: self.notify(""))
        self.notice.bind("<Configure>", lambda event: self.notice.configure(wraplength=event.width - 2 * pad))
        self.legend, self.key = Legend(main), Legend(main)  # the key ties colors to their numbers
        self.agenda = AgendaView(self.panes)
        self.tree = TreeView(self._side)
        self.queue = QueueView(self._side, "Inside GAC", self.skips_idle)
        root.minsize(min(theme.px(root, 860), width), min(theme.px(root, 520), height))
        self.arrange()

    def _fit_screen(self) -> tuple[int, int]:
        root = self.root
        room = (root.winfo_screenwidth() - 16, root.winfo_screenheight() - 72)
        width, height = (min(theme.px(root, wanted), most) for wanted, most in zip(_SIZE, room))
        root.geometry(f"{width}x{height}")
        return width, height

    def arrange(self) -> None:
        """Open and close the panes as the View menu says."""
        self.legend.pack_forget()
        if self.shows_legend.get():
            self.legend.pack(side="bottom", fill="x", before=self.stage)
        shown = [pane for pane, on in ((self.tree, self.shows_tree), (self.queue, self.shows_queue)) if on.get()]
        self.tree.place_forget()
        self.queue.place_forget()
        for row, pane in enumerate(shown):
            pane.place(x=0, rely=row / len(shown), relwidth=1, relheight=1 / len(shown))
        self._open(self.agenda, self.shows_agenda.get(), _AGENDA, first=True)
        self._open(self._side, bool(shown), _SIDE, first=False)

    def _open(self, pane: ttk.Frame, wanted: bool, width: int, first: bool) -> None:
        if wanted and not pane.winfo_manager():
            pane.pack_propagate(False)
            pane.configure(width=theme.px(self.root, width))
            self.panes.insert(1 if first and self._side.winfo_manager() else "end", pane, weight=0)
        elif pane.winfo_manager() and not wanted:
            self.panes.forget(pane)

    def rescale(self) -> None:
        """For a projector. The agenda makes way if the view would otherwise be crowded out."""
        theme.set_larger(self.root, self.is_large.get())
        width, _ = self._fit_screen()
        wanted, has_room = self.shows_agenda.get() or self._agenda_made_way, width >= theme.px(self.root, 1100)
        self._agenda_made_way = wanted and not has_room and self.is_large.get()
        self.shows_agenda.set(wanted and not self._agenda_made_way)
        for pane in (self.agenda, self._side):
            self._open(pane, False, 0, first=False)
        self.root.update_idletasks()
        self.arrange()

    def put_on_stage(self, view: tk.Widget) -> None:
        for other in self.stage.pack_slaves():
            if other is not view:
                other.pack_forget()
        view.pack(fill="both", expand=True)

    def show_key(self, entries: Sequence[Meaning]) -> None:
        self.key.show(entries)
        if entries and not self.key.winfo_manager():
            self.key.pack(side="bottom", fill="x", before=self.stage)
        elif not entries:
            self.key.pack_forget()

    def show_trend(self, text: str, values: Sequence[float]) -> None:
        self.plot.show(text, values)
        if text and not self.plot.winfo_manager():
            self.plot.pack(side="right", before=self.status)
        elif not text:
            self.plot.pack_forget()

    def notify(self, text: str) -> None:
        """Show a warning above the view until it is clicked. Empty text takes it away."""
        self.notice.configure(text=text)
        self.notice.pack_forget()
        if text:
            self.notice.pack(side="top", fill="x", before=self.stage)

    def tell(self, text: str, color: str = theme.INK) -> None:
        self.status.configure(text=text, foreground=color)
