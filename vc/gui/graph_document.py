"""The document for a graph that the user can edit with the mouse and save as GraphML."""

from __future__ import annotations

import os

from astar.work import finish
from csp.errors import InputError
from csp.formats.saving import write_lines
from gui import theme
from gui.commands import Command, Entry
from gui.history import Undoable
from vc.drawing.sketch import Sketch
from vc.gui.coloring_document import ColoringDocument
from vc.gui.editor import HINT, Editor


class GraphDocument(ColoringDocument):
    """An open graph that is small enough to be edited with the mouse, and that can be saved as GraphML."""

    @property
    def editor(self) -> Editor:
        return self.stage.editor

    def open(self) -> None:
        self.stage.edited = self._sketch_changed
        super().open()

    def close(self) -> None:
        self.editor.on.set(False)
        self.editor.load(None)
        super().close()

    def start_editing(self) -> None:
        self.editor.on.set(True)
        self._mode_switched()

    def _mode_switched(self) -> None:
        if self.editor.on.get():
            self.stage.make_way_for_editor()
            self._update_editor()
            self._sketch_changed(self.editor.sketch)
        else:
            self.shell.reset()

    def may_run(self) -> bool:
        if self.editor.on.get():
            self.editor.on.set(False)
            self.shell.reset()
        return True

    def _update_editor(self) -> None:
        """Copy the positions of the vertices from the canvas to the graph editor.

        If the editor has no graph yet, the graph is loaded first.
        """
        positions = tuple(self.stage.canvas.positions)
        if not self.editor.is_loaded:
            self.editor.load(Sketch(tuple(map(str, self.graph.names)), positions, tuple(self.graph.edges)))
        self.editor.history.amend(self.editor.sketch._replace(positions=positions))

    def _sketch_changed(self, sketch: Sketch) -> None:
        self.loaded = self.loaded._replace(graph=sketch.graph(), positions=list(sketch.positions))
        self.pinning.start({name: pin for name, pin in self.pins.items() if name in sketch.names})
        self.stage.forget_graph()
        self.shell.reset()
        self.stage.lay_out_sketch(self.loaded)
        self.shell.retitle(f"{self.title} (unsaved)" if self.editor.is_unsaved else self.title)
        self.shell.window.tell(HINT, theme.ACCENT)

    # Saving.

    @property
    def kind(self) -> str:  # type: ignore[override]
        return "Graph" if self.editor.is_unsaved else super().kind

    @property
    def is_unsaved(self) -> bool:
        return self.editor.is_unsaved or super().is_unsaved

    def save(self) -> bool:
        if self.editor.is_unsaved and not self._save_sketch():
            return False
        return not self.pinning.is_unsaved or super().save()

    def _save_sketch(self) -> bool:
        if not self.stage.canvas.positions:  # the graph was only shown as a timetable, so it has no layout yet
            self.stage.make_way_for_editor()
        self._update_editor()
        path = self.shell.files.ask_to_save(self.loaded.stem, ".graphml")
        if not path:
            return False
        try:
            finish(write_lines(path, self.editor.sketch.graphml_lines()))
        except InputError as error:
            self.shell.files.complain("Cannot save the file", error)
            return False
        self.editor.history.mark_saved()
        self.title = os.path.basename(path)
        self.loaded = self.loaded._replace(title=self.title, path=path)
        self.shell.retitle(self.title)
        self.shell.window.tell(f"Saved {self.title}.")
        return True

    # Menus.

    def save_entries(self) -> list[Entry]:
        def has_vertices() -> bool:
            return bool(self.graph.names)

        sketch = Command(
            "Save Graph as GraphML…", self._save_sketch, "Ctrl+S", has_vertices, has_key=self.editor.on.get
        )
        return [sketch, *super().save_entries()]

    def edited(self) -> Undoable:
        return self.editor if self.editor.on.get() else self.pinning

    def edit_switch(self) -> Command:
        """Return the menu command that turns Edit mode on and off."""
        return Command("Edit Mode", self._mode_switched, "E", variable=self.editor.on)

    def edit_entries(self) -> list[Entry]:
        editor = self.editor
        return [
            self.edit_switch(),
            None,
            *super().edit_entries(),
            None,
            Command("Rename…", editor.rename, "F2", lambda: editor.on.get() and isinstance(editor.selected, int)),
            Command("Delete", editor.delete, "Delete", lambda: editor.on.get() and editor.selected is not None),
        ]
