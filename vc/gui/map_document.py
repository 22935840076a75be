"""The document for a map that is open in the window."""

from __future__ import annotations

from gui.commands import Command, Entry
from vc.gui.coloring_document import ColoringDocument


class MapDocument(ColoringDocument):
    """An open map in the window, whose View menu can also lay the graph over the regions."""

    def view_entries(self) -> list[Entry]:
        return [Command("Graph over Map", self.restyle, "M", variable=self.stage.shows_graph), *super().view_entries()]
