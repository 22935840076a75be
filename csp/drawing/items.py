"""The lines, shapes and texts that make up a `Drawing`, with the geometry of each kind of item.

The options and their defaults are those of Tk's canvas.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil, cos, dist, floor, radians, sin
from typing import Any, NamedTuple

from csp.drawing.fonts import Font, font_of, is_true, words_of
from csp.drawing.viewport import Box, Point, bounds

_UNITS = {"c": 96 / 2.54, "m": 96 / 25.4, "i": 96, "p": 96 / 72}  # in pixels
_OUTLINED = {"fill": "", "outline": "black", "width": 1}
_DEFAULTS: dict[str, dict[str, Any]] = {
    "line": {"fill": "black", "width": 1, "arrow": "none", "arrowshape": (8, 10, 3), "capstyle": "butt"},
    "rectangle": _OUTLINED,
    "oval": _OUTLINED,
    "arc": {**_OUTLINED, "start": 0, "extent": 90, "style": "pieslice"},
    "polygon": {"fill": "black", "outline": "", "width": 1},
    "text": {"fill": "black", "width": 0, "anchor": "center", "justify": "left", "angle": 0, "font": "TkDefaultFont"},
}


class Paragraph(NamedTuple):
    """The text of a canvas item, broken into lines, with its font and bounding box.

    The box is measured before the item is rotated.
    """

    lines: list[str]
    font: Font
    box: Box


@dataclass
class Item:
    """One line, rectangle, oval, arc, polygon or text of a drawing.

    `item[option]` is the value of an option, or else Tk's default for that option.
    """

    kind: str
    coordinates: list[float]
    options: dict[str, Any]
    tags: tuple[str, ...] = ()
    tooltip: str = ""

    def __getitem__(self, option: str) -> Any:
        return self.options.get(option, _DEFAULTS.get(self.kind, {}).get(option, ""))

    @property
    def points(self) -> list[Point]:
        """The item's coordinates as (x, y) pairs."""
        return list(zip(self.coordinates[::2], self.coordinates[1::2]))

    @property
    def is_visible(self) -> bool:
        """Whether the item appears in the SVG picture.

        Hidden items do not appear. Nor do images and widgets, which need a display.
        """
        return self.kind in _DEFAULTS and self["state"] != "hidden"

    def configure(self, options: dict[str, Any]) -> None:
        """Set the item's options from a dictionary. As in tkinter, a value of None leaves an option unchanged."""
        for option, value in options.items():
            if value is None:
                continue
            if option in ("tag", "tags"):
                self.tags = tuple(map(str, value) if isinstance(value, (tuple, list)) else words_of(str(value)))
            else:
                self.options[option] = value

    def stroke_width(self) -> float:
        """Return the width of the line or the outline, which is 0 if none is drawn."""
        width = pixels(self["width"])
        if not self["fill" if self.kind == "line" else "outline"]:
            return 0
        return 0 if width == 0 and self.kind in ("rectangle", "oval") else max(width, 1)

    def paragraph(self) -> Paragraph:
        """Return this text item's wrapped lines, with their font and bounding box.

        The box is placed by the item's anchor.
        """
        font, text = font_of(self["font"]), self["text"]
        text = " ".join(map(str, text)) if isinstance(text, (tuple, list)) else str(text)
        lines = font.wrapped(text, pixels(self["width"]))
        width = max(map(font.width, lines))
        height = len(lines) * font.line_height
        across, down = self.anchor()
        left = self.coordinates[0] - across * width
        top = self.coordinates[1] - down * height
        return Paragraph(lines, font, (left, top, left + width, top + height))

    def anchor(self) -> Point:
        """Return where a text's anchor point lies within the text, as fractions of its width and its height."""
        compass = str(self["anchor"]).replace("center", "")
        across = 0 if "w" in compass else 1 if "e" in compass else 0.5
        down = 0 if "n" in compass else 1 if "s" in compass else 0.5
        return across, down

    def sweep(self) -> tuple[float, float]:
        """Return an arc's starting angle and the angle that it spans, in degrees.

        Angles run counterclockwise from three o'clock.
        """
        extent = float(self["extent"])
        return float(self["start"]), extent - 360 * int(extent / 360)

    def on_oval(self, degrees: float) -> Point:
        """Return the point on this arc's ellipse at the given angle in degrees."""
        left, top, right, bottom = bounds(self.points)
        x = (left + right + (right - left) * cos(radians(degrees))) / 2
        y = (top + bottom - (bottom - top) * sin(radians(degrees))) / 2
        return x, y

    def shaft_and_heads(self) -> tuple[list[Point], list[list[Point]]]:
        """Split an arrow into its line and its arrowheads, and return the points of each.

        The line is shortened to end inside the arrowheads.
        """
        points, heads = self.points, []
        for end, before, name in ((0, 1, "first"), (-1, -2, "last")):
            if self["arrow"] in (name, "both"):
                points[end], head = self._arrowhead(self.points[end], self.points[before])
                heads.append(head)
        return points, heads

    def _arrowhead(self, tip: Point, origin: Point) -> tuple[Point, list[Point]]:
        """Return the geometry of an arrowhead that points from `origin` to `tip`.

        The result is the point at which the line's shaft stops, and the corners of the arrowhead.
        """
        neck, length, spread = flattened([self["arrowshape"]])
        half = self.stroke_width() / 2
        spread += half
        span = dist(tip, origin) or 1
        dx, dy = (origin[0] - tip[0]) / span, (origin[1] - tip[1]) / span

        def at(back: float, aside: float) -> Point:
            return tip[0] + back * dx - aside * dy, tip[1] + back * dy + aside * dx

        joint = neck + (length - neck) * half / (spread or 1)
        return at(min(neck, joint), 0), [
            tip,
            at(length, spread),
            at(joint, half),
            at(joint, -half),
            at(length, -spread),
        ]

    def smoothing(self) -> str:
        """Return the name of the method by which a line or a polygon is curved, or "" if it is not curved.

        The name is "raw" for Bézier curves, and otherwise "spline".
        """
        if len(self.coordinates) < 6 or not is_true(self["smooth"]):
            return ""
        return "raw" if self["smooth"] == "raw" else "spline"

    def box(self) -> tuple[int, int, int, int]:
        """Return the item's bounding box in whole pixels: left, top, right and bottom."""
        left, top, right, bottom = bounds(self._extremes())
        spread = 0 if self.kind == "text" else self.stroke_width() / 2
        return floor(left - spread), floor(top - spread), ceil(right + spread), ceil(bottom + spread)

    def _extremes(self) -> list[Point]:
        """Return the item's outermost points, from which its bounding box is computed.

        The width of the outline is not included.
        """
        if self.kind == "text":
            left, top, right, bottom = self.paragraph().box
            corners = [(x, y) for x in (left - 1, right + 1) for y in (top, bottom)]  # Tk leaves room for a cursor
            return [_rotated(corner, self.points[0], float(self["angle"])) for corner in corners]
        if self.kind == "arc":
            start, extent = self.sweep()
            low, high = sorted((start, start + extent))
            angles = [low, high, *range(90 * ceil(low / 90), ceil(high), 90)]
            left, top, right, bottom = bounds(self.points)
            middle = [((left + right) / 2, (top + bottom) / 2)] if self["style"] == "pieslice" else []
            return [*map(self.on_oval, angles), *middle]
        points, heads = self.shaft_and_heads()
        return points + [corner for head in heads for corner in head]


def pixels(distance: Any) -> float:
    """Return a Tk distance in pixels, whether it is given as a number or as a text with a unit, such as "2c".

    The units are c for centimeters, m for millimeters, i for inches and p for points.
    """
    if isinstance(distance, str) and distance[-1:] in _UNITS:
        return float(distance[:-1]) * _UNITS[distance[-1]]
    return float(distance)


def flattened(coordinates: Iterable[Any]) -> list[float]:
    """Return coordinates as one list of numbers, however they are nested in tuples and lists."""
    flat: list[float] = []
    for each in coordinates:
        if isinstance(each, (tuple, list)):
            flat += flattened(each)
        elif isinstance(each, str):
            flat += map(pixels, each.split())
        elif each is not None:
            flat.append(float(each))
    return flat


def _rotated(point: Point, pivot: Point, degrees: float) -> Point:
    dx, dy = point[0] - pivot[0], point[1] - pivot[1]
    cosine, sine = cos(radians(degrees)), sin(radians(degrees))
    return pivot[0] + dx * cosine + dy * sine, pivot[1] - dx * sine + dy * cosine
