"""Draws a timetable as a column of exam cards for each slot, on the window's canvas or a picture to be saved."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from math import ceil
from typing import NamedTuple

from astar.work import Work
from csp.drawing.inks import BAD, INK, PANEL, QUIET, RULE, sized
from csp.drawing.ruler import Ruler
from csp.drawing.surface import Surface
from csp.drawing.viewport import Box, Point
from vc.drawing.frame import Frame
from vc.drawing.palette import fill
from vc.drawing.picture import EMPTY, PINNED, Picture

FOUND = "#ffe08a"
_CLASH = "#fde0dd"
_SMALL = 0.9  # the size of a card's text, as a share of ordinary text
_NARROWEST, _WIDEST = 118, 240  # pixels from one column to the next
_MOST_CARDS, _MOST_COLUMNS = 60, 200  # drawn in the window, which redraws them all at each step
_ACROSS_A_PAGE = 6  # columns; about what fits a sheet of paper on its side
_MOST_REMEMBERED = 50_000  # texts that were cut to a width; resizing the window makes ever new ones
_LONGEST = 200  # characters of a name that are worth measuring


class Card(NamedTuple):
    """The card that stands for one exam in a drawn timetable.

    `number` is the exam's vertex, and `size` is the number of its students.
    """

    number: int
    name: str
    size: int
    pinned: bool = False
    clashes: bool = False
    found: bool = False


class CardColumn(NamedTuple):
    """The column that stands for one time slot in a drawn timetable, with the cards of its exams.

    `load` is the sum of the sizes of the cards.
    """

    title: str
    color: str
    cards: Sequence[Card]
    load: int


class CardPainter:
    """The base class for drawing a timetable, which can draw an exam's card and text that is cut to fit.

    `cards` has the box of each exam that was drawn, and `columns` the box of each slot. With `is_whole`, as in a saved
    picture, no exam or slot is left out.
    """

    def __init__(self, surface: Surface, ruler: Ruler, frame: Frame, is_whole: bool = False) -> None:
        self._surface = surface
        self._ruler = ruler
        self._frame = frame
        self._is_whole = is_whole
        self.cards: dict[int, Box] = {}
        self.card_items: dict[int, list[int]] = {}  # by exam
        self.columns: list[Box] = []
        self.found: Collection[int] = ()  # the exams that the user has looked for by name
        self._clipped: dict[tuple[str, float, int, bool], str] = {}

    def take(self, picture: Picture) -> bool:
        """Set the timetable to draw, and return whether it may differ from the previous timetable."""
        raise NotImplementedError

    def paint(self) -> Work[float]:
        """Clear the surface, draw the timetable across the frame's width, and return how far down it reaches."""
        raise NotImplementedError

    def natural_extent(self) -> Point:
        """Return the width and the height of a frame in which no name has to be cut short or left out."""
        raise NotImplementedError

    def describe(self, picture: Picture, exam: int) -> str:
        """Return the tooltip of an exam's card in a saved picture."""
        color = picture.colors[exam]
        return f"{picture.graph.names[exam]}: {picture.slot_name(color) if color else 'not placed'}"

    def forget(self) -> None:
        """Discard the measurements cached from earlier timetables.

        The next timetable then takes only the room that it needs.
        """
        self._clipped.clear()

    def _clear(self) -> None:
        self._surface.delete("all")
        self.cards = {}
        self.card_items = {}
        self.columns = []

    @staticmethod
    def _across(count: int, most: int) -> int:
        """Return how many time-slot columns to draw side by side before wrapping to a new row.

        The number is at most `most`, and is chosen so that `count` columns fill the rows evenly.
        """
        return ceil(count / ceil(count / most)) if count else most

    def _px(self, length: float) -> int:
        return round(length * self._frame.unit)

    def _font_size(self, heading: bool) -> int:
        return round(self._frame.font_size * (1 if heading else _SMALL))

    def _measure(self, text: str, heading: bool = False) -> Point:
        return self._ruler.measure(text[:_LONGEST], self._font_size(heading), heading)

    def _write(self, x: float, y: float, text: str, anchor: str, ink: str = INK, heading: bool = False) -> int:
        face = sized(self._font_size(heading), bold=heading)
        return self._surface.create_text(x, y, text=text, anchor=anchor, font=face, fill=ink)

    def _clip(self, text: str, width: float, heading: bool = False) -> str:
        """Return the text on one line, cut short with an ellipsis if it is wider than `width` pixels."""
        key = (text, width, self._frame.font_size, heading)
        if key not in self._clipped:
            if len(self._clipped) > _MOST_REMEMBERED:
                self._clipped.clear()
            self._clipped[key] = self._ruler.clipped(text, self._font_size(heading), width, heading)
        return self._clipped[key]

    def _card_width(self, name: object, size: int) -> float:
        """Return how wide an exam's card must be to show the exam's whole name.

        The width includes room for the "!" that marks a clash.
        """
        return self._measure(f"! {name}")[0] + self._beside_name(size)

    def _beside_name(self, size: int) -> float:
        return 12 + self._px(8) * len(str(size))

    def _draw_card(self, card: Card, box: Box) -> None:
        left, top, right, bottom = self.cards[card.number] = box
        middle = (top + bottom) / 2
        outline = INK if card.pinned else BAD if card.clashes else ""
        paint = FOUND if card.found else _CLASH if card.clashes else PANEL
        tag = f"card:{card.number}"
        patch = self._surface.create_rectangle(*box, fill=paint, outline=outline, width=1 + card.pinned, tags=tag)
        name = self._clip("! " * card.clashes + card.name, right - left - self._beside_name(card.size))
        self.card_items[card.number] = [
            patch,
            self._write(left + 4, middle, name, "w"),
            self._write(right - 4, middle, str(card.size), "e", QUIET),
        ]


