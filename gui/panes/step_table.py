"""A table widget with a row for each step of a search.

The table may be long and wide, so only the cells in sight are asked for and drawn.
"""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Sequence
from tkinter import font, ttk
from typing import NamedTuple, Protocol

from gui import theme
from gui.canvases.scrolled import clipped
from gui.wheel import bind_wheel

_CURRENT = "#ffe08a"
_NARROWEST, _WIDEST = 44, 150  # pixels, for a column of variables
_MOST_MEASURED = 200  # the headings of this many columns are measured to choose one width for all


class Chip(NamedTuple):
    """A value that is drawn as a small colored square."""

    text: str
    fill: str
    ink: str


class CellContent(NamedTuple):
    """The content of one table cell: a text, and optionally some small colored squares (chips).

    The chips are drawn if there are any and they fit. Otherwise the text is drawn.
    """

    text: str
    chips: Sequence[Chip] = ()
    ground: str = ""
    is_boxed: bool = False
    short: str = ""  # a shorter text, shown if `text` does not fit


class StepRows(Protocol):
    """The source of the headings and cells that a `StepTable` shows.

    The first few columns, the *leading* ones, stay in place while the others scroll.
    """

    leading: Sequence[tuple[str, int]]  # a heading and a width in pixels for each
    widest: CellContent  # the widest content that the scrolling columns should have room for

    def size(self) -> tuple[int, int]:
        """Return the table's numbers of rows and columns.

        Only the columns that scroll are counted, and not the fixed first columns.
        """

    def heading(self, column: int) -> str:
        """Return the heading of one of the columns that scroll."""

    def cells(self, row: int, columns: range) -> Sequence[CellContent]:
        """Return the cells to draw for one row of the table.

        The cells of the fixed first columns come first, and then the cells of the scrolling columns in `columns`.
        """


