"""The two ways in which input can be wrong."""

from __future__ import annotations

import sys
from types import FrameType


class ModelError(ValueError):
    """A variable or constraint that cannot be used as given."""


class InputError(ValueError):
    """A file that cannot be read, with the place and the cause."""

    def __init__(self, source: str, line: int | None, cause: str) -> None:
        super().__init__(source, line, cause)
        self.source, self.line, self.cause = source, line, cause

    def __str__(self) -> str:
        return f"{self.source}:{self.line}: {self.cause}" if self.line else f"{self.source}: {self.cause}"


def excerpt(text: object, width: int = 40) -> str:
    """The text in quotes, cut to fit in a message."""
    text = str(text)
    return repr(text if len(text) <= width else text[: width - 3] + "...")


def depth_in_package() -> int:
    """Return the `stacklevel` at which the caller's warning points at the user's line, outside `csp.model`."""
    frame: FrameType | None = sys._getframe(1)
    depth = 1
    while frame and frame.f_globals.get("__name__", "").startswith("csp.model."):
        frame = frame.f_back
        depth += 1
    return depth
