"""The sample graphs that come with the program, each with a number of colors to try."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

# A wheel carries the samples inside this package; a checkout has them beside it.
_FOLDER = next(filter(Path.is_dir, (Path(__file__).parent / "graphs", Path(__file__).parent.parent / "graphs")))


class Sample(NamedTuple):
    """A sample graph's title, its file name, and a number of colors to try on that graph."""

    title: str
    file: str
    k: int

    @property
    def path(self) -> Path:
        return _FOLDER / self.file


SAMPLES = (
    Sample("Australia", "australia.geojson", 3),
    Sample("An invented island", "island.geojson", 4),
    Sample("Seven exams", "exams.csv", 4),
    Sample("Enrollments: 420 students in 36 exams", "enrollments.csv", 12),
    Sample("Petersen graph", "petersen.txt", 3),
    Sample("Planar graph of 40 vertices", "map-40.txt", 4),
    Sample("Planar graph of 300 vertices", "map-300.txt", 4),
    Sample("Spiral of 500 vertices", "spiral-500.txt", 4),
    Sample("Queens on 6×6: needs backtracking", "queens-6.txt", 7),
    Sample("Ten colors", "ten-colors.col", 10),
    Sample("An exam office: dates, rooms and rules", "office.xlsx", 18),
    Sample("Five vertices: a first look at the queue", "five.txt", 3),
    Sample("A ladder: backtracking methods differ", "ladder.txt", 3),
    Sample("Grötzsch graph: three colors do not do", "grotzsch.txt", 3),
)
