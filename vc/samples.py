"""The sample graphs, each with a K that suits it."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from astar.work import Work
from vc.formats.file import GraphFile, Options
from vc.graph import Graph, Point

# A wheel carries the samples inside this package; a checkout has them beside it.
_FOLDER = next(filter(Path.is_dir, (Path(__file__).parent / "graphs", Path(__file__).parent.parent / "graphs")))

_AUSTRALIA = {
    "Western Australia": (121.0, -26.0),
    "Northern Territory": (133.0, -18.5),
    "South Australia": (135.0, -30.0),
    "Queensland": (145.0, -21.5),
    "New South Wales": (149.5, -31.0),
    "Victoria": (142.5, -37.0),
    "Tasmania": (147.0, -43.0),
}


class Sample(NamedTuple):
    title: str
    file: str
    k: int
    places: dict[str, Point] | None = None  # no format holds both names and coordinates

    @property
    def path(self) -> Path:
        return _FOLDER / self.file

    def reading(self) -> Work[Graph]:
        graph = yield from GraphFile(self.path, Options(), lambda _: None).read()
        if self.places:
            graph.positions = [self.places[str(name)] for name in graph.names]
        return graph


SAMPLES = (
    Sample("Australia", "australia.csv", 3, _AUSTRALIA),
    Sample("Seven exams", "exams.csv", 4),
    Sample("Enrollments: 420 students in 36 exams", "enrollments.csv", 12),
    Sample("Petersen graph", "petersen.txt", 3),
    Sample("Map of 40 regions", "map-40.txt", 4),
    Sample("Map of 300 regions", "map-300.txt", 4),
    Sample("Spiral of 500 vertices", "spiral-500.txt", 4),
    Sample("Queens on 6×6: needs backtracking", "queens-6.txt", 7),
    Sample("Ten colors", "ten-colors.col", 10),
)
