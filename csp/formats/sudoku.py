"""Lists of Sudokus: a puzzle a line, as 81 cells with `.` or `0` for an empty one."""

from __future__ import annotations

import re

from csp.errors import excerpt
from csp.formats.source import Path, Warn
from csp.formats.text import plain_text


def read_sudokus(path: Path, warn: Warn | None = None) -> list[list[int]]:
    """Each puzzle as 81 numbers, with 0 for an empty cell. Raises `InputError` with the line and the cause."""
    text = plain_text(path, "plain text with one puzzle a line", warn)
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
