"""The graph or map on show. It outlasts the searches, so that zoom and layout stay."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Iterable, Mapping, Sequence

from csp.gui.window import Window
from gui.graph_canvas import GraphCanvas
from gui.job import Job
from gui.map_canvas import MapCanvas
from gui.pointer import Pointer
from vc.drawing.labels import Space
from vc.drawing.layout import has_own_layout, relax, spacing
from vc.drawing.picture import Picture, names_suit
from vc.drawing.regions import BORDER, SEA
from vc.graph import Graph
from vc.gui.files import Document


class Stage:
    """`clicked` gets a vertex, and `context` a vertex and the place on the screen for a menu."""

    def __init__(
        self, window: Window, clicked: Callable[[int], object], context: Callable[[int, int, int], object]
    ) -> None:
        self._window, self.picture, self.layout = window, Picture(Graph(), 1, {}), Job(window.root)
        self.shows_domains, self.shows_numbers, self.shows_names, self.shows_graph = (
            tk.BooleanVar(window.root, on) for on in (True, False, True, False)
        )
        self._graph = GraphCanvas(window.stage, lambda vertex: self.picture.look(vertex), Space)
        self._map = MapCanvas(window.stage, lambda vertex: self.picture.look(vertex), Space)
        self._map.configure(background=SEA)
        self._map.border = BORDER
        self.canvas = self._graph
        self._pointers = [
            Pointer(
                canvas,
                describe=lambda vertex: self.picture.describe(vertex),
                clicked=clicked,
                dragged=lambda _: self.layout.cancel(),
                context=context,
            )
            for canvas in (self._graph, self._map)
        ]

    def clear(self, document: Document) -> None:
        """Make way for a document. The old vertices must not be drawn from its picture."""
        self.layout.cancel()
        for pointer in self._pointers:
            pointer.forget()
        self.shows_names.set(names_suit(document.graph))
        self._graph.set_graph([], [], [], 1)
        self._map.set_map([], [], [], 1)
        self.canvas = self._map if document.regions else self._graph
        self._window.put_on_stage(self.canvas)

    def lay_out(self, document: Document) -> None:
        graph, positions = document.graph, document.positions
        if document.regions:
            self._map.set_map(graph.names, graph.edges, document.regions, spacing(positions))
            return
        self._graph.set_graph(graph.names, graph.edges, positions, spacing(positions))
        if not has_own_layout(graph):
            self.layout.start(relax(graph, positions, lambda new: self._graph.set_positions(new, spacing(new))))

    def restyle(self) -> None:
        """Have everything drawn as the View menu says."""
        picture = self.picture
        picture.shows_domains, picture.shows_numbers = self.shows_domains.get(), self.shows_numbers.get()
        picture.shows_names = self.shows_names.get()
        self._map.overlay(self.shows_graph.get())
        self.canvas.set_style(picture.shows_names, picture.shows_numbers)
        self.canvas.review()

    def show(self, changed: Iterable[int], halos: Mapping[int, str], edges: Sequence[tuple[int, int, str]]) -> None:
        self.canvas.show(changed, halos, edges)

    def refresh(self) -> None:
        for pointer in self._pointers:
            pointer.refresh()