class ColumnsPainter(CardPainter):
    """Draws a timetable as columns of exam cards, with one column for each time slot.

    Each column has a bar that shows the total size of its exams. Exams that have no slot are drawn below the columns.
    """

    _content: tuple[Sequence[CardColumn], Sequence[Card], int | None] = (
        (),
        (),
        None,
    )  # the columns, the cards of the exams that have no slot, and the capacity
    _rows = 0  # cards in the tallest column so far, remembered so that the layout keeps still

    def take(self, picture: Picture) -> bool:
        sizes = picture.graph.all_sizes()
        cards: list[list[Card]] = [[] for _ in range(picture.k + 1)]  # by color; 0 is for those not placed
        for vertex, color in enumerate(picture.colors):
            role = picture.role(vertex)
            is_marked = picture.has_clash(vertex) or vertex in picture.core or role == EMPTY
            name = str(picture.graph.names[vertex])
            cards[color].append(Card(vertex, name, sizes[vertex], role == PINNED, is_marked, vertex in self.found))
        columns = [
            CardColumn(picture.slot_name(color), fill(color, picture.palette), own, sum(card.size for card in own))
            for color, own in enumerate(cards)
            if color
        ]
        before, self._content = self._content, (columns, cards[0], picture.capacity)
        return before != self._content

    def forget(self) -> None:
        super().forget()
        self._rows = 0
        self._content = ((), (), None)

    def natural_extent(self) -> Point:
        columns, loose, _ = self._content
        cards = [*loose, *(card for column in columns for card in column.cards)]
        widths = [self._card_width(card.name, card.size) for card in cards]
        widths += [self._measure(column.title, heading=True)[0] for column in columns]
        step = ceil(max([_NARROWEST, *widths])) + self._px(18)
        return self._across(len(columns), _ACROSS_A_PAGE) * step + self._px(12), 0

    def paint(self) -> Work[float]:
        columns, loose, capacity = self._content
        gap = self._px(6)
        line = self._measure("0")[1] + gap
        width = self._frame.extent[0]
        if self._is_whole:
            most_cards = max([len(loose), *(len(column.cards) for column in columns)])
            across = self._across(len(columns), _ACROSS_A_PAGE)
            step = (width - 2 * gap) / across
        else:
            most_cards = _MOST_CARDS
            columns = columns[:_MOST_COLUMNS]
            across = self._across(len(columns), max(int(width // self._px(_NARROWEST)), 1))
            step = min(width / across, self._px(_WIDEST))
        self._rows = max(self._rows, 3, *(min(len(column.cards), most_cards + 1) for column in columns))
        full_load = max(capacity or 1, *(each.load for each in columns), 1)
        self._clear()
        top: float = gap
        for start in range(0, len(columns), across):
            band = columns[start : start + across]
            rows = max(len(column.cards) for column in band) if self._is_whole else self._rows
            bottom = top + (rows + 2) * line + 4 * gap
            for i, column in enumerate(band):
                self.columns.append(box := (2 * gap + i * step, top + gap, gap + (i + 1) * step, bottom))
                self._draw_column(column, box, line, column.load / full_load, most_cards)
                yield
            top = bottom
        top += 2 * gap
        if not loose:
            return top
        self._write(2 * gap, top, f"Not placed: {len(loose):,}", "nw", heading=True)
        for i, card in enumerate(loose := _shown(loose, 4 * most_cards)):
            x, y = 2 * gap + i % across * step, top + (1.3 + i // across) * line
            self._draw_card(card, (x + 3, y, x + step - gap - 3, y + line - 2))
        return top + (2 + ceil(len(loose) / across)) * line

    def _draw_column(self, column: CardColumn, box: Box, line: float, share: float, most_cards: int) -> None:
        left, top, right, _ = box
        capacity = self._content[2]
        self._surface.create_rectangle(*box, outline=RULE)
        self._write(left + 5, top + 3, self._clip(column.title, right - left - 10, heading=True), "nw", heading=True)
        load = f"{column.load:,}" + (f"/{capacity:,}" if capacity else "")
        middle = top + 1.6 * line
        self._write(right - 5, middle, load, "e", BAD if capacity and column.load > capacity else QUIET)
        widest_load = "0,000/0,000" if capacity and capacity > 999 else "000/000" if capacity else "0,000"
        length = right - left - 14 - self._measure(widest_load)[0]
        for part, color in ((1, PANEL), (share, column.color)) if length > 0 else ():
            bar = (left + 5, middle - line / 4, left + 5 + part * length, middle + line / 4)
            self._surface.create_rectangle(*bar, fill=color, outline="")
        for row, card in enumerate(_shown(column.cards, most_cards)):
            y = top + (2.3 + row) * line
            self._draw_card(card, (left + 3, y, right - 3, y + line - 2))
        if (more := len(column.cards) - most_cards) > 0:
            self._write(left + 6, top + (2.3 + most_cards) * line, f"… and {more:,} more", "nw", QUIET)


def _shown(cards: Sequence[Card], most: int) -> list[Card]:
    """Return the exam cards to draw in a column that has room for only `most` cards.

    They are the first cards, with room made for later cards that the user searched for.
    """
    found = [card for card in cards[most:] if card.found][:most]
    return [*cards[: most - len(found)], *found]
