"""Cards in columns, each column with a load bar. A card can be dragged to another."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Sequence
from math import dist
from tkinter import font
from typing import NamedTuple

from astar.work import Work
from csp.drawing.viewport import Box
from csp.gui.canvases.shapes import draw_tip
from gui import theme
from gui.canvases.scrolled import Scrolled, clipped
from gui.job import Job

_MOST_CARDS, _MOST_COLUMNS = 60, 200
FOUND = "#ffe08a"
_CARD, _CLASH = "#f1f3f5", "#fde0dd"


class Card(NamedTuple):
    number: int
    name: str
    size: int
    pinned: bool = False
    clashes: bool = False
    found: bool = False


class Column(NamedTuple):
    title: str
    color: str
    cards: Sequence[Card]
    load: int


class ColumnsView(Scrolled):
    """`warning` says what dropping a card in a column would do. For `dropped`, None is outside all the columns."""

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self.warning: Callable[[int, int], str] = lambda card, column: ""
        self.dropped: Callable[[int, int | None], object] = lambda card, column: None
        self.describe: Callable[[int], str] = str
        self.context: Callable[[int, int, int], object] = lambda card, x, y: None
        self.painter = Job(self)
        self.cards: dict[int, Box] = {}
        self.columns: list[Box] = []
        self._content: tuple[Sequence[Column], Sequence[Card], int | None] = ([], [], None)
        self._rows = 0  # of the tallest column so far, so that the layout keeps still
        self._held: tuple[int, tuple[float, float]] | None = None
        self._sought: int | None = None  # a card to scroll to, once it is drawn
        self._clipped: dict[tuple[str, float], str] = {}
        for event, handler in (("Button-1", self._press), ("B1-Motion", self._drag), ("Motion", self._hover)):
            self.canvas.bind(f"<{event}>", handler)
        self.canvas.bind("<ButtonRelease-1>", self._release)
        self.canvas.bind("<<ContextMenu>>", self._ask)
        self.canvas.bind("<Leave>", lambda _: self.canvas.delete("tip"))

    def clear(self) -> None:
        self._rows, self._held = 0, None
        self._clipped.clear()

    def tighten(self) -> None:
        """Let the columns be no taller than they need."""
        self._rows, self._content = 0, ([], [], None)

    def show(self, columns: Sequence[Column], loose: Sequence[Card], capacity: int | None) -> None:
        if (columns, loose, capacity) != self._content:
            self._content = (columns, loose, capacity)
            self.paint()

    def rescale(self) -> None:
        self._clipped.clear()
        self.paint()

    def paint(self) -> None:
        self.painter.start(self._paint_and_scroll())

    def bring_into_sight(self, card: int | None) -> None:
        """Scroll to the card when the cards are next drawn."""
        self._sought = card

    def on_screen(self, card: int) -> tuple[int, int]:
        """Return the place on the screen of the card's middle, or the nearest place that is in sight."""
        self.painter.finish()
        canvas = self.canvas
        left, top, right, bottom = self.cards.get(card) or (0, 0, canvas.winfo_width(), 0)
        y = min(max((top + bottom) / 2 - canvas.canvasy(0), 0), canvas.winfo_height())
        return canvas.winfo_rootx() + round((left + right) / 2), canvas.winfo_rooty() + round(y)

    def _paint_and_scroll(self) -> Work[None]:
        yield from self._paint()
        if self._sought is not None and (box := self.cards.get(self._sought)):
            top, height = self.canvas.canvasy(0), self.canvas.winfo_height()
            if box[1] < top or box[3] > top + height:
                self.canvas.yview_scroll(round((box[1] + box[3] - height) / 2 - top), "units")
        self._sought = None

    def _paint(self) -> Work[None]:
        (columns, loose, capacity), canvas, gap = self._content, self.canvas, theme.px(self, 6)
        face, columns = font.nametofont(theme.SMALL), columns[:_MOST_COLUMNS]
        line, (width, _) = face.metrics("linespace") + gap, self.room()
        bands = -(-len(columns) // max(width // theme.px(self, 118), 1)) or 1
        across = -(-len(columns) // bands) or max(width // theme.px(self, 118), 1)
        step = min(width / across, theme.px(self, 240))
        self._rows = max(self._rows, 3, *(min(len(column.cards), _MOST_CARDS + 1) for column in columns))
        height, most = (self._rows + 2) * line + 4 * gap, max(capacity or 1, *(each.load for each in columns), 1)
        canvas.delete("all")
        self.cards, self.columns = {}, []
        y: float
        for i, column in enumerate(columns):
            x, y = gap + i % across * step, gap + i // across * height
            self.columns.append(box := (x + gap, y + gap, x + step, y + height))
            self._draw_column(column, box, line, column.load / most, capacity)
            yield
        top = self.columns[-1][3] + 2 * gap if columns else gap
        if loose:
            canvas.create_text(
                2 * gap, top, text=f"Not placed: {len(loose):,}", anchor="nw", font=theme.BOLD, fill=theme.INK
            )
        for i, card in enumerate(loose := _shown(loose, 4 * _MOST_CARDS)):
            x, y = 2 * gap + i % across * step, top + (1.3 + i // across) * line
            self._draw_card(card, (x + 3, y, x + step - gap - 3, y + line - 2))
        self.reach_down_to(top + (2 + -(-len(loose) // across)) * line * bool(loose))

    def _draw_column(self, column: Column, box: Box, line: int, share: float, capacity: int | None) -> None:
        canvas, (left, top, right, _), face = self.canvas, box, font.nametofont(theme.SMALL)
        canvas.create_rectangle(box, outline=theme.RULE)
        title = clipped(column.title, right - left - 10, font.nametofont(theme.BOLD))
        canvas.create_text(left + 5, top + 3, text=title, anchor="nw", font=theme.BOLD, fill=theme.INK)
        load = f"{column.load:,}" + (f"/{capacity:,}" if capacity else "")
        ink, middle = theme.BAD if capacity and column.load > capacity else theme.QUIET, top + 1.6 * line
        canvas.create_text(right - 5, middle, text=load, anchor="e", font=theme.SMALL, fill=ink)
        length = (
            right
            - left
            - 14
            - face.measure("0,000/0,000" if capacity and capacity > 999 else "000/000" if capacity else "0,000")
        )
        for part, color in ((1, theme.PANEL), (share, column.color)) if length > 0 else ():
            bar = (left + 5, middle - line / 4, left + 5 + part * length, middle + line / 4)
            canvas.create_rectangle(bar, fill=color, outline="")
        for row, card in enumerate(_shown(column.cards, _MOST_CARDS)):
            y = top + (2.3 + row) * line
            self._draw_card(card, (left + 3, y, right - 3, y + line - 2))
        if (more := len(column.cards) - _MOST_CARDS) > 0:
            y = top + (2.3 + _MOST_CARDS) * line
            canvas.create_text(
                left + 6, y, text=f"… and {more:,} more", anchor="nw", font=theme.SMALL, fill=theme.QUIET
            )

    def _draw_card(self, card: Card, box: Box) -> None:
        canvas, (left, top, right, bottom), size = self.canvas, box, str(card.size)
        self.cards[card.number], middle = box, (top + bottom) / 2
        outline = theme.INK if card.pinned else theme.BAD if card.clashes else ""
        paint = FOUND if card.found else _CLASH if card.clashes else _CARD
        canvas.create_rectangle(box, fill=paint, outline=outline, width=1 + card.pinned, tags=f"card:{card.number}")
        key = ("! " * card.clashes + card.name, right - left - 12 - theme.px(self, 8) * len(size))
        if key not in self._clipped:
            self._clipped[key] = clipped(*key, font.nametofont(theme.SMALL))
        canvas.create_text(left + 4, middle, text=self._clipped[key], anchor="w", font=theme.SMALL, fill=theme.INK)
        canvas.create_text(right - 4, middle, text=size, anchor="e", font=theme.SMALL, fill=theme.QUIET)

    def _card_at(self, event: tk.Event[tk.Canvas]) -> int | None:
        return next((number for number, box in self.cards.items() if _holds(box, *self.at(event))), None)

    def _column_at(self, event: tk.Event[tk.Canvas]) -> int | None:
        return next((i for i, box in enumerate(self.columns) if _holds(box, *self.at(event))), None)

    def _tip(self, event: tk.Event[tk.Canvas], text: str) -> None:
        self.canvas.delete("tip")
        x, y = self.at(event)
        items = draw_tip(self.canvas, text, x, y + theme.px(self, 22)) if text else []
        for item in items:
            self.canvas.addtag_withtag("tip", item)
        if items:
            left, _, right, _ = self.canvas.bbox("tip")
            self.canvas.move("tip", max(-left, min(0, self.room()[0] - right)), 0)

    def _hover(self, event: tk.Event[tk.Canvas]) -> None:
        card = self._card_at(event)
        self.canvas.configure(cursor="" if card is None else "hand2")
        self._tip(event, "" if card is None else self.describe(card))

    def _press(self, event: tk.Event[tk.Canvas]) -> None:
        self._held = None if (card := self._card_at(event)) is None else (card, self.at(event))

    def _drag(self, event: tk.Event[tk.Canvas]) -> None:
        if self._held:
            if not 0 < event.y < self.canvas.winfo_height():
                self.canvas.yview_scroll(20 if event.y > 0 else -20, "units")
            column = self._column_at(event)
            self._tip(event, "Leave it free" if column is None else self.warning(self._held[0], column))
            if column is not None:
                frame = self.canvas.create_rectangle(self.columns[column], outline=theme.ACCENT, width=3)
                self.canvas.tag_lower(frame, "tip")
                self.canvas.addtag_withtag("tip", frame)

    def _release(self, event: tk.Event[tk.Canvas]) -> None:
        held, self._held = self._held, None
        self.canvas.delete("tip")
        if held and dist(held[1], self.at(event)) > 4:
            self.dropped(held[0], self._column_at(event))
        elif held:
            self.context(held[0], event.x_root, event.y_root)

    def _ask(self, event: tk.Event[tk.Canvas]) -> None:
        if (card := self._card_at(event)) is not None:
            self.context(card, event.x_root, event.y_root)


def _shown(cards: Sequence[Card], most: int) -> list[Card]:
    """Return the first so many cards, of which the last give way to any later ones that were found."""
    found = [card for card in cards[most:] if card.found][:most]
    return [*cards[: most - len(found)], *found]


def _holds(box: Box, x: float, y: float) -> bool:
    return box[0] <= x <= box[2] and box[1] <= y <= box[3]
