"""The text in a grid's cells as an immutable value, and as a spreadsheet puts it on the clipboard."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

Row = tuple[str, ...]


class Cell(NamedTuple):
    """The place of a cell. Rows and columns count from 0, and the headings are not a row."""

    row: int
    column: int


class GridTable(NamedTuple):
    """Headings and rows of text. A row may be shorter than the headings, and its missing cells are empty."""

    headings: Row
    rows: tuple[Row, ...] = ()

    def text(self, row: int, column: int) -> str:
        """Return the text of a cell, which is empty for any cell beyond the table."""
        cells = self.rows[row] if row < len(self.rows) else ()
        return cells[column] if column < len(cells) else ""

    def with_texts(self, texts: Mapping[Cell, str]) -> GridTable:
        """Return the table with new text in the given cells. It gains the rows and columns that the text needs."""
        rows = list(self.rows)
        width = len(self.headings)
        for (row, column), text in texts.items():
            if text != self.text(row, column):
                rows += [()] * (row + 1 - len(rows))
                cells = rows[row] + ("",) * (column - len(rows[row]))
                rows[row] = (*cells[:column], text, *cells[column + 1 :])
                width = max(width, column + 1)
        return GridTable(self.headings + ("",) * (width - len(self.headings)), tuple(rows))

    def with_block(self, corner: Cell, block: Sequence[Sequence[str]]) -> GridTable:
        """Return the table with a block of rows written over it, from the given top left cell on."""
        rows = enumerate(block, corner.row)
        return self.with_texts(
            {Cell(row, column): text for row, cells in rows for column, text in enumerate(cells, corner.column)}
        )


def rows_in_clipboard(text: str) -> list[list[str]]:
    """Return the rows of cells in a text that was copied from a spreadsheet.

    Tabs separate the cells, and a cell in quotes may hold line breaks.
    """
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "")
    try:
        rows = list(csv.reader(io.StringIO(text), delimiter="\t", strict=True))
    except csv.Error:  # Excel leaves a cell such as `"Old" Gym` as it is, and then its quotes are text
        rows = [line.split("\t") for line in text.removesuffix("\n").split("\n")]
    return [[cell.strip() for cell in row] or [""] for row in rows]


def clipboard_text(rows: Iterable[Iterable[str]]) -> str:
    """Return rows of cells as the text that a spreadsheet takes from the clipboard."""
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
    return text.getvalue()
