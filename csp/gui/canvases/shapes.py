"""One vertex as canvas items."""

from __future__ import annotations

import tkinter as tk
from typing import Protocol

from gui import theme

DETAILED = 5  # pixels of radius; a smaller vertex is just a dot


class Look(Protocol):
    """How a vertex is drawn. Looks that are equal draw the same."""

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
    return look.outline if look.fill == theme.PAPER else look.fill  # any other would hide the color


def recolor_dot(canvas: tk.Canvas, item: int, look: Look) -> None:
    canvas.tk.call(canvas, "itemconfigure", item, "-fill", look.fill, "-outline", _dot_outline(look))


def draw_body(canvas: tk.Canvas, look: Look, x: float, y: float, radius: float) -> int:
    create = canvas.create_rectangle if look.square else canvas.create_oval
    width = max(1, radius / 4.5) if look.heavy else 1
    outline = _dot_outline(look) if radius < DETAILED else look.outline
    return create(x - radius, y - radius, x + radius, y + radius, fill=look.fill, outline=outline, width=width)


def draw_details(canvas: tk.Canvas, look: Look, x: float, y: float, radius: float) -> list[int]:
    """The ring of sectors and the text."""
    items = []
    outer, inner = radius - 1, radius * (0.62 if look.text else 0.55 if radius > 12 else 0.4)
    for start, extent, color in look.sectors:
        box = (x - outer, y - outer, x + outer, y + outer)
        items.append(canvas.create_arc(box, start=90 - start, extent=-min(extent, 359.9), fill=color, outline=color))
    if look.sectors:
        items.append(canvas.create_oval(x - inner, y - inner, x + inner, y + inner, fill=look.fill, outline=""))
    size = round(radius * (1.25 if len(look.text) < 2 else 1 if len(look.text) < 3 else 0.5))
    if look.text and size >= 6:
        items.append(canvas.create_text(x, y, text=look.text, fill=look.ink, font=theme.sized(size, bold=True)))
    return items


def draw_halo(canvas: tk.Canvas, color: str, x: float, y: float, radius: float) -> int:
    reach = 1.15 * radius + theme.px(canvas, 4)
    return canvas.create_oval(x - reach, y - reach, x + reach, y + reach, outline=color, width=theme.px(canvas, 3))


def draw_tip(canvas: tk.Canvas, text: str, x: float, y: float) -> list[int]:
    """Text on a patch of its own, hanging from a point."""
    label = canvas.create_text(
        x, y, text=text, anchor="n", justify="center", width=theme.px(canvas, 320), fill=theme.INK
    )
    (left, top, right, bottom), pad = canvas.bbox(label), theme.px(canvas, 4)
    box = (left - pad, top - pad, right + pad, bottom + pad)
    patch = canvas.create_rectangle(box, fill=theme.NOTICE, outline=theme.QUIET)
    canvas.tag_raise(label)
    return [patch, label]
