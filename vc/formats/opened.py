"""The types that all graph readers share: the open file, the user's options and a file format."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from astar.work import Work, finish
from csp.errors import InputError
from csp.formats.source import Path, Source, Warn
from csp.formats.text import JSON, Text, beginning_of
from vc.formats.containers import parse_json
from vc.graph import Graph

if TYPE_CHECKING:
    from vc.formats.archive import Archive
    from vc.formats.tables.choice import Choice

_SCRIPT = r"(?:export +)?(?:var|let|const) +[\w$]+ *=\s*"
_GLANCE = 200_000  # how many characters at the start of a file are examined to detect its format


class Options(NamedTuple):
    """The user's options for reading a graph file, where None means that the file's content decides."""

    format: str | None = None
    header: bool | None = None
    columns: str | Sequence[str | int] | None = None
    sheet: str | int | None = None
    encoding: str | None = None
    layer: str | None = None
    name: str | None = None
    corners: bool = False
    gap: float = 0


def two_columns(columns: str | Sequence[str | int]) -> list[str]:
    """Return the user's choice of columns as a list, so that "A,B" becomes `["A", "B"]`.

    The choice is a text or a sequence, and must give two or more names or numbers.
    """
    found = [str(each).strip() for each in (columns.split(",") if isinstance(columns, str) else columns)]
    if len(found) < 2 or not all(found):
        raise ValueError("name two columns, as A,B, by their headings or by their numbers from 1")
    return found


class Opened(Source):
    """An input file whose content can be read as bytes, a zip archive, text or JSON.

    Each of these forms is made when it is first asked for. After reading, failed or not, it still has the sheets,
    layers and fields that a person needs to choose another reading.
    """

    encoding_advice = "name its code page with --encoding"

    def __init__(self, path: Path, options: Options, warn: Warn | None = None) -> None:
        super().__init__(path, "CSV, xlsx, GraphML or GeoJSON", warn)
        self.options = options
        self.title = os.path.basename(self.path)
        self.ending = os.path.splitext(self.path.lower().removesuffix(".gz"))[1]
        self.columns = None if options.columns is None else two_columns(options.columns)
        self.choice: Choice | None = None
        self.sheets: list[str] = []
        self.layers: list[str] = []
        self.fields: list[str] = []
        self.is_undecodable = False

    @property
    def has_other_readings(self) -> bool:
        """Whether the file might be read differently with other options, such as another sheet or encoding."""
        is_steered = self.options != Options()
        return bool(self.choice or self.sheets or self.layers or self.fields or self.is_undecodable or is_steered)

    @cached_property
    def data(self) -> bytes:
        return self.content()

    @cached_property
    def archive(self) -> Archive | None:
        """The file as a zip archive, or None if it is not a zip file."""
        if not self.data.startswith(b"PK\x03\x04"):
            return None

        from vc.formats.archive import Archive

        return Archive(self, self.data)

    @cached_property
    def text(self) -> str:
        data = self.data
        del self.data  # free the cached bytes, which may be large
        if data.startswith(b"\x1e"):  # a sequence of JSON texts, each after a record separator
            data = b"[" + data[1:].replace(b"\x1e", b",") + b"]"
        self.is_undecodable = True
        text = self.decode(data, self.options.encoding)
        self.is_undecodable = False
        if not text.strip():
            raise self.error(None, "the file is empty")
        return text

    @cached_property
    def _beginning(self) -> str:
        return beginning_of(self.text)

    def begins_with(self, pattern: str) -> bool:
        """Return whether the text after any leading comments starts with the regular expression, ignoring case."""
        return bool(re.match(pattern, self._beginning, re.IGNORECASE))

    @cached_property
    def first_lines(self) -> Text | None:
        """The lines at the start of the file, for detecting its format, or None if they are only comments."""
        text = self.text
        if len(text) > _GLANCE:
            text = text[: text.rfind("\n", 0, _GLANCE) + 1] or text
        try:
            return finish(Text(self).split(text))
        except InputError:
            return None

    @property
    def is_json(self) -> bool:
        """Whether the file starts like JSON, or like a script that assigns JSON to a variable."""
        has_a_pair_on_each_line = re.match(r"\s*\[[^\[\]]*\][,;]?\s*\[", self.text)
        return (self.begins_with(JSON) or self.begins_with(_SCRIPT + JSON)) and not has_a_pair_on_each_line

    @cached_property
    def json(self) -> Any:
        """The file's content, parsed as JSON.

        A file with a JSON object on each line gives a list. In a script, the leading `var name =` is skipped.
        """
        text = self.text
        if script := re.match(_SCRIPT, self._beginning):
            text = text[text.index(script[0]) + script.end() :].rstrip().removesuffix(";")
        if re.match(r"\s*\{.*\}[ \r]*\n\s*\{", text[:_GLANCE]):
            text = "[" + ",\n".join(filter(None, map(str.strip, text.split("\n")))) + "]"
        return parse_json(self, text)


class Format(NamedTuple):
    """A graph file format: its name, a function that recognizes such a file, and a function that reads it.

    To add a format, define it in a module of its own, and list it in `file.FORMATS`.
    """

    name: str
    recognizes: Callable[[Opened], bool]
    read: Callable[[Opened], Work[Graph]]
    is_binary: bool = False  # a binary format is chosen by content, whatever format the user has named
    is_map: bool = False
    takes_columns: bool = False
    is_offered: bool = True  # whether the name is a choice for --format


def unreadable(name: str, recognizes: Callable[[Opened], bool], advice: str = "", is_binary: bool = False) -> Format:
    """Return a `Format` for an unsupported file type, whose reader only raises a clear error.

    Without it, such a file would be misread as a table.
    """

    def refuse(file: Opened) -> Work[Graph]:
        line = None if is_binary else 1
        raise (
            file.error(line, f"this is {name}, which cannot be read; {advice}") if advice else file.refusal(name, line)
        )

    return Format(name, recognizes, refuse, is_binary, takes_columns=True, is_offered=False)
