"""Draws one vertex of a graph: its disc, a ring of the colors left in its domain, its text and its halo."""

from __future__ import annotations

from typing import Protocol

from csp.drawing.inks import PAPER, sized
from csp.drawing.surface import Surface

DETAILED = 5  # pixels of radius; a smaller vertex is just a dot
_SMALLEST_TEXT = 6  # pixels


class Look(Protocol):
    """The colors, shape and text with which a vertex is drawn. Equal looks give the same picture."""

    @property
    def fill(self) -> str: ...
    @property
    def outline(self) -> str: ...
    @property
    def heavy(self) -> bool: ...
    @property
    def square(self) -> bool: ...
    @property
    def sectors(self) -> tuple[tuple[float, float, str], ...]: ...  # start and extent clockwise from the top, color
    @property
    def text(self) -> str: ...
    @property
    def ink(self) -> str: ...


def _dot_outline(look: Look) -> str:
    return look.outline if look.fill == PAPER else look.fill  # an outline of another color would hide a dot's fill


def recolor_dot(surface: Surface, item: int, look: Look) -> None:
    """Change the colors of a vertex that was drawn as a plain dot, too small for any detail."""
    surface.itemconfigure(item, fill=look.fill, outline=_dot_outline(look))


def draw_body(surface: Surface, look: Look, x: float, y: float, radius: float) -> int:
    """Draw a graph vertex as a disc or a square, and return the canvas item.

    A square stands for a pinned vertex, whose color is fixed.
    """
    create = surface.create_rectangle if look.square else surface.create_oval
    width = max(1, radius / 4.5) if look.heavy else 1
    outline = _dot_outline(look) if radius < DETAILED else look.outline
    return create(x - radius, y - radius, x + radius, y + radius, fill=look.fill, outline=outline, width=width)


def draw_details(surface: Surface, look: Look, x: float, y: float, radius: float) -> list[int]:
    """Draw a vertex's label and a ring that shows its remaining colors, and return the canvas items."""
    items = []
    outer, inner = radius - 1, radius * (0.62 if look.text else 0.55 if radius > 12 else 0.4)
    for start, extent, color in look.sectors:
        box = (x - outer, y - outer, x + outer, y + outer)
        items.append(surface.create_arc(*box, start=90 - start, extent=-min(extent, 359.9), fill=color, outline=color))
    if look.sectors:
        items.append(surface.create_oval(x - inner, y - inner, x + inner, y + inner, fill=look.fill, outline=""))
    size = round(radius * (1.25 if len(look.text) < 2 else 1 if len(look.text) < 3 else 0.5))
    if look.text and size >= _SMALLEST_TEXT:
        items.append(surface.create_text(x, y, text=look.text, fill=look.ink, font=sized(size, bold=True)))
    return items


def draw_halo(surface: Surface, color: str, x: float, y: float, radius: float, unit: float) -> int:
    """Draw a highlighting ring around a vertex, and return the ring's canvas item.

    `radius` is the vertex's radius. `unit` scales lengths: it is 1, or more where text is larger.
    """
    reach = 1.15 * radius + 4 * unit
    return surface.create_oval(x - reach, y - reach, x + reach, y + reach, outline=color, width=round(3 * unit))
