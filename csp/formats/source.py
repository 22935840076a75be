"""Reads a file's bytes and decodes them as text, whether the file is gzipped or in an unusual encoding.

Every reader of a file format starts here.
"""

from __future__ import annotations

import codecs
import io
import os
import re
import warnings
from collections.abc import Callable
from typing import IO, TYPE_CHECKING, Union

from csp.errors import InputError, excerpt

if TYPE_CHECKING:
    from gzip import GzipFile

MAX_BYTES = 256 * 2**20  # the largest file that is read, before and after unpacking
MAX_WARNINGS = 10  # the most warnings that are shown for one file

Path = Union[str, "os.PathLike[str]"]
Warn = Callable[[str], None]

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
]
_BINARY_FORMATS = {
    b"PK\x03\x04": "an xlsx workbook or another zip file",
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, a locked workbook or another Office file",
    b"\xfd7zXZ\x00": "an xz archive",
    b"7z\xbc\xaf": "a 7z archive",
    b"SQLite format 3\0": "a GeoPackage or another SQLite database",
    b"%PDF-": "a PDF file",
    b"{\\rtf": "an RTF file",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_CODE_PAGES = "cp932 (Japanese), gbk (Chinese), cp949 (Korean), cp1250 or cp1251"


class Source:
    """An input file, with methods to read its text and to report faults in it.

    Errors and warnings give the file's name and a line. `save_as` names the format in which a user is told to save a
    file of the wrong type.
    """

    #: What to do about text in an unknown code page.
    encoding_advice = "save it as UTF-8"

    def __init__(self, path: Path, save_as: str, warn: Warn | None = None) -> None:
        self.path, self.save_as = os.fspath(path), save_as
        self.doubtful = False  # whether the file could also be read in another way
        self._warn, self._warnings = warn or warnings.warn, 0

    def error(self, line: int | None, cause: str) -> InputError:
        """Return an `InputError` that names this file, the line if one is given, and the cause."""
        return InputError(self.path, line, cause)

    def refusal(self, what: str, line: int | None = None) -> InputError:
        """Return an `InputError` which says that this type of file cannot be read.

        `what` names the type. The message also says in which format to save the file.
        """
        return self.error(line, f"this is {what}, which cannot be read; save it as {self.save_as}")

    def too_large(self, packed: bool) -> InputError:
        """Return an `InputError` saying that the file is too large.

        If `packed` is true, the error speaks of the file's unpacked content.
        """
        what = "unpacks to more" if packed else "is larger"
        return self.error(None, f"the file {what} than the limit of {MAX_BYTES // 2**20} MB")

    def warn(self, line: int | None, message: str) -> None:
        """Issue a warning about a line of the file, unless the file has already had `MAX_WARNINGS`."""
        self._warnings += 1
        if self._warnings <= MAX_WARNINGS:
            self._warn(str(self.error(line, message)))
        elif self._warnings == MAX_WARNINGS + 1:
            self._warn(str(self.error(line, "further warnings are left out")))

    def pass_on(self, warning: str) -> None:
        """Repeat a warning from another file, such as a model that this file refers to.

        The warning's text is not changed.
        """
        self._warn(warning)

    def doubt(self, line: int | None, message: str) -> None:
        """Warn that the file could be read in another way, and mark the file as `doubtful`.

        This warning is given however many others came before.
        """
        self.doubtful = True
        self._warn(str(self.error(line, message)))

    def content(self) -> bytes:
        """Return the file's bytes, unpacked if the file is gzipped."""
        if os.path.isdir(self.path):
            raise self.error(None, "this is a folder, not a file")
        try:
            with open(self.path, "rb") as file:
                if os.fstat(file.fileno()).st_size > MAX_BYTES:
                    raise self.too_large(packed=False)
                data = self._bounded(file, packed=False)  # a pipe does not tell its size
        except OSError as error:
            raise self.error(None, f"cannot read the file: {(error.strerror or str(error)).lower()}") from None
        return self._unpacked(data) if data.startswith(b"\x1f\x8b") else data

    def _unpacked(self, data: bytes) -> bytes:
        import gzip
        import zlib

        try:
            self._bounded(gzip.GzipFile(fileobj=io.BytesIO(data)), packed=True, keep=False)
            return gzip.decompress(data)
        except (OSError, EOFError, zlib.error):
            raise self.error(None, "the gzip file is damaged or cut short") from None

    def _bounded(self, file: IO[bytes] | GzipFile, packed: bool, keep: bool = True) -> bytes:
        blocks, size = [], 0
        while block := file.read(2**20):
            if (size := size + len(block)) > MAX_BYTES:
                raise self.too_large(packed)
            if keep:
                blocks.append(block)
        return b"".join(blocks)

    def decode(self, data: bytes, encoding: str | None = None) -> str:
        """Return the file's bytes as text, or raise `InputError` if they are binary or cannot be decoded.

        A byte-order mark decides the encoding. Without one `encoding` does, and without that the encoding is guessed.
        """
        for signature, name in _BINARY_FORMATS.items():
            if data.startswith(signature):
                raise self.refusal(name)
        marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
        encoding = marked or encoding or _unmarked_utf16(data)
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            text = self._code_page(data, encoding, data.count(b"\n", 0, error.start) + 1)
        except (LookupError, ValueError):
            raise self.error(None, f"there is no encoding {excerpt(encoding)}; some are {_CODE_PAGES}") from None
        text = text.replace("\ufeff", "").rstrip("\x1a")
        if control := _CONTROL.search(text):
            line = text.count("\n", 0, control.start()) + 1
            if control[0] == "\x1b":
                raise self.error(line, f"this text has escapes, as in iso2022_jp; {self.encoding_advice}")
            raise self.error(line, f"this is a binary file, not text; save it as {self.save_as}")
        return text

    def _code_page(self, data: bytes, encoding: str | None, line: int) -> str:
        if not encoding and re.search(rb"[\x00-\x08]", data):
            return data.decode("latin-1")  # the file is binary, which `decode` then reports
        if not encoding and (declared := re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", data)):
            return self.decode(data, declared[1].decode())
        if encoding or _mostly_utf8(data):
            raise self.error(line, f"this is damaged {encoding or 'utf-8'} text, or another; {self.encoding_advice}")
        try:
            text = data.decode("cp1252")
        except UnicodeDecodeError:
            cause = f"this text is in a code page such as {_CODE_PAGES}; {self.encoding_advice}"
            raise self.error(line, cause) from None
        # Western words have their accents one or two at a time.
        tell = self.doubt if re.search(r"[^\0-\x7f]{3}", text) else self.warn
        tell(line, f"not UTF-8, so read as Windows-1252; if names look wrong, {self.encoding_advice}")
        return text


def _mostly_utf8(data: bytes) -> bool:
    """Return whether the bytes are damaged UTF-8: at least half of their non-ASCII characters decode properly.

    Accented letters in a code page hardly ever happen to form valid UTF-8.
    """
    text = data.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - damaged >= damaged


def _unmarked_utf16(data: bytes) -> str | None:
    """Return "utf-16-le" or "utf-16-be" if bytes without a byte-order mark look like UTF-16, and else None.

    In UTF-16, digits, separators and line ends put a zero in many even bytes and hardly any odd ones, or the reverse.
    """
    even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) * 10 > len(data[:4000]) and min(even, odd) * 10 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None
