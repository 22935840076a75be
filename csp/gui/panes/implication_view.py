"""Boxes that force each other from left to right, with a cut through them and a sentence above."""

from __future__ import annotations

import tkinter as tk
from tkinter import font, ttk

from csp.drawing.implication_layout import (
    BETWEEN,
    EARLIER,
    Box,
    Diagram,
    Layout,
    Size,
    fitted_layout,
    fold_box,
    lay_out,
)
from csp.drawing.viewport import Viewport
from csp.gui.canvases.zoom_canvas import ZoomCanvas
from gui import theme
from gui.canvases.scrolled import clipped
from gui.wheel import bind_wheel

__all__ = ["Diagram", "ImplicationView"]

_BLAMED, _FAILED = "#ffe08a", "#f8c4c0"
# Lengths in pixels at the normal size of text.
_TEXT_SIZE, _NOTE_SIZE = 13, 12
_BOX_HEIGHT = 36
_PADDING = 6  # on each side of a box's text, and around the drawing
_WIDEST_NOTE = 220  # a longer one is cut, and is read by pointing at it
_SMALLEST_NOTE = 9  # that can be read; facts are folded away before text gets smaller
_SMALLEST_DRAWN = 5  # smaller text is left out when the user zooms out
_CLICK = 4  # how far the pointer may slip in a click
_ZOOM_STEP = 1.25


class ImplicationView(ttk.Frame):
    """The pane that shows one failure: what is learned from it in a sentence, and its implication graph."""

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self.canvas = ImplicationCanvas(self)
        heading = tk.Frame(self, background=theme.NOTICE)
        heading.pack(fill="x")
        self.fit_button = ttk.Button(heading, text="Fit", width=4, takefocus=False, command=self.canvas.fit)
        self.fit_button.pack(side="right", padx=theme.px(self, _PADDING))
        self.sentence = ttk.Label(heading, background=theme.NOTICE, foreground=theme.INK, width=1)
        self.sentence.pack(fill="x", padx=theme.px(self, _PADDING), pady=theme.px(self, _PADDING))
        self.sentence.bind("<Configure>", lambda event: self.sentence.configure(wraplength=max(event.width - 4, 200)))
        self.canvas.pack(fill="both", expand=True)

    def show(self, diagram: Diagram) -> None:
        """Show the diagram fitted to the pane. If it is on show already, the user's zoom stays."""
        self.sentence.configure(text=diagram.sentence)
        self.canvas.show(diagram)


