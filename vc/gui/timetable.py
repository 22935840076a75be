"""A picture as a timetable: a column for each color."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Sequence

from gui.canvases.columns_view import Card, Column, ColumnsView
from vc.drawing.palette import fill
from vc.drawing.picture import PINNED, Picture
from vc.graph import Graph, counted


class Timetable(ColumnsView):
    """Until a search starts, a vertex without a color stands where the `draft` has it."""

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self.draft: Sequence[int] = ()
        self.colors: list[int] = []
        self._picture = Picture(Graph(), 1, {})
        self.warning, self.describe = lambda vertex, column: self.clashes_in_words(vertex, column + 1), self._describe

    def draw(self, picture: Picture, capacity: int | None) -> None:
        self._picture, self._capacity, graph, sizes = picture, capacity, picture.graph, picture.graph.all_sizes()
        draft = self.draft if picture.state is None and self.draft else [0] * len(sizes)
        self.colors = colors = [own or (old if old <= picture.k else 0) for own, old in zip(picture.colors, draft)]
        cards: list[list[Card]] = [[] for _ in range(picture.k + 1)]
        may_clash = picture.clashes or draft is self.draft
        for vertex, color in enumerate(colors):
            clashes = bool(may_clash and color) and color in map(colors.__getitem__, graph.neighbors[vertex])
            is_marked = clashes or vertex in picture.core or (picture.k > 0 and not picture.left[vertex])
            cards[color].append(
                Card(vertex, str(graph.names[vertex]), sizes[vertex], picture.role(vertex) == PINNED, is_marked)
            )
        columns = [
            Column(self._title(color), fill(color), own, sum(card.size for card in own))
            for color, own in enumerate(cards)
            if color
        ]
        self.show(columns, cards[0], capacity)

    def _title(self, color: int) -> str:
        return self._picture.slots[color - 1] if self._picture.slots else f"Slot {color}"

    def _describe(self, vertex: int) -> str:
        color = self.colors[vertex]
        return self.clashes_in_words(vertex, color) if color else self._picture.describe(vertex)

    def clashes_in_words(self, vertex: int, color: int) -> str:
        """What the vertex clashes with in this color."""
        graph, sizes = self._picture.graph, self._picture.graph.all_sizes()
        others = [
            (graph.weight(vertex, other), graph.names[other])
            for other in graph.neighbors[vertex]
            if self.colors[other] == color
        ]
        others.sort(key=lambda pair: -pair[0])
        named = [
            f"{name} ({counted(shared, 'student')})" if graph.students else str(name) for shared, name in others[:5]
        ]
        load = sizes[vertex] + sum(
            sizes[each] for each, own in enumerate(self.colors) if own == color and each != vertex
        )
        more = f" and {len(others) - 5} more" if len(others) > 5 else ""
        over = f" The load of {load:,} is over the capacity." if self._capacity and load > self._capacity else ""
        clashes = f"clashes with {', '.join(named)}{more}" if named else "has no clash"
        return f"{graph.names[vertex]} in {self._title(color)} {clashes}.{over}"
