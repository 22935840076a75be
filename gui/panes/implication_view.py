"""Boxes that force each other from left to right, with a cut through them and a sentence above."""

from __future__ import annotations

import tkinter as tk
from collections import defaultdict
from collections.abc import Mapping, Sequence
from tkinter import font, ttk
from typing import NamedTuple

from gui import theme
from gui.canvases.scrolled import clipped

_BLAMED, _FAILED = "#ffe08a", "#f8c4c0"
_NARROWEST, _WIDEST, _GAP = 98, 170, 18  # pixels, of a box and between two


class Box(NamedTuple):
    text: str
    note: str
    causes: Sequence[int]
    is_assumed: bool = False
    is_blamed: bool = False
    is_past_cut: bool = False


class Diagram(NamedTuple):
    boxes: Mapping[int, Box]  # each after its causes; the last is the failure
    sentence: str


class ImplicationView(ttk.Frame):
    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        pad = theme.px(self, 6)
        self.sentence = ttk.Label(self, background=theme.NOTICE, foreground=theme.INK, padding=pad, width=1)
        self.sentence.pack(fill="x")
        self.canvas = tk.Canvas(self, background=theme.PAPER, highlightthickness=0, height=1)
        self._bar = ttk.Scrollbar(self, orient="horizontal", command=self.canvas.xview)
        self.canvas.configure(xscrollcommand=self._bar.set)
        self.canvas.pack(fill="both", expand=True)
        self.canvas.bind("<Configure>", lambda _: self._paint())
        self._diagram = Diagram({}, "")

    def show(self, diagram: Diagram) -> None:
        self._diagram = diagram
        self._paint()

    def _columns(self) -> tuple[dict[int, int], int]:
        """The column of each box, and the first that is past the cut."""
        boxes = self._diagram.boxes
        columns: dict[int, int] = {}
        cut = 0
        for is_past_cut in (False, True):
            cut = max(columns.values(), default=-1) + 1
            for key, box in boxes.items():
                if box.is_past_cut == is_past_cut:
                    columns[key] = max([cut, *(columns.get(cause, -1) + 1 for cause in box.causes)])
        for key in reversed(list(boxes)):  # each goes as far right as it can, which keeps the arrows short
            effects = [columns[other] for other, box in boxes.items() if key in box.causes]
            if effects and not boxes[key].is_past_cut:
                columns[key] = min(*effects, cut) - 1
        return columns, cut

    def _paint(self) -> None:
        canvas, boxes = self.canvas, self._diagram.boxes
        width, height = canvas.winfo_width(), canvas.winfo_height() - theme.px(self, 14)
        self.sentence.configure(text=self._diagram.sentence, wraplength=max(width - theme.px(self, 14), 200))
        canvas.delete("all")
        if not boxes:
            return
        columns, cut = self._columns()
        count = max(columns.values()) + 1
        gap = theme.px(self, _GAP)
        step = max(width / count, theme.px(self, _NARROWEST) + gap)
        stacks = defaultdict(list)
        for key in boxes:
            stacks[columns[key]].append(key)
        places = {
            key: ((column + 0.5) * step, (row + 0.5 + (0.2 if column % 2 else -0.2) / len(keys)) * height / len(keys))
            for column, keys in stacks.items()
            for row, key in enumerate(keys)
        }
        half = min(step - gap, theme.px(self, _WIDEST)) / 2
        for key, box in boxes.items():
            for cause in box.causes:
                (a, b), (c, d) = places[cause], places[key]
                bend = ((a + c) / 2, (b + d) / 2 - gap * min(columns[key] - columns[cause] - 1, 2) * 1.5)
                canvas.create_line([(a + half, b), bend, (c - half, d)], arrow="last", smooth=True, fill=theme.QUIET)
        if any(box.is_blamed for box in boxes.values()):
            canvas.create_line(cut * step, 0, cut * step, height, dash=(6, 4), width=2, fill=theme.BAD, tags="cut")
        for key, box in boxes.items():
            self._draw_box(box, *places[key], half, is_failure=columns[key] == count - 1 and key == list(boxes)[-1])
        canvas.configure(scrollregion=(0, 0, count * step, height))
        if count * step > width + 1:
            self._bar.place(x=0, rely=1, relwidth=1, anchor="sw")
        else:
            self._bar.place_forget()

    def _draw_box(self, box: Box, x: float, y: float, half: float, is_failure: bool) -> None:
        line = font.nametofont(theme.SMALL).metrics("linespace")
        self.canvas.create_rectangle(
            (x - half, y - line - 3, x + half, y + line + 3),
            fill=_FAILED if is_failure else _BLAMED if box.is_blamed else theme.PAPER,
            outline=theme.ACCENT if box.is_assumed else theme.QUIET,
            width=1 + box.is_assumed,
        )
        for text, face, ink, shift in ((box.text, theme.BOLD, theme.INK, -1), (box.note, theme.SMALL, theme.QUIET, 1)):
            shown = clipped(text, 2 * half - 4, font.nametofont(face))
            self.canvas.create_text(x, y + shift * line / 2, text=shown, font=face, fill=ink)
