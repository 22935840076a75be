"""From a file as people save it to clean numbered lines. Every reader starts here."""

from __future__ import annotations

import codecs
import os
import re
import warnings
from collections.abc import Callable
from typing import Union

from astar.work import Work, batches
from csp.errors import InputError

MAX_BYTES = 256 * 2**20
MAX_WARNINGS = 10  # for one file

Path = Union[str, "os.PathLike[str]"]
Row = tuple[int, str]  # a line's number and its text
Warn = Callable[[str], None]

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_BINARY_FORMATS = {
    b"PK\x03\x04": "an xlsx workbook or another zip file",
    b"\xd0\xcf\x11\xe0": "an xls workbook or another Office file",
    b"\x1f\x8b": "a gzip file",
    b"%PDF-": "a PDF file",
    b"{\\rtf": "an RTF file",
}
_TEXT_FORMATS = {
    "GraphML": r"(<[?!][^<]*)*<graphml",
    "XML": r"<(\?xml|!doctype|gexf|html|svg)",
    "JSON": r'\{\s*["}]|\[\s*(["\[\]{]|-?\d+\s*,)',
    "GML": r"(creator .*\s+)?graph\s*\[",
    "Graphviz DOT": r"(strict\s+)?(di)?graph\b[^{\n]*\s*\{",
    "Pajek": r"\*(vertices|network)\b",
    "Matrix Market": r"%%matrixmarket",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_NOTHING = re.compile(r'#|//|%|```|"#|[\s,;]*(""[\s,;]+)*("")?$')  # a comment, or a spreadsheet's empty row


class Text:
    """The lines of a file that say something. `save_as` tells what to save a file of the wrong type as."""

    def __init__(self, path: Path, save_as: str, warn: Warn | None = None) -> None:
        self.source = os.fspath(path)
        self.rows: list[Row] = []
        self.ends_with_newline = True
        self._save_as, self._warn, self._warnings, self._start = save_as, warn or warnings.warn, 0, ""

    def read(self) -> Work[None]:
        text = self._decode(self._bytes()).replace("\ufeff", "").rstrip("\x1a")
        yield
        if control := _CONTROL.search(text):
            line = text.count("\n", 0, control.start()) + 1
            raise self.error(line, f"this is a binary file, not text; save it as {self._save_as}")
        self._start, self.ends_with_newline = text[:2000].lstrip(), text.endswith(("\n", "\r"))
        for batch in batches(enumerate(map(str.strip, text.splitlines()), 1), 10_000):
            self.rows += [row for row in batch if not _NOTHING.match(row[1])]
            yield
        if not self.rows:
            raise self.error(None, "the file holds nothing but comments" if self._start else "the file is empty")

    def refuse_other_formats(self) -> None:
        for name, pattern in _TEXT_FORMATS.items():
            if re.match(pattern, self._start, re.IGNORECASE):
                raise self.error(1, f"this is {name}, which cannot be read; save it as {self._save_as}")

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(self.source, line, cause)

    def warn(self, line: int | None, message: str) -> None:
        self._warnings += 1
        if self._warnings <= MAX_WARNINGS:
            self._warn(str(self.error(line, message)))
        elif self._warnings == MAX_WARNINGS + 1:
            self._warn(str(self.error(line, "further warnings are left out")))

    def _bytes(self) -> bytes:
        too_large = self.error(None, f"the file is larger than the limit of {MAX_BYTES // 2**20} MB")
        if os.path.isdir(self.source):
            raise self.error(None, "this is a folder, not a file")
        try:
            with open(self.source, "rb") as file:
                if os.fstat(file.fileno()).st_size > MAX_BYTES:
                    raise too_large
                data = bytearray()
                while len(data) <= MAX_BYTES and (block := file.read(2**20)):  # a pipe does not tell its size
                    data += block
        except OSError as error:
            raise self.error(None, f"cannot read the file: {(error.strerror or str(error)).lower()}") from None
        if len(data) > MAX_BYTES:
            raise too_large
        return bytes(data)

    def _decode(self, data: bytes) -> str:
        for signature, name in _BINARY_FORMATS.items():
            if data.startswith(signature):
                raise self.error(None, f"this is {name}, which cannot be read; save it as {self._save_as}")
        encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
        try:
            return data.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
        if encoding or data.startswith(codecs.BOM_UTF8) or _mostly_utf8(data):
            raise self.error(line, f"this is binary, or damaged {encoding or 'utf-8'} text; save it as {self._save_as}")
        text = data.decode("cp1252", "replace").replace("\ufffd", "\0")  # no text has a byte that the code page lacks
        if not _CONTROL.search(text):
            self.warn(line, "not UTF-8, so read as Windows-1252")
        return text


def _mostly_utf8(data: bytes) -> bool:
    """Accented letters in a code page hardly ever happen to form valid UTF-8."""
    text = data.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - damaged >= damaged


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits, separators and line ends give UTF-16 a zero in many a second byte, and hardly any in the others."""
    even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) * 10 > len(data[:4000]) and min(even, odd) * 10 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None
