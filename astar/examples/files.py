"""Reading the examples' files, which hold lines of whole numbers."""

from __future__ import annotations

import codecs
import os
import re
from typing import NamedTuple

_LARGEST_FILE = 16 * 2**20  # bytes
_MOST_DIGITS = 9
_MOST_TILES = 400
_LONGEST_QUOTE = 20  # letters of a wrong word that a message repeats
_WORD = re.compile(r"""[^\s,;()\[\]"\ufeff\x1a]+""")  # brackets, commas and a spreadsheet's quotes only separate
_COMMENT = re.compile(r"#|//")


class BadFile(ValueError):
    """The error for an input file that cannot be read.

    The message has the path, the number of the faulty line if there is such a line, and the cause.
    """

    def __init__(self, path: str | os.PathLike[str], line: int | None, cause: str) -> None:
        super().__init__(f"{os.fspath(path)}:{line}: {cause}" if line else f"{os.fspath(path)}: {cause}")


class Line(NamedTuple):
    """The whole numbers on one line of a file. `place` is the line's number, counted from 1."""

    place: int
    numbers: list[int]


def read_lines(path: str | os.PathLike[str]) -> list[Line]:
    """Return the lines of a file that hold numbers. Blank lines are left out, and so are comments after `#`."""
    lines = []
    for place, text in enumerate(_text_of(path).splitlines(), 1):
        words = _WORD.findall(_COMMENT.split(text)[0])
        for word in words:
            if not word.isdecimal():
                raise BadFile(path, place, f"expected a whole number from 0 up, but found {word[:_LONGEST_QUOTE]!r}")
            if len(word) > _MOST_DIGITS:
                raise BadFile(path, place, f"a number of {len(word):,} digits is too large")
        if words:
            lines.append(Line(place, [int(word) for word in words]))
    if not lines:
        raise BadFile(path, None, "the file holds no numbers")
    return lines


def read_board(path: str | os.PathLike[str]) -> list[list[int]]:
    """Read a sliding puzzle from a file, and return its rows of tile numbers.

    The rows must form a rectangle that holds each number from 0 up once.
    """
    lines = read_lines(path)
    width = len(lines[0].numbers)
    places = width * len(lines)
    if min(width, len(lines)) < 2 or places > _MOST_TILES:
        cause = f"expected a row of tiles a line, with at least 2 by 2 places and at most {_MOST_TILES}"
        raise BadFile(path, lines[0].place, cause)
    for place, numbers in lines:
        if len(numbers) != width:
            raise BadFile(path, place, f"the first row has {width} numbers, but this row has {len(numbers)}")
    seen = set()
    for place, numbers in lines:
        for tile in numbers:
            if tile >= places:
                raise BadFile(path, place, f"there is no tile {tile}: they go from 1 to {places - 1}, and 0 is the gap")
            if tile in seen:
                raise BadFile(path, place, f"{tile} is there twice")
            seen.add(tile)
    return [line.numbers for line in lines]


def _text_of(path: str | os.PathLike[str]) -> str:
    """Return the text of a file, read as UTF-8 or UTF-16.

    Any other encoding can garble only the file's comments.
    """
    try:
        with open(path, "rb") as file:
            data = file.read(_LARGEST_FILE + 1)
    except OSError as error:
        raise BadFile(path, None, f"cannot read the file: {(error.strerror or str(error)).lower()}") from None
    if len(data) > _LARGEST_FILE:
        raise BadFile(path, None, f"the file is larger than the limit of {_LARGEST_FILE // 2**20} MB")
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data.decode("utf-16" if is_utf16 else "utf-8", "replace")
    if "\0" in text:
        raise BadFile(path, None, "this is not plain text; save it as text in UTF-8")
    return text
