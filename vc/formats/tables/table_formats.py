"""The table formats, delimited text and xlsx, and the tests that recognize their files.

A format's reader is imported only when such a file is read.
"""

from __future__ import annotations

from csp.startup import deferred
from vc.formats.opened import Format, Opened

#: What a table can mean, by the names that `--format` takes. The module `choice` calls the reader for each name.
SHAPES = ("edges", "adjacency", "matrix", "enrollments", "groups")
_READERS = "vc.formats.tables.readers"


def _is_workbook(file: Opened) -> bool:
    if file.archive is None:
        return False

    from vc.formats.tables.workbook import is_workbook

    return is_workbook(file.archive)


TABLE = Format("table", lambda file: True, deferred(f"{_READERS}:read_text"), takes_columns=True, is_offered=False)
WORKBOOK = Format(
    "xlsx", _is_workbook, deferred(f"{_READERS}:read_workbook"), is_binary=True, takes_columns=True, is_offered=False
)
