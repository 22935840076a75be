"""The record of a graph that has been opened in the window, and of the K that the user has chosen."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import NamedTuple

from vc.drawing.regions import Region
from vc.graph import Graph, Point


class ChosenK:
    """Remembers the number of colors that the user has set, if any, for every graph that they open later."""

    def __init__(self) -> None:
        self.is_kept = False
        self._k: int | None = None

    def keep(self, k: int | None) -> None:
        """Remember the number of colors that the user has set. None stands for as few as possible."""
        self.is_kept = True
        self._k = k

    def or_else(self, k: int | None) -> int | None:
        """Return the number of colors that the user has set, or `k` if they have set none."""
        return self._k if self.is_kept else k


class Loaded(NamedTuple):
    """A graph that has been opened and is ready to be drawn, with its title, its path and its layout."""

    title: str
    path: str
    graph: Graph
    positions: list[Point]
    regions: list[Region]  # empty unless the graph is a map
    read_as: Callable[[], object]  # offers the other ways to read the file
    chosen_k: ChosenK  # one object, shared by all the graphs that the window opens

    @property
    def stem(self) -> str:
        """The opened file's name without its folder and extension, such as `usa` for `maps/usa.txt`.

        Saved files are named after this stem. It is "graph" if there is no file.
        """
        return os.path.splitext(os.path.basename(self.path))[0] or "graph"
