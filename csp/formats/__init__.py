"""Model files. The format is told by content. Read `readable` first; `source` serves every reader."""

from __future__ import annotations

from csp.formats import course, readable
from csp.formats.source import Path, Warn
from csp.formats.text import plain_text
from csp.model.network import Network

__all__ = ["read_model"]


def read_model(path: Path, warn: Warn | None = None) -> Network:
    """The network in a file. Raises `InputError` with the line and the cause. Nothing in the file is run.

    `warn` gets each warning, which by default goes to `warnings`.
    """
    text = plain_text(path, "plain text with one statement a line", warn)
    return course.read(text) if course.recognizes(text) and not readable.recognizes(text) else readable.read(text)
