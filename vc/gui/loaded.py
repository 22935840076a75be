"""A graph that is ready to be drawn."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import NamedTuple

from vc.drawing.regions import Region
from vc.graph import Graph, Point


class Loaded(NamedTuple):
    title: str
    path: str
    graph: Graph
    positions: list[Point]
    regions: list[Region]  # of a map
    read_as: Callable[[], object]  # offers the other ways to read the file

    @property
    def stem(self) -> str:
        """The start of a name for a saved file."""
        return os.path.splitext(os.path.basename(self.path))[0] or "graph"
