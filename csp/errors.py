"""The exceptions for bad input: `ModelError` for a wrong model, and `InputError` for a wrong file."""

from __future__ import annotations

import sys
from types import FrameType


class ModelError(ValueError):
    """The error for a variable or a constraint that cannot be used as it was given."""


class InputError(ValueError):
    """The error for a file that cannot be read, with the file's name, the line and the cause."""

    def __init__(self, source: str, line: int | None, cause: str) -> None:
        super().__init__(source, line, cause)
        self.source, self.line, self.cause = source, line, cause

    def __str__(self) -> str:
        return f"{self.source}:{self.line}: {self.cause}" if self.line else f"{self.source}: {self.cause}"


def excerpt(text: object, width: int = 40) -> str:
    """Return the text in quotes, cut to at most `width` characters so that it fits in an error message."""
    text = str(text)
    return repr(text if len(text) <= width else text[: width - 3] + "...")


def depth_in_package() -> int:
    """Return the `stacklevel` that makes a warning point at the user's own line of code.

    That is the nearest line outside `csp.model`, counted from the caller of this function.
    """
    frame: FrameType | None = sys._getframe(1)
    depth = 1
    while frame and frame.f_globals.get("__name__", "").startswith("csp.model."):
        frame = frame.f_back
        depth += 1
    return depth
