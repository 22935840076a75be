"""Draws an implication graph on a canvas or as SVG: its boxes, its arrows and the learned clause's cut."""

from __future__ import annotations

from itertools import chain

from csp.drawing import inks
from csp.drawing.drawing import Drawing
from csp.drawing.implication_layout import BETWEEN, EARLIER, Diagram, FactBox, ImplicationLayout, fold_box, lay_out
from csp.drawing.ruler import Ruler
from csp.drawing.surface import Surface
from csp.drawing.viewport import Viewport, bounds

_BLAMED, _FAILED = "#ffe08a", "#f8c4c0"
# Lengths in pixels at the normal size of text.
_TEXT_SIZE, NOTE_SIZE = 13, 12
_BOX_HEIGHT = 36
PADDING = 6  # on each side of a box's text, and around the drawing
_ARROWHEAD = 7
_WIDEST_NOTE = 220  # a longer note is cut short, and is shown whole when pointed at
_SMALLEST_DRAWN = 5  # smaller text is left out when the user zooms out
_ROOM_IN_A_PICTURE = (1000, 560)  # a large graph exceeds this size, since a saved picture hides no fact
_NARROWEST_PICTURE = 480  # so that the sentence above the graph takes few lines


class ImplicationPainter:
    """A painter that measures the boxes of one implication graph, and draws any layout of that graph.

    `unit` is the factor by which lengths and text are enlarged on the surface. `widths` and `box_height` are the sizes
    of the boxes, which `lay_out` needs.
    """

    def __init__(self, surface: Surface, ruler: Ruler, diagram: Diagram, unit: float = 1) -> None:
        self._surface = surface
        self._ruler = ruler
        self._unit = unit
        self.box_height = round(_BOX_HEIGHT * unit)
        boxes = {**diagram.boxes, **{key: fold_box(key, len(diagram.boxes)) for key in (EARLIER, BETWEEN)}}
        text_size, note_size = round(_TEXT_SIZE * unit), round(NOTE_SIZE * unit)
        self._notes = {box.note: ruler.clipped(box.note, note_size, _WIDEST_NOTE * unit) for box in boxes.values()}
        self.widths: dict[int, float] = {}
        for key, box in boxes.items():
            text_width, _ = ruler.measure(box.text, text_size, bold=True)
            note_width, _ = ruler.measure(self._notes[box.note], note_size)
            self.widths[key] = max(text_width, note_width) + round(2 * PADDING * unit)

    def draw(self, layout: ImplicationLayout, view: Viewport, cut_from: float, cut_to: float) -> dict[int, list[int]]:
        """Draw the implication graph, and return the canvas items of each box by the box's key.

        The dashed line of the learned clause's cut runs from the y pixel `cut_from` to `cut_to`.
        """
        surface = self._surface
        head = _ARROWHEAD * self._unit * view.scale
        for points in layout.arrows.values():
            line = list(map(view.to_pixel, points))
            surface.create_line(line, arrow="last", arrowshape=(head, head, head / 2.5), fill=inks.QUIET, tags="arrow")
        if layout.cut is not None:
            x, _ = view.to_pixel((layout.cut, 0))
            surface.create_line(x, cut_from, x, cut_to, dash=(6, 4), width=2, fill=inks.BAD, tags="cut")
        failure = list(layout.boxes)[-1]
        items = {}
        for key, box in layout.boxes.items():
            frame = layout.frames[key]
            left, top = view.to_pixel(frame[:2])
            right, bottom = view.to_pixel(frame[2:])
            rectangle = surface.create_rectangle(
                (left, top, right, bottom),
                fill=_FAILED if key == failure else _BLAMED if box.is_blamed else inks.PAPER,
                outline=inks.ACCENT if box.is_assumed else inks.QUIET,
                width=1 + box.is_assumed,
                dash=(3, 3) if key in (EARLIER, BETWEEN) else "",
                tags="box",
            )
            items[key] = [rectangle, *self._write(box, (left + right) / 2, top, right - left, view.scale)]
        return items

    def _write(self, box: FactBox, x: float, top: float, width: float, scale: float) -> list[int]:
        """Write a box's fact and its note, each small enough to fit the box, and return the canvas items."""
        lines = ((box.text, _TEXT_SIZE, True, 0.3), (self._notes[box.note], NOTE_SIZE, False, 0.72))
        items = []
        for text, usual, is_bold, share in lines:
            sizes = range(round(round(usual * self._unit) * scale), _SMALLEST_DRAWN - 1, -1)
            if size := next((each for each in sizes if self._ruler.measure(text, each, is_bold)[0] <= width), None):
                y = top + share * self.box_height * scale
                ink = inks.INK if is_bold else inks.QUIET
                items.append(self._surface.create_text(x, y, text=text, font=inks.sized(size, is_bold), fill=ink))
        return items


def implication_picture(diagram: Diagram) -> Drawing:
    """Return a picture of a whole implication graph, headed by the sentence that says what is learned from it."""
    drawing = Drawing(title="Implication graph")
    if not diagram.boxes:
        return drawing
    painter = ImplicationPainter(drawing, Ruler(), diagram)
    layout = lay_out(diagram.boxes, painter.widths, painter.box_height, _ROOM_IN_A_PICTURE)
    width = max(layout.width, _NARROWEST_PICTURE)
    corners = [corner for frame in layout.frames.values() for corner in (frame[:2], frame[2:])]
    _, top, _, bottom = bounds([*corners, *chain(*layout.arrows.values())])
    font = inks.sized(_TEXT_SIZE)
    drawing.create_text(0, top - 3 * PADDING, text=diagram.sentence, anchor="sw", width=width, font=font, fill=inks.INK)
    for key, items in painter.draw(layout, Viewport(), top - PADDING, bottom + PADDING).items():
        for item in items:
            drawing.set_tooltip(item, f"{layout.boxes[key].text}: {layout.boxes[key].note}")
    return drawing
