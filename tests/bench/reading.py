"""Reading a large registry export, beside the least that any program must do with it."""

import csv
import tempfile
from collections import Counter, defaultdict
from functools import partial
from itertools import combinations
from pathlib import Path
from random import Random

from tests.bench.isolated import measure
from vc import read_graph


def plainly(path):
    taken = defaultdict(set)
    with open(path, newline="") as file:
        rows = csv.reader(file)
        next(rows)
        for student, _, exam in rows:
            taken[student].add(exam)
    return len(Counter(pair for exams in taken.values() for pair in combinations(sorted(exams), 2)))


def main():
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
