"""Reads nonogram files: the numbers of columns and rows, then the clues of the rows and of the columns.

A clue lists the *runs* of a line: the lengths of its stretches of filled cells. The rows are given from the bottom up.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from csp.errors import excerpt
from csp.formats.source import Path, Source, Warn
from csp.formats.text import Row, Text, plain_text

MAX_SIDE = 200

_WORD = re.compile(r'[^\s,;()\[\]"]+')  # brackets, commas and a spreadsheet's quotes only separate
_COMMENT = re.compile(r"#|//")
_NUMBER = re.compile(r"\d{1,9}")

Runs = tuple[int, ...]  # the lengths of the stretches of filled cells in one row or column


class Clues(NamedTuple):
    """A nonogram's clues: the lengths of the filled stretches in each row, top down, and each column, from the left."""

    rows: list[Runs]
    columns: list[Runs]


def read_clues(path: Path, warn: Warn | None = None) -> Clues:
    """Return the clues in a nonogram file, or raise `InputError` with the line and the cause."""
    text = plain_text(path, "plain text", warn)
    head, *lines = text.rows
    width, height = _size(text.source, head)
    if len(lines) < height + width:
        lines = _with_blank_lines(text, height, width) or lines
    if len(lines) != height + width:
        raise text.error(
            lines[height + width][0] if len(lines) > height + width else text.rows[-1][0],
            f"{height} rows and {width} columns need {height + width} lines of runs, but there are {len(lines)}"
            + "; write 0 for a row or column without runs" * (len(lines) < height + width),
        )
    rows = [_runs(text, line, width, "row") for line in lines[:height]]
    columns = [_runs(text, line, height, "column") for line in lines[height:]]
    by_rows, by_columns = sum(map(sum, rows)), sum(map(sum, columns))
    if by_rows != by_columns:
        cause = f"the rows fill {by_rows} cells and the columns {by_columns}, so no picture fits"
        text.source.doubt(head[0], f"{cause}; is a run mistyped, or are the numbers of columns and rows swapped?")
    return Clues(rows[::-1], columns)


def _with_blank_lines(text: Text, height: int, width: int) -> list[Row] | None:
    """Return the file's lines of clues with each blank line read as an empty row or column.

    Return None unless the rows and the columns then fill equally many cells.
    """
    first = text.rows[0][0] + 1
    written = dict(text.rows)
    lines = [(place, written.get(place, "0")) for place in range(first, first + height + width)]
    filled = [sum(_numbers(text.source, line)) for line in lines]
    is_whole = text.rows[-1][0] <= lines[-1][0] and 0 < sum(filled[:height]) == sum(filled[height:])
    return lines if is_whole else None


def _size(source: Source, head: Row) -> tuple[int, int]:
    """Return the width and the height that the first line of a file gives."""
    numbers = _numbers(source, head)
    if len(numbers) != 2 or not all(1 <= number <= MAX_SIDE for number in numbers):
        raise source.error(head[0], f"expected the numbers of columns and rows, each from 1 to {MAX_SIDE}")
    return numbers[0], numbers[1]


def _runs(text: Text, line: Row, length: int, kind: str) -> Runs:
    """Return the run lengths on one line of the file, checked to fit in a row or column of `length` cells."""
    runs = _numbers(text.source, line)
    if runs == (0,):
        return ()
    if 0 in runs:
        raise text.error(line[0], f"a 0 stands alone, for a {kind} without runs")
    if (needed := sum(runs) + len(runs) - 1) > length:
        raise text.error(line[0], f"these runs need {needed} cells, but a {kind} has {length}")
    return runs


def _numbers(source: Source, line: Row) -> tuple[int, ...]:
    words = _WORD.findall(_COMMENT.split(line[1])[0])
    for word in words:
        if not _NUMBER.fullmatch(word):
            raise source.error(line[0], f"expected a number of cells, but found {excerpt(word)}")
    return tuple(map(int, words))