class ImplicationCanvas(ZoomCanvas):
    """The graph. The wheel zooms it, dragging moves it, and a click on a box of folded facts unfolds them all."""

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self.configure(height=1)
        self.layout: Layout | None = None
        self._diagram = Diagram({}, "")
        self._notes: dict[str, str] = {}  # each note as it is shown
        self._widths: dict[int, float] = {}
        self._pressed_at = self._dragged_to = (0, 0)
        self.bind("<Motion>", self._show_tip)
        self.bind("<Leave>", lambda _: self.delete("tip"))
        self.bind("<Button-1>", self._press)
        self.bind("<B1-Motion>", self._drag)
        self.bind("<ButtonRelease-1>", self._release)
        bind_wheel(self, lambda notches, event: self.zoom(_ZOOM_STEP**notches, (event.x, event.y)))

    def show(self, diagram: Diagram) -> None:
        """Show the diagram, unless it is on show already."""
        if diagram != self._diagram:
            self._diagram = diagram
            self.rescale()

    def rescale(self) -> None:
        """Measure the texts at the present size of text, and fit the graph."""
        boxes = {**self._diagram.boxes, **{key: fold_box(key, len(self._diagram.boxes)) for key in (EARLIER, BETWEEN)}}
        bold = self._font(theme.px(self, _TEXT_SIZE), bold=True)
        plain = self._font(theme.px(self, _NOTE_SIZE), bold=False)
        self._notes = {box.note: clipped(box.note, theme.px(self, _WIDEST_NOTE), plain) for box in boxes.values()}
        padding = 2 * theme.px(self, _PADDING)
        self._widths = {
            key: max(bold.measure(box.text), plain.measure(self._notes[box.note])) + padding
            for key, box in boxes.items()
        }
        self.fit()

    def _font(self, pixels: int, bold: bool) -> font.Font:
        """Return a font to measure with. An empty item uses it, or Tk would load it anew for each measure."""
        face = font.Font(self, theme.sized(pixels, bold))
        self.create_text(0, 0, font=face)
        return face

    def fit(self) -> None:
        """Show the whole graph, with as many facts folded away as it takes to keep the others readable."""
        self.layout = None
        if self._diagram.boxes:
            usual = theme.px(self, _NOTE_SIZE)
            enlargement = getattr(self._root(), "text_scale", 1)  # type: ignore[attr-defined]
            smallest = theme.px(self, _SMALLEST_NOTE) / enlargement  # so that Larger Text folds no more facts
            height = theme.px(self, _BOX_HEIGHT)
            self._take(fitted_layout(self._diagram.boxes, self._widths, height, self._room(), smallest / usual))
        super().fit()

    def _unfold(self) -> None:
        """Show all the facts at the present scale, with the failure in sight at the right."""
        layout = lay_out(self._diagram.boxes, self._widths, theme.px(self, _BOX_HEIGHT), self._room())
        self._take(layout)
        _, top, right, bottom = layout.frames[list(layout.boxes)[-1]]
        scale = self.viewport.scale
        x = self._size[0] - theme.px(self, _PADDING) - scale * right
        self._move_to(Viewport(scale, x, (self._size[1] - scale * (top + bottom)) / 2))

    def _take(self, layout: Layout) -> None:
        self.layout = layout
        self._box = (0, 0, layout.width, layout.height)
        self._closest = 2

    def _room(self) -> Size:
        margins = 2 * theme.px(self, _PADDING)
        return max(self._size[0] - margins, 1), max(self._size[1] - margins / 2, 1)

    def _whole_view(self) -> Viewport:
        if self.layout is None:
            return Viewport()
        scale = self.layout.scale_to_fit(self._room())
        width, height = self._size
        return Viewport(scale, (width - scale * self.layout.width) / 2, (height - scale * self.layout.height) / 2)

    # Drawing.

    def _settle(self) -> None:
        self.delete("all")
        layout, view = self.layout, self.viewport
        if layout is None:
            return
        head = theme.px(self, 7) * view.scale
        for points in layout.arrows.values():
            line = list(map(view.to_pixel, points))
            self.create_line(line, arrow="last", arrowshape=(head, head, head / 2.5), fill=theme.QUIET, tags="arrow")
        if layout.cut is not None:
            x, _ = view.to_pixel((layout.cut, 0))
            self.create_line(x, 0, x, self._size[1], dash=(6, 4), width=2, fill=theme.BAD, tags="cut")
        failure = list(layout.boxes)[-1]
        for key, box in layout.boxes.items():
            frame = layout.frames[key]
            left, top = view.to_pixel(frame[:2])
            right, bottom = view.to_pixel(frame[2:])
            self.create_rectangle(
                (left, top, right, bottom),
                fill=_FAILED if key == failure else _BLAMED if box.is_blamed else theme.PAPER,
                outline=theme.ACCENT if box.is_assumed else theme.QUIET,
                width=1 + box.is_assumed,
                dash=(3, 3) if key in (EARLIER, BETWEEN) else "",
                tags="box",
            )
            self._write(box, (left + right) / 2, top, right - left, bottom - top)

    def _write(self, box: Box, x: float, top: float, width: float, height: float) -> None:
        """Write a box's two lines. Letters do not shrink evenly, so a line that sticks out gets a smaller size."""
        lines = ((box.text, _TEXT_SIZE, True, 0.3), (self._notes[box.note], _NOTE_SIZE, False, 0.72))
        for text, usual, is_bold, share in lines:
            ink = theme.INK if is_bold else theme.QUIET
            for size in range(round(theme.px(self, usual) * self.viewport.scale), _SMALLEST_DRAWN - 1, -1):
                item = self.create_text(x, top + share * height, text=text, font=theme.sized(size, is_bold), fill=ink)
                left, _, right, _ = self.bbox(item)
                if right - left <= width:
                    break
                self.delete(item)

    # The pointer.

    def _key_at(self, event: tk.Event[tk.Misc]) -> int | None:
        x, y = self.viewport.from_pixel(event.x, event.y)
        for key, (left, top, right, bottom) in self.layout.frames.items() if self.layout else ():
            if left <= x <= right and top <= y <= bottom:
                return key
        return None

    def _show_tip(self, event: tk.Event[tk.Misc]) -> None:
        """Show the full text of the box under the pointer, beside the pointer and inside the canvas."""
        self.delete("tip")
        key = self._key_at(event)
        if key is None or self.layout is None:
            return
        box = self.layout.boxes[key]
        width, height = self._size
        pad = theme.px(self, _PADDING)
        text = self.create_text(0, 0, text=f"{box.text}: {box.note}", anchor="nw", width=width // 2, fill=theme.INK)
        _, _, right, bottom = self.bbox(text)
        x = max(pad, min(event.x + 3 * pad, width - right - pad))
        y = event.y + 4 * pad if event.y + 5 * pad + bottom < height else max(pad, event.y - bottom - 3 * pad)
        self.coords(text, x, y)
        self.addtag_withtag("tip", text)
        ground = (x - pad, y - pad / 2, x + right + pad, y + bottom + pad / 2)
        self.create_rectangle(ground, fill=theme.NOTICE, outline=theme.QUIET, tags="tip")
        self.tag_raise(text)

    def _press(self, event: tk.Event[tk.Misc]) -> None:
        self._pressed_at = self._dragged_to = (event.x, event.y)

    def _has_slipped(self, event: tk.Event[tk.Misc]) -> bool:
        x, y = self._pressed_at
        return self._dragged_to != self._pressed_at or max(abs(event.x - x), abs(event.y - y)) > _CLICK

    def _drag(self, event: tk.Event[tk.Misc]) -> None:
        if self._has_slipped(event):
            self.pan(event.x - self._dragged_to[0], event.y - self._dragged_to[1])
            self._dragged_to = (event.x, event.y)

    def _release(self, event: tk.Event[tk.Misc]) -> None:
        if self._key_at(event) in (EARLIER, BETWEEN) and not self._has_slipped(event):
            self._unfold()
