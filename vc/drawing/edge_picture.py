"""Shows an edge coloring on the original graph, although the search colors the vertices of its line graph."""

from __future__ import annotations

from vc.drawing.palette import fill
from vc.drawing.picture import Picture, VertexLook
from vc.graph import counted

_MOST_PAINTED = 20_000  # edges


class EdgePicture(Picture):
    """A picture of an edge coloring, in which a graph's edges are colored instead of its vertices.

    The colors are taken from a picture of the line graph. The line graph has a vertex for each edge, and is what the
    search colors.
    """

    def __init__(self, line: Picture) -> None:
        assert line.graph.base
        super().__init__(line.graph.base, 0, {})
        self.k = line.k
        self.positions = line.positions
        self.shows_names = line.shows_names
        self.palette = line.palette
        self.view = line.view
        self._line = line

    def look(self, vertex: int) -> VertexLook:
        return VertexLook("#ffffff")

    def colors_in_use(self) -> list[int]:
        return self._line.colors_in_use()

    def describe(self, vertex: int) -> str:
        return f"{self.graph.names[vertex]}: {counted(len(self.graph.neighbors[vertex]), 'edge')}"

    def marks(self, with_clique: bool = True) -> tuple[dict[int, str], list[tuple[int, int, str]]]:
        painted = [
            (u, v, fill(color, self.palette)) for (u, v), color in zip(self.graph.edges, self._line.colors) if color
        ]
        return {}, painted[:_MOST_PAINTED]