class StepTable(ttk.Frame):
    """A scrolling table with a row for each step of a search, in which the current step is marked.

    `picked` is called with the number of a row that is clicked.
    """

    def __init__(self, parent: tk.Misc, title: str, key: str) -> None:
        super().__init__(parent)
        self.picked: Callable[[int], object] = lambda _: None
        top = ttk.Frame(self, padding=(theme.px(self, 6), theme.px(self, 3)))
        top.pack(fill="x")
        ttk.Label(top, text=title, font=theme.BOLD).pack(side="left")
        ttk.Label(top, text=key, font=theme.SMALL, style="Quiet.TLabel").pack(side="left", padx=theme.px(self, 12))
        self.canvas = tk.Canvas(self, background=theme.PAPER, highlightthickness=0, width=1, height=1)
        self._down = ttk.Scrollbar(self, command=self._scroll_down)
        self._across = ttk.Scrollbar(self, orient="horizontal", command=self._scroll_across)
        self._down.pack(side="right", fill="y")
        self.canvas.pack(fill="both", expand=True)
        self.canvas.bind("<Configure>", lambda _: self.rescale())
        self.canvas.bind("<Button-1>", self._click)
        bind_wheel(self.canvas, lambda notches, _: self._scroll_down("scroll", -notches))
        self._rows: StepRows | None = None
        self._current: tuple[int | None, int | None] = (None, None)
        self._top = 0.0  # the first row in sight; a touchpad moves it by less than one
        self._left = 0.0  # the first of the scrolling columns that is in sight
        self._line = self._column = self._chip = 1  # pixels

    def show(self, rows: StepRows, row: int | None, column: int | None) -> None:
        """Show the table `rows` with the given row marked, and scroll that row and the given column into sight."""
        if rows is not self._rows:
            self._rows = rows
            self._top = self._left = 0
            self._measure(rows)
        self._current = (row, column)
        self._follow()

    def clear(self) -> None:
        """Empty the table, and drop the reference to the rows that it was showing."""
        self._rows = None
        self.canvas.delete("all")
        self._across.pack_forget()
        self._down.set(0, 1)

    def rescale(self) -> None:
        """Draw the table again, after the size of the pane or of the text has changed."""
        if self._rows:
            self._measure(self._rows)
            self._follow()

    def _measure(self, rows: StepRows) -> None:
        face = font.nametofont(theme.SMALL)
        self._chip = face.metrics("linespace") + 1
        self._line = self._chip + theme.px(self, 6)
        count = rows.size()[1]
        headings = [face.measure(rows.heading(column)) for column in range(min(count, _MOST_MEASURED))]
        content = len(rows.widest.chips) * (self._chip + 1) or face.measure(rows.widest.text)
        wanted = max(content, *headings, 0) + theme.px(self, 12)
        self._column = min(max(wanted, theme.px(self, _NARROWEST)), theme.px(self, _WIDEST))
        share = (self.canvas.winfo_width() - self._leading_width()) // max(count, 1)
        if share >= min(content + theme.px(self, 12), self._column):  # all can be in sight, if headings are cut
            self._column = min(share, max(wanted, self._column))

    def _leading_width(self) -> int:
        return sum(theme.px(self, width) for _, width in self._rows.leading) if self._rows else 0

    def _room(self) -> tuple[int, int]:
        """Return how many whole rows and scrolling columns are in sight."""
        width = self.canvas.winfo_width() - self._leading_width()
        return max(self.canvas.winfo_height() // self._line - 1, 1), max(width // self._column, 1)

    def _follow(self) -> None:
        row, column = self._current
        down, across = self._room()
        if row is not None:
            self._top = min(max(self._top, row + 1 - down), row)
        if column is not None and not self._left <= column < self._left + across:
            self._left = column - across // 2
        self._draw()

    def _scroll_down(self, how: str, amount: str | float, unit: str = "") -> None:
        if self._rows:
            self._top = _scrolled(self._top, self._room()[0], self._rows.size()[0], how, float(amount), unit)
            self._draw()

    def _scroll_across(self, how: str, amount: str, unit: str = "") -> None:
        if self._rows:
            self._left = _scrolled(self._left, self._room()[1], self._rows.size()[1], how, float(amount), unit)
            self._draw()

    def _click(self, event: tk.Event[tk.Canvas]) -> None:
        row = int(self._top) + event.y // self._line - 1
        if self._rows and event.y >= self._line and row < self._rows.size()[0]:
            self.picked(row)

    def _draw(self) -> None:
        rows = self._rows
        assert rows
        height, width = rows.size()
        down, across = self._room()
        self._top = max(min(self._top, height - down), 0)
        self._left = max(min(self._left, width - across), 0)
        in_sight = range(int(self._top), min(int(self._top) + down, height))
        columns = range(int(self._left), min(int(self._left) + across, width))
        self._down.set(in_sight.start / max(height, 1), in_sight.stop / height if height else 1)
        self._across.set(columns.start / max(width, 1), columns.stop / max(width, 1))
        if len(columns) < width:
            self._across.pack(side="bottom", fill="x", before=self.canvas)
        else:
            self._across.pack_forget()
        self.canvas.delete("all")
        widths = [theme.px(self, each) for _, each in rows.leading] + [self._column] * len(columns)
        headings = [heading for heading, _ in rows.leading] + [rows.heading(column) for column in columns]
        self._draw_row([CellContent(heading, ground=theme.PANEL) for heading in headings], widths, 0)
        for line, row in enumerate(in_sight, 1):
            cells = list(rows.cells(row, columns))
            if row == self._current[0]:
                cells[: len(rows.leading)] = [cell._replace(ground=_CURRENT) for cell in cells[: len(rows.leading)]]
            self._draw_row(cells, widths, line * self._line)
        self.canvas.tag_raise("boxed")

    def _draw_row(self, cells: Sequence[CellContent], widths: Sequence[int], top: int) -> None:
        left = 0
        for cell, width in zip(cells, widths):
            self._draw_cell(cell, left, top, width)
            left += width

    def _draw_cell(self, cell: CellContent, left: int, top: int, width: int) -> None:
        canvas = self.canvas
        pad = theme.px(self, 6)
        middle = top + self._line / 2
        canvas.create_rectangle(left, top, left + width, top + self._line, fill=cell.ground, outline=theme.RULE)
        if cell.is_boxed:
            box = (left + 1, top + 1, left + width - 1, top + self._line - 1)
            canvas.create_rectangle(box, outline=theme.INK, width=2, tags="boxed")
        room = width - 2 * pad
        if cell.chips and len(cell.chips) * (self._chip + 1) <= room:
            for place, chip in enumerate(cell.chips):
                x = left + pad + place * (self._chip + 1)
                half = self._chip / 2
                canvas.create_rectangle(x, middle - half, x + self._chip, middle + half, fill=chip.fill, width=0)
                canvas.create_text(x + half, middle, text=chip.text, fill=chip.ink, font=theme.SMALL)
            return
        face = font.nametofont(theme.SMALL)
        text = cell.short if cell.short and face.measure(cell.text) > room else cell.text
        canvas.create_text(left + pad, middle, text=clipped(text, room, face), anchor="w", font=face, fill=theme.INK)


def _scrolled(first: float, in_sight: int, count: int, how: str, amount: float, unit: str) -> float:
    """Return the first row or column in sight after a scrollbar's command."""
    if how == "moveto":
        return amount * count
    return first + amount * (in_sight if unit == "pages" else 1)
