"""The marks of a search tree, the titles of its rows and its key, as canvas items."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Iterable
from functools import lru_cache
from tkinter import font
from typing import NamedTuple

from csp.drawing.search_tree import DEAD, DROPPED, EXPANDED, POPPED, SOLUTION, WAITING
from csp.drawing.tree_layout import ROW, SPACE, TEXT, Layout, Projection
from csp.drawing.tree_marks import FOLDED, OMITTED, REJECTED, Mark
from csp.drawing.viewport import Box
from gui import theme
from gui.canvases.scrolled import clipped

Colors = tuple[str, str]  # a fill, and the ink of words on it

READABLE = 0.7  # the least scale at which the words on marks can be read
_DOT = 0.35  # below this scale an outline would hide a mark's color
_WIDEST_TITLE = 80  # pixels of a line; a longer title takes two
_TEXTS_KEPT = 4096  # whose widths are remembered
_HALO, _HALO_EDGE, _LINE, _GRAY = "#ffe08a", "#b97700", "#8c959f", "#dde2e8"
_STROKE = "#e57373"  # through a rejected value


class _Style(NamedTuple):
    """The look of one kind of mark. Any two differ in their shape or in the stroke of their outline."""

    outline: str
    width: float
    corners: tuple[tuple[float, float], ...] = ()  # as shares of its box; without them it is round
    dash: tuple[int, ...] = ()
    fill: str = theme.PAPER  # unless the mark has a color of its own


_STYLES = {
    WAITING: _Style(theme.INK, 1, dash=(2, 2)),
    POPPED: _Style(theme.ACCENT, 3),
    EXPANDED: _Style(theme.INK, 1, fill=_GRAY),
    DEAD: _Style("#8f1414", 2, ((0.08, 0.08), (0.92, 0.08), (0.92, 0.92), (0.08, 0.92))),
    SOLUTION: _Style("#0d5a25", 2, ((0.5, 0), (1, 0.5), (0.5, 1), (0, 0.5))),
    FOLDED: _Style(theme.QUIET, 1, ((0.5, 0), (1, 1), (0, 1)), fill=_GRAY),
    DROPPED: _Style(theme.QUIET, 1, ((0, 0.08), (1, 0.08), (0.75, 0.92), (0.25, 0.92))),
    REJECTED: _Style("#8f1414", 1),
}


class TreePainter:
    """Draws on one canvas. Items are tagged "line", "path", "shape", "text", "label", "note" and "title"."""

    def __init__(self, canvas: tk.Canvas) -> None:
        self._canvas = canvas
        self.unit = theme.px(canvas, 100) / 100  # pixels of this screen for one of a layout
        family, size, _ = theme.sized(TEXT * self.unit)
        self._font = font.Font(canvas, family=family, size=size)
        self._pixels = lru_cache(_TEXTS_KEPT)(self._font.measure)
        self._title_lines = lru_cache(_TEXTS_KEPT)(self._wrapped)
        self._line_height = self._font.metrics("linespace")

    def measure(self, text: str) -> float:
        """Return the width of a text in the lengths of a layout."""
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
        self._canvas.create_oval(box, fill=_HALO, outline=_HALO_EDGE, tags="halo")

    def line(self, parent: Mark, child: Mark, projection: Projection) -> None:
        """Draw the line to a child, bold if it is on the path to the selected node."""
        corners = projection.line(parent, child)
        if child.is_on_path:
            self._canvas.create_line(corners, fill=theme.INK, width=max(2, 3 * projection.scale), tags=("line", "path"))
        else:
            color = theme.RULE if child.twig is None else _LINE
            self._canvas.create_line(corners, fill=color, width=max(1, round(projection.scale)), tags="line")

    def mark(self, mark: Mark, colors: Colors | None, projection: Projection, with_words: bool) -> None:
        """Draw a mark, in a color of its own if it has one."""
        canvas, scale = self._canvas, projection.scale
        left, top, right, bottom = box = projection.box(mark)
        x, y = projection.middle(mark)
        fill, ink = colors or (None, theme.QUIET if mark.kind == OMITTED else theme.INK)
        if mark.kind == OMITTED:
            canvas.create_rectangle(box, fill=theme.PANEL, outline=theme.RULE, tags="shape")
        else:
            _draw_shape(canvas, mark.kind, box, fill, scale)
        if not with_words:
            if mark.kind == OMITTED:
                canvas.create_line(left + 2, y, right - 1, y, fill=ink, width=2, dash=(2, 2), tags="dots")
            return
        face = theme.sized(int(TEXT * scale + 0.3))  # rather too small than too wide for its room
        if mark.text:
            lowered = (bottom - top) / 6 if mark.kind == FOLDED else 0
            canvas.create_text(x, y + lowered, text=mark.text, fill=ink, font=face, tags="text")
        for words, at, anchor, tag in ((mark.label, left, "e", "label"), (mark.note, right, "w", "note")):
            if words:
                at += SPACE * scale * (1 if anchor == "w" else -1)
                canvas.create_text(at, y, text=words, anchor=anchor, fill=theme.QUIET, font=face, tags=tag)  # type: ignore[call-overload]

    def titles(self, layout: Layout, projection: Projection, margin: int, height: int) -> None:
        """Draw the margin, over whatever has been scrolled under it, and the titles that have room in it."""
        canvas, room = self._canvas, ROW * projection.down
        canvas.create_rectangle(0, 0, margin, height, fill="#f8f9fa", outline="")
        for row, title in layout.titles.items():
            y = projection.middle_of_row(row)
            if -room < y < height + room and room >= self._line_height:
                lines = self._title_lines(title)
                if len(lines) * self._line_height > room:
                    lines = [clipped(title, margin - 8 * self.unit, self._font)]
                text = "\n".join(lines)
                canvas.create_text(
                    6 * self.unit, y, text=text, anchor="w", fill=theme.QUIET, font=self._font, tags="title"
                )

    def key(self, canvas: tk.Canvas, kinds: Iterable[str]) -> None:
        """Draw what each kind of mark looks like, on as many lines as that canvas's width asks for."""
        canvas.delete("all")
        pad, radius, line = 6 * self.unit, 6 * self.unit, 18 * self.unit
        x, y = pad, pad / 3 + line / 2
        for kind in (kind for kind in _STYLES if kind in kinds):
            width = 2 * radius + pad * 2 / 3 + self._pixels(kind)
            if x > pad and x + width > canvas.winfo_width():
                x, y = pad, y + line
            _draw_shape(canvas, kind, (x, y - radius, x + 2 * radius, y + radius), None, 0.8 * self.unit)
            canvas.create_text(x + width, y, text=kind, anchor="e", fill=theme.QUIET, font=self._font)
            x += width + 2 * pad
        canvas.configure(height=round(y + line / 2 + pad / 3))

    def _wrapped(self, title: str) -> list[str]:
        """Return a title as one line, or as two if it is too wide."""
        widest = _WIDEST_TITLE * self.unit
        if self._pixels(title) <= widest:
            return [title]
        spaces = [i for i, letter in enumerate(title) if letter == " "]
        cut = min(spaces, key=lambda i: abs(i - len(title) / 2), default=len(title) // 2)
        return [clipped(part.strip(), widest, self._font) for part in (title[:cut], title[cut:])]


def _draw_shape(canvas: tk.Canvas, kind: str, box: Box, fill: str | None, scale: float) -> None:
    style = _STYLES[kind]
    left, top, right, bottom = box
    if kind == REJECTED:
        top, bottom = top + (bottom - top) / 8, bottom - (bottom - top) / 8
    outline = fill if fill and scale < _DOT else style.outline
    fill, width = fill or style.fill, max(1, round(style.width * scale))
    if style.corners:
        corners = [(left + x * (right - left), top + y * (bottom - top)) for x, y in style.corners]
        canvas.create_polygon(corners, fill=fill, outline=outline, width=width, tags="shape")
    else:
        dash = tuple(max(1, round(length * scale)) for length in style.dash)
        canvas.create_oval(left, top, right, bottom, fill=fill, outline=outline, width=width, dash=dash, tags="shape")
    if kind == REJECTED:  # a dark stroke, or a rising one, would make a 1 look like a 2
        canvas.create_line(left, top, right, bottom, fill=_STROKE, width=width, tags="stroke")
