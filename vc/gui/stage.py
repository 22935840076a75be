"""The main area of the window, which shows the graph, the map or the timetable."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from astar.work import finish
from csp.drawing.drawing import Drawing
from csp.gui.panes.legend import Swatch
from csp.gui.window import Window
from gui.job import Job
from vc.drawing.edge_picture import EdgePicture
from vc.drawing.layout import has_own_layout, relax, spacing
from vc.drawing.palette import PALETTES, Palette, fill, ink
from vc.drawing.picture import FOCAL, Picture, names_suit
from vc.drawing.sketch import Sketch
from vc.graph import Graph
from vc.gui.canvases.graph_canvas import GraphCanvas
from vc.gui.canvases.map_canvas import MapCanvas
from vc.gui.canvases.pointer import Pointer
from vc.gui.columns import SlotColumns
from vc.gui.editor import Editor
from vc.gui.loaded import Loaded
from vc.pictures import drawing_of

_MOST_IN_KEY = 48


class Stage:
    """The main area of the window, which shows a coloring as a graph, a map or a timetable.

    It outlasts each search, so that the zoom and the layout stay. The document sets its callbacks: `clicked` gets a
    vertex, `context` gets a vertex and the place on the screen for a menu, and `edited` gets a sketch.
    """

    clicked: Callable[[int], object]
    context: Callable[[int, int, int], object]
    dropped: Callable[[int, int | None], object]  # a vertex, and the column of a timetable that it was dragged to
    timetable: SlotColumns
    edited: Callable[[Sketch], object]

    def __init__(self, window: Window) -> None:
        self._window, self.coloring, self.layout = window, Picture(Graph(), 1, {}), Job(window.root)
        self._drawn = self.coloring  # what the canvas shows, which differs when the edges are colored
        self.palette: Palette = ()
        self.palette_name = tk.StringVar(window.root, "standard")
        self.shows_domains, self.shows_numbers, self.shows_names, self.shows_graph, self.shows_timetable = (
            tk.BooleanVar(window.root, on) for on in (True, False, True, False, False)
        )
        self._graph = GraphCanvas(window.stage, lambda vertex: self._drawn.look(vertex))
        self._map = MapCanvas(window.stage, lambda vertex: self._drawn.look(vertex))
        self.canvas = self._graph
        self._timetables: dict[type[SlotColumns], SlotColumns] = {}
        self.use_timetable(SlotColumns)
        self._found: Collection[int] = ()
        self._marks: tuple[Mapping[int, str], Sequence[tuple[int, int, str]]] | None = None  # the last highlights
        self.editor = Editor(self._graph, lambda sketch: self.edited(sketch))
        self._unlaid: Loaded | None = None  # a graph is laid out only when it is first seen
        self._keyed: object = None
        self._pointers = [
            Pointer(
                canvas,
                describe=lambda vertex: self._drawn.describe(vertex),
                clicked=lambda vertex: self.clicked(vertex),
                dragged=lambda _: self.layout.cancel(),
                context=lambda vertex, x, y: self.context(vertex, x, y),
            )
            for canvas in (self._graph, self._map)
        ]

    def clear(self, loaded: Loaded) -> None:
        """Remove what is on show, and choose the canvas and the view options that suit a newly opened graph."""
        self.forget_graph()
        self._map.set_map([], [], [])
        self.shows_names.set(names_suit(loaded.graph))
        self.shows_timetable.set(loaded.graph.students is not None)
        self.canvas, self._keyed = self._map if loaded.regions else self._graph, None
        self.timetable.clear()

    def use_palette(self, palette: Palette) -> None:
        self.palette = palette
        self.palette_name.set(next((name for name, each in PALETTES.items() if each == palette), ""))

    def use_timetable(self, kind: type[SlotColumns]) -> None:
        """Show timetables on a canvas of the given class from now on, creating that canvas on first use."""
        if kind not in self._timetables:
            view = self._timetables[kind] = kind(self._window.stage)
            view.dropped = lambda vertex, column: self.dropped(vertex, column)
            view.context = lambda vertex, x, y: self.context(vertex, x, y)
        self.timetable = self._timetables[kind]

    def point_out(self, which: int | Sequence[int] | None) -> None:
        """Highlight one vertex, several or none, and bring the first of them into sight."""
        vertices = [which] if isinstance(which, int) else which or ()
        self._found = self.timetable.sheet.found = vertices
        self.timetable.bring_into_sight(vertices[0] if vertices else None)
        if vertices and self.canvas.positions and not self.shows_timetable.get() and not self.coloring.graph.base:
            x, y = self.canvas.pixel(vertices[0])
            width, height = self.canvas.winfo_width(), self.canvas.winfo_height()
            edge = self.canvas.radius
            if not (edge < x < width - edge and edge < y < height - edge):
                self.canvas.pan(width / 2 - x, height / 2 - y)
        if self._marks:
            self.show((), *self._marks)

    def forget_graph(self) -> None:
        """Remove the graph from its canvas, so that its vertices are not drawn with the next graph's colors."""
        self.layout.cancel()
        for pointer in self._pointers:
            pointer.forget()
        self._unlaid = None
        self._marks = None
        self.point_out(None)
        self._graph.set_graph([], [], [], 1, keep_view=True)

    def lay_out(self, loaded: Loaded) -> None:
        """Put the graph or the map on its canvas, and start improving the layout if the file gave none.

        While the timetable is on show, this is put off until the graph is first seen.
        """
        graph, positions = loaded.graph, loaded.positions
        self._unlaid = loaded if self.shows_timetable.get() else None
        if self._unlaid:
            return
        if loaded.regions:
            self._map.set_map(graph.names, graph.edges, loaded.regions)
            return
        self._graph.set_graph(graph.names, graph.edges, positions, spacing(positions))
        if not has_own_layout(graph):
            self.layout.start(relax(graph, positions, lambda new: self._graph.set_positions(new, spacing(new))))

    def make_way_for_editor(self) -> None:
        """Show the graph instead of the timetable, and stop the automatic layout, so that the user can edit."""
        self.shows_timetable.set(False)
        self.restyle()
        self.layout.cancel()

    def lay_out_sketch(self, loaded: Loaded) -> None:
        """Put a graph that is being edited on the canvas, without changing the zoom or moving any vertex."""
        graph, positions = loaded.graph, loaded.positions
        usual = 80 / self._graph.viewport.scale
        self._graph.set_graph(
            graph.names, graph.edges, positions, usual if len(positions) < 40 else spacing(positions), True
        )
        self._graph.show((), *self.editor.marks())

    def restyle(self) -> None:
        """Apply the options of the View menu, such as names, palette and timetable, to what is drawn next."""
        picture = self.coloring
        picture.shows_domains, picture.shows_numbers = self.shows_domains.get(), self.shows_numbers.get()
        picture.palette = self.palette
        picture.shows_names = self.shows_names.get()
        picture.is_timetable = self.shows_timetable.get()
        self._drawn = EdgePicture(picture) if picture.graph.base else picture
        self._window.put_on_stage(self.timetable if self.shows_timetable.get() else self.canvas)
        if self._unlaid:
            self.lay_out(self._unlaid)
        self._map.overlay(self.shows_graph.get())
        self.canvas.set_style(picture.shows_names, picture.shows_numbers)
        self.canvas.review()

    def show(self, changed: Iterable[int], halos: Mapping[int, str], edges: Sequence[tuple[int, int, str]]) -> None:
        """Redraw the `changed` vertices or the timetable, with the given highlights, and update the color key."""
        self._marks = (halos, edges)
        if self.shows_timetable.get():
            self.timetable.draw(self.coloring)
        elif self.canvas.positions and self.coloring.graph.base:
            self.canvas.show((), *self._drawn.marks())
        elif self.canvas.positions:
            found = dict.fromkeys(self._found, FOCAL)
            others = {vertex: color for vertex, color in halos.items() if vertex not in found}
            self.canvas.show(changed, {**others, **found}, edges)  # the last is on top, where regions share a border
        slots, count = self.coloring.slots, 0 if self.shows_timetable.get() else min(self.coloring.k, _MOST_IN_KEY)
        if self._keyed != (keyed := (slots, count, self.palette)):
            self._keyed = keyed
            swatches = [
                Swatch(
                    fill(color, self.palette),
                    fill(color, self.palette),
                    text=str(color),
                    ink=ink(fill(color, self.palette)),
                )
                for color in range(1, count + 1)
            ]
            self._window.show_key([(each, None, slots[i] if slots else "") for i, each in enumerate(swatches)])

    def on_screen(self, vertex: int) -> tuple[int, int]:
        """Return the place on the screen of a vertex, or of its card while the timetable is on show."""
        if self.shows_timetable.get():
            return self.timetable.on_screen(vertex)
        x, y = self.canvas.pixel(vertex)
        return self.canvas.winfo_rootx() + round(x), self.canvas.winfo_rooty() + round(y)

    def snapshot(self) -> Picture:
        """Return a copy of the coloring on show, with the layout and the zoom that it has in the window."""
        picture = self.coloring.copy()
        picture.positions = list(self.canvas.positions)
        picture.view = self.canvas.zoomed_view()
        return picture

    def picture(self) -> Drawing:
        """Return the displayed graph, map or timetable as a drawing that can be saved."""
        return finish(drawing_of(self.snapshot()))

    def refresh(self) -> None:
        """Bring the tooltip of the vertex under the mouse up to date."""
        for pointer in self._pointers:
            pointer.refresh()
