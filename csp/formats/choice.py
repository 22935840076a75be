"""Reads a model file with the reader that the file's content or extension calls for."""

from __future__ import annotations

import os
from collections.abc import Sequence

from astar.work import Work, finish
from csp.formats import assignment, course, readable, sudoku
from csp.formats.flatzinc import reader
from csp.formats.source import Path, Source, Warn
from csp.formats.text import Text, plain_lines, plain_text
from csp.model.network import Network

_SAVE_AS = "plain text with one statement a line"


def model_text(path: Path, warn: Warn | None = None) -> Text:
    """Return the numbered lines of a model file in plain text."""
    return plain_text(path, _SAVE_AS, warn)


def networks_in(text: Text) -> Sequence[Network]:
    """Return a list with the network that a text states, or with one network for each puzzle in a Sudoku file."""
    return finish(_read_text(text))


def _read_text(text: Text) -> Work[Sequence[Network]]:
    if readable.recognizes(text):
        return [(yield from readable.read(text))]
    if assignment.recognizes(text):
        return [(yield from assignment.read(text))]
    if sudoku.recognizes(text):
        return sudoku.Puzzles(sudoku.puzzles_in(text))
    return [(yield from course.read(text) if course.recognizes(text) else readable.read(text))]


def is_model(text: Text) -> bool:
    """Return whether the text is unmistakably a constraint model, a partial assignment or a Sudoku."""
    return any(
        each(text) for each in (readable.recognizes, course.has_constraints, assignment.recognizes, sudoku.recognizes)
    )


def read_networks(path: Path, warn: Warn | None = None, data: Sequence[Path] = ()) -> Work[Sequence[Network]]:
    """Read a model file of any format, and return its networks.

    This generator yields often, so that the caller can check the time. There is one network, unless the file is a list
    of Sudokus. `data` has the files of a MiniZinc model's data.
    """
    source = Source(path, _SAVE_AS, warn)
    ending = os.path.splitext(source.path.lower().removesuffix(".gz"))[1]
    if ending == ".mzn":
        from csp.formats.flatzinc.compiling import compiled

        flat, output_model = yield from compiled(source, [os.fspath(each) for each in data])
        return [(yield from reader.FlatZinc(source, has_lines=False).read(flat, output_model))]
    if data or ending == ".dzn":
        raise source.error(None, "data files go after a MiniZinc model, whose name ends in .mzn")
    text = source.decode(source.content())
    if ending == ".fzn" or reader.recognizes(text):
        return [(yield from reader.FlatZinc(source).read(text))]
    yield
    return (yield from _read_text(plain_lines(source, text)))


def read_model(path: Path, warn: Warn | None = None, *, data: Sequence[Path] = ()) -> Network:
    """Read a model file and return its network, or raise `InputError` with the line and the cause.

    Nothing in the file is run. `warn` gets each warning, which by default goes to `warnings`. `data` has the files of a
    MiniZinc model's data.
    """
    return finish(read_first_network(path, warn, data))


def read_first_network(path: Path, warn: Warn | None = None, data: Sequence[Path] = ()) -> Work[Network]:
    """Read a model file, and return its first network.

    This generator yields often, so that the caller can check the time.
    """
    networks = yield from read_networks(path, warn, data)
    if len(networks) > 1:
        advice = f"took the first of {len(networks):,} puzzles; python -m csp.examples.sudoku solves them all"
        Source(path, _SAVE_AS, warn).warn(None, advice)
    return networks[0]
