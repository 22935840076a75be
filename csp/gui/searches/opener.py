"""Opens the file of a grid, a sliding puzzle or a nonogram in the window."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from astar import Search
from astar.examples import grid
from astar.examples.files import BadFile, read_board, read_lines
from astar.examples.sliding import SlidingPuzzle
from csp.errors import InputError
from csp.examples import nonogram
from csp.formats.nonogram import read_clues
from csp.formats.source import Warn
from csp.gui.document import Opener
from csp.gui.model_document import ModelDocument
from csp.gui.searches.document import SearchDocument
from csp.model.network import Network
from gui.commands import Command

SAMPLES = {
    "A route on a grid": Path(grid.__file__).with_name("grid_rooms.txt"),
    "A sliding puzzle": Path(grid.__file__).with_name("sliding_eight.txt"),
    "A nonogram": Path(nonogram.__file__).with_name("nonogram_house.txt"),
}
_LARGEST_GUESSED = 200_000  # bytes

_Reader = Callable[[str, Warn], "Search[Any] | Network"]
_READERS: dict[str, _Reader] = {
    "nonogram": lambda path, warn: nonogram.nonogram(read_clues(path, warn)),
    "grid": lambda path, warn: grid.read_grid(path),
    "sliding": lambda path, warn: SlidingPuzzle(read_board(path)),
}


class PuzzleOpener(Opener):
    """The opener of files that hold a grid, a sliding puzzle or a nonogram.

    Such files hold only numbers, as many graph files do, so it claims a file only if the file can hardly be a graph.
    """

    file_types = (("Grids, sliding puzzles and nonograms", ".txt"),)

    def recognizes(self, path: str, arguments: Namespace | None) -> bool:
        is_for_a_graph = arguments and (vars(arguments).get("format") or vars(arguments).get("k"))
        return not is_for_a_graph and _kind_of(path) is not None

    def open(self, path: str, arguments: Namespace | None, title: str = "") -> None:
        files = self.shell.files
        files.opening.cancel()
        warnings: list[str] = []
        try:
            problem = _READERS[_kind_of(path) or "grid"](path, warnings.append)
        except (BadFile, InputError) as error:
            files.complain("Cannot open the file", error)
            return
        files.report_opened(warnings, warnings)
        if not title:
            files.recent.add(path)
        title = title or os.path.basename(path)
        if isinstance(problem, Network):
            self.shell.show(ModelDocument(self.shell, title, [problem]))
        else:
            self.shell.show(SearchDocument(self.shell, title, problem))
        self.shell.run_if_asked(arguments)

    def samples(self) -> list[Command]:
        return [Command(title, partial(self.open, str(path), None, title)) for title, path in SAMPLES.items()]


def _kind_of(path: str) -> str | None:
    """Guess which puzzle a file holds, and return "grid", "sliding" or "nonogram", or None if unsure.

    A file with a mistake is known by its name or, for a grid, by its first lines, so that its fault can be told.
    """
    if not os.path.isfile(path) or os.path.getsize(path) > _LARGEST_GUESSED:
        return None
    name = os.path.basename(path).lower()
    named = next((kind for kind in ("nonogram", "sliding") if kind in name and name.endswith(".txt")), None)
    try:
        lines = [line.numbers for line in read_lines(path)]
    except BadFile:
        return named
    with suppress(InputError):
        rows, columns = read_clues(path, lambda _: None)
        if 0 < sum(map(sum, rows)) == sum(map(sum, columns)):
            return "nonogram"
    with suppress(BadFile):
        board = read_board(path)
        if min(len(board), len(board[0])) > 2:  # two numbers a line are more likely to be edges
            return "sliding"
    return named or ("grid" if _is_shaped_like_a_grid(lines, "grid" in name) else None)


def _is_shaped_like_a_grid(lines: list[list[int]], is_named_so: bool) -> bool:
    """Return whether these lines of numbers look like a grid's file: a size, a start, a goal, and then walls.

    If the file's name says "grid", the check of the lines after a two-line header is skipped.
    """
    lengths = [len(line) for line in lines]
    if lengths[:2] == [2, 4] and min(lines[0]) > 0:
        return is_named_so or set(lengths[2:]) <= {4}
    return lengths[:3] == [2, 2, 2] and set(lengths[3:]) == {4}
