"""A graph that is ready to be drawn."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import NamedTuple

from vc.drawing.regions import Region
from vc.graph import Graph, Point


class ChosenK:
    """The number of colors that the user has set, if they have. It stays for each graph that they open."""

    def __init__(self) -> None:
        self.is_kept = False
        self._k: int | None = None

    def keep(self, k: int | None) -> None:
        """Note the user's K. None stands for the fewest colors."""
        self.is_kept = True
        self._k = k

    def or_else(self, k: int | None) -> int | None:
        """Return the number of colors that the user has set, or `k` if they have set none."""
        return self._k if self.is_kept else k


class Loaded(NamedTuple):
    title: str
    path: str
    graph: Graph
    positions: list[Point]
    regions: list[Region]  # of a map
    read_as: Callable[[], object]  # offers the other ways to read the file
    chosen_k: ChosenK  # which all graphs share

    @property
    def stem(self) -> str:
        """The start of a name for a saved file."""
        return os.path.splitext(os.path.basename(self.path))[0] or "graph"
