"""Model files. The format is told by content. Read `readable` first; `source` serves every reader."""

from __future__ import annotations

from collections.abc import Sequence

from csp.formats import assignment, course, readable, sudoku
from csp.formats.source import Path, Warn
from csp.formats.text import Text, plain_text
from csp.model.network import Network

__all__ = ["read_model"]


def model_text(path: Path, warn: Warn | None = None) -> Text:
    return plain_text(path, "plain text with one statement a line", warn)


def networks_in(text: Text) -> Sequence[Network]:
    """One, or for a list of Sudokus one for each puzzle."""
    if readable.recognizes(text):
        return [readable.read(text)]
    if assignment.recognizes(text):
        return [assignment.read(text)]
    if sudoku.recognizes(text):
        return sudoku.Puzzles(sudoku.puzzles_in(text))
    return [course.read(text) if course.recognizes(text) else readable.read(text)]


def is_model(text: Text) -> bool:
    """Whether it cannot well be anything else."""
    return any(
        each(text) for each in (readable.recognizes, course.has_constraints, assignment.recognizes, sudoku.recognizes)
    )


def read_model(path: Path, warn: Warn | None = None) -> Network:
    """The network in a file. Raises `InputError` with the line and the cause. Nothing in the file is run.

    `warn` gets each warning, which by default goes to `warnings`.
    """
    networks = networks_in(text := model_text(path, warn))
    if len(networks) > 1:
        text.warn(None, f"took the first of {len(networks):,} puzzles; python -m csp.examples.sudoku solves them all")
    return networks[0]
