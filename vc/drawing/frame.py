"""The rectangle that a graph or a timetable is drawn in: a canvas of the window, or a saved picture."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Protocol

from csp.drawing.viewport import Point, Viewport

FONT_SIZE = 13  # pixels, of the names in a saved picture


class Frame(Protocol):
    """The size, zoom and text size of the canvas or picture that a painter draws in.

    A canvas's values change as it is zoomed or resized.
    """

    @property
    def viewport(self) -> Viewport:
        """The conversion from the positions of the vertices to pixels."""

    @property
    def extent(self) -> Point:
        """The width and the height of the frame, in pixels."""

    @property
    def unit(self) -> float:
        """The factor by which to scale lengths in pixels, which is 1 at 96 dots an inch with normal-sized text."""

    @property
    def font_size(self) -> int:
        """The size of ordinary text in pixels."""


@dataclass
class FixedFrame:
    """A fixed size, zoom and text size for a picture that is drawn without a window.

    This is a `Frame` that holds plain values.
    """

    extent: Point
    viewport: Viewport = field(default_factory=Viewport)
    unit: float = 1
    font_size: int = FONT_SIZE
