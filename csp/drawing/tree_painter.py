"""Draws a search tree's nodes, lines, row titles and legend, on a canvas or as SVG."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NamedTuple

from csp.drawing import inks
from csp.drawing.ruler import Ruler
from csp.drawing.search_tree import DEAD, DROPPED, EXPANDED, POPPED, SOLUTION, WAITING
from csp.drawing.surface import Surface
from csp.drawing.tree_layout import ROW, SPACE, TEXT, Projection, TreeLayout
from csp.drawing.tree_marks import FOLDED, OMITTED, REJECTED, Mark
from csp.drawing.viewport import Box

Colors = tuple[str, str]  # a fill, and the ink of words on it

READABLE = 0.7  # the least scale at which the words on marks can be read
_DOT = 0.35  # below this scale an outline would hide a mark's color
_WIDEST_TITLE = 80  # pixels of a line; a longer title takes two
_TEXTS_KEPT = 4096  # the number of texts whose widths are cached
_HALO, _HALO_EDGE, _LINE, _GRAY = "#ffe08a", "#b97700", "#8c959f", "#dde2e8"
_STROKE = "#e57373"  # the color of the line through a rejected value


class _Style(NamedTuple):
    """The shape and outline with which one kind of tree node is drawn.

    Any two kinds differ in their shape or in the stroke of their outline.
    """

    outline: str
    width: float
    corners: tuple[tuple[float, float], ...] = ()  # as shares of the mark's box; with no corners it is round
    dash: tuple[int, ...] = ()
    fill: str = inks.PAPER  # unless the mark has a color of its own


_STYLES = {
    WAITING: _Style(inks.INK, 1, dash=(2, 2)),
    POPPED: _Style(inks.ACCENT, 3),
    EXPANDED: _Style(inks.INK, 1, fill=_GRAY),
    DEAD: _Style("#8f1414", 2, ((0.08, 0.08), (0.92, 0.08), (0.92, 0.92), (0.08, 0.92))),
    SOLUTION: _Style("#0d5a25", 2, ((0.5, 0), (1, 0.5), (0.5, 1), (0, 0.5))),
    FOLDED: _Style(inks.QUIET, 1, ((0.5, 0), (1, 1), (0, 1)), fill=_GRAY),
    DROPPED: _Style(inks.QUIET, 1, ((0, 0.08), (1, 0.08), (0.75, 0.92), (0.25, 0.92))),
    REJECTED: _Style("#8f1414", 1),
}


class TreePainter:
    """A painter that draws the nodes, lines, row titles and legend of a search tree on one surface.

    `unit` is the number of the surface's pixels for one unit of a layout. Items are tagged "line", "path", "shape",
    "text", "label", "note" and "title".
    """

    def __init__(self, surface: Surface, ruler: Ruler, unit: float = 1) -> None:
        self._surface = surface
        self._ruler = ruler
        self.unit = unit
        self._size = round(TEXT * unit)
        self._font = inks.sized(self._size)
        self._pixels = lru_cache(_TEXTS_KEPT)(lambda text: ruler.measure(text, self._size)[0] if text else 0)
        self._title_lines = lru_cache(_TEXTS_KEPT)(self._wrapped)
        _, self._line_height = ruler.measure("0", self._size)

    def measure(self, text: str) -> float:
        """Return the width of a text in pixels, as if the tree were drawn at its usual size.

        These are the units of a tree's layout.
        """
        return self._pixels(text) / self.unit

    def room_for(self, titles: Iterable[str]) -> int:
        """Return the width in pixels of a margin that holds these titles."""
        widths = [self._pixels(line) for title in titles for line in self._title_lines(title)]
        return max(widths, default=0) + round(12 * self.unit)

    def halo(self, mark: Mark, projection: Projection) -> None:
        """Draw the glow behind the selected node."""
        left, top, right, bottom = projection.box(mark)
        spread = 4 * max(projection.scale, READABLE)
        box = (left - spread, top - spread, right + spread, bottom + spread)
        self._surface.create_oval(box, fill=_HALO, outline=_HALO_EDGE, tags="halo")

    def line(self, parent: Mark, child: Mark, projection: Projection) -> None:
        """Draw the line from a parent node to its child.

        The line is bold if it lies on the path to the selected node.
        """
        corners = projection.line(parent, child)
        if child.is_on_path:
            self._surface.create_line(corners, fill=inks.INK, width=max(2, 3 * projection.scale), tags=("line", "path"))
        else:
            color = inks.RULE if child.kind in (REJECTED, OMITTED) else _LINE
            self._surface.create_line(corners, fill=color, width=max(1, round(projection.scale)), tags="line")

    def mark(self, mark: Mark, colors: Colors | None, projection: Projection, with_words: bool) -> list[int]:
        """Draw one node of the tree, in `colors` if given, and return the canvas items of its shape and its text."""
        surface, scale = self._surface, projection.scale
        left, top, right, bottom = box = projection.box(mark)
        x, y = projection.middle(mark)
        fill, ink = colors or (None, inks.QUIET if mark.kind == OMITTED else inks.INK)
        if mark.kind == OMITTED:
            items = [surface.create_rectangle(box, fill=inks.PANEL, outline=inks.RULE, tags="shape")]
        else:
            items = [_draw_shape(surface, mark.kind, box, fill, scale)]
        if not with_words:
            if mark.kind == OMITTED:
                surface.create_line(left + 2, y, right - 1, y, fill=ink, width=2, dash=(2, 2), tags="dots")
            return items
        face = inks.sized(int(TEXT * scale + 0.3))  # mostly rounded down, so that the text fits its mark
        if mark.text:
            lowered = (bottom - top) / 6 if mark.kind == FOLDED else 0
            items.append(surface.create_text(x, y + lowered, text=mark.text, fill=ink, font=face, tags="text"))
        for words, at, anchor, tag in ((mark.label, left, "e", "label"), (mark.note, right, "w", "note")):
            if words:
                at += SPACE * scale * (1 if anchor == "w" else -1)
                surface.create_text(at, y, text=words, anchor=anchor, fill=inks.INK, font=face, tags=tag)
        return items

    def has_room_for_titles(self, projection: Projection) -> bool:
        """Return whether the tree's rows stand far enough apart for each row to have a title beside it."""
        return ROW * projection.down >= self._line_height

    def titles(self, layout: TreeLayout, projection: Projection, margin: int, height: int) -> None:
        """Draw the left margin with the titles of the tree's rows, covering whatever has scrolled under it.

        The titles are left out if the rows are too close together for them.
        """
        surface, room = self._surface, ROW * projection.down
        surface.create_rectangle(0, 0, margin, height, fill="#f8f9fa", outline="")
        for row, title in layout.titles.items():
            y = projection.middle_of_row(row)
            if -room < y < height + room and self.has_room_for_titles(projection):
                lines = self._title_lines(title)
                if len(lines) * self._line_height > room:
                    lines = [self._ruler.clipped(title, self._size, margin - 8 * self.unit)]
                text = "\n".join(lines)
                surface.create_text(
                    6 * self.unit, y, text=text, anchor="w", fill=inks.INK, font=self._font, tags="title"
                )

    def key(self, kinds: Collection[str], width: float, top: float = 0, fill: str | None = None) -> int:
        """Draw the legend of the given kinds of node, wrapped to `width`, and return its height in pixels.

        With a `fill`, all the shapes have that color instead of their own.
        """
        pad, radius, line = 6 * self.unit, 6 * self.unit, 18 * self.unit
        x, y = pad, top + pad / 3 + line / 2
        for kind in (kind for kind in _STYLES if kind in kinds):
            to_the_words = 2 * radius + pad * 2 / 3
            if x > pad and x + to_the_words + self._pixels(kind) > width:
                x, y = pad, y + line
            _draw_shape(self._surface, kind, (x, y - radius, x + 2 * radius, y + radius), fill, 0.8 * self.unit)
            self._surface.create_text(x + to_the_words, y, text=kind, anchor="w", fill=inks.QUIET, font=self._font)
            x += to_the_words + self._pixels(kind) + 2 * pad
        return round(y - top + line / 2 + pad / 3)

    def _wrapped(self, title: str) -> list[str]:
        """Return a title as one line, or as two if it is too wide."""
        widest = _WIDEST_TITLE * self.unit
        if self._pixels(title) <= widest:
            return [title]
        spaces = [i for i, letter in enumerate(title) if letter == " "]
        cut = min(spaces, key=lambda i: abs(i - len(title) / 2), default=len(title) // 2)
        return [self._ruler.clipped(part.strip(), self._size, widest) for part in (title[:cut], title[cut:])]


def _draw_shape(surface: Surface, kind: str, box: Box, fill: str | None, scale: float) -> int:
    """Draw the shape of one kind of tree node so that it fills the box, and return the canvas item."""
    style = _STYLES[kind]
    left, top, right, bottom = box
    if kind == REJECTED:
        top, bottom = top + (bottom - top) / 8, bottom - (bottom - top) / 8
    outline = fill if fill and scale < _DOT else style.outline
    fill, width = fill or style.fill, max(1, round(style.width * scale))
    if style.corners:
        corners = [(left + x * (right - left), top + y * (bottom - top)) for x, y in style.corners]
        item = surface.create_polygon(corners, fill=fill, outline=outline, width=width, tags="shape")
    else:
        dash = tuple(max(1, round(length * scale)) for length in style.dash)
        item = surface.create_oval(box, fill=fill, outline=outline, width=width, dash=dash, tags="shape")
    if kind == REJECTED:  # a dark stroke, or a rising one, would make a 1 look like a 2
        surface.create_line(left, top, right, bottom, fill=_STROKE, width=width, tags="stroke")
    return item
