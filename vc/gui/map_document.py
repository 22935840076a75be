"""A map as a document."""

from __future__ import annotations

from functools import partial

from gui.commands import Command, Entry
from vc.gui.coloring_document import ColoringDocument


class MapDocument(ColoringDocument):
    def save_entries(self) -> list[Entry]:
        return [
            *super().save_entries(),
            Command(
                "Save Map as GeoJSON…", partial(self.export, ".geojson"), enabled=lambda: not self.colors_edges.get()
            ),
        ]

    def view_entries(self) -> list[Entry]:
        return [Command("Graph over Map", self.restyle, "M", variable=self.stage.shows_graph), *super().view_entries()]
