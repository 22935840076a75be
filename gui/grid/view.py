"""A widget that shows a table of text, and draws only the rows in sight so that any length is quick."""

from __future__ import annotations

import tkinter as tk
from bisect import bisect_right
from collections.abc import Mapping
from itertools import accumulate
from tkinter import font, ttk

from gui import theme
from gui.grid.table import Cell, GridTable
from gui.history import History
from gui.wheel import bind_wheel

_SELECTED, _FAULTY = "#e3ecfb", "#fde3e1"
_NARROWEST, _WIDEST = 96, 420  # the limits of a column's width, in pixels
_MEASURED_ROWS = 200  # the first rows decide how wide a column is
_ROWS_PER_NOTCH = 3
_MOST_LETTERS = 120  # more do not fit in the widest column


class TableView(ttk.Frame):
    """A scrolling widget that shows a table with its headings, row numbers, selection and faulty cells.

    The selection is the rectangle between the cells `cursor` and `reach`. `faults` has the cause for each bad cell.
    """

    def __init__(self, parent: tk.Misc, table: GridTable) -> None:
        super().__init__(parent)
        self.history = History(table)
        self.cursor = self.reach = Cell(0, 0)
        self.faults: Mapping[Cell, str] = {}
        self._top = 0  # the first row in sight
        self._font = font.Font(self, font="TkDefaultFont")
        self._pad = theme.px(self, 6)
        self._line = self._font.metrics("linespace") + self._pad
        self._edges = [0]  # the left edge of each column, and the right edge of the last
        self.canvas = tk.Canvas(self, background=theme.PAPER, highlightthickness=0, takefocus=True)
        self._down = ttk.Scrollbar(self, command=self._scroll)
        across = ttk.Scrollbar(self, orient="horizontal", command=self.canvas.xview)
        self.canvas.configure(xscrollcommand=across.set)
        self.canvas.grid(row=0, column=0, sticky="nsew")
        self._down.grid(row=0, column=1, sticky="ns")
        across.grid(row=1, column=0, sticky="ew")
        self.rowconfigure(0, weight=1)
        self.columnconfigure(0, weight=1)
        self.canvas.bind("<Configure>", lambda _: self.fit_columns())
        bind_wheel(self.canvas, lambda notches, _: self.scroll_to(self._top - round(notches * _ROWS_PER_NOTCH)))
        self.fit_columns()

    @property
    def table(self) -> GridTable:
        """The table as it is now."""
        return self.history.present

    @property
    def page(self) -> int:
        """The number of whole rows that are in sight at a time."""
        return max(self.canvas.winfo_height() // self._line - 1, 1)

    def selection(self) -> tuple[range, range]:
        """Return the selected rows and the selected columns."""
        rows, columns = (range(min(ends), max(ends) + 1) for ends in zip(self.cursor, self.reach))
        return rows, columns

    def box(self, cell: Cell) -> tuple[int, int, int, int]:
        """Return the left, top, right and bottom of a cell on the canvas."""
        top = (cell.row - self._top + 1) * self._line
        return self._edges[cell.column], top, self._edges[cell.column + 1], top + self._line

    def cell_at(self, x: int, y: int) -> Cell:
        """Return the cell at a point of the widget. The headings are row -1, and the row numbers column -1."""
        column = bisect_right(self._edges, self.canvas.canvasx(x)) - 1
        row = -1 if 0 <= y < self._line else max(self._top + y // self._line - 1, 0)
        return Cell(row, min(column, len(self.table.headings) - 1))

    def fit_columns(self) -> None:
        """Make each column as wide as its text, share out the width that is left, and draw the table."""
        table = self.table
        widths = []
        for column, heading in enumerate(table.headings):
            longest = max([heading, *(table.text(row, column) for row in range(_MEASURED_ROWS))], key=len)
            width = self._font.measure(longest[:_MOST_LETTERS]) + 4 * self._pad
            widths.append(min(max(width, theme.px(self, _NARROWEST)), theme.px(self, _WIDEST)))
        numbers = self._font.measure(f"{max(len(table.rows), 100)}0") + self._pad
        spare = max(self.canvas.winfo_width() - 1 - numbers - sum(widths), 0) // len(widths)
        self._edges = list(accumulate([numbers, *(width + spare for width in widths)]))
        self.canvas.configure(scrollregion=(0, 0, self._edges[-1], self.canvas.winfo_height()))
        self.draw()

    def _length(self) -> int:
        """Return how many rows can be scrolled through: the table's rows, and at least one empty row after them."""
        return max(len(self.table.rows) + 1, self.reach.row + 1, self.page)

    def _scroll(self, how: str, amount: str, unit: str = "") -> None:
        if how == "moveto":
            self.scroll_to(round(float(amount) * self._length()))
        else:
            self.scroll_to(self._top + int(amount) * (self.page if unit == "pages" else 1))

    def scroll_to(self, row: int) -> None:
        """Put this row at the top, or as near to the top as the table's length allows."""
        self._top = max(min(row, self._length() - self.page), 0)
        self.draw()

    def bring_into_sight(self, cell: Cell) -> None:
        """Scroll as little as is needed to show the cell."""
        left, _, right, _ = self.box(cell)
        start = self.canvas.xview()[0] * self._edges[-1]
        start = min(max(start, right - self.canvas.winfo_width()), left - self._edges[0])
        self.canvas.xview_moveto(start / self._edges[-1])
        self.scroll_to(min(max(self._top, cell.row - self.page + 1), cell.row))

    def draw(self) -> None:
        """Draw the headings and the rows that are in sight."""
        self.canvas.delete("drawn")
        rows, columns = self.selection()
        for row in range(self._top, self._top + self.page + 1):
            _, top, _, bottom = self.box(Cell(row, 0))
            self._draw_cell((0, top, self._edges[0], bottom), str(row + 1), theme.PANEL, theme.QUIET)
            for column in range(len(self.table.headings)):
                cell = Cell(row, column)
                paper = _SELECTED if row in rows and column in columns and cell != self.cursor else theme.PAPER
                paper, ink = (_FAULTY, theme.BAD) if cell in self.faults else (paper, theme.INK)
                self._draw_cell(self.box(cell), self.table.text(*cell), paper, ink)
        if self.cursor.row >= self._top:
            outline = theme.BAD if self.cursor in self.faults else theme.ACCENT
            self.canvas.create_rectangle(self.box(self.cursor), outline=outline, width=2, tags="drawn")
        for left, right, heading in zip([0, *self._edges], self._edges, ["", *self.table.headings]):
            self._draw_cell((left, 0, right, self._line), heading, theme.PANEL, theme.INK, theme.BOLD)
        self._down.set(self._top / self._length(), (self._top + self.page) / self._length())

    def _draw_cell(
        self, box: tuple[int, int, int, int], text: str, paper: str, ink: str, face: str = "TkDefaultFont"
    ) -> None:
        """Draw a cell. Text that is too long is covered by the cell to its right, which is drawn next."""
        self.canvas.create_rectangle(box, fill=paper, outline=theme.RULE, tags="drawn")
        if text:
            start = (box[0] + self._pad, box[1] + self._line // 2)
            line = text[:_MOST_LETTERS].replace("\n", " ")
            self.canvas.create_text(start, text=line, anchor="w", fill=ink, font=face, tags="drawn")
