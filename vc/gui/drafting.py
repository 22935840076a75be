"""A graph of the user's own: entering and leaving Edit mode, saving, and not losing it."""

from __future__ import annotations

import os

from gui import theme
from vc.drawing.sketch import Sketch
from vc.gui.editor import HINT, MOST_ITEMS
from vc.gui.files import Document
from vc.gui.host import Host


class Drafting:
    def __init__(self, app: Host) -> None:
        self._app, self.editor = app, app.stage.editor
        app.stage.edited = self._edited

    def is_possible(self) -> bool:
        """A drawing could keep neither the outlines of a map nor the students of enrollments."""
        graph = self._app.document.graph
        return not graph.map and graph.students is None and len(graph.names) + len(graph.edges) <= MOST_ITEMS

    def new(self) -> None:
        def begin() -> None:
            self._app.window.notify("")
            self._app.show(Document("New graph", "", Sketch().graph(), [], []), self._app.k or 3)
            self.editor.on.set(True)
            self.switched()

        self._app.when_saved(begin)

    def switched(self) -> None:
        """The mode has been turned on or off."""
        if self.editor.on.get():
            self._app.stage.make_way_for_editor()
            self._catch_up()
            self._edited(self.editor.sketch)
        else:
            self._app.reset()

    def _catch_up(self) -> None:
        """Take over the graph, or the places to which its vertices have been dragged meanwhile."""
        graph, positions = self._app.document.graph, tuple(self._app.stage.canvas.positions)
        if not self.editor.is_loaded:
            self.editor.load(Sketch(tuple(map(str, graph.names)), positions, tuple(graph.edges)))
        self.editor.history.present = self.editor.sketch._replace(positions=positions)

    def leave(self) -> None:
        if self.editor.on.get():
            self.editor.on.set(False)
            self._app.reset()

    def drop(self) -> None:
        self.editor.on.set(False)
        self.editor.load(None)

    def _edited(self, sketch: Sketch) -> None:
        app = self._app
        app.document = app.document._replace(graph=sketch.graph(), positions=list(sketch.positions))
        app.pinning.start({name: pin for name, pin in app.pins.items() if name in sketch.names})
        app.stage.forget_graph()
        app.reset()
        app.stage.lay_out_sketch(app.document)
        app.retitle(app.document.title + " (unsaved)" * self.editor.is_unsaved)
        app.window.tell(HINT, theme.ACCENT)

    def save(self) -> bool:
        app = self._app
        self._catch_up()
        if path := app.files.save_sketch(app.document, self.editor.sketch):
            self.editor.history.mark_saved()
            app.document = app.document._replace(title=os.path.basename(path), path=path)
            app.retitle(app.document.title)
        return bool(path)
