"""Where the widgets of the main window are."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Sequence
from tkinter import ttk

from gui import theme
from gui.panes.agenda_view import AgendaView
from gui.panes.counts import CountStrip
from gui.panes.implication_view import Diagram, ImplicationView
from gui.panes.legend import Legend, Meaning
from gui.panes.plot import Plot
from gui.panes.queue_view import QueueView
from gui.panes.tree_view import TreeView

_SIZE = (1350, 820)  # in pixels at the usual resolution
_SIDE = 360
_MOST_FOR_THE_SIDE = 0.36  # of the width, so that the problem always has most of it
_TEXT_SHARE = 0.33  # of the problem's width
_LESSON_SHARE = 0.52  # of its height


class Window:
    """The frame around a view: the toolbar, the side panes, the status line and the counts."""

    def __init__(self, root: tk.Tk) -> None:
        self.root, pad = root, theme.px(root, 8)
        width, height = self._fit_screen()
        self._width = width
        self.shows_search = tk.BooleanVar(root, True)  # the side, with those of its panes that are on
        self.shows_tree = tk.BooleanVar(root, True)
        self.shows_agenda = tk.BooleanVar(root, True)
        self.shows_queue = tk.BooleanVar(root, False)
        self.shows_legend, self.is_large, self.skips_idle = (tk.BooleanVar(root, False) for _ in range(3))
        self._bar = ttk.Frame(root, padding=pad)
        self._bar.pack(fill="x")
        self.toolbar = ttk.Frame(self._bar)
        self.toolbar_end = ttk.Frame(self._bar)
        for part in (self._bar, self.toolbar, self.toolbar_end):
            part.bind("<Configure>", lambda _: self.wrap_toolbar())
        self.wrap_toolbar()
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
        self.panes.bind("<Configure>", lambda event: self._keep_room(event.width))
        self._middle = ttk.Frame(main)
        self._middle.pack(fill="both", expand=True)
        self.stage = ttk.Frame(self._middle)  # holds the view
        self.beside = ttk.Frame(self._middle)  # holds the problem's text
        self.lesson = ImplicationView(self._middle)
        self._has_text = False
        self._has_lesson = False
        self._share_the_middle()
        self.notice = ttk.Label(main, background=theme.NOTICE, foreground=theme.INK, padding=pad, width=1)
        self.notice.bind("<Button-1>", lambda _: self.notify(""))
        self.notice.bind("<Configure>", lambda event: self.notice.configure(wraplength=event.width - 2 * pad))
        self.legend, self.key = Legend(main), Legend(main)  # the key ties colors to their numbers
        self.agenda = AgendaView(self._side)
        self.tree = TreeView(self._side)
        self.queue = QueueView(self._side, "Inside GAC", self.skips_idle)
        self._invitation = ttk.Label(self.tree, text="The tree grows here as you run or step.", style="Quiet.TLabel")
        self._invitation.configure(background=theme.PAPER)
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
            self.legend.pack(side="bottom", fill="x", before=self._middle)
        wishes = ((self.tree, self.shows_tree), (self.agenda, self.shows_agenda), (self.queue, self.shows_queue))
        shown = [pane for pane, on in wishes if on.get() and self.shows_search.get()]
        heights = [2 if pane is self.agenda else 3 for pane in shown]
        for pane, _ in wishes:
            pane.place_forget()
        for row, pane in enumerate(shown):
            pane.place(x=0, rely=sum(heights[:row]) / sum(heights), relwidth=1, relheight=heights[row] / sum(heights))
        if shown and not self._side.winfo_manager():
            self._side.configure(width=self._side_width(self._width))
            self.panes.add(self._side, weight=0)
        elif self._side.winfo_manager() and not shown:
            self.panes.forget(self._side)

    def wrap_toolbar(self) -> None:
        """Its end gets a row of its own if the window is too narrow."""
        pad = theme.px(self.root, 8)
        fits = self.toolbar.winfo_reqwidth() + self.toolbar_end.winfo_reqwidth() + 2 * pad <= self._bar.winfo_width()
        fits |= not self._bar.winfo_ismapped()
        self.toolbar.pack(side="left" if fits else "top", anchor="w")
        self.toolbar_end.pack(side="right", pady=(0 if fits else pad // 2, 0))

    def _side_width(self, width: int) -> int:
        return min(theme.px(self.root, _SIDE), round(_MOST_FOR_THE_SIDE * width))

    def _keep_room(self, width: int) -> None:
        self._width = width
        if self._side.winfo_manager() and self._side.winfo_width() > _MOST_FOR_THE_SIDE * width:
            self.panes.tk.call(self.panes, "sashpos", 0, width - self._side_width(width))

    def make_room(self, dialog: tk.Toplevel) -> None:
        """A dialog at the right edge lies over the side. If that is closed, the problem moves aside meanwhile."""

        def give_back(event: tk.Event[tk.Misc]) -> None:
            if event.widget is dialog and self._middle.winfo_exists():
                self._middle.pack_configure(padx=0)

        if not self._side.winfo_manager():
            self._middle.pack_configure(padx=(0, min(dialog.winfo_reqwidth() + 8, self._width // 2)))
            dialog.bind("<Destroy>", give_back)

    def start_with_panes(self, are_wanted: bool) -> None:
        """For a new problem."""
        if self.shows_queue.get():
            self.shows_queue.set(False)
            self.shows_agenda.set(True)
        self.shows_search.set(are_wanted)
        self.arrange()

    def open_queue(self) -> None:
        """It takes the agenda's place, so that the tree keeps its rows."""
        if not self.shows_queue.get():
            self.shows_agenda.set(False)
        self.shows_queue.set(True)
        self.shows_search.set(True)
        self.arrange()

    def rescale(self) -> None:
        """For a projector."""
        theme.set_larger(self.root, self.is_large.get())
        self._fit_screen()
        if self._side.winfo_manager():
            self.panes.forget(self._side)
        self.root.update_idletasks()
        self.arrange()

    def invite(self, is_empty: bool) -> None:
        if is_empty:
            self._invitation.place(relx=0.5, rely=0.5, anchor="center")
        else:
            self._invitation.place_forget()

    def show_beside(self, is_wanted: bool) -> None:
        self._has_text = is_wanted
        self._share_the_middle()

    def show_lesson(self, diagram: Diagram | None) -> None:
        if diagram:
            self.lesson.show(diagram)
        if self._has_lesson != (diagram is not None):
            self._has_lesson = diagram is not None
            self._share_the_middle()

    def _share_the_middle(self) -> None:
        left = _TEXT_SHARE * self._has_text
        height = 1 - _LESSON_SHARE * self._has_lesson
        self.stage.place(relx=left, y=0, relwidth=1 - left, relheight=height)
        if self._has_text:
            self.beside.place(x=0, y=0, relwidth=left, relheight=height)
        else:
            self.beside.place_forget()
        if self._has_lesson:
            self.lesson.place(x=0, rely=height, relwidth=1, relheight=1 - height)
        else:
            self.lesson.place_forget()

    def put_on_stage(self, view: tk.Widget) -> None:
        for other in self.stage.pack_slaves():
            if other is not view:
                other.pack_forget()
        view.pack(fill="both", expand=True)

    def show_key(self, entries: Sequence[Meaning]) -> None:
        self.key.show(entries)
        if entries and not self.key.winfo_manager():
            self.key.pack(side="bottom", fill="x", before=self._middle)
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
            self.notice.pack(side="top", fill="x", before=self._middle)

    def tell(self, text: str, color: str = theme.INK) -> None:
        self.status.configure(text=text, foreground=color)
