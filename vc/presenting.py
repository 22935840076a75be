"""The words, counts and pictures with which a recording shows a search for a coloring."""

from __future__ import annotations

from dataclasses import fields

from csp.model.values import Value
from csp.recording.illustrator import Illustrator
from csp.recording.presenter import NetworkPresenter
from vc.drawing.illustrator import illustrator_of
from vc.drawing.palette import Palette, fill, ink
from vc.drawing.picture import Picture, names_are_quick
from vc.drawing.words import words_for
from vc.result import LABELS, Counts
from vc.solving import ColoringRun

_FIVE_LABELS = {count.name: LABELS[count.name] for count in fields(Counts)}
_MOST_DRAWN = 60_000  # vertices and edges, or regions; with more, a page would be too slow to open


class ColoringPresenter(NetworkPresenter):
    """An object that supplies the text, counts and pictures for a step-by-step recording of a search.

    The search is for a coloring or a timetable. `csp.record` makes the recording.
    """

    run: ColoringRun
    labels = _FIVE_LABELS

    def __init__(self, run: ColoringRun, title: str = "", palette: Palette = ()) -> None:
        super().__init__(run, title or (run.graph.base or run.graph).summary())
        self.palette = palette
        self.words = words_for(run.task)

    def illustrator(self) -> Illustrator | None:
        """Return the object that draws the graph or map at each step, or None if the graph is empty or too large."""
        task = self.run.task
        graph = task.graph.base or task.graph
        has_edges = task.graph.base or not graph.map
        if not 0 < len(graph.names) + (len(graph.edges) if has_edges else 0) <= _MOST_DRAWN:
            return None
        picture = Picture(task.graph, task.k or 0, task.pins, task.slots)
        picture.palette = self.palette
        picture.shows_names = names_are_quick(task.graph)
        return illustrator_of(picture)

    def paint_of(self, value: Value) -> tuple[str, str]:
        """Return the fill color and the text color with which a color number is shown."""
        color = fill(value, self.palette)
        return color, ink(color)

    def verdict(self) -> str:
        return self.run.result().verdict()

    def final_counts(self) -> dict[str, str]:
        result = self.run.result()
        return result.counts.labelled(result.moves, result.learned)
