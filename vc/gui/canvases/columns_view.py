"""A timetable on a canvas that scrolls, where an exam's card can be dragged to another slot."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable
from math import dist

from astar.work import Work
from csp.drawing.viewport import Box
from csp.gui.canvases.ruler import CanvasRuler
from csp.gui.canvases.tip import draw_tip
from gui import theme
from gui.canvases.scrolled import Scrolled
from gui.job import Job
from vc.drawing.columns_painter import CardPainter, ColumnsPainter
from vc.drawing.frame import FixedFrame
from vc.gui.canvases.lettering import font_pixels


class ColumnsView(Scrolled):
    """A canvas with a column for each color and a card for each vertex, which the user can drag between columns.

    Its owner sets two callbacks. `warning(card, column)` returns what is wrong with dropping the card there, and
    `dropped(card, column)` is called after the drop, with None if it was outside all the columns.
    """

    painter_class: type[CardPainter] = ColumnsPainter

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self._frame = FixedFrame(self.room())
        self.sheet = self.painter_class(self.canvas, CanvasRuler(self), self._frame)
        self.warning: Callable[[int, int], str] = lambda card, column: ""
        self.dropped: Callable[[int, int | None], object] = lambda card, column: None
        self.describe: Callable[[int], str] = str
        self.context: Callable[[int, int, int], object] = lambda card, x, y: None
        self.painter = Job(self)
        self._held: tuple[int, tuple[float, float]] | None = None
        self._sought: int | None = None  # a card to scroll to, once it is drawn
        for event, handler in (("Button-1", self._press), ("B1-Motion", self._drag), ("Motion", self._hover)):
            self.canvas.bind(f"<{event}>", handler)
        self.canvas.bind("<ButtonRelease-1>", self._release)
        self.canvas.bind("<<ContextMenu>>", self._ask)
        self.canvas.bind("<Leave>", lambda _: self.canvas.delete("tip"))

    @property
    def cards(self) -> dict[int, Box]:
        """The box that each exam's card takes up on the canvas, by the exam's vertex."""
        return self.sheet.cards

    @property
    def columns(self) -> list[Box]:
        """The box that each slot's column takes up on the canvas."""
        return self.sheet.columns

    def clear(self) -> None:
        self._held = None
        self.sheet.forget()

    def paint(self) -> None:
        self.painter.start(self._paint_and_scroll())

    def bring_into_sight(self, card: int | None) -> None:
        """Have the canvas scroll to this exam's card the next time that the cards are drawn."""
        self._sought = card

    def on_screen(self, card: int) -> tuple[int, int]:
        """Return the screen coordinates of the middle of an exam's card, or of the nearest point that is in sight."""
        self.painter.finish()
        canvas = self.canvas
        left, top, right, bottom = self.cards.get(card) or (0, 0, canvas.winfo_width(), 0)
        y = min(max((top + bottom) / 2 - canvas.canvasy(0), 0), canvas.winfo_height())
        return canvas.winfo_rootx() + round((left + right) / 2), canvas.winfo_rooty() + round(y)

    def _paint_and_scroll(self) -> Work[None]:
        self._frame.extent = self.room()
        self._frame.unit = theme.px(self, 100) / 100
        self._frame.font_size = font_pixels(self, "TkDefaultFont")
        self.reach_down_to((yield from self.sheet.paint()))
        if self._sought is not None and (box := self.cards.get(self._sought)):
            top, height = self.canvas.canvasy(0), self.canvas.winfo_height()
            if box[1] < top or box[3] > top + height:
                self.canvas.yview_scroll(round((box[1] + box[3] - height) / 2 - top), "units")
        self._sought = None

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


def _holds(box: Box, x: float, y: float) -> bool:
    return box[0] <= x <= box[2] and box[1] <= y <= box[3]
