"""Shows a coloring as a timetable, with a column for each color."""

from __future__ import annotations

import tkinter as tk
from itertools import islice

from vc.drawing.picture import Picture
from vc.graph import Graph, counted
from vc.gui.canvases.columns_view import ColumnsView


class SlotColumns(ColumnsView):
    """A canvas that shows a coloring as a timetable, and says what an exam clashes with in each slot."""

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self._picture = Picture(Graph(), 1, {})
        self.warning, self.describe = lambda vertex, column: self.clashes_in_words(vertex, column + 1), self._describe

    def draw(self, picture: Picture) -> None:
        self._picture = picture
        if self.sheet.take(picture):
            self.paint()

    def _describe(self, vertex: int) -> str:
        color = self._picture.colors[vertex]
        return self.clashes_in_words(vertex, color) if color else self._picture.describe(vertex)

    def clashes_in_words(self, vertex: int, color: int) -> str:
        """Return a message that says what problems, if any, an exam would have in the given time slot.

        The exam is `vertex` and the slot is `color`. The message names the exams that clash, and says if the exam would
        not fit.
        """
        graph = self._picture.graph
        others = self._picture.clashing(vertex, color)
        others.sort(key=lambda other: -graph.weight(vertex, other))
        named = [f"{graph.names[other]}{self._who(vertex, other)}" for other in others[:5]]
        more = f" and {len(others) - 5} more" if len(others) > 5 else ""
        faults = self.other_faults(vertex, color)
        where = f"{graph.names[vertex]} in {self._picture.slot_name(color)}"
        if named:
            return " ".join([f"{where} clashes with {', '.join(named)}{more}.", *faults])
        return " ".join([f"{where} does not fit.", *faults]) if faults else f"{where} has no clash."

    def other_faults(self, vertex: int, color: int) -> list[str]:
        """Return a warning if giving the vertex this color would put the color's time slot over capacity.

        The result is a list with a sentence for each problem other than a clash.
        """
        sizes = self._picture.graph.all_sizes()
        load = sizes[vertex] + sum(
            sizes[each] for each, own in enumerate(self._picture.colors) if own == color and each != vertex
        )
        capacity = self._picture.capacity
        return [f"The load of {load:,} is over the capacity."] if capacity and load > capacity else []

    def _who(self, exam: int, other: int) -> str:
        graph = self._picture.graph
        students = list(islice((name for name, own in graph.takers.items() if exam in own and other in own), 3))
        more = "…" * (graph.weight(exam, other) > len(students))
        return f" ({counted(graph.weight(exam, other), 'student')}: {', '.join(students)}{more})" if students else ""
