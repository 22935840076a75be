"""Edit mode, in which the user draws a graph with the mouse, with undo and redo."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable
from math import dist

from csp.drawing.viewport import Point
from gui import theme
from gui.dialog import ask, close_dialog
from gui.history import History
from vc.drawing.picture import FOCAL
from vc.drawing.sketch import Edge, Sketch
from vc.gui.canvases.graph_canvas import GraphCanvas

HINT = (
    "Click to add a vertex, and drag from one to another for an edge. Select and press Delete; double-click to rename."
)
MOST_ITEMS = 5000  # vertices and edges together, in the largest graph that can be edited


class Editor:
    """Lets the user add, move, rename and delete vertices, and add and delete edges, on a graph's canvas.

    While `on` is set, the editor takes the mouse events before the canvas's own bindings do. `changed` is called with
    each new sketch.
    """

    def __init__(self, canvas: GraphCanvas, changed: Callable[[Sketch], object]) -> None:
        self._canvas, self._changed, self._root = canvas, changed, canvas.winfo_toplevel()
        self.on, self._menu = tk.BooleanVar(canvas, False), tk.Menu(canvas)
        self.load(None)
        canvas.is_being_edited = self.on.get
        canvas.bindtags(("Editor", *canvas.bindtags()))
        handlers = {"Button-1": self._press, "B1-Motion": self._drag, "ButtonRelease-1": self._release}
        for event, handler in {**handlers, "Double-Button-1": self._double, "<ContextMenu>": self._offer}.items():
            canvas.bind_class("Editor", f"<{event}>", self._when_on(handler))

    def _when_on(self, handler: Callable[[tk.Event[tk.Misc]], None]) -> Callable[[tk.Event[tk.Misc]], str]:
        def handle(event: tk.Event[tk.Misc]) -> str:
            if not self.on.get():
                return ""
            handler(event)
            return "break"

        return handle

    def load(self, sketch: Sketch | None) -> None:
        """Start editing the given sketch, or an empty one, with nothing to undo and nothing unsaved."""
        self.history = History(sketch or Sketch())
        self.is_loaded = sketch is not None
        self.selected: int | Edge | None = None
        self._pressed: tuple[Point, int | None] | None = None
        self._last, self._is_dragging = (0.0, 0.0), False
        close_dialog(self._canvas._root(), "Rename")  # type: ignore[attr-defined]

    @property
    def sketch(self) -> Sketch:
        return self.history.present

    @property
    def is_unsaved(self) -> bool:
        return self.history.is_unsaved and bool(self.sketch.names)

    def apply(self, sketch: Sketch, selected: int | Edge | None = None) -> None:
        """Make `sketch` the present drawing, as a step that can be undone, and select the given vertex or edge."""
        self.history.push(sketch)
        self._show(selected)

    def _show(self, selected: int | Edge | None = None) -> None:
        close_dialog(self._canvas._root(), "Rename")  # type: ignore[attr-defined]
        self.selected = selected
        self._changed(self.sketch)

    def undo(self) -> None:
        self.history.undo()
        self._show()

    def redo(self) -> None:
        self.history.redo()
        self._show()

    def delete(self) -> None:
        if (selected := self.selected) is not None:
            self.apply(
                self.sketch.without_vertex(selected)
                if isinstance(selected, int)
                else self.sketch.without_edge(selected)
            )

    def rename(self) -> None:
        if isinstance(vertex := self.selected, int):
            name, root = self.sketch.names[vertex], self._canvas._root()  # type: ignore[attr-defined]
            ask(
                root,
                "Rename",
                f"A new name for {name}",
                name,
                lambda text: self.apply(self.sketch.renamed(vertex, text), vertex),
            )

    def marks(self) -> tuple[dict[int, str], list[tuple[int, int, str]]]:
        """Return the highlights to draw for the selected vertex or edge.

        The result is a pair: the color of the ring around each vertex, and a list of edges with their colors.
        """
        selected = self.selected if self.on.get() else None
        return {selected: FOCAL} if isinstance(selected, int) else {}, [(*selected, FOCAL)] if isinstance(
            selected, tuple
        ) else []

    def _vertex_at(self, point: Point) -> int | None:
        canvas = self._canvas
        nearest = min(range(len(self.sketch.names)), key=lambda each: dist(canvas.pixel(each), point), default=None)
        return nearest if nearest is not None and dist(canvas.pixel(nearest), point) < canvas.radius + 5 else None

    def _edge_at(self, point: Point) -> Edge | None:
        def distance(edge: Edge) -> float:
            here, start, end = (complex(*each) for each in (point, *map(self._canvas.pixel, edge)))
            along = ((here - start) / (end - start or 1)).real
            return abs(here - start - min(max(along, 0), 1) * (end - start))

        nearest = min(self.sketch.edges, key=distance, default=None)
        return nearest if nearest and distance(nearest) < theme.px(self._canvas, 6) else None

    def _press(self, event: tk.Event[tk.Misc]) -> None:
        self._last, self._is_dragging = (event.x, event.y), False
        self._pressed = (self._last, self._vertex_at(self._last))

    def _drag(self, event: tk.Event[tk.Misc]) -> None:
        canvas, here = self._canvas, (event.x, event.y)
        if self._pressed and (self._is_dragging or dist(self._pressed[0], here) > 5):
            canvas.delete("band")
            if self._pressed[1] is None:
                canvas.pan(here[0] - self._last[0], here[1] - self._last[1])
            else:
                canvas.create_line(canvas.pixel(self._pressed[1]), here, fill=FOCAL, width=2, dash=(4, 3), tags="band")
            self._last, self._is_dragging = here, True

    def _release(self, event: tk.Event[tk.Misc]) -> None:
        canvas, pressed, self._pressed = self._canvas, self._pressed, None
        canvas.delete("band")
        if not pressed or not (0 <= event.x <= canvas.winfo_width() and 0 <= event.y <= canvas.winfo_height()):
            return
        start, end, place = (
            pressed[1],
            self._vertex_at((event.x, event.y)),
            canvas.viewport.from_pixel(event.x, event.y),
        )
        if start is not None and end is not None and start != end:
            self.apply(self.sketch.with_edge(start, end))
        elif start is not None:
            self.apply(self.sketch.moved(start, place) if self._is_dragging else self.sketch, start)
        elif not self._is_dragging:
            edge = self._edge_at((event.x, event.y))
            self.apply(self.sketch if edge else self.sketch.with_vertex(place), edge or len(self.sketch.names))

    def _double(self, event: tk.Event[tk.Misc]) -> None:
        """Handle a double click, which renames the selected vertex.

        On a vertex that the first click has just added, the second click may begin a drag instead.
        """
        self._press(event)
        vertex = self._vertex_at((event.x, event.y))
        if vertex is None or vertex != self.selected:
            return
        past = self.history.past
        is_just_added = bool(past) and len(past[-1].names) == vertex
        if not is_just_added:
            self._pressed = None
            self.rename()

    def _offer(self, event: tk.Event[tk.Misc]) -> None:
        vertex = self._vertex_at((event.x, event.y))
        self.apply(self.sketch, self._edge_at((event.x, event.y)) if vertex is None else vertex)
        if self.selected is not None:
            self._menu.delete(0, "end")
            self._menu.add_command(
                label="Rename…", command=self.rename, state="disabled" if vertex is None else "normal"
            )
            self._menu.add_command(label="Delete", command=self.delete)
            self._menu.tk_popup(event.x_root, event.y_root)
