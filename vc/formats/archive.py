"""Reading zip files, with a limit on how many bytes they may unpack to."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Iterator

from csp.errors import InputError, excerpt
from csp.formats.source import MAX_BYTES, Source

_BLOCK = 2**16
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError, OverflowError)


class Archive:
    """An open zip file with a limit on how many bytes may be unpacked from it.

    The limit on the total is the same as that on a single input file.
    """

    def __init__(self, source: Source, data: bytes) -> None:
        self._source, self._left = source, MAX_BYTES
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_FAULTS:
            raise self._damaged() from None
        self.names = [name for name in self._zip.namelist() if not name.startswith("__MACOSX")]

    def blocks(self, name: str) -> Iterator[bytes]:
        """Yield the unpacked bytes of the named file in the archive, a block at a time."""
        if name not in self.names:
            raise self._source.error(None, f"the archive lacks {excerpt(name)}")
        info = self._zip.getinfo(name)
        self._left -= info.file_size  # zipfile stops at the size that is declared
        if self._left < 0:
            raise self._source.too_large(packed=True)
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # other methods unpack unboundedly
            raise self._source.error(None, f"{excerpt(name)} is packed in an unusual way; unpack the archive first")
        try:
            with self._zip.open(info) as member:
                yield from iter(lambda: member.read(_BLOCK), b"")
        except _ZIP_FAULTS:
            raise self._damaged() from None

    def _damaged(self) -> InputError:
        return self._source.error(
            None, "the xlsx or zip file is damaged, cut short or locked; save it as CSV, or again"
        )
