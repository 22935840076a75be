"""The picture of any network: each variable with its domain, joined by the constraints.

A constraint on two variables is a line, and a constraint on more variables is a box.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from csp.drawing import inks
from csp.drawing.fonts import SMALL
from csp.drawing.viewport import Box, Point
from csp.drawing.views.view import BLAMED, FOCAL, View
from csp.filtering.state import State
from csp.model.constraint import Constraint
from csp.model.network import Network
from csp.model.values import Name, Value, Values, count_of
from csp.words import shortened

MOST_VARIABLES, _MOST_BOXES, _MOST_LINES, _MOST_LISTED = 120, 40, 400, 12
_GONE = "#a6adb5"
_WIDEST_CARD = 300  # pixels
_BETWEEN_VALUES = 6  # pixels
_INSET = 4  # pixels between a card's edge and its text


class NetworkView(View):
    """A picture of any constraint network, with a card for each variable and links for the constraints.

    The cards stand in rows, joined by lines and boxes. The boxes, for constraints on more than two variables, stand
    below the cards. A note counts the variables and boxes that are too many to draw.
    """

    def __init__(self, parent: Any, network: Network) -> None:
        super().__init__(parent, network)
        self._constraint_of: dict[int, Constraint] = {}  # by canvas item
        self._cards: Sequence[Box] = ()
        self.canvas.bind("<Motion>", self._hover)
        self.canvas.bind("<Leave>", lambda _: self._explain(None, 0, 0))

    def _hover(self, event: Any) -> None:
        x, y = self.at(event)
        is_on_a_card = any(left <= x <= right and top <= y <= bottom for left, top, right, bottom in self._cards)
        near = () if is_on_a_card else self.canvas.find_overlapping(x - 3, y - 3, x + 3, y + 3)
        under = (self._constraint_of[item] for item in reversed(near) if item in self._constraint_of)
        self._explain(next(under, None), x, y)

    def _explain(self, constraint: Constraint | None, x: float, y: float) -> None:
        """Show a constraint's text beside the pointer, and outline the constraint's variables.

        Given None, clear the text and the outlines.
        """
        canvas = self.canvas
        canvas.delete(self.POINTER_TAG)
        self.hovered(constraint)
        if constraint is None:
            return
        for variable in self.network.scope(constraint):
            if variable < len(self._cards):
                canvas.create_rectangle(self._cards[variable], outline=inks.ACCENT, width=3, tags=self.POINTER_TAG)
        width = self.room()[0]
        text = canvas.create_text(
            x + 14,
            y + 18,
            text=shortened(self.words.rule(constraint), 600),
            anchor="nw",
            width=width - 30,
            tags=self.POINTER_TAG,
        )
        _, _, right, bottom = canvas.bbox(text)
        is_too_low = bottom > canvas.canvasy(canvas.winfo_height()) - 6
        canvas.move(text, min(width - right, 0), y - bottom - 14 if is_too_low else 0)
        left, top, right, bottom = canvas.bbox(text)
        canvas.create_rectangle(left - 5, top - 3, right + 5, bottom + 3, fill=inks.NOTICE, tags=self.POINTER_TAG)
        canvas.tag_raise(text)

    def draw(self, state: State, width: int, height: int) -> None:
        self._constraint_of = {}
        self._face = self.face()
        self._bold = self.face(bold=True)
        network, pad = self.network, self.px(14)
        names, line = network.names[:MOST_VARIABLES], self._face.line_height
        rules = [(each, scope) for each, scope in zip(network.constraints, network.scopes) if len(scope) > 2]
        boxes = rules[:_MOST_BOXES]
        least = max(map(self._width_for, {*network.values[:MOST_VARIABLES]}), default=0)
        wanted = max(least, *(self._bold.measure(str(name)[:20]) + pad for name in names), 4 * pad)
        across = max(min(int((width - pad) // (wanted + pad)), len(names), 1 + int(len(names) ** 0.5)), 1)
        if boxes and across - 1 <= len(boxes[0][1]) <= min(across + 1, width // (least + pad)):
            across = len(boxes[0][1])  # the first wide constraint's variables are likely to make a row
        rows, box_across = -(-len(names) // across), min(len(boxes), 2 if width < 900 else 3) or 1
        box_rows, tall = -(-len(boxes) // box_across), 2 * line + pad
        gap = min(max((height - rows * tall - box_rows * (line + 6)) / (rows + box_rows + 1), pad), 5 * pad)
        top = max((height - rows * (tall + gap) - box_rows * (line + 6 + gap) + gap) / 2, pad)
        cards = _grid(len(names), across, width, min(wanted, width / across - pad), top, tall, gap)
        plates = _grid(
            len(boxes), box_across, width, width / box_across - 2 * pad, top + rows * (tall + gap), line + 6, gap
        )
        self._cards = cards
        self._draw_lines(cards, dict(zip((id(each) for each, _ in boxes), plates)))
        for (constraint, _), box in zip(boxes, plates):
            self._draw_box(constraint, box)
        for name, box in zip(names, cards):
            self._draw_variable(state, name, box, line)
        left_out = (len(network.names) - len(names), len(rules) - len(boxes))
        if any(left_out):
            text = "{:,} more variables and {:,} more wide constraints are not drawn.".format(*left_out)
            y = [*cards, *plates][-1][3] + pad
            self.canvas.create_text(pad, y, text=text, anchor="nw", fill=inks.QUIET, width=width - pad)

    def _width_for(self, values: Values) -> float:
        """Return the width of a variable's card that lists these values, or a summary of them if they are many."""
        if values.count > _MOST_LISTED:
            summary = f"{_in_short(values.items)} ({values.count:,})" if isinstance(values.items, range) else ""
            wanted = max(self._face.measure(summary), self._cell_widths(values.items[:1])[0], self.px(116))
        else:
            wanted = sum(self._cell_widths(values.items))
        return min(wanted + self.px(14), self.px(_WIDEST_CARD))

    def _cell_widths(self, values: Sequence[Value]) -> list[int]:
        """Return the width in pixels that each value takes on a variable's card, with enough room for bold text."""
        gap = self.px(_BETWEEN_VALUES)
        return [self._bold.measure(_one_line(value)) + gap for value in values]

    def _stress(self, constraint: Constraint) -> str | None:
        if self.revision and self.revision.constraint is constraint:
            return inks.ACCENT
        return BLAMED if any(each is constraint for each in self.blamed) else None

    def _draw_lines(self, cards: Sequence[Box], plates: dict[int, Box]) -> None:
        left = _MOST_LINES
        for constraint, scope in zip(self.network.constraints, self.network.scopes):
            stress, ends = self._stress(constraint), [cards[variable] for variable in scope if variable < len(cards)]
            if left <= 0 and not stress:
                continue
            style: dict[str, Any] = {
                "fill": stress or "#8b949e",
                "width": 3 if stress else 1,
                "smooth": True,
                "tags": (stress and "stressed") or "",
            }
            if id(constraint) in plates:
                left -= len(ends)
                for end in ends:
                    self.canvas.create_line(
                        _middle(plates[id(constraint)]), _middle(end), **{**style, "fill": stress or "#dde1e6"}
                    )
            elif len(ends) == len(scope) == 2:  # the line bends, so that the variables between its ends do not hide it
                (a, b), (c, d), left = _middle(ends[0]), _middle(ends[1]), left - 1
                bend = (
                    (a + c) / 2 + 0.3 * abs(d - b),
                    (b + d) / 2 - min(0.35 * abs(c - a), 2 * (ends[0][3] - ends[0][1])),
                )
                self._constraint_of[self.canvas.create_line([(a, b), bend, (c, d)], **style)] = constraint
        self.canvas.tag_raise("stressed")

    def _draw_box(self, constraint: Constraint, box: Box) -> None:
        stress, face = self._stress(constraint), self.face(SMALL)
        fill = FOCAL if stress == inks.ACCENT else inks.PANEL
        plate = self.canvas.create_rectangle(box, fill=fill, outline=stress or inks.DISABLED, width=2 if stress else 1)
        self._constraint_of[plate] = constraint
        text = face.clipped(str(constraint), box[2] - box[0] - 12)
        self.canvas.create_text(_middle(box), text=text, font=self.face(SMALL).font, fill=inks.INK)

    def _draw_variable(self, state: State, name: Name, box: Box, line: int) -> None:
        canvas, variable, (left, top, right, bottom) = self.canvas, self.network.number[name], box
        is_blamed = any(each.variables == (name,) for each in self.blamed)
        heavy = is_blamed or state.is_assumed(variable)
        outline = BLAMED if is_blamed else inks.ACCENT if heavy else inks.QUIET
        canvas.create_rectangle(box, fill=self.background(name) or inks.PAPER, outline=outline, width=1 + heavy)
        title = self._bold.clipped(str(name), right - left - 6)
        canvas.create_text((left + right) / 2, top + 4, text=title, anchor="n", font=self._bold.font, fill=inks.INK)
        self.offer(box, name)
        items, domain, y = self.network.values[variable].items, state.left(variable), bottom - 5 - line / 2
        is_listed = self.network.values[variable].count <= _MOST_LISTED
        lengths = self._cell_widths(items) if is_listed else []
        if not is_listed or sum(lengths) > right - left - _INSET:
            text = self._summary(domain, right - left - 2 * _INSET)
            canvas.create_text((left + right) / 2, y, text=text, fill=self.ink(name), font=self._face.font)
            return
        just_removed = self.revision.removed if self.revision and self.revision.focal == name else ()
        x = (left + right - sum(lengths)) / 2
        for value, length in zip(items, lengths):
            ink = inks.BAD if value in just_removed else _GONE if value not in domain else self.ink(name)
            font = inks.sized(self._face.pixels, bold=domain == (value,), struck=value not in domain)
            canvas.create_text(x + length / 2, y, text=_one_line(value), fill=ink, font=font)
            if value in domain:
                self.offer((x, y - line / 2, x + length, y + line / 2), name, value)
            x += length

    def _summary(self, domain: Sequence[Value], width: float) -> str:
        """Return a short text for a variable's domain that fits in `width` pixels.

        The text lists as many values as fit, and then the number of values if there is room.
        """
        count = count_of(domain)
        if count == 1:
            return self._face.clipped(str(domain[0]), width)
        ending = f" ({count:,})"
        rest = width - self._face.measure(ending)
        if rest < width / 3:
            return self._face.clipped(_in_short(domain), width)
        return self._face.clipped(_in_short(domain), rest) + ending


def _one_line(value: Value) -> str:
    """Return a domain value as one short line of text.

    The text is cut to the most that could fit on a variable's card.
    """
    return " ".join(str(value)[:_WIDEST_CARD].split())


def _grid(count: int, across: int, room: float, width: float, top: float, height: float, gap: float) -> list[Box]:
    corners = (
        (8 + (i % across + 0.5) * room / across - width / 2, top + i // across * (height + gap)) for i in range(count)
    )
    return [(x, y, x + width, y + height) for x, y in corners]


def _middle(box: Box) -> Point:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def _rises(numbers: Sequence[Value]) -> bool:
    return list(numbers) == sorted(numbers)


def _in_short(values: Sequence[Value]) -> str:
    """Return the first few values as text, with consecutive whole numbers written as ranges: "0..4, 7"."""
    if not all(isinstance(value, int) for value in values[:400]):
        return ", ".join(map(str, values[:20]))
    if values and values[-1] - values[0] == count_of(values) - 1 and _rises(values[:400]):
        return f"{values[0]}..{values[-1]}"
    runs = [[value for _, value in run] for _, run in groupby(enumerate(values[:400]), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]}..{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs[:3]) + "…" * (
        len(runs) > 3 or count_of(values) > 400
    )
