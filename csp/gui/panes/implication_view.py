"""The pane that shows the implication graph of a failure, under a sentence on the clause learned from it."""

from __future__ import annotations

import tkinter as tk
from tkinter import ttk

from csp.drawing.drawing import Drawing
from csp.drawing.implication_layout import BETWEEN, EARLIER, Diagram, ImplicationLayout, Size, fitted_layout, lay_out
from csp.drawing.implication_painter import NOTE_SIZE, PADDING, ImplicationPainter, implication_picture
from csp.drawing.viewport import ZOOM_STEP, Viewport
from csp.gui.canvases.ruler import CanvasRuler
from csp.gui.canvases.zoom_canvas import ZoomCanvas
from gui import theme
from gui.wheel import bind_wheel

__all__ = ["Diagram", "ImplicationView"]

# Lengths in pixels at the normal size of text.
_SMALLEST_NOTE = 9  # the smallest readable font size; facts are merged before text gets smaller
_CLICK = 4  # how far the pointer may slip in a click


class ImplicationView(ttk.Frame):
    """The pane that shows the implication graph of one conflict in the search.

    A sentence above the graph says what is learned from the conflict.
    """

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self.canvas = ImplicationCanvas(self)
        heading = tk.Frame(self, background=theme.NOTICE)
        heading.pack(fill="x")
        self.fit_button = ttk.Button(heading, text="Fit", width=4, takefocus=False, command=self.canvas.fit)
        self.fit_button.pack(side="right", padx=theme.px(self, PADDING))
        self.sentence = ttk.Label(heading, background=theme.NOTICE, foreground=theme.INK, width=1)
        self.sentence.pack(fill="x", padx=theme.px(self, PADDING), pady=theme.px(self, PADDING))
        self.sentence.bind("<Configure>", lambda event: self.sentence.configure(wraplength=max(event.width - 4, 200)))
        self.canvas.pack(fill="both", expand=True)

    def show(self, diagram: Diagram) -> None:
        """Show an implication graph, fitted to the pane.

        If that graph is already shown, the user's zoom is kept.
        """
        self.sentence.configure(text=diagram.sentence)
        self.canvas.show(diagram)

    def picture(self) -> Drawing:
        """Return the current implication graph and its sentence as a picture to save, with no fact hidden."""
        return implication_picture(self.canvas.diagram)


class ImplicationCanvas(ZoomCanvas):
    """A zoomable canvas that draws an implication graph.

    The mouse wheel zooms the graph, and dragging moves it. A click on a box that stands for several hidden facts shows
    all the facts.
    """

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self.configure(height=1)
        self.layout: ImplicationLayout | None = None
        self.diagram = Diagram({}, "")
        self._ruler = CanvasRuler(self)
        self._graph_painter = ImplicationPainter(self, self._ruler, self.diagram)
        self._pressed_at = self._dragged_to = (0, 0)
        self.bind("<Motion>", self._show_tip)
        self.bind("<Leave>", lambda _: self.delete("tip"))
        self.bind("<Button-1>", self._press)
        self.bind("<B1-Motion>", self._drag)
        self.bind("<ButtonRelease-1>", self._release)
        bind_wheel(self, lambda notches, event: self.zoom(ZOOM_STEP**notches, (event.x, event.y)))

    def show(self, diagram: Diagram) -> None:
        """Draw the given implication graph, unless that graph is already shown."""
        if diagram != self.diagram:
            self.diagram = diagram
            self.rescale()

    def rescale(self) -> None:
        """Measure the boxes again for the current size of text, and fit the graph to the canvas."""
        self._graph_painter = ImplicationPainter(self, self._ruler, self.diagram, theme.px(self, 100) / 100)
        self.fit()

    def fit(self) -> None:
        """Fit the whole implication graph into the canvas.

        As many facts are merged as it takes to keep the other facts readable.
        """
        self.layout = None
        if self.diagram.boxes:
            usual = theme.px(self, NOTE_SIZE)
            enlargement = getattr(self._root(), "text_scale", 1)  # type: ignore[attr-defined]
            smallest = theme.px(self, _SMALLEST_NOTE) / enlargement  # so that Larger Text folds no more facts
            widths, height = self._graph_painter.widths, self._graph_painter.box_height
            self._take(fitted_layout(self.diagram.boxes, widths, height, self._room(), smallest / usual))
        super().fit()

    def _unfold(self) -> None:
        """Expand the implication graph to show every fact, without changing the zoom.

        The failure stays in sight at the right.
        """
        layout = lay_out(self.diagram.boxes, self._graph_painter.widths, self._graph_painter.box_height, self._room())
        self._take(layout)
        _, top, right, bottom = layout.frames[list(layout.boxes)[-1]]
        scale = self.viewport.scale
        x = self._size[0] - theme.px(self, PADDING) - scale * right
        self._move_to(Viewport(scale, x, (self._size[1] - scale * (top + bottom)) / 2))

    def _take(self, layout: ImplicationLayout) -> None:
        self.layout = layout
        self._box = (0, 0, layout.width, layout.height)
        self._closest = 2

    def _room(self) -> Size:
        margins = 2 * theme.px(self, PADDING)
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
        if self.layout:
            self._graph_painter.draw(self.layout, self.viewport, 0, self._size[1])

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
        pad = theme.px(self, PADDING)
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
