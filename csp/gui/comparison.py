"""The dialog in which the strategies, and the orders of backtracking, are compared."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Mapping, Sequence
from tkinter import font, ttk
from typing import Any

from astar import Status
from astar.work import Work
from csp.comparison import ABOUT_CHECKS, COLUMNS, DASH, Contest, Row, cells
from csp.strategies import ORDER_TITLES, SECONDS_EACH, SECONDS_EACH_ORDER
from gui import theme
from gui.dialog import Dialog
from gui.job import Job

TITLE = "Compare Strategies"
_ORDER_COLUMNS = ("Variable order", "Value order")
_TEXT_COLUMNS = 2  # the leading columns of text in both tables; the rest hold numbers, aligned to the right
_CELL_MARGIN = 14  # pixels
_TITLE_BAR = 30  # pixels, by which the menu bar and a window manager push a dialog down
_ROOMY_HEIGHT = 640  # pixels that the dialog takes unless it is set tightly
#: By column, a sample of the widest text to expect, so that the column has room when its results come.
_WIDE_CELLS = {"Verdict": "solved, 10 moves, cost 100", "Seconds": "10.0000"}
_STYLE = "Comparison.Treeview"
_CHOSEN = "chosen"  # the tag of the orders that the upper table uses


class ComparisonDialog(Dialog):
    """A dialog that compares the strategies in one table, and the variable and value orders in another.

    The searches run one after another, until all are done or the dialog is closed.
    """

    def __init__(self, root: tk.Tk, heading: str, contest: Contest[Any]) -> None:
        super().__init__(root, TITLE, heading, width=760)
        self._contest = contest
        self._strategy_rows = contest.strategy_rows()
        self._order_rows = contest.order_rows()
        self._tables: list[ttk.Treeview] = []
        self._notes: list[ttk.Label] = []
        self._add_strategies()
        if self._order_rows:
            self._add_orders()
        self._add_note(f"Each strategy gets up to {SECONDS_EACH} seconds. {ABOUT_CHECKS * contest.counts_checks}")
        self.rescale()
        self.present()
        self._center()
        self.job = Job(self)
        self.job.start(self._race())

    def _add_strategies(self) -> None:
        lines = {row.strategy: (row.title, "waiting") for row in self._strategy_rows}
        self.table = self._add_table(COLUMNS if self._contest.counts_checks else COLUMNS[:-1], lines)

    def _add_orders(self) -> None:
        titles = dict.fromkeys(row.title for row in self._order_rows)
        lines = {_line_of(row): _order_titles(row) for row in self._order_rows}
        self._add_note(
            f"Nodes in search tree / constraint checks under each order, for up to {SECONDS_EACH_ORDER} second each. "
            "The table above uses the shaded orders."
        )
        self.orders = self._add_table((*_ORDER_COLUMNS, *titles), lines)
        self.orders.tag_configure(_CHOSEN, background=theme.NOTICE)
        for row in self._strategy_rows:
            if row.variable_order:
                self.orders.item(_line_of(row), tags=_CHOSEN)

    def _add_table(self, columns: Sequence[str], lines: Mapping[str, Sequence[str]]) -> ttk.Treeview:
        table = ttk.Treeview(
            self.body, columns=list(columns), show="headings", height=len(lines), selectmode="none", style=_STYLE
        )
        for i, column in enumerate(columns):
            table.heading(column, text=column, anchor="w" if i < _TEXT_COLUMNS else "e")
            table.column(column, anchor="w" if i < _TEXT_COLUMNS else "e")
        for key, line in lines.items():
            table.insert("", "end", key, values=list(line))
        self.add(table)
        self._tables.append(table)
        return table

    def _add_note(self, text: str) -> None:
        note = self.add_text(text)
        note.configure(font=theme.SMALL, foreground=theme.QUIET)
        self._notes.append(note)

    def rescale(self) -> None:
        """Resize the dialog to suit the current text size.

        On a short screen, the dialog uses a smaller font and less spacing.
        """
        is_tight = theme.px(self, _ROOMY_HEIGHT) > self.winfo_screenheight()
        cell_font = font.nametofont(theme.SMALL if is_tight else "TkDefaultFont")
        heading_font = font.nametofont(theme.SMALL if is_tight else theme.BOLD)
        leading = theme.px(self, 1 if is_tight else 6)
        style = ttk.Style(self)
        style.configure(_STYLE, font=cell_font, rowheight=cell_font.metrics("linespace") + leading)
        style.configure(f"{_STYLE}.Heading", font=heading_font)
        self.body.configure(padding=theme.px(self, 10 if is_tight else 20))
        width = max(self._fit_columns(table, cell_font, heading_font) for table in self._tables)
        for note in self._notes:
            note.configure(wraplength=width)

    def _fit_columns(self, table: ttk.Treeview, cell_font: font.Font, heading_font: font.Font) -> int:
        """Make each column wide enough for its heading and its cells, and return the width of the table."""
        total = 0
        for column in table["columns"]:
            texts = [_WIDE_CELLS.get(column, ""), *(str(table.set(line, column)) for line in table.get_children())]
            width = max(heading_font.measure(column), *map(cell_font.measure, texts)) + theme.px(self, _CELL_MARGIN)
            table.column(column, width=width)
            total += width
        table.configure(show="headings")  # without this, a visible table would not ask for its new width
        return total

    def _center(self) -> None:
        """Put the dialog in the middle of the main window, but no higher than the top of the screen."""
        root = self.master
        x = root.winfo_rootx() + (root.winfo_width() - self.winfo_reqwidth()) // 2
        y = root.winfo_rooty() + (root.winfo_height() - self.winfo_reqheight()) // 2 - theme.px(self, _TITLE_BAR)
        self.geometry(f"+{x}+{max(y, 0)}")

    def _race(self) -> Work[None]:
        """Run the searches one after another, and fill both tables with their results.

        A search that is in the table of strategies is not run again for the table of orders.
        """
        for row in self._strategy_rows:
            yield from self._fill(row, SECONDS_EACH, self._show_strategy)
        done = {(row.strategy, _line_of(row)) for row in self._strategy_rows}
        for row in self._order_rows:
            if (row.strategy, _line_of(row)) not in done:
                yield from self._fill(row, SECONDS_EACH_ORDER, self._show_order)

    def _fill(self, row: Row, seconds: float, show: Callable[[Row, bool], None]) -> Work[None]:
        """Run the search of one table row and count its constraint checks, calling `show` to display the progress.

        `show` is given the row, and whether all of its figures are in.
        """
        for run in self._contest.runs(row, seconds):
            show(row, False)
            yield
            while run.status is Status.RUNNING:
                run.step()
                yield
        show(row, True)

    def _show_strategy(self, row: Row, is_complete: bool) -> None:
        texts = list(cells(row))
        if not is_complete:
            texts = ["running…"] if row.status is Status.RUNNING else [*texts[:-1], "counting…"]
        self.table.item(row.strategy, values=[row.title, *texts])
        if row.variable_order:
            self._show_order(row, is_complete)

    def _show_order(self, row: Row, is_complete: bool) -> None:
        if not is_complete:
            text = "running…"
        elif row.status is Status.LIMIT:
            text = "limit" if row.seconds else DASH
        else:
            text = f"{row.tree_nodes} / {cells(row)[-1]}"
        self.orders.set(_line_of(row), row.title, text)


def _line_of(row: Row) -> str:
    """Return the ID of the table row for this result, made from its variable order and value order."""
    return f"{row.variable_order}/{row.value_order}"


def _order_titles(row: Row) -> list[str]:
    return [ORDER_TITLES[order] for order in (row.variable_order, row.value_order) if order]
