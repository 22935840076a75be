"""Splits a file's text into numbered lines, leaving out comments and empty lines."""

from __future__ import annotations

import re

from astar.work import Work, batches, finish
from csp.formats.source import Path, Source, Warn

MAX_LINES = 25_000_000

Row = tuple[int, str]  # a line's number and its text

XML = r"<(\?xml|!doctype|!--|html|svg|kml|[\w:]+ xmlns)"
JSON = r"""(\w+ *= *)?(\{\s*(["'}(]|-?\d+\s*:)|\[\s*(["'\[\]{(]|-?\d+\s*,))"""
_COMMENTS = re.compile(r"(?:\s|(?:#|//|%|```).*|/\*(?s:.*?)\*/)*")
_NOTHING = re.compile(r'#|//|%|```|"#|[\s,;]*(""[\s,;]+)*("")?$')  # a comment, or a spreadsheet's empty row


def beginning_of(text: str) -> str:
    """Return the first few thousand characters of a text, after any comments at its start."""
    start = text[:100_000].replace("\r", "\n").lstrip()
    return _COMMENTS.sub("", start, count=1)[:5000]


def lines_of(source: Source, text: str) -> list[str]:
    """Return the lines of a file's text, or raise `InputError` if there are more than `MAX_LINES`."""
    if max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise source.error(None, f"the file has more lines than the limit of {MAX_LINES:,}")
    return text.splitlines()


class Text:
    """The numbered lines of a file, stripped of surrounding spaces and without comment lines or empty lines."""

    def __init__(self, source: Source) -> None:
        self.source, self.error, self.warn = source, source.error, source.warn
        self.rows: list[Row] = []
        self.ends_with_newline = True

    def split(self, text: str) -> Work[Text]:
        """Split the text into numbered lines, store them in `rows`, and return this object.

        This generator yields often, so that the caller can check the time. Raises `InputError` if the text has nothing
        but comments and empty lines.
        """
        self.ends_with_newline = text.endswith(("\n", "\r"))
        for batch in batches(enumerate(map(str.strip, lines_of(self.source, text)), 1), 10_000):
            self.rows += [row for row in batch if not _NOTHING.match(row[1])]
            yield
        if not self.rows:
            raise self.error(None, "the file holds nothing but comments" if text.strip() else "the file is empty")
        return self


def plain_text(path: Path, save_as: str, warn: Warn | None = None) -> Text:
    """Read a file and return its numbered lines, or raise `InputError` if it is XML, JSON or not text."""
    source = Source(path, save_as, warn)
    return plain_lines(source, source.decode(source.content()))


def plain_lines(source: Source, text: str) -> Text:
    """Return the numbered lines of a file's decoded text, or raise `InputError` if it is XML or JSON."""
    is_grid = re.match(r"\s*\[[-\d, ]*\] *\[", text)  # a Sudoku with its rows in brackets
    for name, pattern in (("XML", XML), ("JSON", JSON)):
        if re.match(pattern, beginning_of(text), re.IGNORECASE) and not is_grid:
            raise source.refusal(name, 1)
    return finish(Text(source).split(text))
