"""A map as a document."""

from __future__ import annotations

from gui.commands import Command, Entry
from vc.gui.coloring_document import ColoringDocument


class MapDocument(ColoringDocument):
    def view_entries(self) -> list[Entry]:
        return [Command("Graph over Map", self.restyle, "M", variable=self.stage.shows_graph), *super().view_entries()]
