"""A stand-in for Tk, which answers tkinter's calls when a view makes fonts or widgets without a window."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil
from typing import Any

from csp.drawing.fonts import NAMED, Font, font_of


class AbsentTk:
    """A stand-in for Tk's interpreter that lets fonts be used without a display.

    It takes the place of `widget.tk`, keeps and measures fonts, and ignores all other commands.
    """

    def __init__(self) -> None:
        self.fonts = dict(NAMED)

    def font(self, description: Any) -> Font:
        """Return the font that a name or a description stands for."""
        return self.fonts.get(str(description)) or font_of(description)

    def call(self, *words: Any) -> Any:
        """Carry out a Tk `font` command, such as `font measure NAME TEXT`, and return "" for any other command."""
        if words[0] != "font":
            return ""
        if words[1] in ("names", "families"):
            return tuple(self.fonts) if words[1] == "names" else ()
        _, action, name, *rest = words
        if rest[:1] == ["-displayof"]:
            rest = rest[2:]
        font = self.font(name)
        if action == "measure":
            return ceil(font.width(str(rest[0])))
        if action == "delete":
            return self.fonts.pop(name, None)
        if action == "create" or len(rest) > 1:
            self.fonts[name] = font_of([*_flat(_options(Font() if action == "create" else font)), *rest])
            return name
        answers = _metrics(font) if action == "metrics" else _options(font)
        return answers[rest[0]] if rest else _flat(answers)

    def createcommand(self, name: str, function: object) -> None:
        """Ignore a request to register a callback, since no event will ever come without a window."""

    def deletecommand(self, name: str) -> None:
        """Ignore a request to remove a callback, since none is ever registered."""

    splitlist = tuple
    getint = int


def _options(font: Font) -> dict[str, Any]:
    return {
        "-family": font.family,
        "-size": -round(font.pixels),
        "-weight": "bold" if font.bold else "normal",
        "-slant": "italic" if font.italic else "roman",
        "-underline": int(font.underline),
        "-overstrike": int(font.struck),
    }


def _metrics(font: Font) -> dict[str, Any]:
    return {
        "-ascent": font.ascent,
        "-descent": font.line_height - font.ascent,
        "-linespace": font.line_height,
        "-fixed": int(font.generic_family == "monospace"),
    }


def _flat(options: dict[str, Any]) -> Sequence[Any]:
    return [word for pair in options.items() for word in pair]
