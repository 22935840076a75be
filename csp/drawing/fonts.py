"""Reads Tk's descriptions of fonts, and estimates the size of text without a display."""

from __future__ import annotations

import re
from math import ceil
from typing import Any, NamedTuple
from unicodedata import combining, east_asian_width, normalize

TEXT = 13  # pixels of the usual font
SMALL = 12  # pixels of the font for labels
_PIXELS_PER_POINT = 96 / 72
_ASCENT, _DESCENT = 0.928, 0.236  # above and below the base line, in font sizes
_BOLDER = 1.13  # how much wider bold text is
_MONOSPACED = 0.602  # the width of each letter of a typewriter's font, in font sizes
_TAB = 8  # the distance between tab stops, in widths of a digit
#: The letters of each width, in font sizes. They follow DejaVu Sans, the widest of the usual fonts, so that a text
#: fits its place whichever font the viewer has.
_LETTERS = {
    0.28: "'ijl",
    0.30: "IJ",
    0.32: " ,.",
    0.35: "/:;\\|f-",
    0.40: "()[]t!r",
    0.51: '"*_`sz?',
    0.56: "cLF",
    0.60: "kvxyPYTaeo",
    0.64: "0123456789$bdghnpquES{}",
    0.69: "ABCKRVXZ",
    0.77: "UHNDGOQ&",
    0.84: "w#+<=>^~M",
    0.98: "%mW@…",
}
_WIDTHS = {letter: width for width, letters in _LETTERS.items() for letter in letters}
_WORD = re.compile(r'\{([^}]*)\}|"([^"]*)"|((?:\\.|\S)+)')  # one word of a Tcl list


class Font(NamedTuple):
    """A font's family, size and style, with estimates of the room that text takes in the font.

    An empty `family` stands for the usual sans-serif font.
    """

    family: str = ""
    pixels: float = TEXT
    bold: bool = False
    italic: bool = False
    underline: bool = False
    struck: bool = False

    @property
    def ascent(self) -> int:
        """The distance in pixels from the top of a line of text to its baseline."""
        return ceil(_ASCENT * self.pixels)

    @property
    def line_height(self) -> int:
        """The distance in pixels from one line of text to the next."""
        return self.ascent + ceil(_DESCENT * self.pixels)

    @property
    def generic_family(self) -> str:
        """The fallback font family for an SVG viewer: serif, sans-serif or monospace.

        A viewer uses the fallback if it lacks the font's own family.
        """
        if re.search("courier|mono|fixed|consol|menlo|monaco", self.family, re.IGNORECASE):
            return "monospace"
        is_serif = re.search("times|georgia|palatino|garamond|cambria|(?<!sans.)serif", self.family, re.IGNORECASE)
        return "serif" if is_serif else "sans-serif"

    def width(self, line: str) -> float:
        """Return an estimate of the width in pixels of one line of text."""
        line = line.expandtabs(2 * _TAB)  # a space is half as wide as a digit
        if self.family and self.generic_family == "monospace":
            return self.pixels * _MONOSPACED * len(line)
        return self.pixels * sum(map(_letter_width, line)) * (_BOLDER if self.bold else 1)

    def wrapped(self, text: str, width: float) -> list[str]:
        """Return the text broken into lines that fit in `width` pixels.

        As in Tk, lines break between words if possible, and a width of 0 turns wrapping off.
        """
        lines = []
        for rest in text.split("\n"):
            while width > 0 and (fitting := self._letters_within(rest, width)) < len(rest):
                space = rest.rfind(" ", 1, fitting + 1)
                cut = space if space > 0 else fitting
                lines.append(rest[:cut].rstrip(" "))
                rest = rest[cut:].lstrip(" ")
            lines.append(rest)
        return lines

    def _letters_within(self, line: str, width: float) -> int:
        """Return how many letters from the start of the line fit in `width` pixels, counting at least one letter."""
        for count, letter in enumerate(line):
            width -= self.width(letter)
            if width < 0:
                return max(count, 1)
        return len(line)


#: The fonts that Tk and our window know by name.
NAMED = {
    **dict.fromkeys(("TkDefaultFont", "TkTextFont", "TkMenuFont", "TkIconFont"), Font()),
    "TkFixedFont": Font("monospace"),
    "TkHeadingFont": Font(bold=True),
    "TkCaptionFont": Font(pixels=16, bold=True),
    "TkSmallCaptionFont": Font(pixels=12),
    "TkTooltipFont": Font(pixels=12),
    "BoldFont": Font(bold=True),
    "LargeFont": Font(pixels=18, bold=True),
    "SmallFont": Font(pixels=SMALL),
    "StruckFont": Font(struck=True),
}


def font_of(description: Any, pixels_per_point: float = _PIXELS_PER_POINT) -> Font:
    """Return the font that the `font` option of a text item describes. A positive size is in points.

    >>> font_of("{Times New Roman} 12 bold") == font_of(("Times New Roman", -16, "bold"))
    True
    """
    if isinstance(description, Font):
        return description
    if hasattr(description, "actual"):  # a tkinter.font.Font
        description = [word for key, value in description.configure().items() for word in (f"-{key}", value)]
    if isinstance(description, str):
        if description in NAMED:
            return NAMED[description]
        description = words_of(description)
    family, size, *styles = [*map(str, description), "", ""]
    if family.startswith("-"):  # as in "-family Times -size 12 -weight bold"
        options = dict(zip(map(str, description[::2]), map(str, description[1::2])))
        family, size = options.get("-family", ""), options.get("-size", "")
        styles = [options.get("-weight", ""), options.get("-slant", "")]
        styles += [each for each in ("underline", "overstrike") if is_true(options.get(f"-{each}", False))]
    styles = " ".join(styles).split()
    points = float(size or 0)
    pixels = -points if points < 0 else points * pixels_per_point or TEXT
    family = "" if family.startswith("Tk") else family
    return Font(family, pixels, *(each in styles for each in ("bold", "italic", "underline", "overstrike")))


def words_of(text: str) -> list[str]:
    """Split a Tcl list into words, so that `{Times Roman} 12` gives `Times Roman` and `12`.

    Braces or quotes hold a word with spaces together.
    """
    return [braced or quoted or bare.replace("\\", "") for braced, quoted, bare in _WORD.findall(text)]


def is_true(option: object) -> bool:
    """Return whether Tk reads an option's value as true, as it does "yes" and 1 but not "off" or 0."""
    return str(option).lower() not in ("", "0", "false", "no", "off")


def _letter_width(letter: str) -> float:
    if letter in _WIDTHS:
        return _WIDTHS[letter]
    if combining(letter):
        return 0
    if east_asian_width(letter) in "WF":
        return 1
    unaccented = normalize("NFD", letter)[0]
    return _WIDTHS.get(unaccented, 0.7 if letter.islower() else 0.85)
