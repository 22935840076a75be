"""The layout of the main window: its toolbar, its panes and its status line."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Sequence
from tkinter import ttk

from csp.gui.panes.implication_view import ImplicationView
from csp.gui.panes.legend import Legend, Meaning
from csp.gui.panes.practice_panel import PracticePanel
from csp.gui.panes.tree_view import TreeView
from gui import theme
from gui.panes.agenda_view import AgendaView
from gui.panes.banner import Banner
from gui.panes.counts import CountStrip
from gui.panes.plot import Plot
from gui.panes.queue_view import QueueView
from gui.panes.split import SplitPanes
from gui.panes.step_table import StepTable
from gui.panes.step_view import StepView

# Sizes in pixels at the usual resolution. Together they fill a screen of 1366×768.
_SIZE = (1350, 820)
_TEXT_WIDTH, _TREE_WIDTH, _COLUMN_WIDTH = 320, 340, 300
_LIST_HEIGHT, _TABLE_HEIGHT, _LESSON_HEIGHT = 300, 210, 260
_TABLE_KEY = "A boxed domain was just assumed, a blue one has lost values, and a red one has none left."


class Window:
    """The widgets of the main window: the toolbar, the problem, the search's panes, the status line and counts.

    From left to right stand a model's text, the problem, the tree, and a column with the step in words above the agenda
    or the queue. Under them all is the table of domains or the implication graph.
    """

    def __init__(self, root: tk.Tk) -> None:
        self.root = root
        width, height = self._fit_screen()
        self.shows_search = tk.BooleanVar(root, True)  # the main switch for the next four panes
        self.shows_tree = tk.BooleanVar(root, True)
        self.shows_step = tk.BooleanVar(root, True)
        self.shows_agenda = tk.BooleanVar(root, True)
        self.shows_table = tk.BooleanVar(root, False)
        self.shows_legend = tk.BooleanVar(root, False)
        self.is_large = tk.BooleanVar(root, False)
        self.skips_idle = tk.BooleanVar(root, False)
        self._has_text = False
        self._make_toolbar()
        self._make_status_line()
        self._make_panes()
        self._on_offer: set[tk.Widget] = {self.table}
        root.minsize(min(theme.px(root, 860), width), min(theme.px(root, 520), height))
        self.arrange()

    def _make_toolbar(self) -> None:
        self._bar = ttk.Frame(self.root, padding=theme.px(self.root, 8))
        self._bar.pack(fill="x")
        self.toolbar = ttk.Frame(self._bar)
        self.toolbar_end = ttk.Frame(self._bar)
        for part in (self._bar, self.toolbar, self.toolbar_end):
            part.bind("<Configure>", lambda _: self.wrap_toolbar())
        self.wrap_toolbar()
        ttk.Separator(self.root).pack(fill="x")

    def _make_status_line(self) -> None:
        pad = theme.px(self.root, 8)
        self.counts = CountStrip(self.root)
        self.counts.pack(side="bottom", fill="x", ipady=pad // 2)
        line = ttk.Frame(self.root)
        line.pack(side="bottom", fill="x")
        self.status = ttk.Label(line, padding=(pad, pad * 3 // 4), width=1, anchor="center")
        self.status.pack(side="left", fill="both", expand=True)
        self.plot = Plot(line)
        ttk.Separator(self.root).pack(side="bottom", fill="x")

    def _make_panes(self) -> None:
        self._rows = SplitPanes(self.root, "vertical", main_share=0.52)
        self._rows.pack(fill="both", expand=True)
        self.notice = Banner(self._rows)  # for warnings about the file
        self.offer = Banner(self._rows)  # for advice on the search
        self.guide = Banner(self._rows, theme.GUIDANCE)  # for the next step of a longer piece of work
        self.practice = PracticePanel(self._rows)
        self.panes = SplitPanes(self._rows, "horizontal", main_share=0.36)
        self.table = StepTable(self._rows, "Domains, step by step", _TABLE_KEY)
        self.lesson = ImplicationView(self._rows)
        self._rows.add_main(self.panes)
        self._rows.add_side(self.table, _TABLE_HEIGHT)
        self._rows.add_side(self.lesson, _LESSON_HEIGHT)

        self.beside = ttk.Frame(self.panes)  # holds the problem's text
        self._main = ttk.Frame(self.panes)
        self.tree = TreeView(self.panes)
        self._column = SplitPanes(self.panes, "vertical", main_share=0.48)
        self.panes.add_side(self.beside, _TEXT_WIDTH)
        self.panes.add_main(self._main)
        self.panes.add_side(self.tree, _TREE_WIDTH)
        self.panes.add_side(self._column, _COLUMN_WIDTH)

        self.stage = ttk.Frame(self._main)  # holds the view
        self.stage.pack(fill="both", expand=True)
        self.stage.pack_propagate(False)
        self.legend = Legend(self._main)
        self.key = Legend(self._main)  # ties colors to their numbers

        self.step = StepView(self._column)
        self.agenda = AgendaView(self._column)
        self.queue = QueueView(self._column, self.skips_idle)
        self._column.add_main(self.step)
        self._column.add_side(self.agenda, _LIST_HEIGHT)
        self._column.add_side(self.queue, _LIST_HEIGHT)

    def _fit_screen(self) -> tuple[int, int]:
        root = self.root
        room = (root.winfo_screenwidth() - 16, root.winfo_screenheight() - 72)
        width, height = (min(theme.px(root, wanted), most) for wanted, most in zip(_SIZE, room))
        root.geometry(f"{width}x{height}")
        return width, height

    def offer_panes(self, panes: set[tk.Widget]) -> None:
        """Set which optional panes have something to show, and open or close panes to match.

        The optional panes are the agenda, the queue, the table and the implication graph.
        """
        if panes != self._on_offer:
            self._on_offer = panes
            self.arrange()

    def arrange(self) -> None:
        """Open the panes that are on in the View menu and have something to show, and close the others."""
        if self.shows_legend.get():
            self.legend.pack(side="bottom", fill="x", before=self.stage)
        else:
            self.legend.pack_forget()
        shows_search = self.shows_search.get()
        across: dict[tk.Widget, bool] = {
            self.beside: self._has_text,
            self.tree: shows_search and self.shows_tree.get(),
            self._column: shows_search and self.shows_step.get(),
        }
        self.panes.show([pane for pane, is_on in across.items() if is_on])
        if self.queue in self._on_offer:
            self._column.show([self.queue])
        else:
            self._column.show([self.agenda] if self.agenda in self._on_offer and self.shows_agenda.get() else [])
        if self.lesson in self._on_offer:
            self._rows.show([self.lesson])
        else:
            has_table = shows_search and self.shows_table.get() and self.table in self._on_offer
            self._rows.show([self.table] if has_table else [])

    def is_open(self, pane: tk.Widget) -> bool:
        """Return whether the given pane is currently shown in the window."""
        if pane.master is self._column:
            return self.is_open(self._column) and (pane is self.step or pane in self._column.shown)
        return pane in self.panes.shown or pane in self._rows.shown

    def wrap_toolbar(self) -> None:
        """Split the toolbar into two rows if the window is too narrow for one row."""
        pad = theme.px(self.root, 8)
        fits = self.toolbar.winfo_reqwidth() + self.toolbar_end.winfo_reqwidth() + 2 * pad <= self._bar.winfo_width()
        fits |= not self._bar.winfo_ismapped()
        self.toolbar.pack(side="left" if fits else "top", anchor="w")
        self.toolbar_end.pack(side="right", pady=(0 if fits else pad // 2, 0))

    def make_room(self, dialog: tk.Toplevel) -> None:
        """Move the problem's picture aside while a dialog is open at the right edge, so that it is not covered.

        Nothing moves if a pane is open there for the dialog to cover instead.
        """

        def give_back(event: tk.Event[tk.Misc]) -> None:
            if event.widget is dialog and self.stage.winfo_exists():
                self.stage.pack_configure(padx=0)

        if not self.is_open(self.tree) and not self.is_open(self._column):
            self.stage.pack_configure(padx=(0, min(dialog.winfo_reqwidth() + 8, self._main.winfo_width() // 2)))
            dialog.bind("<Destroy>", give_back)

    def rescale(self) -> None:
        """Switch between normal text and larger text for a projector, as `is_large` says."""
        theme.set_larger(self.root, self.is_large.get())
        self._fit_screen()
        self.root.update_idletasks()
        for split in (self._rows, self.panes, self._column):
            split.rescale()

    def show_beside(self, is_wanted: bool) -> None:
        """Open or close the pane for the problem's text."""
        self._has_text = is_wanted
        self.arrange()

    def put_on_stage(self, view: tk.Widget) -> None:
        """Show the widget as the problem's picture in the window's main area, and hide any other widget there."""
        for other in self.stage.pack_slaves():
            if other is not view:
                other.pack_forget()
        view.pack(fill="both", expand=True)

    def show_key(self, entries: Sequence[Meaning]) -> None:
        """Show the color legend under the problem's picture, or hide the legend if `entries` is empty.

        The legend ties each color to its number.
        """
        self.key.show(entries)
        if entries and not self.key.winfo_manager():
            self.key.pack(side="bottom", fill="x", before=self.stage)
        elif not entries:
            self.key.pack_forget()

    def show_trend(self, text: str, values: Sequence[float]) -> None:
        """Show a small plot of `values` with a caption beside the status line, or hide it if `text` is empty."""
        self.plot.show(text, values)
        if text and not self.plot.winfo_manager():
            self.plot.pack(side="right", before=self.status)
        elif not text:
            self.plot.pack_forget()

    def notify(self, text: str) -> None:
        """Show a warning in a banner above the problem until the banner is clicked. Empty text hides the banner."""
        self.notice.show(text)

    def tell(self, text: str, color: str = theme.INK) -> None:
        """Put the text in the status line."""
        self.status.configure(text=text, foreground=color)
