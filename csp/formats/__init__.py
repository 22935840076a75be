"""Model files. The format is told by content. Read `readable` first; `text` serves every reader."""

from __future__ import annotations

from astar.work import finish
from csp.formats import course, readable
from csp.formats.text import Path, Text, Warn
from csp.model.network import Network

__all__ = ["read_model"]


def read_model(path: Path, warn: Warn | None = None) -> Network:
    """The network in a file. Raises `InputError` with the line and the cause. Nothing in the file is run.

    `warn` gets each warning, which by default goes to `warnings`.
    """
    text = Text(path, "plain text with one statement a line", warn)
    finish(text.read())
    text.refuse_other_formats()
    return course.read(text) if course.recognizes(text) and not readable.recognizes(text) else readable.read(text)
