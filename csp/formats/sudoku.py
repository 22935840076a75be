"""Reads files of Sudokus, with one puzzle a line, as 81 cells with `.` or `0` for an empty cell."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from csp.errors import excerpt
from csp.formats.source import Path, Warn
from csp.formats.text import Text, plain_text
from csp.model.constraints.all_different import AllDifferent
from csp.model.network import Network
from csp.model.objects.formulas import Variable

ROWS = [range(9 * row, 9 * row + 9) for row in range(9)]
COLUMNS = [range(column, 81, 9) for column in range(9)]
BOXES = [[9 * (y + i // 3) + x + i % 3 for i in range(9)] for y in (0, 3, 6) for x in (0, 3, 6)]


def sudoku(cells: Sequence[int]) -> Network:
    """Return the network of a Sudoku, given its 81 cells row by row with 0 for an empty cell.

    The variables are named 0 to 80, in the same order.
    """
    net = Network()
    net.add_variables(range(81), range(1, 10))
    for cell, given in enumerate(cells):
        if given:
            net.add_constraint(Variable(cell) == given)
    for unit in (*ROWS, *COLUMNS, *BOXES):
        net.add_constraint(AllDifferent(unit))
    return net


class Puzzles(Sequence[Network]):
    """A list of the networks of many Sudokus, each of which is built only when it is asked for."""

    def __init__(self, puzzles: list[list[int]]) -> None:
        self._puzzles = puzzles

    def __len__(self) -> int:
        return len(self._puzzles)

    def __getitem__(self, place: Any) -> Any:
        return sudoku(self._puzzles[place])


def recognizes(text: Text) -> bool:
    """Return whether one of the first three lines looks like a Sudoku written on one line.

    A line of only zeros and ones does not count, since it may be a row of a matrix.
    """
    rows = [row.strip(",;\"'").replace("…", "...") for _, row in text.rows[:3]]
    return any(re.fullmatch(r"(?=.*[.2-9])[0-9.]{60,100}(\s*#.*)?", row) for row in rows)


def read_sudokus(path: Path, warn: Warn | None = None) -> list[list[int]]:
    """Return each Sudoku in a file as 81 numbers, with 0 for an empty cell.

    Raises `InputError` with the line and the cause.
    """
    return puzzles_in(plain_text(path, "plain text with one puzzle a line", warn))


def puzzles_in(text: Text) -> list[list[int]]:
    """Return each Sudoku in a text as 81 numbers, with 0 for an empty cell."""
    puzzles: list[list[int]] = []
    for line, row in text.rows:
        cells = re.sub(r"""#.*|[\s,;|"']""", "", row).replace("…", "...")
        strays = re.sub(r"[0-9.]", "", cells)
        if not puzzles and strays and len(cells) - len(strays) < 30 and line != text.rows[-1][0]:
            text.warn(line, f"took {excerpt(row)} as a title")
        elif strays:
            raise text.error(line, f"a cell is a digit or '.', not {excerpt(strays[0])}")
        elif len(cells) != 81:
            raise text.error(line, f"a puzzle has 81 cells, but this line has {len(cells)}")
        else:
            puzzles.append([int(cell) for cell in cells.replace(".", "0")])
    return puzzles
