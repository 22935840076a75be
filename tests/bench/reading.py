"""Reading a large registry export beside csv.reader, and maps of two sizes."""

import csv
import json
import tempfile
from collections import Counter, defaultdict
from functools import partial
from itertools import combinations
from pathlib import Path
from random import Random

from astar.work import finish
from tests.bench.isolated import measure
from vc import read_graph
from vc.drawing.regions import project


def plainly(path):
    taken = defaultdict(set)
    with open(path, newline="") as file:
        rows = csv.reader(file)
        next(rows)
        for student, _, exam in rows:
            taken[student].add(exam)
    return len(Counter(pair for exams in taken.values() for pair in combinations(sorted(exams), 2)))


def bricks(folder, side):
    """A wall in which no two regions have a side in common, so that every border must be found by geometry."""
    corners = [(x + y % 2 / 2, y) for x in range(side) for y in range(side)]
    rings = [[(x, y), (x + 1, y), (x + 1, y + 1), (x + 0.1, y + 1), (x, y)] for x, y in corners]
    path = Path(folder, f"{side}.geojson")
    path.write_text(json.dumps([{"type": "Polygon", "coordinates": [ring]} for ring in rings]))
    return path


def maps(real):
    with tempfile.TemporaryDirectory() as folder:
        paths = [measure(partial(bricks, folder, side)).value for side in (100, 317)]
        small, large = (min(measure(lambda p=p: len(read_graph(p).edges)) for _ in range(3)) for p in paths)
    for count, run in (("10,000", small), ("100,489", large)):
        print(f"{count} bricks: {run.seconds:.2f} s, {run.megabytes:.0f} MB")
    print(f"  {large.seconds / small.seconds:.1f}× the time, {large.megabytes / small.megabytes:.1f}× the memory")
    run = measure(lambda: len(finish(project(read_graph(real, warn=lambda _: None).map))))
    print(f"{real.name}: {run.value:,} regions read and projected in {run.seconds:.2f} s")


def main(map):
    maps(map)
    rng = Random(0)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "enrollments.csv")
        with path.open("w") as file:
            file.write("Student ID,Term,Course\n")
            for student in range(200_000):
                first = rng.randrange(1900)
                file.writelines(f"S{student},Fall,C{first + i}\n" for i in rng.sample(range(100), 5))
        ours, plain = measure(lambda: len(read_graph(path).edges)), measure(partial(plainly, path))
    assert ours.value == plain.value
    print(f"1,000,000 enrollment rows: {ours.seconds:.2f} s, and {plain.seconds:.2f} s for csv.reader and counting")
    print(f"  {ours.seconds / plain.seconds:.1f}× the time")
