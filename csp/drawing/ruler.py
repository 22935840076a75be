"""Measures text, and shrinks or shortens it to fit a given width."""

from __future__ import annotations

from math import ceil
from typing import NamedTuple

from csp.drawing.fonts import Font
from csp.drawing.inks import sized

_SMALLEST = 9  # pixels; text is cut short before it is set smaller than this


class Ruler:
    """A measurer of text in the drawings' usual font, which estimates sizes and so needs no display.

    The font is the one that `inks.sized` gives. The window's subclass asks Tk for exact sizes.
    """

    def measure(self, text: str, pixels: int, bold: bool = False) -> tuple[int, int]:
        """Return the width and the height of the text in pixels."""
        font = Font(pixels=pixels, bold=bold)
        lines = text.split("\n")
        return ceil(max(map(font.width, lines))), len(lines) * font.line_height

    def clipped(self, text: str, pixels: int, width: float, bold: bool = False) -> str:
        """Return the text on one line, cut short with an ellipsis if it is wider than `width` pixels."""
        text = text.replace("\n", " ").replace("\t", " ")
        if len(text) <= width and self.measure(text, pixels, bold)[0] <= width:  # no letter is narrower than a pixel
            return text
        kept = text[: max(int(width // 3), 0) + 1]
        while kept and self.measure(kept + "…", pixels, bold)[0] > width:
            kept = kept[: len(kept) - 1 - len(kept) // 8]
        return kept + "…" if text else ""

    def fitted(self, text: str, pixels: float, width: float, bold: bool = False) -> tuple[str, int]:
        """Fit a text into `width` pixels, and return the text to show and its font size.

        The font is made smaller first. If that is not enough, the text is cut short.
        """
        text = " ".join(text[: int(width) + 1].split())  # no letter is narrower than a pixel
        size = max(round(pixels), 1)
        while size > _SMALLEST and (length := self.measure(text, size, bold)[0]) > width:
            size = max(min(int(size * width / length), size - 1), _SMALLEST)
        shown = text
        while len(text) > 1 and self.measure(shown, size, bold)[0] > width:
            text = text[: len(text) - 1 - len(text) // 8]
            shown = text + "…"
        return (shown if self.measure(shown, size, bold)[0] <= width else text), size


class Face(NamedTuple):
    """The default font at one size and weight, with methods to measure text in that font."""

    ruler: Ruler
    pixels: int
    bold: bool = False

    @property
    def font(self) -> tuple[str, int, str]:
        """The value for the `font` option of a text item."""
        return sized(self.pixels, self.bold)

    @property
    def line_height(self) -> int:
        """The distance in pixels from one line of text to the next."""
        return self.ruler.measure("0", self.pixels, self.bold)[1]

    def measure(self, text: str) -> int:
        """Return the width of the text in pixels."""
        return self.ruler.measure(text, self.pixels, self.bold)[0]

    def clipped(self, text: str, width: float) -> str:
        """Return the text on one line, cut short with an ellipsis if it is wider than `width` pixels."""
        return self.ruler.clipped(text, self.pixels, width, self.bold)
